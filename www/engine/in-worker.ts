import { Engine } from "./engine.js";
import { SatscopeError } from "./error.js";
import { inNode } from "./thread.js";
import type { FormulaInfo, FormulaInput, SolveSettings } from "./types.js";

/** Opens a formula in a new worker, which ends with `work` or when the signal aborts. */
export async function inWorker<T>(
  input: FormulaInput,
  { format, timeout, signal }: Pick<SolveSettings, "format" | "timeout" | "signal">,
  work: (engine: Engine, info: FormulaInfo, sendable: FormulaInput) => Promise<T>,
): Promise<T> {
  if (timeout !== undefined && !(typeof timeout === "number" && timeout >= 0)) {
    throw new SatscopeError({
      message: `timeout must be a number of seconds, not ${String(timeout)}`,
    });
  }
  signal?.throwIfAborted();
  const engine = new Engine("worker");
  const stop = () => engine.close();
  signal?.addEventListener("abort", stop);
  try {
    // Node cannot send every kind of Blob to a worker.
    const sendable = inNode && input instanceof Blob ? await input.arrayBuffer() : input;
    return await work(engine, await engine.call("open", sendable, format), sendable);
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener("abort", stop);
    stop();
  }
}
