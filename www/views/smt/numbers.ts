// Exact numbers arrive as text. They are shown as they are, and only placed approximately.

import type { ExactValue } from "../../engine/types.js";

const MAX_DIGITS = 14;
/** How large δ is drawn. */
const DELTA = 0.1;

export function number(text: string): string {
  const shown = text.replace("-", "−");
  return shown.length > MAX_DIGITS ? `${shown.slice(0, MAX_DIGITS - 1)}…` : shown;
}

/** As in "3−δ". */
export function exact([whole, deltas]: ExactValue): string {
  if (deltas === "0") return number(whole);
  const negative = deltas.startsWith("-");
  const size = negative ? deltas.slice(1) : deltas;
  const factor = size === "1" ? "" : size.includes("/") ? `(${number(size)})` : number(size);
  const before = whole === "0" ? "" : number(whole);
  return `${before}${negative ? "−" : before ? "+" : ""}${factor}δ`;
}

export function roughly(text: string): number {
  const [above, below = 1] = text.split("/").map(Number);
  return (above ?? 0) / below || 0;
}

export function position([whole, deltas]: ExactValue): number {
  return roughly(whole) + DELTA * roughly(deltas);
}

/** Round numbers from `low` to `high`, at most about `most` of them and never closer than 1. */
export function ticks(low: number, high: number, most: number): number[] {
  const least = Math.max((high - low) / Math.max(most, 1), 1);
  const power = 10 ** Math.floor(Math.log10(least));
  const gap = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(low / gap);
  const length = Math.floor(high / gap) - first + 1;
  return Array.from({ length: length <= 200 ? length : 0 }, (_, i) => (first + i) * gap);
}

export function tick(value: number): string {
  return number(Math.abs(value) < 1e6 ? String(value) : value.toExponential(0).replace("+", ""));
}

export function shortName(name: string, most: number): string {
  const letters = Array.from(name);
  return letters.length > most ? `${letters.slice(0, Math.max(most - 1, 1)).join("")}…` : name;
}
