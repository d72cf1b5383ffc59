// Every assignment of a tiny formula, at the height of its cost, and the path across them.
//
// Columns hold the assignments that are equally many flips from a best one, so each flip crosses
// into a neighbouring column, and a low point far to the left is a trap.

import { range } from "d3-array";
import { html, nothing, svg, type TemplateResult } from "lit";
import type { Landscape, LandscapePoint, LocalStep } from "../../engine/types.js";
import type { PlainGraph } from "../plain-graph.js";
import { type Room, sized } from "../sized.js";
import { at, placeholder } from "../stage.js";
import type { ViewData, View } from "../view.js";
import { plural, type Words } from "../words.js";
import { type Box, figure, upright } from "./figures.js";
import type { LocalSnapshot } from "./types.js";

const MAX_TRAIL = 10;
/** With more points, the lines for all flips would hide the points. */
const MAX_MESH = 32;

function bitsSet(bits: number): number {
  return bits.toString(2).replaceAll("0", "").length;
}

/** Each point keeps its own x for the whole run, so that only weights move it. */
function columns({ points, variables }: Landscape, { left, right }: Box) {
  const least = Math.min(...points.map(({ cost }) => cost));
  const goal = points.findIndex(({ cost }) => cost === least);
  const gap = Math.max(1, points.length / 24);
  const slot = (right - left) / (points.length + gap * (variables.length + 1));
  const xs: number[] = [];
  let edge = left;
  const bands = range(variables.length, -1, -1).map((distance) => {
    const places = range(points.length).filter((place) => bitsSet(place ^ goal) === distance);
    places.forEach((place, index) => (xs[place] = edge + (gap / 2 + index + 0.5) * slot));
    const band = { distance, left: edge, width: (places.length + gap) * slot };
    edge += band.width;
    return band;
  });
  return { xs, bands, slot, least };
}

/** The latest moves of this try, each from one place to another. */
function trail(history: LocalStep[]): [number, number][] {
  const moves: [number, number][] = [];
  history.forEach(({ made, place }, index) => {
    const from = history[index - 1]?.place;
    if (made === "start") moves.length = 0;
    else if (made === "flip" && from !== undefined) moves.push([from, place]);
  });
  return moves.slice(-MAX_TRAIL);
}

/** The literals that hold at a place. Its bits are the values of the variables. */
function assignment({ variables }: Landscape, place: number, words: Words): string {
  return variables.map((it, bit) => words.text((place >> bit) & 1 ? it : -it)).join(" ");
}

/** A node for each assignment, and an edge for each flip. */
function asGraph(landscape: Landscape, words: Words): PlainGraph {
  const { points, variables, here } = landscape;
  return {
    name: "landscape",
    nodes: points.map(({ cost, minimum }, id) => ({
      id,
      label: `${assignment(landscape, id, words)}\n${plural(cost, "false clause")}`,
      shape: cost === 0 ? "doubleoctagon" : minimum ? "box" : "ellipse",
      style: id === here ? "filled" : undefined,
      role: id === here ? "decided" : cost === 0 ? "model" : undefined,
    })),
    edges: points.flatMap((_, from) =>
      variables
        .map((_, bit) => from ^ (1 << bit))
        .filter((to) => to > from)
        .map((to) => ({ from, to, dir: "none" as const })),
    ),
  };
}

function draw(landscape: Landscape, data: ViewData<LocalSnapshot>, room: Room): TemplateResult {
  const { points, variables, here } = landscape;
  const { width, height, em } = room;
  const { state, history } = data.snapshot;
  const box = { left: 2.8 * em, right: width - em, top: 1.9 * em, bottom: height - 3 * em };
  const { y, grid } = upright(Math.max(2, ...points.map((point) => point.height)), box, em);
  const { xs, bands, slot, least } = columns(landscape, box);
  const spot = (place: number) => ({ x: xs[place] ?? 0, y: y(points[place]?.height ?? 0) });
  const line = (a: number, b: number) => `M${spot(a).x},${spot(a).y} L${spot(b).x},${spot(b).y}`;
  const flipsFrom = (place: number) => variables.map((_, bit) => line(place, place ^ (1 << bit)));
  const radius = Math.max(1.6, Math.min(0.3 * em, 0.5 * slot));

  const dot = ({ cost, height: weight, minimum }: LandscapePoint, place: number) => {
    const kind = cost === 0 ? "model" : minimum ? "minimum" : "";
    return svg`
      <g class="point moves ${kind}" style=${at(spot(place))}>
        <title>${assignment(landscape, place, data.words)}: ${plural(cost, "false clause")}${state.weights ? `, weight ${figure(weight)}` : ""}</title>
        ${cost === 0 ? svg`<text font-size=${5.5 * radius}>★</text>` : svg`<circle r=${minimum ? 1.3 * radius : radius} />`}
      </g>
    `;
  };
  const base = state.weights?.base ?? 1;
  const filling = points.map(
    ({ cost }, place) => `M${spot(place).x},${y(cost * base)} V${spot(place).y}`,
  );
  const moves = trail(history);
  return html`
    <svg
      class="local"
      viewBox="0 0 ${width} ${height}"
      role="img"
      aria-label="All ${points.length} assignments by cost. The search is at one with ${plural(state.cost, "false clause")}."
    >
      ${bands.map(
        ({ distance, left, width }) => svg`
        ${distance % 2 ? svg`<rect class="column" x=${left} y=${box.top} width=${width} height=${box.bottom - box.top} />` : nothing}
        <text class="soft" x=${left + width / 2} y=${box.bottom + 1.3 * em}>${distance}</text>
      `,
      )}
      ${grid}
      <text class="soft start" x=${em} y=${0.6 * em}>
        ${state.weights ? "weight of the false clauses" : "false clauses"}
      </text>
      <text class="soft" x=${(box.left + box.right) / 2} y=${box.bottom + 2.4 * em}>
        flips from ${least === 0 ? "a model" : "a best assignment"}
      </text>
      ${points.length <= MAX_MESH ? svg`<path class="mesh moves" d=${range(points.length).flatMap(flipsFrom).join("")} />` : nothing}
      <path class="filling moves" stroke-width=${1.6 * radius} d=${filling.join("")} />
      <path class="options" d=${flipsFrom(here).join("")} />
      ${moves.map(([a, b], index) => svg`<path class="walked" opacity=${(index + 1 + MAX_TRAIL - moves.length) / MAX_TRAIL} d=${line(a, b)} />`)}
      ${points.map(dot)}
      <circle class="here moves" r=${radius + 0.25 * em} style=${at(spot(here))} />
    </svg>
  `;
}

export const landscapeView: View<LocalSnapshot> = {
  id: "landscape",
  title: "Landscape",
  place: "main",
  graph: ({ snapshot: { state }, words }) =>
    state.landscape ? asGraph(state.landscape, words) : undefined,
  render(data) {
    const { landscape, variables, weights } = data.snapshot.state;
    if (!landscape)
      return placeholder(
        `The landscape shows every assignment, so it is drawn only for a small formula of up to 8 variables. This one has ${plural(variables, "variable")}.`,
      );
    return html`
      ${sized((room) => draw(landscape, data, room))}
      <p class="legend local-legend">
        <span><b class="here">●</b> here, with path and flips</span>
        <span><b class="cross">○</b> ${weights ? "minimum without weights" : "local minimum"}</span>
        <span><b class="model">★</b> model</span>
        ${weights ? html`<span><i class="filling"></i>added weight</span>` : nothing}
      </p>
    `;
  },
};
