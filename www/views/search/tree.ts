// The search tree: decisions are branches, propagations are chains, dead leaves name their clause.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "../repeat.js";
import type { ChainLink, ClauseId, Leaf, TreePicture } from "../../engine/types.js";
import { at, stage } from "../stage.js";
import type { View } from "../view.js";
import { count, plural, type Words } from "../words.js";
import {
  box,
  conflictLabel,
  conflictNode,
  literalNode,
  NODE_HEIGHT,
  nodeWidth,
  textWidth,
} from "./node.js";
import { treeGraph } from "./as-graph.js";
import { layOutTree, LINK, type Placed } from "./tree-layout.js";
import type { SearchPosition } from "./types.js";

const GUTTER = 26;

function linkKind({ pure, backbone }: ChainLink) {
  return pure ? "pure" : backbone ? "backbone" : "implied";
}

function renderLeaf(leaf: Leaf, words: Words): TemplateResult {
  if (leaf.kind === "conflict") return conflictNode(leaf.clause, words);
  if (leaf.kind === "restart") return svg`<text class="aside">restart</text>`;
  return svg`<g class="node model appears">${box(60, 4)}<text>✓ sat</text></g>`;
}

/** How to draw the clause that a node branches on, centred on the origin. */
export type DrawFork = (clause: ClauseId, words: Words) => TemplateResult;

const plainFork: DrawFork = (clause, words) => svg`
  <g class="node free appears" data-clause=${clause}>
    ${box(textWidth(words.clauseLabel(clause)), 4)}<text>${words.clauseLabel(clause)}</text>
  </g>
`;

function renderHead({ node, untried }: Placed, width: number, words: Words): TemplateResult {
  if (node.branch === "folded") {
    return svg`
      <path class="folded" d="M0,-14 L${width / 2},14 H${-width / 2} z" />
      <text class="aside" y="27">${count(node.more)} ✕</text>
    `;
  }
  if (node.branch === "root" || node.literal === null) return svg`<circle class="root" r="6" />`;
  return literalNode(node.literal, untried ? "untried" : node.branch, width, words);
}

function renderNode(entry: Placed, width: number, words: Words, fork: DrawFork): TemplateResult {
  const { node } = entry;
  const rows = node.chain.map((link) => literalNode(link.literal, linkKind(link), width, words));
  if (node.branch !== "folded" && node.more > 0)
    rows.push(svg`<text class="aside">+${count(node.more)}</text>`);
  if (node.fork) rows.push(fork(node.fork.clause, words));
  if (node.leaf) rows.push(renderLeaf(node.leaf, words));
  const top = (row: number) =>
    row === 0 && node.literal === null ? 0 : row * LINK + NODE_HEIGHT / 2;
  return svg`
    <g class="moves ${classMap({ past: !entry.onPath && !entry.untried })}" style=${at(entry)}>
      ${rows.map(
        (row, i) => svg`
        <path class="link" d="M0,${top(i)} V${(i + 1) * LINK - NODE_HEIGHT / 2}" />
        <g transform="translate(0 ${(i + 1) * LINK})">${row}</g>
      `,
      )}
      ${renderHead(entry, width, words)}
    </g>
  `;
}

function underside({ node, y, bottom }: Placed): number {
  return bottom === y && node.literal === null ? y : bottom + NODE_HEIGHT / 2;
}

function renderBranch({ parent, x, y, onPath, untried }: Placed): TemplateResult | typeof nothing {
  if (!parent) return nothing;
  const [from, to] = [underside(parent), y - NODE_HEIGHT / 2];
  const middle = (from + to) / 2;
  const d = `M${parent.x},${from} C${parent.x},${middle} ${x},${middle} ${x},${to}`;
  return svg`<path class="branch moves appears ${classMap({ "on-path": onPath, untried })}" d=${d} />`;
}

