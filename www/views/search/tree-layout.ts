// Leaves take columns from left to right, a parent stands between its outer children, and each
// node is as tall as its chain.

import type { Lit, TreeNode, TreePicture } from "../../engine/types.js";
import type { Point } from "../stage.js";
import { NODE_HEIGHT } from "./node.js";

/** From one link of a chain to the next. */
export const LINK = NODE_HEIGHT + 5;
/** From the end of a chain to the branches below it. */
const BRANCH = NODE_HEIGHT + 24;

export interface Placed extends Point {
  node: TreeNode;
  parent: Placed | undefined;
  children: Placed[];
  /** The centre of its last row. */
  bottom: number;
  onPath: boolean;
  /** Whether it is the other value of a decision, which the search has yet to try. */
  untried: boolean;
}

function rowsBelow({ branch, chain, more, leaf, fork }: TreeNode): number {
  if (branch === "folded") return 0;
  return chain.length + Number(more > 0) + Number(leaf !== null) + Number(fork !== null);
}

/** A child that `parent` has yet to try. Its id is negative, and differs with `place`. */
function untriedNode(parent: TreeNode, literal: Lit, place: number): TreeNode {
  const rest = { chain: [], more: 0, leaf: null, fork: null };
  const [id, depth, level] = [-1 - parent.id - place / 8, parent.depth + 1, parent.level + 1];
  return { id, depth, level, branch: "flipped", literal, ...rest };
}

/** With `flips`, each decision on the path keeps a place for its other value. */
export function layOutTree({ nodes, path }: TreePicture, column: number, flips: boolean) {
  const placed: Placed[] = [];
  const add = (node: TreeNode, parent: Placed | undefined, untried: boolean) => {
    const y = parent ? parent.bottom + BRANCH : NODE_HEIGHT / 2;
    const bottom = y + rowsBelow(node) * LINK;
    const onPath = path.includes(node.id) && !untried;
    const entry: Placed = { node, parent, children: [], x: 0, y, bottom, onPath, untried };
    parent?.children.push(entry);
    placed.push(entry);
    return entry;
  };
  const ancestors: Placed[] = [];
  for (const node of nodes) {
    ancestors[node.depth] = add(node, ancestors[node.depth - 1], false);
  }
  for (const { node, parent, onPath } of flips ? [...placed] : []) {
    if (onPath && parent && node.branch === "decision" && node.literal !== null) {
      add(untriedNode(parent.node, -node.literal, 0), parent, true);
    }
  }
  for (const entry of placed.filter(({ onPath }) => onPath)) {
    entry.node.fork?.untried.forEach((literal, place) => {
      add(untriedNode(entry.node, literal, place), entry, true);
    });
  }

  let columns = 0;
  const spread = (entry: Placed): number => {
    const xs = entry.children.map(spread);
    entry.x = xs.length > 0 ? (Math.min(...xs) + Math.max(...xs)) / 2 : (columns++ + 0.5) * column;
    return entry.x;
  };
  if (placed[0]) spread(placed[0]);
  const height = Math.max(...placed.map((entry) => entry.bottom)) + NODE_HEIGHT / 2;
  return { placed, width: columns * column, height };
}
