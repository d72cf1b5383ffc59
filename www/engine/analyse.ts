// The backbone, backdoors and pure literals of a formula, each found in a worker.

import { SatscopeError } from "./error.js";
import { inWorker } from "./in-worker.js";
import type { AnalysisProgress, AnalysisQuestion } from "./queries/analysis.js";
import { warnOfUnknown, withWarnings } from "./settings.js";
import type { AnalysisReport, FormulaInput, PureMethod, SolveSettings } from "./types.js";
import type { Strength, Subsolver } from "./types.js";

export type { AnalysisReport } from "./types.js";

export interface AnalysisSettings extends Pick<
  SolveSettings,
  "assume" | "format" | "timeout" | "signal"
> {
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

function answers<Q extends AnalysisQuestion>(
  report: AnalysisReport,
  question: Q,
): report is AnalysisReport & Pick<Q, "analysis"> {
  return report.analysis === question.analysis;
}

async function ask<Q extends AnalysisQuestion>(
  caller: string,
  input: FormulaInput,
  { assume, format, timeout, signal, onProgress, ...unknown }: AnalysisSettings,
  question: Q,
): Promise<AnalysisReport & Pick<Q, "analysis">> {
  const warnings = warnOfUnknown(caller, unknown);
  const { report } = await inWorker(input, { assume, format, timeout, signal }, (engine) => {
    engine.onProgress = ({ seconds, at_least, at_most }) =>
      onProgress?.({ seconds, at_least, at_most });
    return engine.call("analyse", { ...question, timeout }, false);
  });
  if (answers(report, question)) return withWarnings(report, warnings);
  throw new SatscopeError({ message: `${caller} got the answer to another question` });
}

/** The literals that are true in every model. */
export function findBackbone(input: FormulaInput, settings: AnalysisSettings = {}) {
  return ask("findBackbone", input, settings, { analysis: "backbone" });
}

/** The fewest variables whose values let a subsolver finish, as far as the budget reaches. */
export function findBackdoor(input: FormulaInput, settings: BackdoorSettings = {}) {
  const { strength, subsolver, budget, ...others } = settings;
  return ask("findBackdoor", input, others, { analysis: "backdoor", strength, subsolver, budget });
}

/** Deletes the clauses that hold a pure literal, round by round. */
export function eliminatePureLiterals(
  input: FormulaInput,
  settings: AnalysisSettings & { method?: PureMethod } = {},
) {
  const { method, ...others } = settings;
  return ask("eliminatePureLiterals", input, others, { analysis: "pure", method });
}
