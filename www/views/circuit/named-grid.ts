// Variables with names such as `x[2,3]` or `cell_1_4_7`, as the grid that those names suggest. The
// first two numbers are the row and the column. A third is the value that the cell takes.

import { html, nothing, svg } from "lit";
import type { FormulaInfo } from "../../engine/types.js";
import { valueClass } from "../clauses.js";
import { type Drawing, stage } from "../stage.js";
import type { View, ViewData } from "../view.js";
import { caption, valueIn } from "./parts.js";

/** As many as a snapshot has values of. */
const MAX_VARIABLES = 5000;
const MAX_SIDE = 64;
const MAX_GRIDS = 3;
const CELL = 48;
const MARGIN = { left: 30, top: 50 };

interface Grid {
  /** The names, with a letter in the place of each number. */
  pattern: string;
  rows: number[];
  columns: number[];
  /** The third numbers, if there are any. */
  values: number[];
  /** By row and column. */
  cells: Map<string, { variable: number; value: number | undefined }[]>;
}

const known = new WeakMap<FormulaInfo, Grid[]>();

function findGrids({ names, helpers = 0 }: FormulaInfo): Grid[] {
  const shapes = new Map<string, { variable: number; numbers: number[] }[]>();
  for (const [index, name] of names
    .slice(0, Math.min(names.length - helpers, MAX_VARIABLES + 1))
    .entries()) {
    const numbers = name.match(/\d+/g)?.map(Number) ?? [];
    if (numbers.length < 2 || numbers.length > 3) continue;
    const letters = ["i", "j", "k"];
    const pattern = name.replace(/\d+/g, () => letters.shift() ?? "");
    const members = shapes.get(pattern) ?? [];
    members.push({ variable: index + 1, numbers });
    shapes.set(pattern, members);
  }
  const grids = [...shapes].flatMap(([pattern, members]) => {
    const [rows = [], columns = [], values = []] = [0, 1, 2].map((place) =>
      [...new Set(members.flatMap(({ numbers }) => numbers[place] ?? []))].sort((a, b) => a - b),
    );
    const cells: Grid["cells"] = new Map();
    for (const { variable, numbers } of members) {
      const key = numbers.slice(0, 2).join();
      cells.set(key, [...(cells.get(key) ?? []), { variable, value: numbers[2] }]);
    }
    const sides = [rows.length, columns.length];
    const isGrid =
      Math.min(...sides) >= 2 &&
      Math.max(...sides, values.length) <= MAX_SIDE &&
      4 * cells.size >= rows.length * columns.length;
    // A variable that has no value in the snapshot would look as if it had none in the solver.
    const isWhole = members.every(({ variable }) => variable <= MAX_VARIABLES);
    return isGrid && isWhole && cells.size >= 4 ? [{ pattern, rows, columns, values, cells }] : [];
  });
  return grids.slice(0, MAX_GRIDS);
}

export function gridsOf(formula: FormulaInfo): Grid[] {
  const grids = known.get(formula) ?? findGrids(formula);
  known.set(formula, grids);
  return grids;
}

function drawCell({ values, cells }: Grid, key: string, { snapshot, words }: ViewData) {
  const members = cells.get(key) ?? [];
  const withValue = (wanted: boolean | undefined) =>
    members.filter(({ variable }) => valueIn(snapshot.values, variable) === wanted);
  const [trues, open, [only]] = [withValue(true), withValue(undefined), members];
  if (!only) return nothing;
  const { literal = 0 } = (snapshot.event ?? {}) as { literal?: number };
  const isNew = members.some(({ variable }) => variable === Math.abs(literal));
  const state = valueClass(trues.length > 0 ? true : open.length > 0 ? undefined : false);
  const named = values.length === 0 ? only : trues[0];
  const side = Math.ceil(Math.sqrt(values.length));
  const mark = ({ variable, value = 0 }: (typeof members)[number]) => {
    const [place, size] = [values.indexOf(value), (CELL - 8) / side];
    return svg`<text class="mark" data-var=${variable} data-literal=${variable} font-size=${Math.min(15, 0.9 * size)}
      x=${4 + ((place % side) + 0.5) * size} y=${4 + (Math.floor(place / side) + 0.5) * size}>${value}</text>`;
  };
  const text =
    values.length === 0
      ? state === "true"
        ? "●"
        : ""
      : trues
          .slice(0, 2)
          .map(({ value }) => value)
          .join() + (trues.length > 2 ? "…" : "");
  return svg`<g class="named-cell ${state} ${isNew ? "new" : ""}" data-var=${named?.variable ?? nothing} data-literal=${state === "free" && named ? named.variable : nothing}>
    ${named ? svg`<title>${words.text(named.variable)}</title>` : nothing}
    <rect x="1.5" y="1.5" width=${CELL - 3} height=${CELL - 3} rx="3" />
    <text class=${trues.length > 1 ? "several" : ""} x=${CELL / 2} y=${CELL / 2}>${state === "false" ? "×" : text}</text>
    ${values.length > 0 && trues.length === 0 ? open.map(mark) : nothing}
  </g>`;
}

function draw(data: ViewData): Drawing {
  let [width, height] = [0, 0];
  const grids = gridsOf(data.formula);
  const content = grids.map((grid) => {
    const { pattern, rows, columns } = grid;
    const left = width + MARGIN.left;
    [width, height] = [
      left + columns.length * CELL + MARGIN.left,
      Math.max(height, MARGIN.top + rows.length * CELL),
    ];
    return svg`<g class="circuit" transform="translate(${left},${MARGIN.top})">
      <text class="heading" x=${(columns.length * CELL) / 2} y="-40">${pattern.slice(0, 24)}</text>
      ${columns.map((column, x) => caption(String(column), { x: (x + 0.5) * CELL, y: -12 }, ""))}
      ${rows.map((row, y) => [
        caption(String(row), { x: -14, y: (y + 0.5) * CELL }, ""),
        columns.map(
          (column, x) =>
            svg`<g transform="translate(${x * CELL},${y * CELL})">${drawCell(grid, `${row},${column}`, data)}</g>`,
        ),
      ])}
    </g>`;
  });
  const label = grids.map(
    ({ pattern, rows, columns }) => `${pattern}, ${rows.length} by ${columns.length}`,
  );
  return {
    width,
    height,
    focus: { x: width / 2, y: height / 2 },
    align: { x: 0.5, y: 0.5 },
    content: svg`${content}`,
    label: `Grid of ${label.join("; ")}`,
  };
}

export const namedGridView: View = {
  id: "grid",
  title: "Grid",
  place: "main",
  render(data) {
    const hasValues = gridsOf(data.formula).some(({ values }) => values.length > 0);
    return html`
      ${stage(draw(data))}
      <p class="legend">
        <span>Row i, column j.</span>
        <span
          >${hasValues ? "A large k is true, and a small one has no value yet." : "● is true."}</span
        >
        <span>× is false${hasValues ? " for every k" : ""}.</span>
      </p>
    `;
  },
};
