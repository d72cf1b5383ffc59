// The cut of an implication graph, as one line around the conflict's side, and the choice of a UIP.

import { polygonContains, polygonHull } from "d3-polygon";
import { html, nothing, svg, type TemplateResult } from "lit";
import type { UipCut } from "../../engine/types.js";
import { at, type Point } from "../stage.js";
import type { Words } from "../words.js";
import type { Edge } from "./graph-layout.js";
import { box, NODE_HEIGHT } from "./node.js";

const ORDINALS = ["first", "second", "third", "fourth", "fifth"];
/** How far the line stays from a node, and half the width of a passage between two. */
const CLEARANCE = { x: 11, y: 15 };
const PASSAGE = 9;
const LINE = 3;

export function uipName(place: number, cuts: UipCut[]): string {
  return `${place > 0 && place === cuts.length - 1 ? "last" : ORDINALS[place]} UIP`;
}

function corners({ x, y }: Point, halfWidth: number, halfHeight: number): [number, number][] {
  return [-1, 1].flatMap((i) =>
    [-1, 1].map((j): [number, number] => [x + i * halfWidth, y + j * halfHeight]),
  );
}

/**
 * `inside` are the nodes on the conflict's side, and `passages` the arrows among them. Their shapes
 * are drawn twice, the second time thinner, which leaves just the outline of them all. Their hull
 * fills the gaps, where no node from `outside` is in the way.
 */
export function renderCut(inside: Point[], passages: Edge[], outside: Point[], width: number) {
  const [halfWidth, halfHeight] = [width / 2 + CLEARANCE.x, NODE_HEIGHT / 2 + CLEARANCE.y];
  const round = 2 * PASSAGE;
  const hull = polygonHull(
    inside.flatMap((it) => corners(it, halfWidth - round, halfHeight - round)),
  );
  const isInWay = (node: Point) =>
    !!hull &&
    [0, 1].some((far) =>
      corners(node, far * (width / 2 + round), far * (NODE_HEIGHT / 2 + round)).some((corner) =>
        polygonContains(hull, corner),
      ),
    );
  const layer = (kind: string, more: number) => svg`
    <g class="conflict-side ${kind}">
      ${hull && !outside.some(isInWay) ? svg`<polygon points=${hull.join(" ")} stroke-width=${2 * (round + more)} />` : nothing}
      ${passages.map(({ start, control, end }) => svg`<path d="M${start.x},${start.y} Q${control.x},${control.y} ${end.x},${end.y}" stroke-width=${2 * (PASSAGE + more)} />`)}
      ${inside.map((node) => svg`<g style=${at(node)}>${box(2 * (halfWidth + more), round + more, 2 * (halfHeight + more))}</g>`)}
    </g>
  `;
  return inside.length > 0 ? [layer("line", LINE), layer("area", 0)] : nothing;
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
