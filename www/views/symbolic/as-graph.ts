// The diagrams in hand, as one plain graph.

import type { DiagramPicture } from "../../engine/types.js";
import type { PlainGraph } from "../plain-graph.js";
import { plural } from "../words.js";
import { caption } from "./captions.js";
import { rowsOf } from "./layout.js";
import type { SymbolicData } from "./types.js";

export function diagramGraph(diagrams: DiagramPicture[], data: SymbolicData): PlainGraph {
  const graph: PlainGraph & Required<Pick<PlainGraph, "rows">> = {
    name: "decision diagram",
    nodes: [],
    edges: [],
    rows: [],
  };
  for (const diagram of diagrams) {
    const { role, root, nodes, size } = diagram;
    const name = (id: number) => `${role} ${id}`;
    const label = caption(diagram, data) + (nodes ? "" : `: ${plural(size, "node")}, left out`);
    graph.nodes.push({ id: role, label, shape: "plaintext" });
    if (!nodes) continue;
    graph.edges.push({ from: role, to: name(root), style: "dotted" });
    for (const { id, literal, low, high } of nodes) {
      graph.nodes.push({ id: name(id), label: data.words.text(literal) });
      graph.edges.push({ from: name(id), to: name(low), style: "dashed" });
      graph.edges.push({ from: name(id), to: name(high) });
    }
    const reached = new Set([root, ...nodes.flatMap(({ low, high }) => [low, high])]);
    const leaves = [0, 1].filter((id) => reached.has(id));
    for (const id of leaves) graph.nodes.push({ id: name(id), label: String(id), shape: "box" });
    graph.rows.push(...rowsOf(nodes).map((row) => row.map(({ id }) => name(id))), leaves.map(name));
  }
  return graph;
}
