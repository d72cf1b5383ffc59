// What the pictures of puzzles share.

import { html, nothing, svg, type TemplateResult } from "lit";
import type { NbShape } from "../../engine/types.js";
import { type Cell, type Filling, progress } from "../nonboolean/filling.js";
import { type Point, stage } from "../stage.js";

/** Any puzzle is scaled to this, which fits the small panel whole. Details are a zoom away. */
const ROOM = { width: 490, height: 330 };

type Shape<Kind> = Extract<NbShape, { kind: Kind }>;

/** The shape that a picture was chosen for. */
export function shapeOf<Kind extends NbShape["kind"]>({ shape }: Filling, kind: Kind): Shape<Kind> {
  const fits = (shape: NbShape | null): shape is Shape<Kind> => shape?.kind === kind;
  if (!fits(shape)) throw new Error(`a picture of a ${kind} cannot show a ${shape?.kind}`);
  return shape;
}

export interface Puzzle {
  width: number;
  height: number;
  content: unknown;
  /** It follows a count, as in "3 of 6 queens placed". */
  noun: string;
  legend?: unknown;
  note?: string;
}

export function puzzle(filling: Filling, drawn: Puzzle): TemplateResult {
  const { width, height, content, noun, legend, note } = drawn;
  const scale = Math.min(ROOM.width / width, ROOM.height / height);
  const label = progress(filling, noun);
  const several = filling.cells.some(({ held, broken }) => held.length > 1 && !broken);
  return html`
    ${stage({
      width: width * scale,
      height: height * scale,
      focus: { x: 0, y: 0 },
      align: { x: 0.5, y: 0.5 },
      content: svg`<g class="puzzle" transform="scale(${scale})">${content}</g>`,
      label,
      note: note ?? (several ? "These clauses allow several values at once." : undefined),
    })}
    <p class="legend puzzle-legend">
      <b>${label}</b
      >${filling.stepping ? html`${legend}<span><i class="decided"></i>just chosen</span><span><i class="implied"></i>just implied</span>` : nothing}
    </p>
  `;
}

/** A line between the two ends of each false clause of two literals, stopping short of both. */
export function clashes(
  { falsified }: Filling,
  place: (cell: number, value: number) => Point,
  gap: number,
): unknown[] {
  return falsified.map(({ literals }) => {
    const [a, b] = literals.map(({ cell, value }) => place(cell, value));
    if (!a || !b || literals.length !== 2) return nothing;
    const share = gap / Math.hypot(b.x - a.x, b.y - a.y);
    const [dx, dy] = [(b.x - a.x) * share, (b.y - a.y) * share];
    return svg`<path class="clash" d="M${a.x + dx},${a.y + dy} L${b.x - dx},${b.y - dy}" />`;
  });
}

/** Text around the origin, as large as fits `width`, up to `size`. */
export function fitted(
  text: string,
  kind: string,
  size: number,
  width: number,
  y = 0,
): TemplateResult {
  const fit = Math.min(size, width / (0.6 * text.length));
  return svg`<text class=${kind} y=${y} font-size=${fit}>${text}</text>`;
}

/** A cell's values, or a cross where it must have one and has none left. */
export function heldText({ held, broken }: Cell, size: number, width: number): unknown {
  if (held.length === 0) return broken ? fitted("×", "none", size, width) : nothing;
  const labels = held.slice(0, 3).map(({ label }) => label);
  return fitted(labels.join(",") + (held.length > 3 ? "…" : ""), "held", size, width);
}

export function booleanOf({ held, open, values }: Cell): number | typeof nothing {
  return (held[0] ?? open[0] ?? values[0])?.boolean ?? nothing;
}

export function square(side: number, kind: string, height = side): TemplateResult {
  return svg`<rect class=${kind} x=${-side / 2} y=${-height / 2} width=${side} height=${height} />`;
}
