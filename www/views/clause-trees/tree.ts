// The clause-based tree: a node is a clause, with a branch for each of its free literals.

import { html, svg } from "lit";
import { treeGraph } from "../search/as-graph.js";
import { box, textWidth } from "../search/node.js";
import { type DrawFork, drawTree } from "../search/tree.js";
import type { View } from "../view.js";
import type { ClauseTreeSnapshot } from "./types.js";

const fork: DrawFork = (clause, words) => svg`
  <g class="node clause-node appears" data-clause=${clause}>
    ${box(Math.max(textWidth(words.clauseLabel(clause)), 52), 0)}<text>${words.clauseLabel(clause)}</text>
  </g>
`;

export const treeView: View<ClauseTreeSnapshot> = {
  id: "tree",
  title: "Tree",
  place: "main",
  graph: ({ snapshot, words }) => treeGraph(snapshot.history, words, "with"),
  render: ({ snapshot, words }) => html`
    ${drawTree(snapshot.history, words, false, fork)}
    <p class="legend">
      <span class="chip clause-node">clause</span>
      <span class="chip decision">first branch</span>
      <span class="chip flipped">later branch</span>
      <span class="chip pure">earlier one, negated</span>
      <span class="chip implied">implied</span>
    </p>
  `,
};
