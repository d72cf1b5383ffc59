// The implication graph. During conflict analysis a line cuts off the conflict's side, which grows
// by a node at each resolution, until one node of the last level borders it: the first UIP.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "../repeat.js";
import type { Analysis, GraphNode, Lit, SearchState } from "../../engine/types.js";
import { at, type Drawing, placeholder, type Point, stage } from "../stage.js";
import { withPick } from "../picked.js";
import { renderCut, renderUipChoice, uipName } from "./cut.js";
import { implicationGraph } from "./as-graph.js";
import type { View } from "../view.js";
import { count, plural, type Words } from "../words.js";
import {
  type Band,
  CONFLICT,
  EARLIER,
  type Edge,
  layOutGraph,
  layOutTray,
} from "./graph-layout.js";
import {
  box,
  conflictLabel,
  conflictNode,
  literalNode,
  NODE_HEIGHT,
  nodeWidth,
  textWidth,
} from "./node.js";
import type { SearchPosition } from "./types.js";

/** The bands span the stage at this zoom, and stretch only once the implications need more. */
const USUAL_ZOOM = 1.1;
const USUAL_WIDTH = { least: 460, most: 640 };
/** With more variables than this, those without a value are not shown. */
const MAX_IN_TRAY = 27;
const MAX_BANDS = 6;
const HINT = [
  "Each variable that gets a value moves down here, ",
  "with arrows from what forced it.",
];

type Cut = Analysis & { name: string };

function curve({ start, control, end }: Edge): string {
  return `M${start.x},${start.y} Q${control.x},${control.y} ${end.x},${end.y}`;
}

/** Puts a shape that points along x at `point`, in the direction from `behind`. */
function along(behind: Point, point: Point): string {
  const degrees = (Math.atan2(point.y - behind.y, point.x - behind.x) * 180) / Math.PI;
  return `translate(${point.x} ${point.y}) rotate(${degrees})`;
}

export function renderEdge(edge: Edge, kind: string): TemplateResult {
  return svg`
    <g class="implication appears ${kind}">
      <path class="moves" d=${curve(edge)} />
      <path class="head moves" transform=${along(edge.control, edge.end)} d="M1,0 l-9,-4.5 v9 z" />
    </g>
  `;
}

/** The arrows out of earlier levels, as one shape: there may be hundreds, all moving at each step. */
function renderFaint(edges: Edge[], cut: boolean): TemplateResult | typeof nothing {
  if (edges.length === 0) return nothing;
  const head = ({ control, end }: Edge) => {
    const angle = Math.atan2(end.y - control.y, end.x - control.x);
    const [x, y] = [Math.cos(angle), Math.sin(angle)];
    return `M${end.x + x},${end.y + y} l${4.5 * y - 9 * x},${-4.5 * x - 9 * y} l${-9 * y},${9 * x} z`;
  };
  return svg`
    <g class="implication faint ${classMap({ cut })}">
      <path d=${edges.map(curve).join(" ")} />
      <path class="head" d=${edges.map(head).join(" ")} />
    </g>
  `;
}

function renderBand({ level, y, height }: Band, width: number): TemplateResult {
  return svg`
    <g class="band moves appears" style=${at({ x: 0, y })}>
      <rect width=${width} height=${height} rx="8" />
      <text x="8" y="14">${level === EARLIER ? "earlier" : `level ${level}`}</text>
    </g>
  `;
}

function renderNode(
  node: GraphNode,
  analysis: Cut | null,
  width: number,
  words: Words,
): TemplateResult {
  const inClause = analysis?.literals.includes(-node.literal) ?? false;
  const top = -NODE_HEIGHT / 2 - (inClause ? 13 : 9);
  return svg`
    ${inClause ? svg`<g class="ring appears">${box(width + 10, node.cause === "implied" ? 19 : 8, NODE_HEIGHT + 10)}</g>` : nothing}
    ${literalNode(node.literal, node.cause, width, words)}
    ${node.reason === null ? nothing : svg`<text class="reason" y=${top} data-clause=${node.reason}>${words.clauseLabel(node.reason)}${node.partial ? " …" : ""}</text>`}
    ${analysis?.uip === node.literal ? svg`<text class="uip appears" y=${NODE_HEIGHT / 2 + 15}>${analysis.name}</text>` : nothing}
  `;
}

/** The solver's own cut, or the one at a later UIP that the user has picked. */
function cutOf({ analysis, cuts }: SearchState, picked: number): Cut | null {
  const later = picked > 0 ? cuts[picked] : undefined;
  const name = uipName(picked, cuts);
  return later
    ? { ...later, literals: later.clause.literals, name }
    : analysis && { ...analysis, name };
}

