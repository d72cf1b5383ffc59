// The independent solvers and the proof checker that tests and benchmarks compare against.

import { installSystemPackages } from "./setup.js";
import { run, which } from "./shell.js";

export function ensurePeers() {
  const missing = ["cadical", "minisat", "parallel", "z3"].filter((peer) => !which(peer));
  if (missing.length > 0) installSystemPackages(missing);
  // Fully optimised, it takes longer to build than to check every proof.
  const quickly = { CARGO_PROFILE_RELEASE_OPT_LEVEL: "1", CARGO_PROFILE_RELEASE_LTO: "false" };
  if (!which("rate")) run("cargo", ["install", "rate"], quickly);
}

/** Only the benchmarks need it. */
export function ensureKissat() {
  if (which("kissat-cli")) return;
  installSystemPackages(["libclang-dev"]);
  const example = ["--example", "kissat-cli", "--features", "quiet"];
  run("cargo", ["install", "rustsat-kissat@0.7.5", ...example]);
}
