// A literal as a node, the same in the tree and in the graph: a decision is a solid box, and what
// follows from one is an outlined pill.

import { nothing, svg, type TemplateResult } from "lit";
import type { ClauseId, Lit } from "../../engine/types.js";
import type { Words } from "../words.js";

export const NODE_HEIGHT = 28;

export type NodeKind =
  "decision" | "flipped" | "implied" | "pure" | "backbone" | "asserted" | "untried" | "free";

export function textWidth(text: string): number {
  return text.length * 9.4 + 18;
}

/** One width for all the nodes of a picture. */
export function nodeWidth(literals: Lit[], words: Words): number {
  return Math.max(52, ...literals.map((literal) => textWidth(words.label(literal))));
}

export function box(width: number, radius: number, height = NODE_HEIGHT): TemplateResult {
  return svg`<rect x=${-width / 2} y=${-height / 2} width=${width} height=${height} rx=${radius} />`;
}

export function literalNode(
  literal: Lit,
  kind: NodeKind,
  width: number,
  words: Words,
): TemplateResult {
  const square = kind === "decision" || kind === "flipped" || kind === "untried";
  return svg`
    <g class="node appears ${kind}" data-var=${Math.abs(literal)} data-literal=${kind === "free" ? literal : nothing}>
      ${words.label(literal) === words.text(literal) ? nothing : svg`<title>${words.text(literal)}</title>`}
      ${box(width, square ? 4 : NODE_HEIGHT / 2)}
      <text>${words.label(literal)}</text>
    </g>
  `;
}

export function conflictLabel(clause: ClauseId, words: Words): string {
  return `✕ ${words.clauseLabel(clause)}`;
}

export function conflictNode(clause: ClauseId, words: Words): TemplateResult {
  const label = conflictLabel(clause, words);
  return svg`
    <g class="node conflict appears" data-clause=${clause}>
      ${box(textWidth(label), 4)}<text>${label}</text>
    </g>
  `;
}
