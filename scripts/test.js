// `npm test`: sets up, builds, and runs every check.
//
// The longest chain is the wasm build and then the browser tests. So it goes first, and the other
// checks take the time that it leaves.

import { ensureChromium, ensureOtherBrowsers } from "./browsers.js";
import { check, report, spare } from "./checks.js";
import { ensurePeers } from "./peers.js";
import { ensurePackages, ensureRustLinters, ensureWasmToolchain } from "./setup.js";
import { tool } from "./shell.js";

ensureRustLinters();
// These have no tests, and bring the bindings' long build with them.
const leftOut = ["xtask", "satscope-wasm", "satscope-solver-wasm"];
const withTests = ["--workspace", ...leftOut.flatMap((crate) => ["--exclude", crate])];
const cargoTest = ["cargo", "test", "--locked", ...withTests];
const compiled = spare("native build", [...cargoTest, "--no-run", "--quiet"]);
ensurePackages();
ensureWasmToolchain();
const built = check("wasm build", [process.execPath, "scripts/build.js"]);
ensureChromium();
if (process.env.SATSCOPE_REQUIRE_PEERS) {
  ensureOtherBrowsers();
  ensurePeers();
}

async function browser() {
  if (!(await built) || !(await compiled)) return;
  await check("browser tests", tool("playwright/cli.js", ["test"]));
}

async function rust() {
  if (!(await compiled)) return;
  // The tests' own output is shown, so that a skipped one can say so.
  await spare("Rust tests", [...cargoTest, "--no-fail-fast", "--", "--nocapture"]);
}

async function rustLinters() {
  await spare("rustfmt", ["cargo", "fmt", "--all", "--check"]);
  const everything = ["--workspace", "--all-targets", "--all-features", "--locked", "--quiet"];
  await spare("clippy", ["cargo", "clippy", ...everything, "--", "-D", "warnings"]);
}

async function scriptLinters() {
  await spare("prettier", tool("prettier/bin/prettier.cjs", ["--check", "--log-level=warn", "."]));
  // These two read the types that the build writes.
  if (!(await built)) return;
  await spare("eslint", tool("eslint/bin/eslint.js", ["--max-warnings", "0", "."]));
  await spare("tsc", tool("typescript/bin/tsc", ["--project", "."]));
}

await Promise.all([browser(), rust().then(rustLinters), scriptLinters()]);
report();
