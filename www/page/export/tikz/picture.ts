// One view's graphs, one for each step, as a tikzpicture with Beamer overlays.
//
// Steps in which the graph only grows share a layout, so nothing moves between them. Where something
// goes, as at a backjump, a new layout starts.

import type { PlainEdge, PlainGraph, PlainNode } from "../../../views/plain-graph.js";
import type { Point } from "../../../views/stage.js";
import { toLatex, unmarked } from "./latex.js";
import { edgeKey, place, type Placed } from "./layout.js";

const STYLES = [
  "vertex/.style={draw, rounded corners=7pt, align=center, inner sep=3pt, minimum size=15pt}",
  "box/.style={vertex, rounded corners=1pt}",
  "caption/.style={align=center}",
  "decided/.style={draw=blue!60!black, fill=blue!12}",
  "implied/.style={draw=orange!70!black, fill=yellow!15}",
  "resolved/.style={draw=violet, fill=violet!12}",
  "learned/.style={draw=violet, fill=violet!12}",
  "conflict/.style={draw=red!70!black, fill=red!12}",
  "model/.style={draw=green!50!black, fill=green!12}",
  "unneeded/.style={dotted, fill=none, text=gray}",
  "link/.style={rounded corners=6pt}",
  "arrow/.style={link, -stealth}",
  "reason/.style={font=\\scriptsize, fill=white, inner sep=1pt, pos=0.4}",
];

/** Overlays are numbered from 1. */
interface Span {
  first: number;
  last: number;
}

/** Steps that share a layout. */
interface Stretch extends Span {
  graphs: PlainGraph[];
}

function grows(before: PlainGraph, after: PlainGraph): boolean {
  const [ids, keys] = [new Set(after.nodes.map(({ id }) => id)), new Set(after.edges.map(edgeKey))];
  return (
    before.nodes.every(({ id }) => ids.has(id)) && before.edges.every((it) => keys.has(edgeKey(it)))
  );
}

function stretchesOf(graphs: (PlainGraph | undefined)[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const [index, graph] of graphs.entries()) {
    if (!graph) continue;
    const [open, before] = [stretches.at(-1), graphs[index - 1]];
    if (open && before && grows(before, graph))
      open.last = open.first + open.graphs.push(graph) - 1;
    else stretches.push({ first: index + 1, last: index + 1, graphs: [graph] });
  }
  return stretches;
}

/** `command`, shown only on the overlays of `span`, unless those are all of `within`. */
export function only(span: Span, within: Span, command: string): string {
  if (span.first === within.first && span.last === within.last) return command;
  const end = span.last === span.first ? "" : `-${span.last}`;
  return `\\only<${span.first}${end}>{${command}}`;
}

function coordinates({ x, y }: Point): string {
  return `(${Number(x.toFixed(2))},${Number(y.toFixed(2))})`;
}

/** A TikZ name for each node, which tells what it is, such as `not-x3`. */
function namesOf({ nodes }: PlainGraph): Map<string, string> {
  const [names, uses] = [new Map<string, string>(), new Map<string, number>()];
  for (const { id, label = String(id) } of nodes) {
    const [opening = ""] = unmarked(label).split(/\n| @ |: /);
    const stem =
      opening
        .replace("¬", "not ")
        .match(/[a-z\d]+/gi)
        ?.join("-")
        .slice(0, 20) ?? "node";
    const use = (uses.get(stem) ?? 0) + 1;
    uses.set(stem, use);
    names.set(String(id), use > 1 ? `${stem}/${use}` : stem);
  }
  return names;
}

