// The implication graph of 2-SAT. The literals stand in a ring, each opposite its negation, so every
// arrow has a twin across the middle.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "../repeat.js";
import type { Implication, Lit, LiteralNode, SnapshotOf } from "../../engine/types.js";
import { renderEdge } from "../search/graph.js";
import { route } from "../search/graph-layout.js";
import { box, NODE_HEIGHT, nodeWidth } from "../search/node.js";
import { at, type Drawing, placeholder, stage } from "../stage.js";
import type { View } from "../view.js";
import { plural, type Words } from "../words.js";

export type TwoSatSnapshot = SnapshotOf<"two-sat">;

const MARGIN = 26;
const keyOf = ({ from, to }: Implication) => `${from} ${to}`;

function renderNode(
  { literal, group, component, value }: LiteralNode,
  width: number,
  side: number,
  words: Words,
) {
  const kind = component !== null ? `finished ${value}` : group !== null ? "flipped" : "free";
  const note = component !== null ? `${component}: ${value}` : "";
  return svg`
    <g class="node two-sat ${kind}" data-var=${Math.abs(literal)}>
      ${box(width, NODE_HEIGHT / 2)}<text>${words.label(literal)}</text>
    </g>
    ${note ? svg`<text class="reason appears" y=${side * (NODE_HEIGHT / 2 + 15)}>${note}</text>` : nothing}
  `;
}

function drawComponents({ state, event }: TwoSatSnapshot, words: Words): Drawing {
  const positive = state.nodes.filter(({ literal }) => literal > 0).map(({ literal }) => literal);
  const ring = [...positive, ...positive.map((literal) => -literal)];
  const width = nodeWidth(ring, words);
  const across = Math.max(230, (ring.length * (width + 26)) / 5.2);
  const down = Math.max(140, 0.6 * across);
  const centre = { x: across + width / 2 + MARGIN, y: down + NODE_HEIGHT / 2 + MARGIN };
  const place = (literal: Lit) => {
    const angle = (2 * Math.PI * (ring.indexOf(literal) + 0.5)) / ring.length;
    return { x: centre.x - across * Math.cos(angle), y: centre.y - down * Math.sin(angle) };
  };
  const arrows = [...new Map(state.arrows.map((arrow) => [keyOf(arrow), arrow])).values()];
  const edgeOf = ({ from, to }: Implication) => {
    const others = ring.filter((literal) => literal !== from && literal !== to).map(place);
    const hasReverse = arrows.some((other) => other.from === to && other.to === from);
    return { from, to, ...route(place(from), place(to), others, width, hasReverse) };
  };
  // Literals that are known to imply each other share one shaded patch.
  const patches = new Map(
    state.nodes.map(({ literal, group, component }) => [literal, component ?? -(group ?? 0)]),
  );
  const patchOf = (literal: Lit) => patches.get(literal) ?? 0;
  const inner = arrows.filter(
    ({ from, to }) => patchOf(from) !== 0 && patchOf(from) === patchOf(to),
  );
  const renderPatch = (arrow: Implication) => {
    const { control } = edgeOf(arrow);
    const [from, to] = [place(arrow.from), place(arrow.to)];
    return svg`<g class="patch appears ${classMap({ open: patchOf(arrow.from) < 0 })}">
      <path d="M${from.x},${from.y} Q${control.x},${control.y} ${to.x},${to.y}" />
      <g style=${at(from)}>${box(width + 14, 21, NODE_HEIGHT + 14)}</g>
    </g>`;
  };
  const followed = event && "arrow" in event && event.arrow ? keyOf(event.arrow) : undefined;
  const cycle = new Set(state.cycle.map(keyOf));
  const kindOf = (key: string) =>
    cycle.has(key) ? "contradictory" : key === followed ? "followed" : "";
  const content = svg`
    ${repeat(inner, keyOf, renderPatch)}
    ${repeat(arrows, keyOf, (arrow) => renderEdge(edgeOf(arrow), kindOf(keyOf(arrow))))}
    ${repeat(
      state.nodes,
      ({ literal }) => literal,
      (node) =>
        svg`<g class="moves" style=${at(place(node.literal))}>${renderNode(node, width, node.literal > 0 ? -1 : 1, words)}</g>`,
    )}
  `;
  return {
    width: 2 * centre.x,
    height: 2 * centre.y,
    focus: centre,
    align: { x: 0.5, y: 0.5 },
    content,
    label: `Implication graph of ${plural(ring.length, "literal")}`,
    note: state.partial ? "Only the part where the search is at work." : "",
  };
}

export const componentsView: View<TwoSatSnapshot> = {
  id: "graph",
  title: "Implications",
  place: "main",
  graph: ({ snapshot: { state }, words }) => ({
    name: "implication graph",
    layout: "neato",
    nodes: state.nodes.map(({ literal }) => ({ id: literal, label: words.text(literal) })),
    edges: state.arrows.map(({ from, to, clause }) => ({
      from,
      to,
      label: words.clauseName(clause),
    })),
  }),
  render({ snapshot, words }): TemplateResult {
    if (snapshot.state.nodes.length === 0)
      return placeholder("No clause has one or two literals, so there are no arrows to draw.");
    return html`
      ${stage(drawComponents(snapshot, words))}
      <p class="legend">
        <span class="chip flipped">on the path</span>
        <span class="chip finished true">true</span>
        <span class="chip finished false">false</span>
        <span>Shaded literals imply each other. Components are numbered as they finish.</span>
      </p>
    `;
  },
};
