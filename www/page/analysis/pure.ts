// Pure literals round by round, and the graph whose paths tell which clauses stay.

import { html, nothing, svg, type TemplateResult } from "lit";
import type { AnalysisPicture, EliminationVertex } from "../../engine/types.js";
import { at, type Point, stage } from "../../views/stage.js";
import { styleMap } from "../../views/style-map.js";
import { count, plural, type Words } from "../../views/words.js";
import { renderCascade, type ReportOf } from "./cascade.js";

const [ROW, HEAD, RADIUS] = [46, 30, 15];
const LETTER = 9;

const CAPTIONS = {
  "implication-graph":
    "No clause has more than two literals, so a ∨ b is the arrows ¬a → b and ¬b → a. A pure literal has no arrow out. A clause stays just if each of its literals leads to a cycle.",
  "tagged-graph":
    "No variable occurs more than twice, so each joins two clauses or is pure. Deletion spreads from the clauses with a pure literal, and a clause stays just if it is not connected to one.",
};

/** A column for each depth, and a ring of the vertices that have none. */
function layOut(graph: EliminationVertex[], column: number) {
  const depths = Math.max(0, ...graph.map(({ depth }) => depth ?? 0));
  const layers = Array.from({ length: depths }, (_, i) => graph.filter((v) => v.depth === i + 1));
  const staying = graph.filter(({ depth }) => depth === null);
  // Each goes next to a neighbour where it can, so that a cycle looks like one.
  const ring = staying.splice(0, 1);
  while (staying.length > 0) {
    const next = staying.findIndex(({ id }) => ring.at(-1)?.heads.includes(id));
    ring.push(...staying.splice(Math.max(next, 0), 1));
  }
  const tall = ring.length > 1 ? Math.max(0.8 * ROW, (ring.length * ROW) / 4.6) : 0;
  const wide = (tall * column) / ROW / 1.3;
  const height = Math.max(2 * tall + ROW, ...layers.map((layer) => layer.length * ROW));
  const places = new Map<number, Point>();
  const middle = HEAD + height / 2;
  layers.forEach((layer, i) => {
    const pull = ({ heads }: EliminationVertex) => {
      const placed = heads.flatMap((head) => places.get(head)?.y ?? []);
      return placed.reduce((sum, y) => sum + y, 0) / Math.max(placed.length, 1);
    };
    layer.sort((a, b) => pull(a) - pull(b));
    layer.forEach(({ id }, j) =>
      places.set(id, { x: (i + 0.5) * column, y: middle + (j - (layer.length - 1) / 2) * ROW }),
    );
  });
  const centre = (depths + 0.7) * column + wide;
  ring.forEach(({ id }, i) => {
    const angle = (2 * Math.PI * i) / ring.length;
    places.set(id, { x: centre - wide * Math.cos(angle), y: middle - tall * Math.sin(angle) });
  });
  const width = ring.length > 0 ? centre + wide + column / 2 : depths * column;
  return { places, depths, centre: ring.length > 0 ? centre : null, width, height: HEAD + height };
}

/** It bends, so that it misses a vertex in between and the arrow that comes back. */
function renderEdge(from: Point, to: Point, half: number, directed: boolean) {
  const bend = {
    x: (from.x + to.x) / 2 + (to.y - from.y) * 0.14,
    y: (from.y + to.y) / 2 - (to.x - from.x) * 0.14,
  };
  const [dx, dy] = [bend.x - to.x, bend.y - to.y];
  const rim = Math.min((half + 2) / Math.abs(dx), (RADIUS + 2) / Math.abs(dy));
  return svg`<path d="M${from.x} ${from.y}Q${bend.x} ${bend.y} ${to.x + dx * rim} ${to.y + dy * rim}"
    marker-end=${directed ? "url(#tip)" : nothing} />`;
}

function renderGraph(graph: EliminationVertex[], method: keyof typeof CAPTIONS, words: Words) {
  const directed = method === "implication-graph";
  const label = (id: number) => (directed ? words.label(id) : words.clauseName(id));
  const half = 9 + (LETTER / 2) * Math.max(...graph.map(({ id }) => label(id).length));
  const column = 2 * half + 56;
  const { places, depths, centre, width, height } = layOut(graph, column);
  const place = (id: number) => places.get(id) ?? { x: 0, y: 0 };
  const edges = graph.flatMap(({ id, heads }) =>
    heads
      .filter((head) => directed || head > id)
      .map((head) => renderEdge(place(id), place(head), half, directed)),
  );
  const vertices = graph.map(
    ({ id, depth }) => svg`<g class=${depth === null ? "stays" : "goes"} style=${at(place(id))}
      data-var=${directed ? Math.abs(id) : nothing} data-clause=${directed ? nothing : id}>
      <rect x=${-half} y=${-RADIUS} width=${2 * half} height=${2 * RADIUS} rx=${directed ? RADIUS : 4} />
      <text>${label(id)}</text></g>`,
  );
  const title = (x: number, text: string) =>
    svg`<text class="heading" x=${x} y="10">${text}</text>`;
  const titles = Array.from({ length: depths }, (_, i) =>
    title((i + 0.5) * column, i === 0 ? (directed ? "sinks" : "tagged") : `${i} away`),
  );
  const content = svg`
    <marker id="tip" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="6" markerHeight="6" orient="auto">
      <polygon points="0,0 8,4 0,8" />
    </marker>
    ${titles}${centre === null ? nothing : title(centre, directed ? "lead to a cycle" : "out of reach")}
    ${edges}${vertices}`;
  const [focus, align] = [
    { x: 0, y: 0 },
    { x: 0.5, y: 0.5 },
  ];
  return html`
    <figure class="paths">
      <div style=${styleMap({ height: `${Math.min(height / 16 + 2, 24)}em` })}>
        ${stage({ width, height, focus, align, content, label: `The ${method.replace("-", " ")}` })}
      </div>
      <figcaption class="hint">${CAPTIONS[method]}</figcaption>
    </figure>
  `;
}

export function renderElimination(
  { rounds, remaining, tautologies, clauses, method }: ReportOf<"pure">,
  { unaided, graph }: AnalysisPicture,
  words: Words,
): [TemplateResult, TemplateResult] {
  const total = clauses - tautologies.length;
  const gone = remaining.length === 0 ? "all" : `${count(total - remaining.length)} of`;
  const finding =
    rounds.length === 0
      ? "No literal is pure."
      : `Pure literals delete ${gone} ${plural(total, "clause")}, in ${plural(rounds.length, "round")}.`;
  return [
    html`
      <p class="finding">${finding}</p>
      <p class="hint">
        A literal is pure if its negation is in no clause. Deleting its clauses can make others
        pure.
        ${remaining.length === 0 ? "Together they make a model." : "What is left has a model just if the formula has."}
        ${tautologies.length > 0 ? `Set aside for being always true: ${plural(tautologies.length, "clause")}.` : nothing}
      </p>
    `,
    html`
      ${unaided ? renderCascade(unaided, words) : nothing}
      ${method === "plain" || graph.length === 0 ? nothing : renderGraph(graph, method, words)}
    `,
  ];
}
