// `npm test`: sets up, builds, and runs every check.

import "./build.js";
import { ensureChromium, ensureRustLinters } from "./setup.js";
import { run, runTool } from "./shell.js";

ensureRustLinters();
ensureChromium();

run("cargo", ["fmt", "--all", "--check"]);
run("cargo", ["clippy", "--workspace", "--all-targets", "--locked", "--", "-D", "warnings"]);
runTool("prettier/bin/prettier.cjs", ["--check", "--log-level", "warn", "."]);
runTool("eslint/bin/eslint.js", ["--max-warnings", "0", "."]);
runTool("typescript/bin/tsc", ["--project", "."]);
// The tests' own output is shown, so that a skipped one can say so.
run("cargo", ["test", "--locked", "--", "--nocapture"]);
runTool("playwright/cli.js", ["test"]);
