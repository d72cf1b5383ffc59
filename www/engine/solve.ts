import { inWorker } from "./in-worker.js";
import type { FormulaInput, Report, SolveSettings } from "./types.js";

/** Solves a formula at full speed in a worker of its own. */
export function solve(input: FormulaInput, settings: SolveSettings = {}): Promise<Report> {
  const { algorithm, options, seed, assume, maxSteps, timeout, onProgress } = settings;
  return inWorker(input, settings, async (engine) => {
    engine.onProgress = onProgress;
    await engine.call("start", { algorithm, options, seed, assume, maxSteps });
    // Nothing else can reach this engine to interrupt it.
    return (await engine.call("solve", timeout)) as Report;
  });
}
