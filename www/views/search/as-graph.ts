// The search tree and the implication graph as plain graphs.

import type { SearchState, TreeNode, TreePicture } from "../../engine/types.js";
import type { PlainEdge, PlainGraph, PlainNode, Role } from "../plain-graph.js";
import { plural, type Words } from "../words.js";

function treeLabel(
  { branch, literal, chain, more, leaf, fork }: TreeNode,
  words: Words,
  unforced: string,
): string {
  if (branch === "folded") return `finished: ${plural(more, "conflict")}`;
  const lines = [literal === null ? "start" : words.text(literal)];
  lines.push(...chain.map((link) => `${link.pure ? unforced : "⇒"} ${words.text(link.literal)}`));
  if (more > 0) lines.push(`${more} more`);
  if (fork) lines.push(`branch on ${words.clauseName(fork.clause)}`);
  if (leaf)
    lines.push(
      leaf.kind === "conflict" ? `conflict in ${words.clauseName(leaf.clause)}` : leaf.kind,
    );
  return lines.join("\n");
}

function roleOf({ leaf, literal }: TreeNode): Role | undefined {
  if (leaf && leaf.kind !== "restart") return leaf.kind === "conflict" ? "conflict" : "model";
  return literal === null ? undefined : "decided";
}

/** `unforced` is the word for a link of a chain that no clause implied. */
export function treeGraph({ nodes }: TreePicture, words: Words, unforced: string): PlainGraph {
  const graph: PlainGraph = { name: "search tree", nodes: [], edges: [] };
  const isBare = ({ literal, chain, more, leaf, fork }: TreeNode) =>
    literal === null && chain.length + more === 0 && !leaf && !fork;
  if (nodes.every(isBare)) return graph;
  const ids = new Set(nodes.map((node) => node.id));
  const ancestors: number[] = [];
  for (const node of nodes) {
    const { id, depth, leaf } = node;
    const parent = ancestors[depth - 1];
    ancestors[depth] = id;
    const jump = leaf?.kind === "conflict" ? leaf.jump : null;
    graph.nodes.push({
      id,
      label: treeLabel(node, words, unforced),
      shape: "box",
      role: roleOf(node),
    });
    if (parent !== undefined) graph.edges.push({ from: parent, to: id });
    if (jump !== null && ids.has(jump))
      graph.edges.push({ from: id, to: jump, style: "dashed", constraint: false });
  }
  return graph;
}

export function implicationGraph({ graph, analysis }: SearchState, words: Words): PlainGraph {
  const arrows = (sources: number[], to: number | string, clause: number | null): PlainEdge[] =>
    sources.map((from) => ({ from, to, label: clause === null ? "" : words.clauseName(clause) }));
  const nodes = graph.nodes.map(({ literal, level, reason }): PlainNode => {
    const isResolved = analysis?.resolved.includes(Math.abs(literal));
    return {
      id: literal,
      label: `${words.text(literal)} @ ${level}`,
      shape: reason === null ? "box" : "ellipse",
      role: isResolved ? "resolved" : reason === null ? "decided" : "implied",
    };
  });
  const edges = graph.nodes.flatMap(({ literal, reason, from }) => arrows(from, literal, reason));
  if (graph.conflict) {
    nodes.push({ id: "conflict", shape: "octagon", role: "conflict" });
    edges.push(...arrows(graph.conflict.from, "conflict", graph.conflict.clause));
  }
  return { name: "implication graph", rankdir: "LR", nodes, edges };
}
