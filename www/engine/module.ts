// The wasm module is compiled once, and shared by this thread and every worker.

import { decompress } from "fzstd";

import init, { type InitOutput } from "../generated/satscope.js";
import { experiments, families, generators, specialists } from "../generated/satscope.js";
import address from "../generated/satscope.bin?url";
import { compileOnce } from "./compile.js";
import type { Algorithm, Experiment, Family, Generator } from "./types.js";

let instantiated: Promise<InitOutput> | undefined;
let catalogue: Family[] | undefined;
let special: Algorithm[] | undefined;

export const compile = compileOnce(address, (packed) => decompress(packed) as typeof packed);

/** Makes the module's functions callable on this thread. */
export async function instantiate(): Promise<InitOutput> {
  const module = await compile();
  return (instantiated ??= init({ module_or_path: module }));
}

/** The families of algorithms, with their options and examples. */
export async function loadCatalogue(): Promise<Family[]> {
  await instantiate();
  return (catalogue ??= families());
}

/** Algorithms for one kind of problem, which no family lists. The catalogue has to be loaded. */
export function specialAlgorithms(): Algorithm[] {
  return (special ??= specialists());
}

/** The families of formulas that can be generated. The catalogue has to be loaded. */
export function listGenerators(): Generator[] {
  return generators();
}

/** The Lab's experiments. The catalogue has to be loaded. */
export function listExperiments(): Experiment[] {
  return experiments();
}
