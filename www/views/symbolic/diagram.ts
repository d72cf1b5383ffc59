// The diagrams in hand, side by side on common levels. Past a few hundred nodes, their profile.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "../repeat.js";
import type { DiagramNode, DiagramPicture, Lit } from "../../engine/types.js";
import { at, placeholder, type Point, stage } from "../stage.js";
import type { View } from "../view.js";
import { plural, type Words } from "../words.js";
import { caption, measure } from "./captions.js";
import { diagramGraph } from "./as-graph.js";
import { DENSE, type DiagramLayout, layOut, type Metrics, ROOMY, rowsOf } from "./layout.js";
import { renderProfile } from "./profile.js";
import type { SymbolicData, SymbolicSnapshot } from "./types.js";

/** Up to this many variables, each keeps its row even while no node tests it. */
const MAX_FIXED_ROWS = 9;
const MAX_ROOMY_ROWS = 12;
const MAX_ROOMY_ACROSS = 14;
const MAX_ROWS = 64;
/** In a larger diagram, the edges to 0 would hide the others. */
const MAX_WITH_ZEROS = 16;
const HEADING = 62;
const MIN_COLUMN = 130;
const MIN_WIDTH = 300;
const LETTER = 9;

/** The literal of each row, by level from the top. */
function rowsFor(nodes: DiagramNode[], { snapshot }: SymbolicData, zdd: boolean): [number, Lit][] {
  const { bands, order, variable } = snapshot.state;
  const rows = new Map(nodes.map(({ level, literal }) => [level, literal]));
  if (!zdd && bands.length === order?.total) {
    bands.forEach((own, index) => {
      if (bands.length <= MAX_FIXED_ROWS || own === variable) rows.set(bands.length - index, own);
    });
  }
  return [...rows].sort(([a], [b]) => b - a);
}

function renderNode(node: DiagramNode, place: Point, metrics: Metrics, data: SymbolicData) {
  const label = data.words.text(node.literal);
  const variable = Math.abs(node.literal);
  const classes = classMap({
    pivot: variable === data.snapshot.state.variable,
    taken: node.taken !== null,
  });
  return svg`
    <g class="dd-node moves appears ${classes}" style=${at(place)} data-var=${variable}>
      <title>${label}</title>
      <circle r=${metrics.radius} />
      ${metrics.roomy && label.length <= 4 ? svg`<text class=${label.length > 2 ? "long" : ""}>${label}</text>` : nothing}
    </g>
  `;
}

function renderDiagram(
  { nodes }: DiagramPicture,
  { places, edges }: DiagramLayout,
  metrics: Metrics,
  data: SymbolicData,
): TemplateResult {
  const terminal = (id: number) => {
    const place = places.get(id);
    return place
      ? svg`<g class="dd-terminal moves ${id === 1 ? "one" : "zero"}" style=${at(place)}>
          <rect x="-14" y="-14" width="28" height="28" rx="4" /><text>${id}</text>
        </g>`
      : nothing;
  };
  return svg`
    ${repeat(
      edges,
      ({ from, high }) => `${from.id} ${high}`,
      ({ from, high, path }) =>
        svg`<path class="dd-edge moves appears ${classMap({ high, taken: from.taken === high })}" d=${path} />`,
    )}
    ${repeat(
      nodes ?? [],
      ({ id }) => id,
      (node) => renderNode(node, places.get(node.id) ?? { x: 0, y: 0 }, metrics, data),
    )}
    ${[0, 1].map(terminal)}
  `;
}

function renderRow(literal: Lit, y: number, gutter: number, width: number, words: Words) {
  return svg`
    <path d="M${gutter},${y} H${width}" />
    <text x=${gutter - 8} y=${y} data-var=${Math.abs(literal)}>${words.label(literal)}</text>
  `;
}

