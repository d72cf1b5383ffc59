import type { Snapshots } from "../generated/algorithms.js";
import type { AnySnapshot, OptionValues, Report, Runner } from "../generated/satscope.js";
import type { Profile, Stats, Timeline, Topic, Turn } from "../generated/satscope.js";

export type * from "../generated/satscope.js";

/** A formula as text, as bytes in any supported encoding or compression, or as a file. */
export type FormulaInput = string | Uint8Array | ArrayBuffer | Blob;

export type AlgorithmId = keyof Snapshots;
export type SnapshotOf<Id extends AlgorithmId> = Snapshots[Id];
export type EventOf<Id extends AlgorithmId> = NonNullable<Snapshots[Id]["event"]>;

export interface RunSettings {
  /** An id from `algorithms()`. The default is `auto`. */
  algorithm?: string;
  seed?: number;
  options?: OptionValues;
  /** Literals to take as true: signed numbers, or names such as `"!rain"`. */
  assume?: readonly (number | string)[];
  /** `dimacs`, `typed`, `smtlib`, `nonboolean` or `algebra`, where the content should not decide. */
  format?: string;
}

/**
 * A branching rule of your own. `clauses` are the formula's, as signed numbers, and `values[v]` is
 * the value of variable `v`, or `undefined` while it has none. It gives the literal to make true, by
 * number or name, or `undefined` to leave this decision to the algorithm.
 */
export type BranchingRule = (
  clauses: readonly (readonly number[])[],
  values: readonly (boolean | undefined)[],
) => number | string | undefined;

export interface CreateRunSettings extends RunSettings {
  /** Literals to decide first, in order, as `"!a, b"` or `[-1, 2]`. Or a rule for every decision. */
  decide?: string | readonly (number | string)[] | BranchingRule;
  /** Decisions to make in the algorithm's place, as `STEP:PICK`: `"1:-3, 7:5"`. */
  choices?: string;
}

/** What a run stops for. */
export interface Stops {
  /** Such as `"variable:3"`, `"clause:5"` and `"event:learn"`. */
  breakpoints?: readonly string[];
  /** Stops where there is a question on one of these. */
  topics?: readonly Topic[];
  /** Stops just before a decision that can be made by hand. */
  decisions?: boolean;
}

export interface SolveSettings extends RunSettings {
  /** In seconds of solving. Past it, the status is `unknown`. */
  timeout?: number;
  maxSteps?: number;
  /** The most workers that `auto` races on. The default is one for each core, up to eight. */
  threads?: number;
  /** Aborting ends the worker at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called about ten times a second. */
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  seconds: number;
  stats: Stats;
  /** With `auto`, the members on the worker that this is from. */
  race?: Runner[];
}

/** Where in the formula a solver has been at work. */
export interface Effort {
  /** Four numbers an entry: a variable, and its conflicts, decisions and flips. Older ones count less. */
  heat: Uint32Array | Float64Array;
  /** By variable from 1: 1 for true or 2 for false, plus 4 if it is fixed or 8 if it is removed. */
  states?: Uint8Array;
  /** In a local search, the variables of the clauses that are false. */
  falsified?: Uint32Array;
}

/** What a run that is being profiled has done since its last update. */
export interface ProfileUpdate extends Effort {
  seconds: number;
  profile: Profile;
}

/** What a widget shows of one step. */
export interface Frame {
  snapshot: AnySnapshot;
  timeline: Timeline;
  /** Only at the last step. */
  result: Report | null;
  choices: string;
  /** Only where it was asked for. */
  effort?: Effort;
  /** Only where it was asked for. */
  turn?: Turn;
}
