// Ours beside the peers, in one run: `npm run bench -- FOLDER`. docs/benchmarks.md has the method.

import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { ensureKissat, ensurePeers } from "../../scripts/peers.js";
import { fail, root } from "../../scripts/shell.js";
import { SATSCOPE } from "../process.js";
import { cactus } from "./cactus.js";
import { check, prepare } from "./files.js";
import { report, solved } from "./report.js";
import { command, COMMANDS, openChromium } from "./solvers.js";

const IN_CHROMIUM = "auto in Chromium";
/** Wasm is timed against native on the files that `auto` does in so many seconds. */
const [SHORTEST, LONGEST] = [1, 5];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    timeout: { type: "string", default: "15" },
    jobs: { type: "string", default: "1" },
    also: { type: "string", multiple: true, default: [] },
    baseline: { type: "string" },
  },
});
const [cap, jobs] = [Number(values.timeout), Number(values.jobs)];
const given = positionals[0] ?? process.env.SATSCOPE_CORPUS;
if (!given || !(cap > 0.01) || !Number.isInteger(jobs) || jobs < 1)
  fail(
    "usage: npm run bench -- FOLDER [--timeout SECONDS] [--jobs N] [--also SOLVER]... [--baseline SATSCOPE]",
  );
const unknown = values.also.find((name) => !(name in COMMANDS));
if (unknown) fail(`there is no solver ${unknown}; choose ${Object.keys(COMMANDS).join(", ")}`);
const commands = Object.fromEntries(
  ["auto", "kissat", ...values.also].map((name) => [name, COMMANDS[name]]),
);
const fromCaller = (path) => resolve(process.env.INIT_CWD ?? "", path);
if (values.baseline) commands.baseline = command(fromCaller(values.baseline), (path) => [path]);
const folder = fromCaller(given);
if (!existsSync(folder)) fail(`there is no folder ${folder}`);

ensurePeers();
ensureKissat();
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
const waiting = entries.flatMap((entry) => Object.keys(commands).map((name) => [entry, name]));
const work = async () => {
  while (waiting.length > 0) {
    const [entry, name] = waiting.shift();
    entry.results[name] = await measure(entry, name, commands[name]);
  }
};
await Promise.all(Array.from({ length: jobs }, work));

const browser = await openChromium();
const pairs = [];
for (const entry of entries) {
  entry.results[IN_CHROMIUM] = await measure(entry, IN_CHROMIUM, browser.solve("auto"));
  const { seconds, status } = entry.results.auto;
  if (status === "unknown" || seconds < SHORTEST || seconds > LONGEST) continue;
  const native = await measure(entry, "cdcl-tuned", COMMANDS["cdcl-tuned"]);
  if (native.status === "unknown" || native.seconds < SHORTEST) continue;
  const wasm = await measure(entry, "cdcl-tuned in Chromium", browser.solve("cdcl-tuned"));
  if (wasm.status !== "unknown" && wasm.steps !== native.steps)
    throw new Error(`wasm searched differently on ${entry.file}`);
  pairs.push({ native: native.seconds, wasm: wasm.seconds });
}
await browser.close();
rmSync(join(out, "formulas"), { recursive: true });

const names = [IN_CHROMIUM, ...Object.keys(commands)];
report(entries, names, cap, pairs);
const times = names.map((name) => [name, solved(entries, name).map(({ seconds }) => seconds)]);
writeFileSync(join(out, "cactus.svg"), cactus(Object.fromEntries(times), entries.length, cap));
writeFileSync(join(out, "results.json"), JSON.stringify(entries, null, 1));
console.log(`${out} has cactus.svg and results.json`);
