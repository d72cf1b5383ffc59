// Checks of a solver's arguments. Each gives a copy, so the caller may go on to change its own.

import { checkLiteral, checkLiterals } from "../clauses.js";
import { SatscopeError } from "../error.js";
import { checkTimeout, show, warnOfUnknown } from "../settings.js";
import type { CountSettings, ModelSettings, SolverSolveSettings } from "./types.js";

export function checkDimacs(dimacs: unknown): Uint8Array {
  if (typeof dimacs === "string") return new TextEncoder().encode(dimacs);
  if (dimacs instanceof ArrayBuffer) return new Uint8Array(dimacs.slice(0));
  if (dimacs instanceof Uint8Array) return new Uint8Array(dimacs);
  const hint = Array.isArray(dimacs) ? ": addClause and addClauses take lists" : "";
  throw new SatscopeError({
    message: `add takes DIMACS text or bytes, not ${show(dimacs)}${hint}`,
  });
}

export function checkVariable(place: string, value: unknown): number {
  const variable = checkLiteral(place, value);
  if (variable > 0) return variable;
  throw new SatscopeError({ message: `${place}: ${variable} is a negation, and not a variable` });
}

export function checkName(name: unknown): string | undefined {
  if (name === undefined || typeof name === "string") return name;
  throw new SatscopeError({ message: `a variable's name must be text, not ${show(name)}` });
}

/** A list here would be taken for no settings, and so would answer another question. */
export function checkSettings<T extends object>(place: string, settings: T): T {
  const given: unknown = settings;
  if (typeof given === "object" && given !== null && !(Symbol.iterator in given)) return settings;
  throw new SatscopeError({
    message: `${place} takes settings by name, as in { assume: [1, -2] }, not ${show(given)}`,
  });
}

export function checkSolve(settings: SolverSolveSettings, place = "solve") {
  const { assume = [], timeout, ...unknown } = checkSettings(place, settings);
  return {
    assume: checkLiterals("assume", assume),
    timeout: checkTimeout(timeout),
    warnings: warnOfUnknown(place, unknown),
  };
}
export type SolveRequest = ReturnType<typeof checkSolve>;

export function checkModels(settings: ModelSettings) {
  const { on, assume = [], ...unknown } = checkSettings("models", settings);
  warnOfUnknown("models", unknown);
  return {
    on: on === undefined ? on : checkLiterals("on", on).map((it) => checkVariable("on", it)),
    assume: checkLiterals("assume", assume),
  };
}
export type ModelsRequest = ReturnType<typeof checkModels>;

function checkWhole(what: string, value: unknown): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= 0) return value;
  throw new SatscopeError({
    message: `${what} must be a whole number from 0 to 2⁵³ − 1, not ${show(value)}`,
  });
}

export function checkCount(
  place: "atMost" | "atLeast" | "exactly",
  givenBound: unknown,
  givenLiterals: unknown,
  settings: CountSettings,
) {
  const { encoding, ...unknown } = checkSettings(place, settings);
  warnOfUnknown(place, unknown);
  const wanted = checkWhole(`${place}: the bound`, givenBound);
  const literals = checkLiterals(place, givenLiterals);
  // Any greater bound means the same, and this one fits the module's numbers.
  const bound = Math.min(wanted, literals.length + 1);
  return {
    least: place === "atMost" ? 0 : bound,
    most: place === "atLeast" ? literals.length : bound,
    literals,
    encoding: encoding === undefined ? encoding : show(encoding).replaceAll('"', ""),
  };
}
export type CountRequest = ReturnType<typeof checkCount>;

export function checkMinimize(terms: unknown, settings: SolverSolveSettings) {
  if (!Array.isArray(terms)) {
    throw new SatscopeError({
      message: `minimize takes a list such as [{ literal: 3, weight: 5 }], not ${show(terms)}`,
    });
  }
  const [literals, weights]: [number[], number[]] = [[], []];
  let sum = 0;
  for (const [index, term] of (terms as unknown[]).entries()) {
    const place = `minimize: term ${index + 1}`;
    if (typeof term !== "object" || term === null || !("literal" in term)) {
      throw new SatscopeError({
        message: `${place} must be like { literal: 3, weight: 5 }, not ${show(term)}`,
      });
    }
    const { literal, weight = 1, ...unknown } = term as { literal: unknown; weight?: unknown };
    // With a misspelt weight it would answer another question.
    const [other] = "weight" in term ? [] : Object.keys(unknown);
    if (other) throw new SatscopeError({ message: `${place} has ${show(other)}, and no weight` });
    literals.push(checkLiteral(place, literal));
    weights.push(checkWhole(`${place}: the weight`, weight));
    sum += weights[index] ?? 0;
    if (!Number.isSafeInteger(sum))
      throw new SatscopeError({
        message: `${place}: the weights overflow, with a sum past 2⁵³ − 1`,
      });
  }
  return { literals, weights, ...checkSolve(settings, "minimize") };
}
export type MinimizeRequest = ReturnType<typeof checkMinimize>;
