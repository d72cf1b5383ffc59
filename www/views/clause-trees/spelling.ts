// A clause and its hardness in SVG, the same on a tile and in the ranking.

import { svg, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { ClauseRow } from "../../engine/types.js";
import { valueClass } from "../clauses.js";
import { numberFormat, type Words } from "../words.js";

/** The mean width of a character of a clause, in ems. */
export const LETTER = 0.52;

export const STATUS_MARKS = { open: "", satisfied: "✓", unit: "", false: "✕" };

const FIGURE = numberFormat({ notation: "compact", maximumFractionDigits: 1 });

export function figure(hardness: number): string {
  return FIGURE.format(hardness);
}

/** From 0 to 1. The root keeps a few very hard clauses from paling all the others. */
export function heat(hardness: number, hardest: number): number {
  return hardest > 0 ? Math.sqrt(hardness / hardest) : 0;
}

export function spelledLength(row: ClauseRow, words: Words): number {
  return row.literals.map((literal) => words.label(literal)).join(" ∨ ").length;
}

/** The content of a `<text>`, cut to about `letters`. With `valued`, literals show their values. */
export function spell(
  row: ClauseRow,
  words: Words,
  letters: number,
  valued = true,
): TemplateResult {
  if (row.length === 0) return svg`empty`;
  const cut = spelledLength(row, words) > letters;
  let room = letters + (cut ? 1 : 3);
  const fitting = row.literals.filter((literal) => (room -= words.label(literal).length + 3) >= 0);
  const spans = fitting.map(
    (literal, i) =>
      svg`<tspan class="spelled ${valueClass(valued ? row.values[i] : null)}" data-var=${Math.abs(literal)}>${words.label(literal)}</tspan>`,
  );
  return svg`${join(spans, svg`<tspan class="spelled-or"> ∨ </tspan>`)}${fitting.length < row.length ? " …" : ""}`;
}
