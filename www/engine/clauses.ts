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

function isLiteral(value: unknown): value is number {
  if (typeof value !== "number" || !Number.isInteger(value)) return false;
  return value !== 0 && Math.abs(value) <= MAX_VARIABLES;
}

/** `place` is such as "clause 3", for the message. */
export function checkLiteral(place: string, value: unknown): number {
  if (isLiteral(value)) return value;
  const why =
    value === 0
      ? "variables are numbered from 1, and a list needs no 0 to end it"
      : `give a whole number from 1 to ${MAX_VARIABLES}, or its negation`;
  throw new SatscopeError({ message: `${place}: ${show(value)} is no literal: ${why}` });
}

/** A checked copy. */
export function checkLiterals(place: string, list: unknown): number[] {
  if (!isList(list))
    throw new SatscopeError({ message: `${place} must be a list of literals, not ${show(list)}` });
  const literals: number[] = [];
  for (const value of list) literals.push(checkLiteral(place, value));
  return literals;
}

/** A checked copy of the clause, ended by a 0. */
export function flattenClause(clause: unknown): number[] {
  const literals = checkLiterals("the clause", clause);
  literals.push(0);
  return literals;
}

/** A checked copy of the clauses in one list, each ended by a 0. */
export function flattenClauses(clauses: unknown): number[] {
  if (!Array.isArray(clauses))
    throw new SatscopeError({ message: `clauses must be a list of lists, not ${show(clauses)}` });
  const flat: number[] = [];
  let count = 0;
  // Only a faulty clause has its place spelled out, since that costs more than the check.
  const place = () => `clause ${count}`;
  for (const clause of clauses as unknown[]) {
    count++;
    for (const value of isList(clause) ? clause : checkLiterals(place(), clause))
      flat.push(isLiteral(value) ? value : checkLiteral(place(), value));
    flat.push(0);
  }
  return flat;
}

export function toDimacs(clauses: Clauses): string {
  const flat = flattenClauses(clauses);
  const variables = flat.reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
  const body = flat.map((literal) => (literal === 0 ? "0\n" : `${literal} `)).join("");
  return `p cnf ${variables} ${clauses.length}\n${body}`;
}
