// The wasm module is compiled once, and shared by this thread and every worker.

import { XzReadableStream } from "xz-decompress";

import init, { type InitOutput } from "../generated/satscope.js";
import { experiments, families, generators, specialists } from "../generated/satscope.js";
import address from "../generated/satscope.bin?url";
import { SatscopeError } from "./error.js";
import { fetchBytes } from "./fetch-bytes.js";
import type { Algorithm, Experiment, Family, Generator } from "./types.js";

let compiled: Promise<WebAssembly.Module> | undefined;
let instantiated: Promise<InitOutput> | undefined;
let catalogue: Family[] | undefined;
let special: Algorithm[] | undefined;

/** Compiled from bytes and not from a stream, so the type that a host gives it does not matter. */
async function bytes(): Promise<ArrayBuffer> {
  const whole = await fetchBytes(address);
  // A Blob's stream would go by way of another process.
  const stream = new ReadableStream<Uint8Array>({
    start(controller) {
      controller.enqueue(whole);
      controller.close();
    },
  });
  return new Response(new XzReadableStream(stream)).arrayBuffer();
}

export function compile(): Promise<WebAssembly.Module> {
  compiled ??= bytes()
    .then((code) => WebAssembly.compile(code))
    .catch((cause: unknown) => {
      compiled = undefined;
      const { message } = SatscopeError.from(cause);
      throw new SatscopeError({
        message: `the solvers' WebAssembly could not be loaded: ${message}`,
      });
    });
  return compiled;
}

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