function writeStretch(
  stretch: Stretch,
  whole: PlainGraph,
  placed: Placed,
  shift: number,
): string[] {
  const names = namesOf(whole);
  const at = ({ x, y }: Point) => coordinates({ x: x + shift, y });
  const node = ({ id, label = String(id), shape, style, role, fillcolor }: PlainNode) => {
    const kind =
      shape === "plaintext" ? "caption" : shape && shape !== "ellipse" ? "box" : "vertex";
    const options = [
      kind,
      role ?? (fillcolor && "decided"),
      style === "dotted" && "unneeded",
    ].filter(Boolean);
    const point = placed.nodes.get(String(id)) ?? { x: 0, y: 0 };
    return `\\node[${options.join(", ")}] (${names.get(String(id))}) at ${at(point)} {${toLatex(label)}};`;
  };
  const edge = (edge: PlainEdge) => {
    const { from, to, label, style, color, dir, constraint } = edge;
    const options = [dir ? "link" : "arrow", style === "bold" ? "very thick" : style, color].filter(
      Boolean,
    );
    const bends = placed.bends.get(edgeKey(edge)) ?? [];
    const isMutual = whole.edges.some((other) => other.from === to && other.to === from);
    const bent = constraint === false ? "to[bend left=50]" : isMutual ? "to[bend left=15]" : "--";
    const last = from === to ? "to[loop above]" : bends.length > 0 ? "--" : bent;
    const path = [`(${names.get(String(from))})`, ...bends.map((point) => `-- ${at(point)}`), last];
    if (label) path.push(`node[reason] {${toLatex(label)}}`);
    return `\\draw[${options.join(", ")}] ${path.join(" ")} (${names.get(String(to))});`;
  };
  // Each command with the overlays that it is on. Nodes come first, since edges name them.
  const write = (commandsOf: (graph: PlainGraph) => string[]) => {
    const [spans, open] = [[] as (Span & { command: string })[], new Map<string, Span>()];
    for (const [index, graph] of stretch.graphs.entries()) {
      const overlay = stretch.first + index;
      for (const command of new Set(commandsOf(graph))) {
        const span = open.get(command);
        if (span?.last === overlay - 1) span.last = overlay;
        else {
          const started = { command, first: overlay, last: overlay };
          spans.push(started);
          open.set(command, started);
        }
      }
    }
    return spans.map((span) => only(span, stretch, span.command));
  };
  return [...write(({ nodes }) => nodes.map(node)), ...write(({ edges }) => edges.map(edge))];
}

/** It is scaled down where it would not fit `room`, in centimetres. */
export function tikzPicture(
  graphs: (PlainGraph | undefined)[],
  room: { width: number; height: number },
): string {
  const laidOut = stretchesOf(graphs).flatMap((stretch) => {
    const whole = stretch.graphs.at(-1);
    return whole
      ? [
          {
            stretch,
            whole,
            placed: place(
              whole,
              stretch.graphs.flatMap(({ nodes }) => nodes),
            ),
          },
        ]
      : [];
  });
  const width = Math.max(...laidOut.map(({ placed }) => placed.width));
  const height = Math.max(...laidOut.map(({ placed }) => placed.height));
  const scale = Math.floor(100 * Math.min(1, room.width / width, room.height / height)) / 100;
  const all = { first: 1, last: graphs.length };
  const body = laidOut.map(({ stretch, whole, placed }) => {
    const lines = writeStretch(
      stretch,
      whole,
      placed,
      whole.rankdir ? 0 : (width - placed.width) / 2,
    );
    if (stretch.graphs.length === graphs.length) return lines.map((line) => `  ${line}\n`).join("");
    return `  ${only(stretch, all, `\n${lines.map((line) => `    ${line}\n`).join("")}  `)}\n`;
  });
  const used = STYLES.filter(
    (style) =>
      /^(vertex|link)/.test(style) ||
      new RegExp(`[[ ]${style.split("/")[0]}[\\],]`).test(body.join("")),
  );
  const options = ["font=\\small", ...used];
  const picture = `\\begin{tikzpicture}[
${options.map((option) => `  ${option},\n`).join("")}]
  \\useasboundingbox (0,0) rectangle ${coordinates({ x: width, y: -height })};
${body.join("")}\\end{tikzpicture}`;
  // TikZ's own scale would leave the corners and the lines at their full size.
  return scale < 1
    ? `\\scalebox{${Math.max(scale, 0.01)}}{%
${picture}}`
    : picture;
}
