// Reading the element's attributes. A bad one gives an error that names it.

import { SatscopeError } from "../engine/error.js";
import type { OptionValues } from "../engine/types.js";

export const CONTROLS = [
  "start",
  "back",
  "play",
  "step",
  "skip",
  "end",
  "timeline",
  "speed",
  "fullscreen",
] as const;

export type Control = (typeof CONTROLS)[number];

/** The ways of solving by hand. */
export const TOOLS = ["choose", "predict", "breakpoints"] as const;

export type Tool = (typeof TOOLS)[number];

export const THEMES = ["light", "dark", "auto"] as const;

export type Theme = (typeof THEMES)[number];

export function bad(attribute: string, expected: string, text: string): SatscopeError {
  return new SatscopeError({
    message: `the ${attribute} attribute must be ${expected}, not "${text}"`,
  });
}

export function wholeNumber(attribute: string, text: string | null): number | undefined {
  if (text === null) return undefined;
  if (!/^\s*\d+\s*$/.test(text)) throw bad(attribute, "a whole number", text);
  return Number(text);
}

export function positiveNumber(attribute: string, text: string | null): number | undefined {
  if (text === null) return undefined;
  if (!(Number(text) > 0 && Number.isFinite(Number(text))))
    throw bad(attribute, "a number above 0", text);
  return Number(text);
}

/** Names separated by commas or spaces, each of them one of `known`. */
export function names<T extends string>(attribute: string, text: string, known: readonly T[]): T[] {
  return [...new Set(text.split(/[\s,]+/).filter(Boolean))].map((name) => {
    if (!known.includes(name as T)) throw bad(attribute, `made of ${known.join(", ")}`, name);
    return name as T;
  });
}

/** All of `known`, none, or those that are named. */
export function some<T extends string>(
  attribute: string,
  text: string,
  known: readonly T[],
): readonly T[] {
  const word = text.trim();
  if (["", "all", "true"].includes(word)) return known;
  return ["none", "false"].includes(word) ? [] : names(attribute, word, known);
}

export function controls(text: string | null): readonly Control[] {
  return some("controls", text ?? "", CONTROLS);
}

/** A JSON object, or `key=value` pairs separated by commas, semicolons or spaces. */
export function options(text: string | null, attribute = "options"): OptionValues {
  const expected = 'like "key=value, key=value" or a JSON object';
  if (text === null) return {};
  if (text.trimStart().startsWith("{")) {
    try {
      return JSON.parse(text) as OptionValues;
    } catch {
      throw bad(attribute, expected, text);
    }
  }
  const pairs = text
    .replace(/\s*=\s*/g, "=")
    .split(/[\s,;]+/)
    .filter(Boolean);
  return Object.fromEntries(
    pairs.map((pair) => {
      const [key, value, ...rest] = pair.split("=");
      if (!key || value === undefined || rest.length > 0) throw bad(attribute, expected, pair);
      return [key, value];
    }),
  );
}
