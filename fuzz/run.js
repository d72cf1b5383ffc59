// `npm run fuzz -- [--seconds N] [TARGET...]`: libFuzzer on each reader; random links and presses.

import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { fail, output, root, run } from "../scripts/shell.js";
import { SEEDS } from "./seeds.js";

const TARGETS = [...Object.keys(SEEDS), "link", "controls"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "600" } },
});
const seconds = Number(values.seconds);
if (!(seconds >= 1) || positionals.some((name) => !TARGETS.includes(name)))
  fail(`usage: npm run fuzz -- [--seconds N] [${TARGETS.join("|")}]...`);

const folder = join(root, "target", "fuzz");

/** With the coverage flags of cargo-fuzz, which itself wants a nightly Rust. */
function build() {
  const host = output("rustc", ["--print", "host-tuple"])?.trim() ?? fail("Rust is needed");
  const coverage = ["level=4", "inline-8bit-counters", "pc-table", "trace-compares"];
  const flags = coverage.map((flag) => `-Cllvm-args=-sanitizer-coverage-${flag}`);
  const where = ["--manifest-path", "fuzz/Cargo.toml", "--target", host, "--target-dir", folder];
  run("cargo", ["build", "--release", ...where], {
    RUSTFLAGS: ["-Cpasses=sancov-module", "--cfg=fuzzing", ...flags].join(" "),
  });
  return join(folder, host, "release");
}

/** @param {string} name */
function fuzzReader(name) {
  const corpus = join(folder, "corpus", name);
  mkdirSync(corpus, { recursive: true });
  cpSync(join(root, "src", "catalogue", "examples"), corpus, { recursive: true });
  SEEDS[name]?.forEach((seed, i) => writeFileSync(join(corpus, `seed-${i}`), seed));
  const limits = [`-max_total_time=${seconds}`, "-timeout=20", "-max_len=2048"];
  const args = [corpus, `-artifact_prefix=${corpus}-`, "-print_final_stats=1", ...limits];
  const program = ["drat", "answers"].includes(name) ? name : "formula";
  const env = program !== "formula" || name === "any" ? {} : { SATSCOPE_FORMAT: name };
  run(join(build(), program), args, env);
}

for (const name of positionals.length > 0 ? positionals : TARGETS) {
  if (name === "link") await (await import("./link.js")).fuzzLinks(seconds);
  else if (name === "controls") await (await import("./controls.js")).fuzzControls(seconds);
  else fuzzReader(name);
}
