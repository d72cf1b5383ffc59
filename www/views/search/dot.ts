// The search tree and the implication graph for Graphviz.

import type { ImplicationGraph, TreeNode, TreePicture } from "../../engine/types.js";
import { digraph, dotStatement } from "../dot.js";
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
  if (fork) lines.push(`branch on c${fork.clause}`);
  if (leaf) lines.push(leaf.kind === "conflict" ? `conflict in c${leaf.clause}` : leaf.kind);
  return lines.join("\n");
}

/** `unforced` is the word for a link of a chain that no clause implied. */
export function treeDot({ nodes }: TreePicture, words: Words, unforced: string): string {
  const isBare = ({ literal, chain, more, leaf, fork }: TreeNode) =>
    literal === null && chain.length + more === 0 && !leaf && !fork;
  if (nodes.every(isBare)) return "";
  const ids = new Set(nodes.map((node) => node.id));
  const ancestors: number[] = [];
  const statements = nodes.flatMap((node) => {
    const { id, depth, leaf } = node;
    const parent = ancestors[depth - 1];
    ancestors[depth] = id;
    const jump = leaf?.kind === "conflict" ? leaf.jump : null;
    return [
      dotStatement([id], { label: treeLabel(node, words, unforced), shape: "box" }),
      ...(parent === undefined ? [] : [dotStatement([parent, id])]),
      ...(jump !== null && ids.has(jump)
        ? [dotStatement([id, jump], { style: "dashed", constraint: "false" })]
        : []),
    ];
  });
  return digraph("search tree", statements);
}

export function graphDot({ nodes, conflict }: ImplicationGraph, words: Words): string {
  if (nodes.length === 0 && !conflict) return "";
  const statements = nodes.flatMap(({ literal, level, reason, from }) => [
    dotStatement([literal], {
      label: `${words.text(literal)} @ ${level}`,
      shape: reason === null ? "box" : "ellipse",
    }),
    ...from.map((source) => dotStatement([source, literal], { label: `c${reason ?? ""}` })),
  ]);
  if (conflict) {
    statements.push(dotStatement(["conflict"], { shape: "octagon" }));
    statements.push(
      ...conflict.from.map((source) =>
        dotStatement([source, "conflict"], { label: `c${conflict.clause}` }),
      ),
    );
  }
  return digraph("implication graph", ["rankdir=LR;", ...statements]);
}
