// The messages between a `Remote` and its worker.

import type { Failure } from "./types.js";

export type Request =
  | { type: "load"; module: WebAssembly.Module }
  | { type: "call"; id: number; method: string; args: unknown[] };

export type Reply<Progress> =
  | { type: "ready" }
  | { type: "progress"; progress: Progress }
  | { type: "value"; id: number; value: unknown }
  /** After a `fatal` one, the module's memory cannot be trusted. */
  | { type: "error"; id: number; failure: Failure; fatal: boolean };

/** An object whose methods are called by name. */
export interface Service {
  free(): void;
}

export function invoke(service: Service, method: string, args: unknown[]): unknown {
  const called: unknown = Reflect.get(service, method);
  if (typeof called !== "function") throw new TypeError(`there is no call ${method}`);
  return Reflect.apply(called, service, args);
}

const movable = new WeakMap<object, ArrayBuffer[]>();

/** Marks a call's value whose tables the worker has no more use for, so that they are not copied. */
export function moving<T extends object>(value: T): T {
  const tables = Object.values(value).filter((field) => ArrayBuffer.isView(field));
  movable.set(
    value,
    tables.map(({ buffer }) => buffer as ArrayBuffer),
  );
  return value;
}

export function buffersToMove(value: unknown): ArrayBuffer[] {
  return movable.get(Object(value) as object) ?? [];
}
