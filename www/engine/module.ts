// The wasm module is compiled once, and shared by this thread and every worker.

import { XzReadableStream } from "xz-decompress";

import init, { experiments, families, generators, specialists } from "../generated/satscope.js";
import address from "../generated/satscope.bin?url";
import { SatscopeError } from "./error.js";
import type { Algorithm, Experiment, Family, Generator } from "./types.js";

let compiled: Promise<WebAssembly.Module> | undefined;
let instantiated: Promise<unknown> | undefined;
let catalogue: Family[] | undefined;
let special: Algorithm[] | undefined;

function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  // Newer browsers do it many times faster.
  const { fromBase64: native } = Uint8Array as { fromBase64?: typeof fromBase64 };
  if (native) return native(base64);
  const text = atob(base64);
  const decoded = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) decoded[i] = text.charCodeAt(i);
  return decoded;
}

async function packed(): Promise<Uint8Array> {
  // A strict policy may forbid fetching even an inlined module.
  if (address.startsWith("data:")) return fromBase64(address.slice(address.indexOf(",") + 1));
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Compiled from bytes and not from a stream, so the type that a host gives it does not matter. */
async function bytes(): Promise<ArrayBuffer> {
  const whole = await packed();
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
export async function instantiate(): Promise<void> {
  const module = await compile();
  await (instantiated ??= init({ module_or_path: module }));
}

/** The families of algorithms, with their options and examples. */
export async function loadCatalogue(): Promise<Family[]> {
  await instantiate();
  return (catalogue ??= JSON.parse(families()) as Family[]);
}

/** Algorithms for one kind of problem, which no family lists. The catalogue has to be loaded. */
export function specialAlgorithms(): Algorithm[] {
  return (special ??= JSON.parse(specialists()) as Algorithm[]);
}

/** The families of formulas that can be generated. The catalogue has to be loaded. */
export function listGenerators(): Generator[] {
  return JSON.parse(generators()) as Generator[];
}

/** The Lab's experiments. The catalogue has to be loaded. */
export function listExperiments(): Experiment[] {
  return JSON.parse(experiments()) as Experiment[];
}
