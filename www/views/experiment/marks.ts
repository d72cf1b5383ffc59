// The shapes of marks. With the dashes of experiment.css, they tell series apart without colour.

import { html, type TemplateResult } from "lit";

export type Shape = (x: number, y: number, r: number) => string;

const from = (x: number, y: number) => `M${x.toFixed(1)},${y.toFixed(1)}`;

const circle: Shape = (x, y, r) =>
  `${from(x - r, y)}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
const square: Shape = (x, y, r) =>
  `${from(x - 0.9 * r, y - 0.9 * r)}h${1.8 * r}v${1.8 * r}h${-1.8 * r}z`;
const diamond: Shape = (x, y, r) =>
  `${from(x, y - 1.25 * r)}l${1.25 * r},${1.25 * r} ${-1.25 * r},${1.25 * r} ${-1.25 * r},${-1.25 * r}z`;

/** For what has no answer. */
export const triangle: Shape = (x, y, r) =>
  `${from(x, y - 1.3 * r)}l${1.2 * r},${2.1 * r}h${-2.4 * r}z`;

export function shapeOf(series: number): Shape {
  return [circle, square, diamond, square, diamond, circle][series] ?? circle;
}

/** A series as a legend shows it. */
export function renderKey(series: number): TemplateResult {
  return html`<svg class="key series-${series}" viewBox="0 0 34 14" aria-hidden="true">
    <path class="line" d="M0,7H34" />
    <path class="whole" d=${shapeOf(series)(17, 7, 4.5)} />
  </svg>`;
}

export const OPEN_KEY = html`<svg class="key narrow" viewBox="0 0 14 14" aria-hidden="true">
  <path class="open" d=${triangle(7, 8, 4.5)} />
</svg>`;
