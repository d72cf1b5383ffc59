// Lemmas stand in one column, in the order in which they came, with the formula's clauses beside
// them. So no line crosses a node, and nothing moves sideways as the proof grows.

import type { ProofPicture, ShownClause } from "../../engine/types.js";
import type { Point } from "../stage.js";
import { plural, type Words } from "../words.js";
import { nameOf } from "./resolutions.js";

export const NODE_HEIGHT = 24;
const INPUT_PITCH = 28;
const LEMMA_PITCH = { least: 32, most: 64 };
const HEADING = 26;
const GAP = 84;
/** More of the formula's clauses than this take a column on either side. */
const MAX_IN_ONE_COLUMN = 14;
const MAX_LETTERS = 30;

/** A clause, or all those that are folded. Its point is its middle. */
export interface ProofNode extends Point {
  key: string;
  kind: "input" | "lemma" | "empty" | "folded";
  name: string;
  text: string;
  width: number;
  needed: boolean;
  clause?: ShownClause;
}

export interface ProofEdge {
  from: ProofNode;
  to: ProofNode;
}

function textOf({ literals, length }: ShownClause, words: Words): string {
  if (length === 0) return "the empty clause";
  const labels = literals.map((literal) => words.label(literal));
  while (labels.length > 1 && labels.join(" ∨ ").length > MAX_LETTERS) labels.pop();
  return [...labels, ...(labels.length < length ? ["…"] : [])].join(" ∨ ");
}

function nodeOf(key: string, kind: ProofNode["kind"], text: string, name = ""): ProofNode {
  return { key, kind, name, text, needed: true, x: 0, y: 0, width: 0 };
}

function stack(nodes: ProofNode[], left: number, pitch: number): number {
  const letters = nodes.map(({ name, text }) => text.length + (name ? name.length + 0.5 : 0));
  const width = 8.2 * Math.max(12, ...letters) + 16;
  for (const [row, node] of nodes.entries())
    Object.assign(node, { width, x: left + width / 2, y: HEADING + (row + 0.5) * pitch });
  return width;
}

export function layOutProof(proof: ProofPicture, words: Words) {
  const clauseNode = (
    key: string,
    kind: "input" | "lemma",
    clause: ShownClause,
    needed: boolean,
  ) => ({
    ...nodeOf(
      key,
      clause.length === 0 ? "empty" : kind,
      textOf(clause, words),
      nameOf(clause, words),
    ),
    clause,
    needed: needed || !proof.complete,
  });
  const inputs: ProofNode[] = proof.inputs.map(({ clause, needed }) =>
    clauseNode(`c${clause.clause}`, "input", clause, needed),
  );
  const lemmas: ProofNode[] = proof.lemmas.map(({ clause, needed }) =>
    clauseNode(`L${clause.lemma}`, "lemma", clause, needed),
  );
  const all = proof.complete ? proof.needed_lemmas : proof.lemma_count;
  if (proof.lemmas.length < proof.lemma_count && all > lemmas.length)
    lemmas.unshift(nodeOf("lemmas", "folded", plural(all - lemmas.length, "earlier lemma")));
  if (inputs.length === 0 && proof.needed_inputs > 0)
    inputs.push(nodeOf("inputs", "folded", plural(proof.needed_inputs, "clause")));

  const rows = inputs.length > MAX_IN_ONE_COLUMN ? Math.ceil(inputs.length / 2) : inputs.length;
  const [left, right] = [inputs.slice(0, rows), inputs.slice(rows)];
  const even = (rows * INPUT_PITCH) / Math.max(lemmas.length, 1);
  const pitch = Math.min(Math.max(even, LEMMA_PITCH.least), LEMMA_PITCH.most);
  const inputPitch = Math.max(INPUT_PITCH, (lemmas.length * pitch) / Math.max(rows, 1));
  const middle = stack(left, 0, inputPitch) + GAP;
  const middleWidth = stack(lemmas, middle, pitch);
  const outer = middle + middleWidth + GAP + (right.length > 0 ? 20 : 0);
  const width = outer + (right.length > 0 ? stack(right, outer, inputPitch) : 0);
  const height = HEADING + Math.max(rows * INPUT_PITCH, lemmas.length * pitch, 3 * INPUT_PITCH);

  const byKey = new Map([...inputs, ...lemmas].map((node) => [node.key, node]));
  const edges = proof.lemmas.flatMap((lemma): ProofEdge[] => {
    const keys = [
      ...lemma.inputs.map((id) => `c${id}`),
      ...lemma.lemmas.map((number) => `L${number}`),
      ...(lemma.folded_inputs > 0 ? ["inputs"] : []),
      ...(lemma.folded_lemmas > 0 ? ["lemmas"] : []),
    ];
    const to = byKey.get(`L${lemma.clause.lemma}`);
    return [...new Set(keys)].flatMap((key) => {
      const from = byKey.get(key);
      return from && to ? [{ from, to }] : [];
    });
  });
  const headings = [
    ...[left[0], right[0]].flatMap((top) => (top ? [{ x: top.x, text: "the formula" }] : [])),
    { x: middle + middleWidth / 2, text: "lemmas" },
  ];
  return { inputs, lemmas, edges, headings, width, height };
}

/** A curve between the facing sides, or an arc to the right within the lemmas' column. */
export function edgePath({ from, to }: ProofEdge): { curve: string; head: string } {
  const isArc = from.x === to.x;
  const side = isArc ? 1 : Math.sign(from.x - to.x);
  const start = from.x + ((isArc ? 1 : -side) * from.width) / 2;
  const end = to.x + side * (to.width / 2 + 7);
  const bulge = start + Math.min(26 + Math.abs(to.y - from.y) / 4, GAP + 10);
  const [first, second] = isArc ? [bulge, bulge] : [(start + end) / 2, (start + end) / 2];
  return {
    curve: `M${start},${from.y + (isArc ? 6 : 0)} C${first},${from.y} ${second},${to.y} ${end},${to.y}`,
    head: `M${end},${to.y - 4.5} v9 l${-7 * side},-4.5 z`,
  };
}
