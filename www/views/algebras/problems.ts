// The Cayley table of a question about quasigroups, filling in under any solver.

import { html, nothing, svg, type TemplateResult } from "lit";
import type { CayleyPicture } from "../../engine/types.js";
import { at, placeholder, stage } from "../stage.js";
import type { ViewData, View, WithProblem } from "../view.js";
import { headings, range } from "./table.js";

/** Above this order a cell has no room for the values that it may still take. */
const MAX_PENCILLED = 9;

function renderTable({ order, held, possible }: CayleyPicture, size: number, touched: number) {
  const values = (mask = 0) => range(order).filter((value) => (mask >>> value) & 1);
  const across = Math.ceil(Math.sqrt(order));
  const down = Math.ceil(order / across);
  return held.map((mask, cell) => {
    const [row, column] = [Math.floor(cell / order), cell % order];
    const isRepeated = range(order).some(
      (i) =>
        (i !== column && mask & (held[row * order + i] ?? 0)) ||
        (i !== row && mask & (held[i * order + column] ?? 0)),
    );
    const [own, left] = [values(mask), values(possible[cell])];
    const isWrong = isRepeated || own.length > 1 || left.length === 0;
    const variable = (value: number) => cell * order + value + 1;
    const small = (value: number) =>
      svg`<text class="pencil" data-var=${variable(value)}
        x=${((value % across) - (across - 1) / 2) * (size / (across + 0.7))}
        y=${(Math.floor(value / across) - (down - 1) / 2) * (size / (across + 0.7))}>${value}</text>`;
    const [only] = own;
    const content =
      own.length === 1 && only !== undefined
        ? svg`<text class="value">${only}</text>`
        : order <= MAX_PENCILLED && left.length > 0
          ? (own.length > 0 ? own : left).map(small)
          : nothing;
    const rim = size / 2 - 1.5;
    return svg`<g class="cell ${isWrong ? "wrong" : own.length > 0 ? "filled" : ""} ${cell === touched ? "touched" : ""}"
      data-var=${only === undefined ? nothing : variable(only)}
      style=${at({ x: (column + 0.5) * size, y: (row + 0.5) * size })}>
      <rect x=${-rim} y=${-rim} width=${2 * rim} height=${2 * rim} rx="4" />${content}
      ${isWrong ? svg`<text class="cross" x=${rim - 7} y=${8 - rim}>✗</text>` : nothing}
    </g>`;
  });
}

function render({ snapshot }: ViewData<WithProblem<CayleyPicture | undefined>>): TemplateResult {
  const picture = snapshot.origin;
  if (!picture) return placeholder("This formula has no Cayley table.");
  const { order, question, held } = picture;
  const event: { kind: string; literal?: number } | null = snapshot.event;
  const literal = event?.literal ?? 0;
  const touched = Math.floor((Math.abs(literal) - 1) / order);
  const size = order <= MAX_PENCILLED ? 62 : 34;
  const [margin, shown] = [32, touched >= 0 && touched < held.length ? touched : 0];
  const side = margin + order * size;
  return html`
    <p class="algebra-question" tabindex="0">
      ${question.map((line) => html`<span>${line}</span>`)}
    </p>
    ${stage({
      width: side,
      height: side,
      focus: { x: (shown % order) * size, y: Math.floor(shown / order) * size },
      align: { x: 0.5, y: 0.5 },
      label: `A Cayley table, with ${held.filter(Boolean).length} of its ${held.length} cells filled`,
      content: svg`<g class="cayley ${order > MAX_PENCILLED ? "dense" : ""}" transform="translate(${margin} ${margin})">
        ${headings(order, size, margin)}${renderTable(picture, size, touched)}</g>`,
    })}
  `;
}

export const problems: Record<string, View<WithProblem<CayleyPicture>>[]> = {
  algebra: [{ id: "table", title: "Table", place: "main", render }],
};
