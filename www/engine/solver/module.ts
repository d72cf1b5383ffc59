// The solver's own wasm module, compiled once.

import init from "../../generated/satscope_solver_wasm.js";
import address from "../../generated/solver.bin?url";
import { compileOnce } from "../compile.js";

export const compile = compileOnce(address, (packed) =>
  packed.pipeThrough(new DecompressionStream("gzip")),
);

let instantiated: Promise<unknown> | undefined;

/** Makes the module's classes usable on this thread. */
export async function instantiate(): Promise<void> {
  const module = await compile();
  await (instantiated ??= init({ module_or_path: module }));
}