function drawGraph(
  state: SearchState,
  analysis: Cut | null,
  variables: number,
  words: Words,
  room: number,
): Drawing {
  const { graph, assigned } = state;
  const inTray = Array.from({ length: variables <= MAX_IN_TRAY ? variables : 0 }, (_, i) => i + 1);
  const assignedNodes = new Map(graph.nodes.map((node) => [Math.abs(node.literal), node]));
  const drawn = inTray.length > 0 ? inTray : [...assignedNodes.keys()];
  const conflictWidth = graph.conflict ? textWidth(conflictLabel(graph.conflict.clause, words)) : 0;
  const width = Math.max(
    nodeWidth(
      drawn.map((variable) => -variable),
      words,
    ),
    conflictWidth - 14,
  );
  const shown = graph.nodes.length;
  const merged = shown < assigned || state.level > MAX_BANDS;
  const usualWidth = Math.min(Math.max(room / USUAL_ZOOM, USUAL_WIDTH.least), USUAL_WIDTH.most);
  const tray = layOutTray(inTray.length, width, usualWidth);
  const layout = layOutGraph(graph, state.level, width, tray.height, merged);
  const place = (literal: Lit) => layout.places.get(literal) ?? { x: 0, y: 0 };
  const fullWidth = Math.max(layout.width, usualWidth);

  const resolved = new Set(analysis ? [CONFLICT, ...analysis.resolved] : []);
  const behindCut = (literal: Lit) => resolved.has(Math.abs(literal));
  const crosses = ({ from, to }: Edge) =>
    behindCut(to) && (analysis?.literals.includes(-from) ?? false);
  const isFaint = ({ from }: Edge) =>
    merged && (assignedNodes.get(Math.abs(from))?.level ?? 0) < state.level;
  const faint = (cut: boolean) =>
    layout.edges.filter((edge) => isFaint(edge) && crosses(edge) === cut);
  const bold = layout.edges.filter((edge) => !isFaint(edge));
  const side = (isBehind: boolean) =>
    [...layout.places.keys()].filter((literal) => behindCut(literal) === isBehind).map(place);
  const passages = layout.edges.filter(({ from, to }) => behindCut(from) && behindCut(to));
  const edgeKey = ({ from, to }: Edge) => `${from} ${to}`;
  // One element a variable, so that it glides between the tray and its level.
  const renderVariable = (variable: number) => {
    const node = assignedNodes.get(variable);
    const point = node ? place(node.literal) : (tray.slots[variable - 1] ?? place(variable));
    return svg`<g class="moves" style=${at(point)}>
      ${node ? renderNode(node, analysis, width, words) : literalNode(variable, "free", width, words)}
    </g>`;
  };
  const content = svg`
    ${inTray.some((variable) => !assignedNodes.has(variable)) ? svg`<g class="band"><text x="8" y="17">no value</text></g>` : nothing}
    ${assigned === 0 && !graph.conflict ? HINT.map((line, i) => svg`<text class="aside" x=${fullWidth / 2} y=${tray.height + 90 + 20 * i}>${line}</text>`) : nothing}
    ${repeat(
      layout.bands,
      (band) => band.level,
      (band) => renderBand(band, fullWidth),
    )}
    ${renderCut(side(true), passages, side(false), width)}
    ${[false, true].map((cut) => renderFaint(faint(cut), cut))}
    ${repeat(bold, edgeKey, (edge) => renderEdge(edge, crosses(edge) ? "cut" : ""))}
    ${repeat(drawn, (variable) => variable, renderVariable)}
    ${graph.conflict ? svg`<g class="moves" style=${at(place(CONFLICT))}>${conflictNode(graph.conflict.clause, words)}</g>` : nothing}
  `;

  const pivot = graph.nodes.find((node) => Math.abs(node.literal) === analysis?.resolved.at(-1));
  const latest = graph.conflict ? CONFLICT : (graph.nodes.at(-1)?.literal ?? CONFLICT);
  return {
    width: fullWidth,
    height: Math.max(layout.height, tray.height + 130),
    focus: place(pivot?.literal ?? latest),
    align: { x: 0.5, y: 0 },
    content,
    label: `Implication graph of ${plural(shown, "literal")}`,
    note: [
      shown < assigned ? `The ${shown} nearest of ${count(assigned)} literals.` : "",
      merged && state.level > 0 ? "No arrows into earlier levels." : "",
    ].join(" "),
  };
}

function renderKey({ graph, analysis }: SearchState): TemplateResult {
  return html`
    <span class="chip decision">decided</span>
    ${graph.nodes.some(({ cause }) => cause === "flipped") ? html`<span class="chip flipped">other value</span>` : nothing}
    <span class="chip implied">implied</span>
    ${
      analysis
        ? html`<span class="chip behind-cut">behind the cut</span>
            <span class="chip in-clause">in the new clause, negated</span>`
        : nothing
    }
  `;
}

export const graphView: View<SearchPosition> = {
  id: "graph",
  title: "Implications",
  place: "main",
  graph: ({ snapshot, words }) => implicationGraph(snapshot.state, words),
  render({ snapshot: { state, stats }, formula, words }) {
    if (state.assigned === 0 && !state.graph.conflict && formula.variables > MAX_IN_TRAY) {
      return placeholder(
        "No variable has a value. Each that gets one appears here, with arrows from the values that forced it.",
      );
    }
    const conflict = state.cuts.length > 0 && `${stats.conflicts} ${state.conflict}`;
    const draw = (picked = 0, pick: (place: number) => void) => html`
      ${stage((room) => drawGraph(state, cutOf(state, picked), formula.variables, words, room))}
      <p class="legend graph-legend">
        ${state.cuts.length > 1 ? renderUipChoice(state.cuts, picked, pick, words) : renderKey(state)}
      </p>
    `;
    return html`${withPick(conflict, draw)}`;
  },
};
