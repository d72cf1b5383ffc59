// Ours beside the peers, in one run: `npm run bench -- FOLDER`. docs/benchmarks.md has the method.

import { greatest, sum } from "d3-array";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { ensurePeers } from "../../scripts/peers.js";
import { fail, root } from "../../scripts/shell.js";
import { SATSCOPE } from "../process.js";
import { cactus } from "./cactus.js";
import { check, prepare } from "./files.js";
import { COMMANDS, openChromium } from "./solvers.js";

const IN_CHROMIUM = "auto in Chromium";
/** The native seconds of the files on which wasm is timed against native. */
const [SHORTEST, LONGEST] = [0.5, 2];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { timeout: { type: "string", default: "10" }, jobs: { type: "string", default: "1" } },
});
const [cap, jobs] = [Number(values.timeout), Number(values.jobs)];
const given = positionals[0] ?? process.env.SATSCOPE_CORPUS;
if (!given || !(cap > 0.01) || !Number.isInteger(jobs) || jobs < 1)
  fail("usage: npm run bench -- FOLDER [--timeout SECONDS] [--jobs N]");
const folder = resolve(process.env.INIT_CWD ?? "", given);
if (!existsSync(folder)) fail(`there is no folder ${folder}`);

ensurePeers();
const out = join(root, "target", "bench");
const entries = prepare(folder, SATSCOPE, join(out, "formulas"));
if (entries.length === 0) fail(`${folder} has no .cnf files`);
for (const entry of entries) entry.results = {};

async function measure(entry, name, solver) {
  const { model, ...result } = await solver(entry.path, cap);
  check(entry, name, { ...result, model });
  if (result.seconds > cap) result.status = "unknown";
  console.error(`${name}\t${entry.file}\t${result.status}\t${result.seconds.toFixed(2)}`);
  return result;
}

// File by file, so that a change in the machine's speed meets all solvers alike.
const waiting = entries.flatMap((entry) => Object.keys(COMMANDS).map((name) => [entry, name]));
const work = async () => {
  while (waiting.length > 0) {
    const [entry, name] = waiting.shift();
    entry.results[name] = await measure(entry, name, COMMANDS[name]);
  }
};
await Promise.all(Array.from({ length: jobs }, work));

const browser = await openChromium();
const pairs = [];
for (const entry of entries) {
  entry.results[IN_CHROMIUM] = await measure(entry, IN_CHROMIUM, browser.solve("auto"));
  const { seconds, status } = entry.results["cdcl-tuned"];
  if (status === "unknown" || seconds < SHORTEST || seconds > LONGEST) continue;
  const native = await measure(entry, "cdcl-tuned", COMMANDS["cdcl-tuned"]);
  const wasm = await measure(entry, "cdcl-tuned in Chromium", browser.solve("cdcl-tuned"));
  if (wasm.status !== "unknown" && wasm.steps !== native.steps)
    throw new Error(`wasm searched differently on ${entry.file}`);
  pairs.push({ native: native.seconds, wasm: wasm.seconds });
}
await browser.close();
rmSync(join(out, "formulas"), { recursive: true });

const names = [IN_CHROMIUM, ...Object.keys(COMMANDS)];
const solved = (some, name) =>
  some.map(({ results }) => results[name]).filter(({ status }) => status !== "unknown");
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
if (pairs.length > 0) {
  const ratio = sum(pairs, ({ wasm }) => wasm) / sum(pairs, ({ native }) => native);
  console.log(`\nwasm against native, on ${pairs.length} files: ${ratio.toFixed(2)}`);
}
const { file, results } = greatest(entries, ({ bytes }) => bytes);
const peaks = Object.keys(COMMANDS).map((name) => `${name} ${results[name].megabytes.toFixed(0)}`);
console.log(`peak MB on the largest file, ${file}: ${peaks.join(", ")}`);

const times = names.map((name) => [name, solved(entries, name).map(({ seconds }) => seconds)]);
writeFileSync(join(out, "cactus.svg"), cactus(Object.fromEntries(times), entries.length, cap));
writeFileSync(join(out, "results.json"), JSON.stringify(entries, null, 1));
console.log(`${out} has cactus.svg and results.json`);
