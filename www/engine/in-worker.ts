// The worker that the API's functions share, one call at a time.

import { Engine } from "./engine.js";
import { SatscopeError } from "./error.js";
import { checkAssumptions } from "./input.js";
import { checkTimeout } from "./settings.js";
import { inNode } from "./thread.js";
import type { FormulaInfo, FormulaInput, SolveSettings } from "./types.js";

/** A module's memory never shrinks, so a worker that has grown past this is not kept. */
const MAX_IDLE_BYTES = 64 << 20;

/** Starting a worker takes far longer than a small formula does, so the last one waits here. */
let idle: Engine | undefined;

function takeEngine(): Engine {
  const engine = idle && !idle.ended ? idle : new Engine("worker");
  idle = undefined;
  return engine;
}

async function release(engine: Engine): Promise<void> {
  engine.onProgress = undefined;
  const bytes = await engine.call("reset").catch(() => Infinity);
  if (idle || bytes > MAX_IDLE_BYTES) engine.close();
  else idle = engine;
}

/**
 * Opens a formula in a worker that no other call is using, with `assume` as unit clauses. The
 * worker ends at once when the signal aborts.
 */
export async function inWorker<T>(
  input: FormulaInput,
  settings: Pick<SolveSettings, "assume" | "format" | "timeout" | "signal">,
  work: (engine: Engine, info: FormulaInfo, sendable: FormulaInput) => Promise<T>,
): Promise<T> {
  const { format, timeout, signal } = settings;
  const assume = checkAssumptions(settings.assume);
  checkTimeout(timeout);
  signal?.throwIfAborted();
  const engine = takeEngine();
  const stop = () => engine.close();
  signal?.addEventListener("abort", stop);
  try {
    // Node cannot send every kind of Blob to a worker.
    const sendable = inNode && input instanceof Blob ? await input.arrayBuffer() : input;
    return await work(engine, await engine.call("open", sendable, format, assume), sendable);
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener("abort", stop);
    await release(engine);
  }
}

/** For the `null` of work that was interrupted, which only the holder of its engine can do. */
export function interrupted(): never {
  throw new SatscopeError({ message: "the solver was stopped" });
}
