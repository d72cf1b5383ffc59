// Builds the wasm module and its bindings into www/generated/.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeAlgorithmTypes } from "./algorithm-types.js";
import { ensureWasmToolchain, WASM_TARGET } from "./setup.js";
import { root, run, runTool } from "./shell.js";

export const generated = join(root, "www", "generated");

/** @param {string[]} args */
function xtask(...args) {
  const which = ["--package", "xtask", "--profile", "tool", "--locked"];
  run("cargo", ["run", "--quiet", ...which, "--", ...args]);
}

/** @param {boolean} quick skips the slow optimisations, for work on the page */
export async function buildWasm(quick) {
  const { cargo, flags, env } = ensureWasmToolchain();
  // A folder of its own, so that two compilers do not rebuild each other's work.
  const folder = join(root, "target", "wasm");
  const profile = quick ? "quick" : "release";
  const what = [
    "--package",
    "satscope",
    "--features",
    "typescript",
    "--lib",
    "--crate-type",
    "cdylib",
    "--no-default-features",
    "--locked",
  ];
  const where = ["--profile", profile, "--target", WASM_TARGET, "--target-dir", folder];
  run(cargo, ["rustc", ...what, ...where, ...flags], env);

  const module = join(folder, WASM_TARGET, profile, "satscope.wasm");
  const hash = createHash("sha256").update(readFileSync(module)).digest("hex");
  const stamp = join(generated, "built-from");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  xtask("bind", module, generated);
  const bound = join(generated, "satscope_bg.wasm");
  await writeAlgorithmTypes(generated);
  if (!quick) runTool("binaryen/bin/wasm-opt", ["-O2", "--strip-debug", bound, "-o", bound]);
  // Packed here, since base64 of plain wasm compresses poorly. No host unpacks a .bin on the way.
  xtask("pack", bound, join(generated, "satscope.bin"));
  writeFileSync(stamp, hash);
}
