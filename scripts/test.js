// `npm test`: sets up, builds, and runs every check.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { ensureChromium, ensurePackages, ensureRustLinters, ensureWasmToolchain } from "./setup.js";
import { fail, root, run, runTool } from "./shell.js";

ensurePackages();
ensureWasmToolchain();
ensureRustLinters();
ensureChromium();

// Optimising the wasm module keeps one core busy for minutes, so the Rust checks run beside it.
const build = spawn(process.execPath, ["scripts/build.js"], { cwd: root, stdio: "inherit" });
const built = once(build, "exit");
process.on("exit", () => build.kill());

run("cargo", ["fmt", "--all", "--check"]);
runTool("prettier/bin/prettier.cjs", ["--check", "--log-level", "warn", "."]);
run("cargo", ["clippy", "--workspace", "--all-targets", "--locked", "--", "-D", "warnings"]);
// The tests' own output is shown, so that a skipped one can say so.
run("cargo", ["test", "--locked", "--", "--nocapture"]);

if ((await built)[0] !== 0) fail("the build failed");
runTool("eslint/bin/eslint.js", ["--max-warnings", "0", "."]);
runTool("typescript/bin/tsc", ["--project", "."]);
runTool("playwright/cli.js", ["test"]);
