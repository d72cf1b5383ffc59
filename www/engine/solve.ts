import { Engine } from "./engine.js";
import { SatscopeError } from "./error.js";
import { inNode } from "./thread.js";
import type { FormulaInput, Report, SolveSettings } from "./types.js";

/** Solves a formula at full speed in a worker of its own. */
export async function solve(input: FormulaInput, settings: SolveSettings = {}): Promise<Report> {
  const { algorithm, options, seed, assume, maxSteps, format, timeout, signal } = settings;
  if (timeout !== undefined && !(typeof timeout === "number" && timeout >= 0)) {
    throw new SatscopeError({
      message: `timeout must be a number of seconds, not ${String(timeout)}`,
    });
  }
  signal?.throwIfAborted();
  const engine = new Engine("worker");
  engine.onProgress = settings.onProgress;
  const stop = () => engine.close();
  signal?.addEventListener("abort", stop);
  try {
    // Node cannot send every kind of Blob to a worker.
    await engine.call(
      "open",
      inNode && input instanceof Blob ? await input.arrayBuffer() : input,
      format,
    );
    await engine.call("start", { algorithm, options, seed, assume, maxSteps });
    // Nothing else can reach this engine to interrupt it.
    return (await engine.call("solve", timeout)) as Report;
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener("abort", stop);
    stop();
  }
}
