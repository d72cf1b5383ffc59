// The decision tree: a question at each fork, and a Cayley table at each leaf.

import { nothing, svg } from "lit";
import { repeat } from "../repeat.js";
import type { ClassifyState, DecisionNode } from "../../engine/types.js";
import { at, type Point, stage } from "../stage.js";
import type { View } from "../view.js";
import { count } from "../words.js";
import { inspect } from "./proofs.js";
import { CELL, drawTable } from "./table.js";
import type { ClassifySnapshot } from "./types.js";

const [LINE, LETTER, GAP, DROP] = [20, 8.2, 16, 46];
const MAX_LETTERS = 34;

interface Box extends Point {
  node: DecisionNode;
  lines: string[];
  width: number;
  height: number;
  children: Box[];
  /** The width of its subtree. */
  span: number;
}

export function classes(n: number): string {
  return `${count(n)} ${n === 1 ? "class" : "classes"}`;
}

function measure(node: DecisionNode, order: number): Box {
  const lines = (node.property?.split(/ (?=∧)/) ?? []).map((line) =>
    line.length > MAX_LETTERS ? `${line.slice(0, MAX_LETTERS - 1)}…` : line,
  );
  const side = node.table ? order * CELL : 0;
  const [width, height] = node.property
    ? [LETTER * Math.max(...lines.map(({ length }) => length)) + 20, lines.length * LINE + 10]
    : [Math.max(side, 76), (side || 30) + LINE + 4];
  return { node, lines, width, height, children: [], span: width + GAP, x: 0, y: 0 };
}

/** Each subtree has a strip to itself. Parents come before their children in `nodes`. */
function layOut({ nodes, order }: ClassifyState): Map<number, Box> {
  const boxes = new Map(nodes.map((node) => [node.id, measure(node, order)]));
  const all = [...boxes.values()];
  for (const box of all) boxes.get(box.node.parent ?? -1)?.children.push(box);
  const below = (box: Box) => box.children.reduce((sum, { span }) => sum + span, 0);
  for (const box of [...all].reverse()) box.span = Math.max(box.span, below(box));
  if (all[0]) all[0].x = all[0].span / 2;
  for (const box of all) {
    let left = box.x - below(box) / 2;
    for (const child of box.children) {
      [child.x, child.y] = [left + child.span / 2, box.y + box.height + DROP];
      left += child.span;
    }
  }
  // Between its children, as far as its strip allows.
  for (const box of [...all].reverse()) {
    const [yes, no] = box.children;
    const slack = (box.span - box.width - GAP) / 2;
    if (yes && no) box.x += Math.max(-slack, Math.min(slack, (yes.x + no.x) / 2 - box.x));
  }
  return boxes;
}

function drawBody({ node, lines, width, height, children }: Box, order: number) {
  if (node.property) {
    return svg`<rect class="question" x=${-width / 2} width=${width} height=${height} rx="8" />
      ${lines.map((line, i) => svg`<text y=${5 + (i + 0.5) * LINE}>${line}</text>`)}
      ${children.length === 0 ? svg`<text class="caption" y=${height + 13}>${classes(node.classes)} below</text>` : nothing}`;
  }
  const caption = { class: "✓ one class", empty: "✗ empty", open: "open", branch: "" }[node.status];
  return svg`${
    node.table
      ? svg`<g transform="translate(${(-order * CELL) / 2})">${drawTable(node.table)}</g>`
      : svg`<rect class="rim" x="-22" width="44" height="30" rx="8" /><text y="15">${node.status === "empty" ? "∅" : "?"}</text>`
  }<text class="caption" y=${height - LINE / 2}>${caption}</text>`;
}

function drawEdge(parent: Box, child: Box, onPath: boolean) {
  const [from, x] = [parent.y + parent.height, child.x];
  const middle = from + 16;
  return svg`<path class="way ${onPath ? "on-path" : ""}" d="M${parent.x} ${from}V${middle}H${x}V${child.y}" />
    <text class="answer" x=${x + (child.node.holds ? -18 : 16)} y=${middle + 14}>${child.node.holds ? "yes" : "no"}</text>`;
}

export const treeView: View<ClassifySnapshot> = {
  id: "tree",
  title: "Tree",
  place: "main",
  render({ snapshot: { state, stats } }) {
    const boxes = layOut(state);
    const all = [...boxes.values()];
    const path = new Set<number>();
    for (
      let id: number | null = state.current;
      id !== null;
      id = boxes.get(id)?.node.parent ?? null
    )
      path.add(id);
    const edges = all.flatMap((box) =>
      [...box.children]
        .sort((a, b) => Number(path.has(a.node.id)) - Number(path.has(b.node.id)))
        .map((child) => drawEdge(box, child, path.has(child.node.id))),
    );
    const drawNode = (box: Box) =>
      svg`<g class="moves decision is-${box.node.status} ${box.node.id === state.current ? "here" : ""}"
        style=${at(box)} @click=${(event: Event) => inspect(event, state, box.node)}>
        <title>Node ${box.node.id}${box.node.property ? `: ${box.node.property}` : ""}</title>
        ${drawBody(box, state.order)}</g>`;
    const here = boxes.get(state.current);
    const isFolded = all.some(({ node, children }) => node.property && children.length === 0);
    return stage({
      width: all[0]?.span ?? 1,
      height: Math.max(...all.map(({ y, height }) => y + height)) + (isFolded ? LINE : 0),
      focus: { x: here?.x ?? 0, y: (here?.y ?? 0) + DROP },
      align: { x: 0.5, y: 0 },
      label: `The decision tree, with ${classes(stats.classes ?? 0)} proved`,
      note: isFolded ? "Earlier branches are folded." : undefined,
      content: svg`<g class="cayley">${edges}${repeat(all, ({ node }) => node.id, drawNode)}</g>`,
    });
  },
  graph: ({ snapshot: { state } }) => ({
    name: "classification",
    nodes: state.nodes.map(({ id, property, table, status }) => ({
      id,
      shape: property ? "ellipse" : "box",
      label: property ?? [...(table ?? []).map((row) => row.join(" ")), status].join("\n"),
    })),
    edges: state.nodes.flatMap(({ id, parent, holds }) =>
      parent === null ? [] : [{ from: parent, to: id, label: holds ? "yes" : "no" }],
    ),
  }),
};
