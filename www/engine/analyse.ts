// The backbone, backdoors and pure literals of a formula, each found in a worker of its own.

import { inWorker } from "./in-worker.js";
import type { AnalysisProgress, AnalysisQuestion } from "./queries/analysis.js";
import type { AnalysisReport, FormulaInput, PureMethod, SolveSettings } from "./types.js";
import type { Strength, Subsolver } from "./types.js";

export type { AnalysisReport } from "./types.js";

export interface AnalysisSettings extends Pick<SolveSettings, "format" | "timeout" | "signal"> {
  /** Called about ten times a second, with the bounds on the answer's size once there are any. */
  onProgress?: (progress: Omit<AnalysisProgress, "stats">) => void;
}

export interface BackdoorSettings extends AnalysisSettings {
  /** The default is `weak`. */
  strength?: Strength;
  /** The default is `up`. */
  subsolver?: Subsolver;
  /** The effort after which the best so far is given. */
  budget?: number;
}

function ask<Q extends AnalysisQuestion>(
  input: FormulaInput,
  settings: AnalysisSettings,
  question: Q,
): Promise<AnalysisReport & Pick<Q, "analysis">> {
  return inWorker(input, settings, async (engine) => {
    engine.onProgress = ({ seconds, at_least, at_most }: AnalysisProgress) =>
      settings.onProgress?.({ seconds, at_least, at_most });
    const answer = await engine.call("analyse", { ...question, timeout: settings.timeout }, false);
    return answer.report as AnalysisReport & Pick<Q, "analysis">;
  });
}

/** The literals that are true in every model. */
export function findBackbone(input: FormulaInput, settings: AnalysisSettings = {}) {
  return ask(input, settings, { analysis: "backbone" });
}

/** The fewest variables whose values let a subsolver finish, as far as the budget reaches. */
export function findBackdoor(input: FormulaInput, settings: BackdoorSettings = {}) {
  const { strength, subsolver, budget } = settings;
  return ask(input, settings, { analysis: "backdoor", strength, subsolver, budget });
}

/** Deletes the clauses that hold a pure literal, round by round. */
export function eliminatePureLiterals(
  input: FormulaInput,
  settings: AnalysisSettings & { method?: PureMethod } = {},
) {
  return ask(input, settings, { analysis: "pure", method: settings.method });
}
