// A formula's parse tree. Each inner connective is a gate, drawn with the clauses that define it.

import { nothing, svg } from "lit";
import type { ClauseId, CounterPicture, GatePicture, Lit } from "../../engine/types.js";
import { NODE_HEIGHT, textWidth } from "../search/node.js";
import { countName } from "./counters.js";
import { curve, LINE, type Section, type Wiring } from "./parts.js";

const GAP = { x: 14, y: 30 };
const PAD = 8;
const MAX_LINES = 5;
/** Deeper gates are drawn as their variables. */
const MAX_DEPTH = 40;

interface Node {
  /** What its parent reads. The root, which is a clause, has none. */
  literal: Lit | undefined;
  heading: string;
  clauses: ClauseId[];
  children: Node[];
  /** Of its own card, and with all that is under it. */
  width: number;
  height: number;
  span: number;
}

/** By variable: the gate or the count that it stands for. */
export type Definitions = Map<number, GatePicture | CounterPicture>;

function spanOf(nodes: Node[]): number {
  return nodes.reduce((sum, { span }) => sum + span + GAP.x, -GAP.x);
}

function nodeOf(
  wiring: Wiring,
  part: Pick<Node, "literal" | "heading" | "clauses" | "children">,
): Node {
  const lines = Math.min(part.clauses.length, MAX_LINES + 1);
  const widths = part.clauses
    .slice(0, MAX_LINES)
    .map((clause) => wiring.clauseWidth(clause) + 2 * PAD);
  const width = Math.max(44, textWidth(part.heading), ...widths);
  const height = NODE_HEIGHT + (lines > 0 ? lines * LINE + PAD : 0);
  return { ...part, width, height, span: Math.max(width, spanOf(part.children)) };
}

function grow(wiring: Wiring, definitions: Definitions, literal: Lit, depth: number): Node {
  const { words } = wiring;
  const own = depth < MAX_DEPTH ? definitions.get(Math.abs(literal)) : undefined;
  if (!own)
    return nodeOf(wiring, { literal, heading: words.label(literal), clauses: [], children: [] });
  const children = own.inputs.map((input) => grow(wiring, definitions, input, depth + 1));
  const heading = `${words.label(own.output ?? literal)}:  ${"symbol" in own ? own.symbol : countName(own)}`;
  return nodeOf(wiring, {
    literal,
    heading,
    clauses: "symbol" in own ? own.clauses : [],
    children,
  });
}

function layOut(wiring: Wiring, definitions: Definitions, root: Node): Section {
  const [wires, cards, literals]: [unknown[], unknown[], Lit[]] = [[], [], []];
  let height = 0;
  const place = (node: Node, left: number, top: number) => {
    const { literal, heading, clauses, children, width, span } = node;
    const [x, bottom] = [left + span / 2, top + node.height];
    const output = literal && (definitions.get(Math.abs(literal))?.output ?? literal);
    const head = { x, y: top + NODE_HEIGHT / 2 };
    const lineAt = (row: number) => ({
      x: x - width / 2 + PAD,
      y: top + NODE_HEIGHT + PAD / 2 + (row + 0.5) * LINE,
    });
    const rest = clauses.length - MAX_LINES;
    height = Math.max(height, bottom);
    if (literal) literals.push(literal);
    cards.push(svg`
      ${clauses.length > 0 ? svg`<rect class="card" x=${x - width / 2} y=${top} width=${width} height=${node.height} rx="4" />` : nothing}
      ${output ? wiring.node(output, head, width, heading, children.length === 0) : svg`<text class="heading" x=${x} y=${head.y}>${heading}</text>`}
      ${clauses.slice(0, MAX_LINES).map((clause, row) => wiring.clauseLine(clause, lineAt(row)))}
      ${rest > 0 ? svg`<text class="caption start" x=${lineAt(0).x} y=${lineAt(MAX_LINES).y}>and ${rest} more</text>` : nothing}
      ${output !== literal ? svg`<g class="negation" transform="translate(${x},${top - 9})"><circle r="8" /><text>¬</text></g>` : nothing}
    `);
    let childLeft = left + (span - spanOf(children)) / 2;
    for (const [index, child] of children.entries()) {
      const port = x + ((index + 1) / (children.length + 1) - 0.5) * width;
      const from = { x: childLeft + child.span / 2, y: bottom + GAP.y };
      wires.push(wiring.wire(child.literal ?? 0, curve(from, { x: port, y: bottom })));
      place(child, childLeft, bottom + GAP.y);
      childLeft += child.span + GAP.x;
    }
  };
  place(root, 0, 0);
  return { width: root.span, height, content: [wires, cards], literals };
}

/** The tree under a clause that has to hold, or that should. */
export function drawClause(wiring: Wiring, definitions: Definitions, clause: ClauseId): Section {
  const literals = wiring.literalsOf(clause);
  const children = literals.map((literal) => grow(wiring, definitions, literal, 0));
  const heading = literals.length === 1 ? "the formula" : "∨";
  return layOut(
    wiring,
    definitions,
    nodeOf(wiring, { literal: undefined, heading, clauses: [clause], children }),
  );
}

/** The tree under an operand of a count. */
export function drawOperand(wiring: Wiring, definitions: Definitions, variable: number): Section {
  return layOut(
    wiring,
    definitions,
    grow(wiring, definitions, definitions.get(variable)?.output ?? variable, 0),
  );
}
