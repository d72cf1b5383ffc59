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
  /** For `unknown`. */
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
