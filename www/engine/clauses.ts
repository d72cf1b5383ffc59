// Clauses as lists of numbers.

import { SatscopeError } from "./error.js";
import { show } from "./settings.js";

/** The highest number that a variable may have, as in a file. */
export const MAX_VARIABLES = 20_000_000;

/** Each clause is a list of literals, as signed numbers from 1, with no 0 to end it. */
export type Clauses = readonly (readonly number[] | Int32Array)[];

export function isList(value: unknown): value is readonly unknown[] | Int32Array {
  return Array.isArray(value) || value instanceof Int32Array;
}

export function isLiteral(value: unknown): value is number {
  if (typeof value !== "number" || !Number.isInteger(value)) return false;
  return value !== 0 && Math.abs(value) <= MAX_VARIABLES;
}

/** `place` is such as "clause 3". */
export function notALiteral(place: string, value: unknown): SatscopeError {
  const why =
    value === 0
      ? "variables are numbered from 1, and a list needs no 0 to end it"
      : `give a whole number from 1 to ${MAX_VARIABLES}, or its negation`;
  return new SatscopeError({ message: `${place}: ${show(value)} is no literal: ${why}` });
}

export function notAList(place: string, value: unknown): SatscopeError {
  return new SatscopeError({ message: `${place} must be a list of literals, not ${show(value)}` });
}

export function toDimacs(clauses: readonly unknown[]): string {
  let variables = 0;
  const lines = Array.from(clauses, (clause, index) => {
    if (!isList(clause)) throw notAList(`clause ${index + 1}`, clause);
    for (const literal of clause) {
      if (!isLiteral(literal)) throw notALiteral(`clause ${index + 1}`, literal);
      variables = Math.max(variables, Math.abs(literal));
    }
    return `${clause.join(" ")} 0\n`;
  });
  return `p cnf ${variables} ${lines.length}\n${lines.join("")}`;
}
