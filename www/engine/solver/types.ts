import type { Clause } from "../clauses.js";

/** A DIMACS file's text or bytes. It cannot be compressed. */
export type Dimacs = string | Uint8Array | ArrayBuffer;

export interface SolverSettings {
  /** Other than 0, it changes the order in which variables are first decided. */
  seed?: number;
}

export interface SolverSolveSettings {
  /** Literals that hold for this solve only. */
  assume?: Clause;
  /** In seconds. Past it, the status is `unknown`, and what was learned is kept. */
  timeout?: number;
}

export interface SolverResult {
  status: "sat" | "unsat" | "unknown";
  /**
   * After `unsat`, assumptions that cannot all hold, in the order in which they were given. They
   * need not be the fewest. It is empty where the clauses have been refuted alone.
   */
  failed: number[];
  /** For `unknown`, and for a minimum that may not be optimal. */
  reason?: "timeout";
  warnings: string[];
}

export interface ModelSettings {
  /** The variables that tell models apart. The default is all of them. */
  on?: Clause;
  /** Literals that hold in each model. */
  assume?: Clause;
}

/** The counts of all solves together. */
export interface SolverStats {
  decisions: number;
  conflicts: number;
  propagations: number;
  restarts: number;
  eliminated: number;
}

export interface CountSettings {
  /** The default is the one that has the fewest literals for this count. */
  encoding?: "pairwise" | "sequential" | "totalizer" | "sorting-network";
}

/** What it costs to have a literal true. */
export interface WeightedLiteral {
  literal: number;
  /** A whole number, 0 or more. The default is 1. */
  weight?: number;
}

export interface MinimizeResult extends SolverResult {
  /** After `sat`, the weight of the model's true literals. */
  cost?: number;
  /** Whether no model costs less. After a timeout, the model is only the best that was found. */
  optimal: boolean;
  /** After `sat`, no model costs less than this. */
  lowerBound?: number;
}
