import type { CoreAnswer, CoreProgress, CoreSettings } from "./core-search.js";
import { inWorker } from "./in-worker.js";
import type { CoreReport, FormulaInput } from "./types.js";

/** Finds an unsatisfiable core, in a worker of its own. A satisfiable formula gives a model. */
export function findCore(input: FormulaInput, settings: CoreSettings = {}): Promise<CoreReport> {
  const { algorithm, options, minimal, repair, timeout, onProgress } = settings;
  return inWorker(input, settings, async (engine) => {
    engine.onProgress = (progress) => onProgress?.(progress as CoreProgress);
    const answer = await engine.call("core", { algorithm, options, minimal, repair, timeout });
    // Nothing else can reach this engine to interrupt it.
    return (answer as CoreAnswer).report;
  });
}
