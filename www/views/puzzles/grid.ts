// A sudoku or a Latin square, with pencil marks for the digits that are still open.

import { html, nothing, svg } from "lit";
import { type Cell, type Filling, problemView } from "../nonboolean/filling.js";
import { booleanOf, clashes, fitted, heldText, puzzle, shapeOf, square } from "./parts.js";

const CELL = 48;
/** Past this side, pencil marks would be specks. */
const MAX_PENCILLED = 16;

function pencil({ open }: Cell, side: number) {
  const across = Math.ceil(Math.sqrt(side));
  const step = (CELL - 8) / across;
  return open.map(({ label, boolean }) => {
    const index = Number(label) - 1;
    const [x, y] = [index % across, Math.floor(index / across)].map(
      (at) => (at + 0.5 - across / 2) * step,
    );
    return svg`<text class="open" x=${x} y=${y} font-size=${Math.min(13, step * (side > 9 ? 0.7 : 0.9))} data-var=${boolean ?? nothing}>${label}</text>`;
  });
}

/** A Latin square's clauses say that a line has a digit: first those of rows, one for each hole. */
function lacking({ falsified, cells }: Filling, holes: number[], side: number): string[][] {
  const lines = Array.from({ length: 2 * side }, (): string[] => []);
  for (const {
    number,
    literals: [first],
  } of falsified) {
    if (!first) continue;
    const hole = holes[first.cell] ?? 0;
    const line = number <= holes.length ? Math.floor(hole / side) : side + (hole % side);
    lines[line]?.push(cells[first.cell]?.values[first.value]?.label ?? "");
  }
  return lines;
}

function draw(filling: Filling) {
  const { side, block, givens } = shapeOf(filling, "grid");
  const size = side * CELL;
  const margin = block > 0 ? 0 : CELL;
  const holes = givens.flatMap((digit, index) => (digit === 0 ? [index] : []));
  const centre = (index: number) => ({
    x: ((index % side) + 0.5) * CELL,
    y: (Math.floor(index / side) + 0.5) * CELL,
  });
  const at = (index: number) => `translate(${centre(index).x} ${centre(index).y})`;
  const rules = (every: number) =>
    Array.from(
      { length: side / every + 1 },
      (_, i) => `M${i * every * CELL},0 V${size} M0,${i * every * CELL} H${size}`,
    ).join(" ");
  const note = (digits: string[], line: number) => {
    const [along, beyond] = [((line % side) + 0.5) * CELL, size + CELL / 2];
    return digits.length === 0
      ? nothing
      : svg`<g class="lacking" transform="translate(${line < side ? `${beyond} ${along}` : `${along} ${beyond}`})">
          ${fitted("no", "none", 12, CELL, -9)}${fitted(digits.join(","), "none", 17, CELL - 4, 7)}
        </g>`;
  };
  const content = svg`
    ${givens.map((digit, index) => (digit === 0 ? nothing : svg`<g transform=${at(index)}>${square(CELL, "given")}${fitted(String(digit), "given", 28, CELL - 8)}</g>`))}
    ${filling.cells.map(
      (
        cell,
        index,
      ) => svg`<g class="cell ${cell.look}" transform=${at(holes[index] ?? 0)} data-var=${booleanOf(cell)}>
        <title>${cell.name}</title>${square(CELL, "ground")}${square(CELL - 5, "ring")}
        ${cell.held.length === 0 && side <= MAX_PENCILLED ? pencil(cell, side) : nothing}
        ${heldText(cell, 28, CELL - 8)}
      </g>`,
    )}
    <path class="rule" d=${rules(1)} /><path class="rule bold" d=${rules(block || side)} />
    ${block > 0 ? clashes(filling, (cell) => centre(holes[cell] ?? 0), 15) : lacking(filling, holes, side).map(note)}
  `;
  const legend = side <= MAX_PENCILLED ? html`<span>small digits: still open</span>` : nothing;
  const hidden = filling.false_clauses - filling.falsified.length;
  const left = hidden > 0 ? `${hidden} conflicts are not marked.` : undefined;
  return puzzle(filling, {
    width: size + margin,
    height: size + margin,
    content,
    noun: "cells filled",
    legend,
    note: left,
  });
}

export const gridView = problemView("grid", "Grid", draw);
