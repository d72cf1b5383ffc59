// The JavaScript API of the main wasm module.

import { loadCatalogue } from "./module.js";
import type { Algorithm, Example } from "./types.js";

export * from "./analyse.js";
export * from "./classify.js";
export * from "./encode.js";
export * from "./experiment.js";
export type { Clause, Clauses } from "./clauses.js";
export { type CoreSettings, findCore } from "./core.js";
export type { CoreProgress } from "./queries/core.js";
export type { CheckAnswer, ClauseTreeEvent, CoreReport, ModelValue } from "./types.js";
export type { AlgorithmId, EventOf, SnapshotOf } from "./types.js";
export type {
  BranchingRule,
  CreateRunSettings,
  Halt,
  Judgement,
  Stops,
  Topic,
  Turn,
} from "./types.js";
export { SatscopeError } from "./error.js";
export { createRun, type Run, type RunOf } from "./run.js";
export { solve } from "./solve.js";
export type { Algorithm, AnyEvent, AnySnapshot, Example, Focus, FormulaInput } from "./types.js";
export type { OptionSpec, OptionValues, Progress, Report, RunSettings } from "./types.js";
export type {
  SearchEvent,
  SearchState,
  Snapshot,
  SolveSettings,
  Stats,
  TreePicture,
} from "./types.js";

/** Every algorithm, with its options. */
export async function algorithms(): Promise<Algorithm[]> {
  return structuredClone((await loadCatalogue()).flatMap((family) => family.algorithms));
}

/** The teaching examples. */
export async function examples(): Promise<Example[]> {
  return structuredClone((await loadCatalogue()).flatMap((family) => family.examples));
}