function draw(diagrams: DiagramPicture[], data: SymbolicData, zdd: boolean): TemplateResult {
  const { snapshot, words } = data;
  const nodes = diagrams.flatMap((diagram) => diagram.nodes ?? []);
  const rows = rowsFor(nodes, data, zdd);
  if (diagrams.some((diagram) => !diagram.nodes) || rows.length > MAX_ROWS)
    return renderProfile(data, zdd, "Too large to draw node by node: ");

  const across = diagrams.reduce(
    (sum, { nodes }) => sum + Math.max(1, ...rowsOf(nodes ?? []).map((row) => row.length)),
    0,
  );
  const metrics = rows.length <= MAX_ROOMY_ROWS && across <= MAX_ROOMY_ACROSS ? ROOMY : DENSE;
  const { pitch, roomy } = metrics;
  const zeros = !zdd && roomy && diagrams.every(({ size }) => size <= MAX_WITH_ZEROS);
  const levels = rows.map(([level]) => level);
  const gutter = 14 + LETTER * Math.max(2, ...rows.map(([, lit]) => words.label(lit).length));
  const layouts = diagrams.map((diagram) => ({
    diagram,
    ...layOut(diagram, levels, metrics, zeros),
  }));
  const needs = layouts.map(({ width }) => Math.max(width, MIN_COLUMN));
  const needed = needs.reduce((sum, width) => sum + width, gutter);
  const width = Math.max(needed, MIN_WIDTH);
  const spare = (width - needed) / layouts.length;
  const middle = (index: number) =>
    needs.slice(0, index).reduce((sum, own) => sum + own + spare, gutter) +
    ((needs[index] ?? 0) + spare) / 2;
  const top = HEADING + metrics.radius - 8;
  const isPivot = (literal: Lit) => Math.abs(literal) === snapshot.state.variable;

  const content = svg`
    <g class=${roomy ? "dd" : "dd dense"}>
      ${rows.map(([, literal], index) => {
        const y = top + index * pitch.y;
        return svg`<g class="dd-row ${classMap({ pivot: isPivot(literal) })}">
          <rect y=${y - 0.45 * pitch.y} width=${width} height=${0.9 * pitch.y} rx="6" />
          ${renderRow(literal, y, gutter, width, words)}
        </g>`;
      })}
      ${layouts.map(
        (layout, index) => svg`
        <g class="dd-diagram moves ${layout.diagram.role}" style=${at({ x: middle(index), y: top })}>
          <text class="dd-caption" y=${12 - top}>${caption(layout.diagram, data)}</text>
          <text class="dd-size" y=${32 - top}>${measure(layout.diagram, zdd && diagrams.length === 1)}</text>
          ${renderDiagram(layout.diagram, layout, metrics, data)}
        </g>`,
      )}
    </g>
  `;
  const pivotRow = rows.findIndex(([, literal]) => isPivot(literal));
  return html`
    ${stage({
      width,
      height: top + rows.length * pitch.y + (roomy ? 16 : 26),
      focus: { x: 0, y: top + Math.max(pivotRow, 0) * pitch.y },
      align: { x: 0.5, y: 0 },
      content,
      label: diagrams
        .map((diagram) => `${caption(diagram, data)}: ${plural(diagram.size, "node")}`)
        .join("; "),
    })}
    <p class="legend dd-legend">
      <span><i class="high"></i>${zdd ? "in the clause" : "true"}</span>
      <span><i></i>${zdd ? "not in it" : "false"}</span>
      <span
        >${zdd ? "A path to 1 is a clause." : ""} ${zeros ? "" : "Edges to 0 are left out."}</span
      >
    </p>
  `;
}

/** Once there are resolvents, the clauses that they came from are of no more use. */
function drawn({ snapshot }: SymbolicData): DiagramPicture[] {
  const { diagrams } = snapshot.state;
  const resolved = diagrams.findIndex(({ role }) => role === "resolvents");
  return diagrams.slice(Math.max(resolved, 0));
}

export function diagramView(zdd: boolean): View<SymbolicSnapshot> {
  return {
    id: "diagram",
    title: zdd ? "ZDD" : "BDD",
    place: "main",
    render(data) {
      if (drawn(data).length > 0) return draw(drawn(data), data, zdd);
      return placeholder(
        zdd
          ? "The clauses will be drawn here as one diagram, in which each path to 1 is a clause."
          : "The BDD will grow here, a level for each variable. Each path to 1 satisfies the clauses that are in it.",
      );
    },
    graph: (data) => diagramGraph(drawn(data), data),
  };
}
