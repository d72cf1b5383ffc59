// What a fact may be checked against. The lessons' test supplies these; the page never does.

import type { ExperimentSummary, Report } from "../engine/types.js";

/** Literals and clauses are spelt as on the page: `¬x3`, `c7`, `(x1 ∨ ¬x4)`. */
export interface FormulaEvidence {
  variables: string[];
  /** The names of the formula's clauses. */
  clauses: string[];
  literals(clause: string): string[];
  written(clause: string): string;
  /** By trying every assignment, on all clauses or on these. */
  models(clauses?: string[]): string[][];
  /** What plain unit propagation makes of these literals. */
  propagate(...literals: string[]): { end: "conflict" | "model" | "stuck"; forced: string[] };
  /** From the numbers of events and reports. */
  spell(literals: unknown): string[];
  label(clauses: unknown): string[];
}

export interface RunEvidence extends FormulaEvidence {
  result: Report;
  /** A value of the result, such as `stats.conflicts`. */
  end(path: string): unknown;
  /** A value of a step's event, such as `added.count`. */
  at(step: number, path: string): unknown;
  /** A value of the snapshot after a step, such as `state.level`. */
  seen(step: number, path: string): unknown;
  /** The steps of a kind. */
  steps(kind: string, from?: number, to?: number): number[];
  /** The literals that are true after a step, by variable. */
  values(step: number): string[];
  /** The clauses that have a status after a step. */
  having(status: "satisfied" | "falsified" | "unit" | "open", step: number): string[];
}

export interface AnalysisEvidence extends FormulaEvidence {
  /** A value of the report, such as `rounds.0.literals`. */
  end(path: string): unknown;
}

export interface ExperimentEvidence {
  summary: ExperimentSummary;
  setting(key: string): string;
  /** A series' points, in the order of the axis. */
  points(series: number): { value: number; sat: number; median: number }[];
  point(series: number, value?: number): { sat: number; median: number };
  /** A value of the evidence for a series' finding, such as `at`. */
  finding(series: number, path: string): unknown;
}
