// Where the nodes of a graph go, in centimetres, with y upwards as TikZ has it.

import { Graph, layout } from "@dagrejs/dagre";
import type { PlainEdge, PlainGraph, PlainNode } from "../../../views/plain-graph.js";
import type { Point } from "../../../views/stage.js";
import { unmarked } from "./latex.js";

/** Of 10 pt text, and the room around it in a node. */
const LETTER = 0.17;
const LINE = 0.42;
const PADDING = 0.3;
/** dagre's defaults are made for pixels, so it works in these units. */
const UNITS_A_CM = 40;

export interface Placed {
  width: number;
  height: number;
  nodes: Map<string, Point>;
  /** By `edgeKey`, the points that an edge passes through to keep clear of nodes. */
  bends: Map<string, Point[]>;
}

export function edgeKey({ from, to, style }: PlainEdge): string {
  return JSON.stringify([String(from), String(to), style === "dashed"]);
}

function sizeOf({ id, label = String(id) }: PlainNode): { width: number; height: number } {
  const lines = unmarked(label).split("\n");
  const width = Math.max(2, ...lines.map(({ length }) => length)) * LETTER + PADDING;
  return { width: width * UNITS_A_CM, height: (lines.length * LINE + 0.6 * PADDING) * UNITS_A_CM };
}

/** A graph that has no layers goes on a circle. */
function onCircle({ nodes }: PlainGraph): Placed {
  const widest = Math.max(...nodes.map((node) => sizeOf(node).width)) / UNITS_A_CM;
  const radius = Math.max(1.5, (nodes.length * (widest + 0.3)) / (2 * Math.PI));
  const middle = radius + widest / 2;
  const places = nodes.map(({ id }, place) => {
    const angle = (2 * Math.PI * place) / nodes.length;
    return [
      String(id),
      { x: middle + radius * Math.sin(angle), y: radius * Math.cos(angle) - middle },
    ] as const;
  });
  return { width: 2 * middle, height: 2 * middle, nodes: new Map(places), bends: new Map() };
}

/** `variants` has every look that a node takes, so that there is room for its largest. */
export function place(graph: PlainGraph, variants: PlainNode[]): Placed {
  if (graph.layout) return onCircle(graph);
  const hasLabels = graph.edges.some(({ label }) => label);
  const layered = new Graph({ multigraph: true });
  const ranksep = graph.rankdir ? (hasLabels ? 42 : 36) : 24;
  layered.setGraph({
    rankdir: graph.rankdir ?? "TB",
    nodesep: hasLabels ? 24 : 12,
    edgesep: 12,
    ranksep,
  });
  for (const { id } of graph.nodes) {
    const sizes = variants.filter((node) => node.id === id).map(sizeOf);
    const [width, height] = [sizes.map((it) => it.width), sizes.map((it) => it.height)];
    layered.setNode(`n${id}`, { width: Math.max(...width), height: Math.max(...height) });
  }
  const rowOf = new Map(graph.rows?.flatMap((row, index) => row.map((id) => [id, index] as const)));
  const edges = graph.edges.filter(
    ({ constraint, from, to }) => constraint !== false && from !== to,
  );
  for (const edge of edges) {
    const rows = (rowOf.get(edge.to) ?? NaN) - (rowOf.get(edge.from) ?? NaN);
    layered.setEdge(`n${edge.from}`, `n${edge.to}`, { minlen: rows > 0 ? rows : 1 }, edgeKey(edge));
  }
  // In a tree, the order of the branches is the order in which they were tried.
  const isTree = new Set(edges.map(({ to }) => to)).size === edges.length;
  layout(layered, { disableOptimalOrderHeuristic: isTree });

  const inCm = ({ x, y }: Point) => ({ x: x / UNITS_A_CM, y: -y / UNITS_A_CM });
  const bendsOf = (edge: PlainEdge) => {
    const { points } = layered.edge(`n${edge.from}`, `n${edge.to}`, edgeKey(edge)) as {
      points: Point[];
    };
    // Its points are its two ends, and one for each layer and each gap between layers.
    const passed = points.slice(2, -2).map(inCm);
    return passed.filter((_, index) => index === 0 || index === passed.length - 1);
  };
  const size = layered.graph() as { width: number; height: number };
  return {
    width: size.width / UNITS_A_CM,
    height: size.height / UNITS_A_CM,
    nodes: new Map(
      graph.nodes.map(({ id }) => [String(id), inCm(layered.node(`n${id}`) as Point)]),
    ),
    bends: new Map(edges.map((edge) => [edgeKey(edge), bendsOf(edge)])),
  };
}
