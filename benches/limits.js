// Input past each stated limit, and input of ten times the size: `npm run bench:limits`, on Linux.
// It exits with 1 where a refusal is slow or missing, or where growth is far from tenfold.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { dimacs, planted } from "../tests/formulas.js";
import { measure, SATSCOPE } from "./process.js";

const CAP_MB = 1024;
const [MAX_SECONDS, MAX_GROWTH] = [5, 25];

const folder = fileURLToPath(new URL("../target/limits/", import.meta.url));
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n") + "\n";
const nested = (open, core, close) => open.repeat(100_001) + core + close.repeat(100_001);
/** Gzip streams may follow each other, so this much text is never held here. */
const bomb = (head, piece) =>
  Buffer.concat([gzipSync(head), ...Array(4096).fill(gzipSync(Buffer.alloc(1 << 20, piece)))]);
const doubling = lines(60, (i) => `(define-fun f${i + 1} ((x Int)) Int (f${i} (+ 1 (f${i} x))))`);

/** What is past a limit, the command, and the text of `FILE`. */
const REFUSED = [
  ["variables, claimed", "FILE", "p cnf 20000001 1\n1 0\n"],
  ["variables, used", "FILE", "p cnf 1 1\n2000000000 0\n"],
  ["4 GiB of clauses in gzip", "FILE", bomb("p cnf 3 1\n", "1 2 3 0\n")],
  ["4 GiB of one comment in gzip", "FILE", bomb("c ", "x")],
  ["4 GiB of a script in gzip", "FILE", bomb("(set-logic QF_UF)", "(assert true)   ")],
  ["typed nesting", "FILE", nested("(", "a", ")")],
  ["SMT-LIB nesting", "FILE", `(assert ${nested("(not ", "true", ")")})`],
  ["digits of a number", "FILE", `(assert (> ${"9".repeat(10_001)} 0))`],
  ["define-fun", "FILE", `(declare-fun f0 (Int) Int)${doubling}(assert (> (f60 0) 0))`],
  ["values of a domain", "FILE", "p nbcnf\ndomain a : 1..2000000000\na=1\n"],
  ["vertices", "FILE", "p edge 100001 1\ne 1 2\n"],
  ["a puzzle's size", "FILE", "p queens 65\n"],
  ["an algebra's order", "FILE", "quasigroup of order 33\n"],
  ["a property's instances", "FILE", "loop 32\n((a*b)*(c*d))*((f*g)*(h*i)) = a\n"],
  ["a classification's order", "classify loop --order 9", ""],
  ["generated literals", "generate random --set variables=9000000", ""],
];

/** A format, the command, the smaller count, and easy input with that many parts. */
const SCALED = [
  ["DIMACS", "FILE", 400_000, (n) => dimacs(planted(n / 2, n))],
  [
    "DIMACS by `dpll`, a decision for each clause",
    "FILE --algorithm dpll",
    100_000,
    (n) => lines(n, (i) => `${2 * i + 1} ${2 * i + 2} 0`),
  ],
  ["typed", "FILE", 100_000, (n) => lines(n, (i) => `x${i} -> (y${i} & x${i + 1})`)],
  [
    "non-Boolean",
    "FILE",
    40_000,
    (n) => {
      const domains = lines(n + 1, (i) => `domain x${i} : 1..4`);
      return `p nbcnf\n${domains}${lines(n, (i) => `x${i}=1 x${i + 1}!=2 0`)}`;
    },
  ],
  [
    "SMT-LIB",
    "FILE",
    20_000,
    (n) => {
      const declared = lines(n + 1, (i) => `(declare-const x${i} Int)`);
      return `${declared}${lines(n, (i) => `(assert (< x${i} x${i + 1}))`)}(check-sat)`;
    },
  ],
];

function run(words, text, capMb) {
  writeFileSync(`${folder}input`, text);
  const args = words.split(" ").map((word) => (word === "FILE" ? `${folder}input` : word));
  const capped = `ulimit -v ${capMb ? 1024 * capMb : "unlimited"}; exec "$@"`;
  return measure("sh", ["-c", capped, "sh", SATSCOPE, ...args], 60);
}

function row(sound, ...cells) {
  if (!sound) process.exitCode = 1;
  console.log(`| ${cells.join(" | ")} |${sound ? "" : " MISSED"}`);
}

mkdirSync(folder, { recursive: true });
console.log(
  `| past the limit, in ${CAP_MB} MB | seconds | MB | message |\n| --- | --- | --- | --- |`,
);
for (const [what, words, text] of REFUSED) {
  const { code, err, seconds, megabytes } = await run(words, text, CAP_MB);
  const message = err.split("\n")[0].replace(folder, "");
  row(code === 1 && seconds < MAX_SECONDS, what, seconds.toFixed(2), megabytes.toFixed(0), message);
}
console.log("\n| read and solved | MB | time | memory |\n| --- | --- | --- | --- |");
for (const [what, words, count, make] of SCALED) {
  const texts = [make(count), make(10 * count)];
  const [small, large] = [await run(words, texts[0]), await run(words, texts[1])];
  const growth = ["seconds", "megabytes"].map((figure) => large[figure] / small[figure]);
  const solved = [small, large].every(({ out }) => /^(s SATISFIABLE|sat)$/m.test(out));
  const sizes = texts.map(({ length }) => (length / 1e6).toFixed(0)).join(" to ");
  const cells = growth.map((times) => `× ${times.toFixed(1)}`);
  row(solved && Math.max(...growth) < MAX_GROWTH, what, sizes, ...cells);
}
rmSync(folder, { recursive: true });
