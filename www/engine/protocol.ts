// The messages between an `Engine` and its worker.

import type { Host } from "./host.js";
import type { Context } from "./queries/context.js";
import { queries } from "./queries/index.js";
import type { Failure, Progress } from "./types.js";

type WithoutContext<F> = F extends (context: Context, ...args: infer A) => infer R
  ? (...args: A) => R
  : never;

export type Calls = Omit<Host, "context"> & {
  [M in keyof typeof queries]: WithoutContext<(typeof queries)[M]>;
};
export type Method = keyof Calls;
export type Answer<M extends Method> = Awaited<ReturnType<Calls[M]>>;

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
  type Functions = Partial<Record<string, (...args: unknown[]) => unknown>>;
  const query = (queries as Functions)[method];
  if (query) return query(host.context, ...args);
  return (host as unknown as Functions)[method]?.(...args);
}
