// The messages between an `Engine` and its worker.

import type { Host } from "./host.js";
import type { Failure, Progress } from "./types.js";

export type Method = keyof Host;
export type Answer<M extends Method> = Awaited<ReturnType<Host[M]>>;

export type Request =
  | { type: "load"; module: WebAssembly.Module }
  | { type: "call"; id: number; method: Method; args: unknown[] };

export type Reply =
  | { type: "ready" }
  | { type: "progress"; progress: Progress }
  | { type: "value"; id: number; value: unknown }
  /** After a `fatal` one, the module's memory cannot be trusted. */
  | { type: "error"; id: number; failure: Failure; fatal: boolean };

export function invoke(host: Host, method: Method, args: unknown[]): unknown {
  return (host[method] as (...args: unknown[]) => unknown).apply(host, args);
}
