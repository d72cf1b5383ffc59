// Writes which events, state and history go with each algorithm's id, as the wasm module tells it.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/**
 * The name that tsify gives a Rust type.
 * @param {string} rust such as `alloc::vec::Vec<satscope_local::history::LocalStep>`
 */
function typeScriptName(rust) {
  if (rust === "()") return "null";
  return rust
    .replace(/\w+::/g, "")
    .replace(/\w+(?!\w*<)/g, "rust.$&")
    .replace(/^Vec<(.*)>$/, "$1[]");
}

/** @param {string} folder where the module and its bindings are */
export async function writeAlgorithmTypes(folder) {
  const bindings = await import(pathToFileURL(join(folder, "satscope.js")).href);
  bindings.initSync({ module: readFileSync(join(folder, "satscope_bg.wasm")) });
  /** @type {string[]} */
  const words = bindings.algorithmTypes();
  const lines = ['import type * as rust from "./satscope.js";', "", "export interface Snapshots {"];
  while (words.length > 0) {
    const [id, ...types] = words.splice(0, 4);
    lines.push(`  "${id}": rust.Snapshot<${types.map(typeScriptName).join(", ")}>;`);
  }
  writeFileSync(join(folder, "algorithms.d.ts"), `${lines.join("\n")}\n}\n`);
}