/** An arrow from a conflict up the gutter beside it, to the node that the search jumped back to. */
function renderJump(from: Placed, to: Placed, width: number, latest: boolean): TemplateResult {
  const atRoot = to.bottom === to.y && to.node.literal === null;
  const tip = { x: to.x - (atRoot ? 10 : width / 2), y: to.bottom };
  const side = from.x - width / 2;
  const gutter = side - GUTTER / 2;
  const bend = Math.min(gutter, tip.x - 26);
  const turn = Math.min(tip.y + LINK, from.bottom - 12);
  const d =
    `M${side},${from.bottom} Q${gutter},${from.bottom} ${gutter},${from.bottom - 12} L${gutter},${turn} ` +
    `C${gutter},${tip.y + 8} ${bend},${tip.y} ${tip.x - 8},${tip.y}`;
  return svg`
    <g class="jump appears ${classMap({ past: !latest })}">
      <path class="moves" d=${d} />
      <path class="head moves" style=${at(tip)} d="M0,0 l-10,-5 v10 z" />
    </g>
  `;
}

/** With `flips`, the value that each open decision has yet to try is shown faintly. */
export function drawTree(
  tree: TreePicture,
  words: Words,
  flips: boolean,
  fork = plainFork,
): TemplateResult {
  const literals = tree.nodes.flatMap((node) => [
    node.literal ?? 1,
    ...node.chain.map((link) => link.literal),
    ...(node.fork?.untried ?? []),
  ]);
  const width = nodeWidth(
    literals.map((literal) => -Math.abs(literal)),
    words,
  );
  const leafWidths = tree.nodes.map(({ leaf }) =>
    leaf?.kind === "conflict" ? textWidth(conflictLabel(leaf.clause, words)) : 0,
  );
  const widest = Math.max(width, 60, ...leafWidths);
  const { placed, ...size } = layOutTree(tree, widest + GUTTER, flips);

  const byId = new Map(placed.map((entry) => [entry.node.id, entry]));
  const jumps = placed.flatMap((from) => {
    const { leaf } = from.node;
    const to = leaf?.kind === "conflict" && leaf.jump !== null ? byId.get(leaf.jump) : undefined;
    return to ? [{ from, to }] : [];
  });
  const key = (entry: Placed) => entry.node.id;
  const content = svg`
    ${repeat(placed, key, renderBranch)}
    ${repeat(
      jumps.slice(-3),
      ({ from }) => key(from),
      (jump) => renderJump(jump.from, jump.to, widest, jump === jumps.at(-1)),
    )}
    ${repeat(placed, key, (entry) => renderNode(entry, width, words, fork))}
  `;

  const here = placed.findLast((entry) => entry.onPath);
  const above = tree.nodes[0]?.depth ?? 0;
  const notes = [
    above > 0 ? `${plural(above, "node")} above and their branches are left out.` : "",
    tree.nodes.some((node) => node.branch === "folded") ? "A triangle is finished work." : "",
  ];
  return stage({
    width: size.width,
    height: size.height + 8,
    focus: { x: here?.x ?? 0, y: here?.bottom ?? 0 },
    align: { x: 0.5, y: 0 },
    content,
    label: `Search tree of ${plural(tree.nodes.length, "node")}`,
    note: notes.join(" "),
  });
}

/** `learning` tells CDCL's tree, which jumps, from one that flips its decisions. */
export function treeView(learning: boolean): View<SearchPosition> {
  return {
    id: "tree",
    title: "Tree",
    place: "main",
    graph: ({ snapshot, words }) => treeGraph(snapshot.history, words, "pure"),
    render({ snapshot, words }) {
      const { nodes } = snapshot.history;
      const kinds = new Set(nodes.flatMap((node) => node.chain.map(linkKind)));
      const entry = (shown: boolean, kind: string, text: string) =>
        shown ? html`<span class="chip ${kind}">${text}</span>` : nothing;
      return html`
        ${drawTree(snapshot.history, words, !learning)}
        <p class="legend">
          ${entry(true, "decision", "decided")} ${entry(!learning, "flipped", "other value")}
          ${entry(kinds.has("implied"), "implied", "implied")}
          ${entry(kinds.has("backbone"), "backbone", "backbone")}
          ${entry(kinds.has("pure"), "pure", "pure")}
          ${entry(
            nodes.some((node) => node.branch === "asserted"),
            "asserted",
            "implied after a jump",
          )}
        </p>
      `;
    },
  };
}
