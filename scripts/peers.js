// The independent solvers and the proof checker that tests and benchmarks compare against.

import { installSystemPackages } from "./setup.js";
import { run, which } from "./shell.js";

export function ensurePeers() {
  const missing = ["cadical", "minisat", "parallel", "z3"].filter((peer) => !which(peer));
  if (missing.length > 0) installSystemPackages(missing);
  if (!which("rate")) run("cargo", ["install", "rate"]);
}
