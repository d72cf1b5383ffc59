// Queens on their board, and pigeons above their holes.

import { html, nothing, svg } from "lit";
import { type Cell, type Filling, problemView, type Value } from "../nonboolean/filling.js";
import { plural } from "../words.js";
import { booleanOf, clashes, fitted, puzzle, square } from "./parts.js";

const CELL = 48;
const QUEEN =
  "M-11,9 L-16,-9 L-8,0 L-6,-14 L0,-2 L6,-14 L8,0 L16,-9 L11,9 Z M-12,11 H12 V16 H-12 Z " +
  [-16, -6, 6, 16]
    .map(
      (x) =>
        `M${x - 2.4},${Math.abs(x) > 6 ? -11 : -16} a2.4,2.4 0 1 0 4.8,0 a2.4,2.4 0 1 0 -4.8,0`,
    )
    .join(" ");
const PIGEON =
  "M-21,3 L-9,-3 C-3,-6 3,-6 5,-11 C6,-18 15,-18 17,-12 L22,-10 L17,-8 C20,6 12,13 3,13 V18 H1 V13 C-6,13 -10,9 -13,8 L-20,8 Z";

function drawQueens(filling: Filling) {
  const { cells, falsified } = filling;
  const size = cells.length * CELL;
  const centre = (row: number, column: number) => ({
    x: (column + 0.5) * CELL,
    y: (row + 0.5) * CELL,
  });
  // Where every square has a value, as in local search, crosses would fill the board.
  const partial = cells.some(({ open }) => open.length > 0);
  const attacked = new Set(
    falsified.flatMap(({ literals }) => literals.map(({ cell, value }) => `${cell} ${value}`)),
  );
  const place =
    (cell: Cell, row: number) =>
    ({ holds, boolean }: Value, column: number) => {
      const { x, y } = centre(row, column);
      const clash =
        cell.broken ||
        attacked.has(`${row} ${column}`) ||
        (holds && cell.clash && cell.held.length === 1);
      return svg`<g class="place ${clash ? "conflict" : ""}" transform="translate(${x} ${y})" data-var=${boolean ?? nothing}>
      ${square(CELL, `ground ${(row + column) % 2 ? "dark" : ""}`)}
      ${holds ? svg`<path class="piece queen appears" d=${QUEEN} />` : nothing}
      ${holds === false && (partial || (cell.broken && cell.held.length === 0)) ? svg`<path class="out" d="M-4,-4 L4,4 M-4,4 L4,-4" />` : nothing}
    </g>`;
    };
  const content = svg`
    ${cells.map((cell, row) => cell.values.map(place(cell, row)))}
    <path class="rule bold" d="M0,0 H${size} V${size} H0 Z" />
    ${cells.map((cell, row) => svg`<g class=${cell.look} transform="translate(${size / 2} ${(row + 0.5) * CELL})">${square(size - 4, "ring", CELL - 4)}</g>`)}
    ${clashes(filling, centre, 19)}
  `;
  const legend = html`<span>× ruled out</span>`;
  return puzzle(filling, { width: size, height: size, content, noun: "rows have a queen", legend });
}

function drawPigeons(filling: Filling) {
  const { cells } = filling;
  const [step, holes] = [76, cells.length - 1];
  const width = cells.length * step;
  const floor = Math.max(190, width * 0.45);
  const [pigeonAt, holeAt] = [
    (index: number) => (index + 0.5) * step,
    (index: number) => (index + 1) * step,
  ];
  const tie =
    (pigeon: number) =>
    ({ holds, boolean }: Value, hole: number) =>
      holds === false
        ? nothing
        : svg`<path class="way ${holds ? "taken" : ""}" data-var=${boolean ?? nothing} d="M${pigeonAt(pigeon)},72 L${holeAt(hole)},${floor - 32}" />`;
  const hole = (index: number) => {
    const inside = cells.filter(({ values }) => values[index]?.holds);
    const names = inside.slice(0, 3).map(({ name }) => name);
    const shift = (i: number) =>
      names.length > 1 ? `translate(${(i / (names.length - 1) - 0.5) * 26} 0) scale(0.62)` : "";
    return svg`<g class="hole ${inside.length > 1 ? "conflict" : ""}" transform="translate(${holeAt(index)} ${floor})">
      <path class="ground box" d="M-32,32 V-4 A32,28 0 0 1 32,-4 V32 Z" />
      ${names.map((_, i) => svg`<g transform="translate(0 -4) ${shift(i)}"><path class="piece appears" d=${PIGEON} /></g>`)}
      ${names.length > 0 ? fitted(names.join(" ") + (inside.length > 3 ? "…" : ""), "held", 12, 58, 23) : nothing}
      ${fitted(`hole ${index + 1}`, "open", 13, step, 45)}
    </g>`;
  };
  const content = svg`
    ${cells.map((cell, pigeon) => cell.values.map(tie(pigeon)))}
    ${cells.map(
      (
        cell,
        index,
      ) => svg`<g class="cell ${cell.look.replace(cell.broken ? "" : "conflict", "")}" transform="translate(${pigeonAt(index)} 38)" data-var=${booleanOf(cell)}>
        ${square(66, "ground")}${square(66, "ring")}
        <path class="pigeon ${cell.held.length > 0 ? "housed" : ""}" transform="translate(0 -7)" d=${PIGEON} />
        ${fitted(cell.broken ? `${cell.name}: ${cell.held.length > 0 ? plural(cell.held.length, "hole") : "none"}` : cell.name, cell.broken ? "none" : "given", 14, 62, 22)}
      </g>`,
    )}
    ${Array.from({ length: holes }, (_, index) => hole(index))}
  `;
  const legend = html`<span>dashed: still open</span>`;
  return puzzle(filling, {
    width,
    height: floor + 54,
    content,
    noun: "pigeons have a hole",
    legend,
  });
}

export const queensView = problemView("board", "Board", drawQueens);
export const pigeonsView = problemView("board", "Pigeons", drawPigeons);
