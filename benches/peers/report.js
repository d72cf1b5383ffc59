// The benchmark's figures, as docs/benchmarks.md gives them.

import { greatest, median, sum } from "d3-array";

/** The seconds within which a file counts as easy for Kissat. */
const EASY = 0.5;

export function solved(entries, name) {
  return entries.map(({ results }) => results[name]).filter(({ status }) => status !== "unknown");
}

function printScores(entries, names, cap) {
  const groups = [...new Set(entries.map(({ group }) => group))].toSorted();
  const columns = groups.map((name) => [name, entries.filter(({ group }) => group === name)]);
  if (groups.length > 1) columns.push(["all", entries]);
  const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
  row(["solved, PAR-2", ...columns.map(([name, some]) => `${name} (${some.length})`)]);
  row(["---", ...columns.map(() => "---")]);
  for (const name of names) {
    const scores = columns.map(([, some]) => {
      const done = solved(some, name);
      const par2 = sum(done, ({ seconds }) => seconds) + 2 * cap * (some.length - done.length);
      return `${done.length}, ${par2.toFixed(0)}`;
    });
    row([name, ...scores]);
  }
}

/** `pairs` are the seconds of the same steps, natively and as wasm. */
export function report(entries, names, cap, pairs) {
  printScores(entries, names, cap);
  if (pairs.length > 0) {
    const ratio = sum(pairs, ({ wasm }) => wasm) / sum(pairs, ({ native }) => native);
    console.log(`\nwasm against native, on ${pairs.length} files: ${ratio.toFixed(2)}`);
  }
  const easy = entries.filter(({ results }) => results.kissat.seconds <= EASY);
  const slowest = greatest(easy, ({ results }) => results.auto.seconds);
  if (slowest) {
    const seconds = slowest.results.auto.seconds.toFixed(2);
    console.log(
      `of the ${easy.length} files that Kissat does in ${EASY} s, auto's slowest: ${slowest.file}, ${seconds} s`,
    );
  }
  const native = names.filter((name) => "megabytes" in entries[0].results[name]);
  const peak = (name) => median(entries, ({ results }) => results[name].megabytes).toFixed(1);
  console.log(`median peak MB: ${native.map((name) => `${name} ${peak(name)}`).join(", ")}`);
}
