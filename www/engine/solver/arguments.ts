// Checks of a solver's arguments. Each gives a copy, so the caller may go on to change its own.

import { checkLiteral, checkLiterals } from "../clauses.js";
import { SatscopeError } from "../error.js";
import { checkTimeout, show, warnOfUnknown } from "../settings.js";
import type { ModelSettings, SolverSolveSettings } from "./types.js";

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

export function checkSolve(settings: SolverSolveSettings) {
  const { assume = [], timeout, ...unknown } = checkSettings("solve", settings);
  return {
    assume: checkLiterals("assume", assume),
    timeout: checkTimeout(timeout),
    warnings: warnOfUnknown("solve", unknown),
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
