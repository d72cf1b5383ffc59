// Weights and gains as text, and the axis that they are drawn against.

import { nice, ticks } from "d3-array";
import { svg, type TemplateResult } from "lit";
import { numberFormat } from "../words.js";

const small = numberFormat({ maximumFractionDigits: 2 });
const large = numberFormat({ maximumFractionDigits: 0 });

export function figure(value: number): string {
  return (Math.abs(value) < 100 ? small : large).format(value);
}

/** "+1", "0", "−2.6". */
export function signed(value: number): string {
  const size = figure(Math.abs(value));
  return size === "0" ? size : `${value > 0 ? "+" : "−"}${size}`;
}

/** Whether it is above 0 by enough to show. */
export function isGain(value: number): boolean {
  return signed(value).startsWith("+");
}

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Grid lines across `box` for whole values from 0 to at least `most`, and where a value goes. */
export function upright(
  most: number,
  { left, right, top, bottom }: Box,
  em: number,
): { y: (value: number) => number; grid: TemplateResult[] } {
  const count = Math.max(2, Math.min(Math.ceil(most), (bottom - top) / (2.4 * em)));
  const [, reach] = nice(0, Math.ceil(most), count);
  const y = (value: number) => bottom - (value / reach) * (bottom - top);
  const grid = ticks(0, reach, count)
    .filter(Number.isInteger)
    .map(
      (value) => svg`
        <path class="grid" d="M${left},${y(value)} H${right}" />
        <text class="soft end" x=${left - 0.4 * em} y=${y(value)}>${brief(value)}</text>
      `,
    );
  return { y, grid };
}

const compact = numberFormat({
  notation: "compact",
  maximumSignificantDigits: 3,
});

/** "12K", for an axis. */
export function brief(value: number): string {
  return compact.format(value);
}
