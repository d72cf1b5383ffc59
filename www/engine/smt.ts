// What the result of an SMT-LIB script adds.

/** As a model gives it: a truth value, an exact number or an element, or a function's table. */
export type ModelValue =
  boolean | string | { table: (boolean | string)[][]; otherwise: boolean | string };

/** One of a result's `checks`. */
export interface CheckAnswer {
  status: "sat" | "unsat" | "unknown";
  line?: number;
  model?: Record<string, ModelValue>;
  values?: Record<string, ModelValue>;
}
