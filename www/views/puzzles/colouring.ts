// A graph being coloured. A colour is a number as well as a hue.

import { html, nothing, svg } from "lit";
import { guard } from "lit/directives/guard.js";
import type { PlainGraph, PlainNode } from "../plain-graph.js";
import { type Cell, type Filling, problemView, type Value } from "../nonboolean/filling.js";
import { rewrite } from "../rewrite.js";
import { styleMap } from "../style-map.js";
import type { ViewData } from "../view.js";
import { count, plural } from "../words.js";
import { layOut } from "./graph-layout.js";
import { booleanOf, clashes, fitted, heldText, puzzle, shapeOf } from "./parts.js";

const SPACING = 72;
const RADIUS = 19;
const MARGIN = RADIUS + 20;
/** Past this many vertices their names are tooltips only. */
const MAX_NAMED = 40;
/** Past this many colours, those that are still open are not shown. */
const MAX_DOTS = 8;
const HUES = [250, 95, 160, 330, 205, 55, 290, 125];

function paint({ label }: Value): unknown {
  const index = Number(label) - 1;
  return styleMap({
    "--hue": (HUES[index % HUES.length] ?? 0) + 17 * Math.floor(index / HUES.length),
  });
}

function wedge(value: Value, index: number, all: Value[]) {
  if (all.length === 1) return svg`<circle class="colour" r=${RADIUS} style=${paint(value)} />`;
  const [from, to] = [index, index + 1].map((i) => {
    const angle = (2 * Math.PI * i) / all.length;
    return `${-RADIUS * Math.sin(angle)},${-RADIUS * Math.cos(angle)}`;
  });
  return svg`<path class="colour" d="M0,0 L${from} A${RADIUS},${RADIUS} 0 0 0 ${to} Z" style=${paint(value)} />`;
}

/** The colours that are still open, each always in the same place. */
function dots({ values }: Cell) {
  const size = values.length > 4 ? 4.2 : 6.4;
  return values.map((value, index) => {
    const [angle, reach] = [(2 * Math.PI * index) / values.length, RADIUS - size - 2.5];
    return value.holds === null
      ? svg`<g transform="translate(${reach * Math.sin(angle)} ${-reach * Math.cos(angle)})">
          <circle class="colour" r=${size} style=${paint(value)} />${fitted(value.label, "", size * 1.4, 20)}
        </g>`
      : nothing;
  });
}

function draw(filling: Filling, { formula }: ViewData) {
  const { cells } = filling;
  const { edges, total } = shapeOf(filling, "graph");
  const layout = layOut(cells.length, edges);
  const points = layout.map(({ x, y }) => ({
    x: MARGIN + x * SPACING,
    y: MARGIN + y * SPACING,
  }));
  const place = (vertex: number) => points[vertex] ?? { x: 0, y: 0 };
  // One path of thousands of crossing lines would be far slower to paint.
  const line = ([a, b]: [number, number]) =>
    svg`<line x1=${place(a).x} y1=${place(a).y} x2=${place(b).x} y2=${place(b).y} />`;
  const colours = cells[0]?.values.length ?? 0;
  const vertex = (cell: Cell, index: number) => svg`
    <g class="vertex ${cell.look}" transform="translate(${place(index).x} ${place(index).y})" data-var=${booleanOf(cell)}>
      <title>${cell.name}</title>
      <circle class="ring" r=${RADIUS + 5} /><circle class="ground" r=${RADIUS} />
      ${cell.held.slice(0, MAX_DOTS).map(wedge)}
      ${cell.held.length === 0 && colours <= MAX_DOTS ? dots(cell) : nothing}
      <circle class="rim" r=${RADIUS} />${heldText(cell, 19, 2 * RADIUS - 4)}
      ${cells.length <= MAX_NAMED ? fitted(cell.name, "open name", 12, 60, -RADIUS - 13) : nothing}
    </g>
  `;
  const content = svg`
    <g class="edges ${total > 4 * cells.length ? "dense" : ""}">${guard([layout], () => edges.map(line))}</g>
    ${clashes(filling, place, RADIUS)} ${cells.map(vertex)}
  `;
  const change = (by: number, label: string, sign: string) =>
    html`<button
      aria-label=${label}
      title=${label}
      ?disabled=${formula.text === null || colours + by < 1}
      @click=${({ target }: Event) => rewrite(target, formula, "colours", colours + by)}
    >
      ${sign}
    </button>`;
  return puzzle(filling, {
    width: Math.max(...points.map(({ x }) => x), 2 * SPACING) + MARGIN,
    height: Math.max(...points.map(({ y }) => y)) + MARGIN,
    content,
    noun: "vertices coloured",
    legend: html`<span
      >${change(-1, "Fewer colours", "−")}${plural(colours, "colour")}${change(1, "More colours", "+")}</span
    >`,
    note: total > edges.length ? `Of ${count(total)} edges, only conflicts are drawn.` : undefined,
  });
}

/** Graphviz's scheme of that name has twelve pale colours, numbered from 1. */
const DOT_SCHEME = { name: "set312", colours: 12 };

function asGraph({ cells, shape }: Filling): PlainGraph | undefined {
  if (shape?.kind !== "graph") return undefined;
  const nodes = cells.map(({ name, held }, id): PlainNode => {
    const colours = held.map(({ label }) => label).join();
    const fill = held.length === 1 && Number(colours) <= DOT_SCHEME.colours;
    return {
      id,
      label: colours ? `${name}\ncolour ${colours}` : name,
      ...(fill && { style: "filled", colorscheme: DOT_SCHEME.name, fillcolor: colours }),
    };
  });
  const edges = shape.edges.map(([from, to]) => ({ from, to, dir: "none" as const }));
  const isPartial = shape.total > edges.length;
  const label = isPartial ? `Of ${count(shape.total)} edges, only conflicts are drawn.` : undefined;
  return { name: "colouring", layout: "neato", label, nodes, edges };
}

export const colouringView = problemView("colouring", "Colouring", draw, asGraph);
