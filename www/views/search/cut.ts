// The cut of an implication graph, as one line around the conflict's side, and the choice of a UIP.

import { contours } from "d3-contour";
import { polygonContains, polygonHull } from "d3-polygon";
import { html, nothing, svg, type TemplateResult } from "lit";
import type { UipCut } from "../../engine/types.js";
import type { Point } from "../stage.js";
import type { Words } from "../words.js";
import { type Edge, pointOn } from "./graph-layout.js";
import { NODE_HEIGHT } from "./node.js";

type Pair = [number, number];

const ORDINALS = ["first", "second", "third", "fourth", "fifth"];
/** How far the line stays from the nodes on either side, and how finely it is traced. */
const CLEARANCE = 17;
const CELL = 5;

export function uipName(place: number, cuts: UipCut[]): string {
  return `${place > 0 && place === cuts.length - 1 ? "last" : ORDINALS[place]} UIP`;
}

// This runs for every cell before a widget's first picture, so it makes no arrays.
function distanceToOutline(x: number, y: number, sides: (Point & { dx: number; dy: number })[]) {
  let least = Infinity;
  for (const { x: ax, y: ay, dx, dy } of sides) {
    const along = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy), 0), 1);
    least = Math.min(least, (x - ax - along * dx) ** 2 + (y - ay - along * dy) ** 2);
  }
  return Math.sqrt(least);
}

/**
 * `inside` are the nodes on the conflict's side, and `passages` the arrows among them. The line goes
 * around their hull, and gives way to each node from `outside`.
 */
export function renderCut(inside: Point[], passages: Edge[], outside: Point[], width: number) {
  const [halfWidth, halfHeight] = [width / 2 - 5, NODE_HEIGHT / 2];
  const hull = polygonHull([
    ...inside.flatMap(({ x, y }) =>
      [-1, 1].flatMap((i) => [-1, 1].map((j): Pair => [x + i * halfWidth, y + j * halfHeight])),
    ),
    ...passages.map((edge) => pointOn(edge, 0.5)).map(({ x, y }): Pair => [x, y]),
  ]);
  if (!hull) return nothing;
  const [[left, columns], [top, rows]] = [0, 1].map((axis) => {
    const values = hull.map((corner) => corner[axis] ?? 0);
    const start = Math.min(...values) - CLEARANCE - CELL;
    return [start, Math.ceil((Math.max(...values) + CLEARANCE + CELL - start) / CELL)];
  }) as [Pair, Pair];
  const near = outside.filter(({ y }) => y > top - 2 * CLEARANCE);
  const sides = hull.map(([x, y], i) => {
    const [toX, toY] = hull.at(i - 1) ?? [x, y];
    return { x, y, dx: toX - x, dy: toY - y };
  });
  /** How far a point is within the conflict's side. */
  const depthAt = (point: Pair) => {
    let depth = CLEARANCE;
    if (!polygonContains(hull, point)) depth -= distanceToOutline(point[0], point[1], sides);
    for (const { x, y } of near) {
      const dx = Math.max(Math.abs(point[0] - x) - halfWidth, 0);
      const dy = Math.max(Math.abs(point[1] - y) - halfHeight, 0);
      depth = Math.min(depth, Math.sqrt(dx * dx + dy * dy) - CLEARANCE);
    }
    return depth;
  };
  const depths = Array.from({ length: columns * rows }, (_, cell) =>
    depthAt([
      left + CELL * ((cell % columns) + 0.5),
      top + CELL * (Math.floor(cell / columns) + 0.5),
    ]),
  );
  const rings = contours().size([columns, rows]).contour(depths, 0).coordinates.flat();
  const point = ([x = 0, y = 0]: number[]) =>
    `${(left + CELL * x).toFixed(1)},${(top + CELL * y).toFixed(1)}`;
  return svg`<path class="conflict-side" d=${rings.map((ring) => `M${ring.map(point).join("L")}Z`).join("")} />`;
}

/** The solver learns at the first UIP. The others are there to compare with it. */
export function renderUipChoice(
  cuts: UipCut[],
  picked: number,
  pick: (place: number) => void,
  words: Words,
): TemplateResult | typeof nothing {
  const cut = cuts[picked];
  if (!cut) return nothing;
  const button = (_: UipCut, place: number) =>
    html`<button aria-pressed=${place === picked} @click=${() => pick(place)}>
      ${uipName(place, cuts)}
    </button>`;
  return html`<span class="switch" role="group" aria-label="Where to cut">${cuts.map(button)}</span>
    <span aria-live="polite"
      >${picked === 0 ? "gives" : "would give"} ${words.disjunction(cut.clause.literals)}, which is
      unit at level ${cut.jump}</span
    >`;
}
