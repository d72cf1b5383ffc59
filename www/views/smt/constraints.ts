// The constraint graph, with its negative cycle.

import { html, nothing, svg, type TemplateResult } from "lit";
import { repeat } from "../repeat.js";
import type { ConstraintEdge, ConstraintGraph, Lit } from "../../engine/types.js";
import type { PlainGraph } from "../plain-graph.js";
import { type Room, sized } from "../sized.js";
import type { Point } from "../stage.js";
import { plural, type Words } from "../words.js";
import { exact, shortName } from "./numbers.js";

/** With more edges, only those of the cycle say their weights. */
const MAX_LABELLED = 24;
/** The room that a weight needs to stand clear of others, in square em. */
const LABEL_AREA = 32;
const MAX_SUMMED = 8;

function towards(from: Point, to: Point, distance: number): Point {
  const share = distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** An arrow that bends to its left by `bend`, so that one the other way keeps clear of it. */
function arrow(from: Point, to: Point, bend: number, radius: number, head: number) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const control = {
    x: (from.x + to.x) / 2 + ((to.y - from.y) / length) * bend,
    y: (from.y + to.y) / 2 - ((to.x - from.x) / length) * bend,
  };
  const [start, tip] = [towards(from, control, radius), towards(to, control, radius + 2)];
  const end = towards(tip, control, head);
  const [dx, dy] = [(tip.y - end.y) * 0.45, (end.x - tip.x) * 0.45];
  // Off the middle, where the diagonals of the ring cross.
  const along = (axis: "x" | "y") => 0.36 * start[axis] + 0.48 * control[axis] + 0.16 * end[axis];
  return {
    path: `M${start.x},${start.y}Q${control.x},${control.y} ${end.x},${end.y}`,
    head: `${tip.x},${tip.y} ${end.x + dx},${end.y + dy} ${end.x - dx},${end.y - dy}`,
    label: { x: along("x"), y: along("y") },
  };
}

function draw({ nodes, edges }: ConstraintGraph, blamed: Lit[], words: Words, room: Room) {
  const { width, height, em } = room;
  const around = (1.9 * (width + height)) / 2 / nodes.length;
  const radius = Math.max(Math.min(1.5 * em, around / 2.4, height / 11), 0.55 * em);
  const size = Math.max(Math.min(radius * 0.8, 1.15 * em), 0.7 * em);
  const ring = (place: number, out: number): Point => {
    const angle = Math.PI * ((2 * place + (nodes.length === 2 ? 0 : 1)) / nodes.length - 1);
    return {
      x:
        width / 2 + Math.cos(angle) * (width / 2 - radius - 3 * size + out * (radius + 1.5 * size)),
      y:
        height / 2 +
        Math.sin(angle) * (height / 2 - radius - 1.6 * size + out * (radius + 0.8 * size)),
    };
  };
  const isBlamed = (edge: ConstraintEdge) => blamed.includes(edge.literal);
  const labels = Math.min(MAX_LABELLED, (width * height) / (LABEL_AREA * em * em));
  const oldestFirst = [...edges].reverse();
  const renderEdge = (edge: ConstraintEdge, place: number) => {
    const before = oldestFirst.slice(0, place);
    const twins = before.filter(({ from, to }) => from === edge.from && to === edge.to).length;
    const bend = size * (1.7 + 2.6 * twins);
    const { path, head, label } = arrow(
      ring(edge.from, 0),
      ring(edge.to, 0),
      bend,
      radius,
      size * 0.75,
    );
    const labelled = isBlamed(edge) || edges.length <= labels;
    return svg`
      <g class="smt-edge ${isBlamed(edge) ? "blamed" : ""}" data-var=${Math.abs(edge.literal)}>
        <title>${words.text(edge.literal)}</title>
        <path d=${path} /><polygon points=${head} />
        ${labelled ? svg`<text x=${label.x} y=${label.y}>${exact(edge.weight)}</text>` : nothing}
      </g>
    `;
  };
  const renderNode = ({ name, value }: ConstraintGraph["nodes"][number], place: number) => {
    const [centre, outside] = [ring(place, 0), ring(place, 1)];
    const inCycle = edges.some((edge) => edge.from === place && isBlamed(edge));
    return svg`
      <g class="smt-unknown ${inCycle ? "blamed" : ""}">
        <title>${name} = ${exact(value)}</title>
        <circle cx=${centre.x} cy=${centre.y} r=${radius} />
        <text x=${centre.x} y=${centre.y}>${shortName(name, 7)}</text>
        ${name === "0" ? nothing : svg`<text class="value" x=${outside.x} y=${outside.y}>${shortName(`= ${exact(value)}`, 8)}</text>`}
      </g>
    `;
  };
  const label = `The constraint graph, with ${plural(nodes.length, "node")} and ${plural(edges.length, "edge")}`;
  return html`
    <svg
      class="smt-picture"
      viewBox="0 0 ${width} ${height}"
      font-size=${size}
      role="img"
      aria-label=${label}
    >
      ${repeat(oldestFirst, (edge) => edge.literal, renderEdge)} ${nodes.map(renderNode)}
    </svg>
  `;
}

/** "−2 − 3 + 4 = −1", where the cycle is short and all drawn. */
function cycleSum({ edges, cycle }: ConstraintGraph, blamed: Lit[]): string {
  const weights = blamed.flatMap((lit) => edges.filter((edge) => edge.literal === lit));
  const total = cycle ? exact(cycle) : "";
  if (weights.length < blamed.length || weights.length > MAX_SUMMED) return total;
  const terms = weights.map(({ weight }) =>
    weight[1] === "0" ? exact(weight) : `(${exact(weight)})`,
  );
  return `${terms.join(" + ").replaceAll("+ −", "− ")} = ${total}`;
}

export function constraintGraph(
  graph: ConstraintGraph,
  blamed: Lit[],
  words: Words,
): TemplateResult {
  return html`
    ${sized((room) => draw(graph, blamed, words, room))}
    <p class="legend">
      ${
        graph.cycle
          ? html`<b class="smt-fault">✕ A negative cycle: ${cycleSum(graph, blamed)}</b>`
          : html`<span>An edge x → y of weight c says x − y ≤ c.</span>`
      }
      ${graph.omitted > 0 ? html`<span>${plural(graph.omitted, "edge")} left out.</span>` : nothing}
    </p>
  `;
}

export function constraintsGraph({ nodes, edges }: ConstraintGraph, blamed: Lit[]): PlainGraph {
  return {
    name: "constraint graph",
    nodes: nodes.map(({ name, value }, id) => ({
      id,
      label: name === "0" ? name : `${name} = ${exact(value)}`,
    })),
    edges: edges.map(({ from, to, weight, literal }) => ({
      from,
      to,
      label: exact(weight),
      ...(blamed.includes(literal) && { color: "red", style: "bold" }),
    })),
  };
}
