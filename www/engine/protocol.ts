// The messages between an `Engine` and its worker.

import type { Host } from "./host.js";
import type { Context } from "./inquiries/context.js";
import { inquiries } from "./inquiries/index.js";
import type { Failure, Progress } from "./types.js";

type WithoutContext<F> = F extends (context: Context, ...args: infer A) => infer R
  ? (...args: A) => R
  : never;

export type Calls = Omit<Host, "context"> & {
  [M in keyof typeof inquiries]: WithoutContext<(typeof inquiries)[M]>;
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
  const inquiry = (inquiries as Functions)[method];
  if (inquiry) return inquiry(host.context, ...args);
  return (host as unknown as Functions)[method]?.(...args);
}
