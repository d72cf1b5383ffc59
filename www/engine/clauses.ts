// Clauses as lists of numbers.

import { SatscopeError } from "./error.js";
import { show } from "./settings.js";

/** The highest number that a variable may have, as in a file. */
export const MAX_VARIABLES = 20_000_000;

/** A list of literals, as signed numbers from 1, with no 0 to end it. */
export type Clause = readonly number[] | Int32Array;
export type Clauses = readonly Clause[];

function isList(value: unknown): value is readonly unknown[] | Int32Array {
  return Array.isArray(value) || value instanceof Int32Array;
}

/** `place` is such as "clause 3", for the message. */
export function checkLiteral(place: string, value: unknown): number {
  if (typeof value === "number" && Number.isInteger(value))
    if (value !== 0 && Math.abs(value) <= MAX_VARIABLES) return value;
  const why =
    value === 0
      ? "variables are numbered from 1, and a list needs no 0 to end it"
      : `give a whole number from 1 to ${MAX_VARIABLES}, or its negation`;
  throw new SatscopeError({ message: `${place}: ${show(value)} is no literal: ${why}` });
}

/** A checked copy. */
export function checkLiterals(place: string, list: unknown): number[] {
  if (isList(list)) return Array.from(list, (value) => checkLiteral(place, value));
  throw new SatscopeError({ message: `${place} must be a list of literals, not ${show(list)}` });
}

/** A checked copy. */
export function checkClauses(clauses: unknown): number[][] {
  if (!Array.isArray(clauses))
    throw new SatscopeError({ message: `clauses must be a list of lists, not ${show(clauses)}` });
  return Array.from(clauses, (clause, index) => checkLiterals(`clause ${index + 1}`, clause));
}

export function toDimacs(clauses: Clauses): string {
  let variables = 0;
  const lines = checkClauses(clauses).map((clause) => {
    for (const literal of clause) variables = Math.max(variables, Math.abs(literal));
    return `${clause.join(" ")} 0\n`;
  });
  return `p cnf ${variables} ${lines.length}\n${lines.join("")}`;
}
