// The solver's own wasm module, compiled once.

import init from "../../generated/satscope_solver_wasm.js";
import address from "../../generated/solver.bin?url";
import { compileOnce } from "../compile.js";

export const compile = compileOnce(address, (packed) => {
  // A Blob's stream would go by way of another process.
  const unpacked = new Response(packed).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(unpacked).arrayBuffer();
});

let instantiated: Promise<unknown> | undefined;

/** Makes the module's classes usable on this thread. */
export async function instantiate(): Promise<void> {
  const module = await compile();
  await (instantiated ??= init({ module_or_path: module }));
}
