import { inWorker, interrupted } from "./in-worker.js";
import type { CoreProgress, CoreQuestion } from "./queries/core.js";
import { warnOfUnknown, withWarnings } from "./settings.js";
import type { CoreReport, FormulaInput, SolveSettings } from "./types.js";

export interface CoreSettings
  extends CoreQuestion, Pick<SolveSettings, "assume" | "format" | "signal"> {
  /** Called about ten times a second. */
  onProgress?: (progress: CoreProgress) => void;
}

/** Finds an unsatisfiable core, in a worker. A satisfiable formula gives a model. */
export async function findCore(
  input: FormulaInput,
  settings: CoreSettings = {},
): Promise<CoreReport> {
  const { algorithm, options, minimal, repair, timeout, ...others } = settings;
  const { assume, format, signal, onProgress, ...unknown } = others;
  const warnings = warnOfUnknown("findCore", unknown);
  return inWorker(input, { assume, format, timeout, signal }, async (engine) => {
    engine.onProgress = (progress) => {
      if ("stage" in progress) onProgress?.(progress);
    };
    const answer = await engine.call("core", { algorithm, options, minimal, repair, timeout });
    return withWarnings(answer?.report ?? interrupted(), warnings);
  });
}
