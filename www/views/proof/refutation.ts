// The refutation as a graph, from the formula's clauses to the empty one.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "../repeat.js";
import type { ProofLemma, ProofPicture, TreePicture } from "../../engine/types.js";
import type { PlainNode } from "../plain-graph.js";
import { icon } from "../icons.js";
import { withPick } from "../picked.js";
import { box } from "../search/node.js";
import { at, type Drawing, placeholder, stage } from "../stage.js";
import type { View, ViewData } from "../view.js";
import { count, plural, type Words } from "../words.js";
import { edgePath, layOutProof, NODE_HEIGHT } from "./refutation-layout.js";
import type { ProofEdge, ProofNode } from "./refutation-layout.js";
import { nameOf, renderResolutions } from "./resolutions.js";

type Pick = (lemma?: number) => void;

function renderNode(node: ProofNode, isLit: boolean, pick: Pick): TemplateResult {
  const { kind, name, text, width, needed, clause } = node;
  const lemma = clause?.lemma ?? undefined;
  const classes = { [kind]: true, unneeded: !needed, lit: isLit, opens: lemma !== undefined };
  return svg`
    <g class="proof-node moves appears ${classMap(classes)}" style=${at(node)}
      data-clause=${clause?.clause ?? nothing} @click=${() => pick(lemma)}>
      ${box(width, kind === "input" ? 4 : NODE_HEIGHT / 2, NODE_HEIGHT)}
      ${name ? svg`<text class="name" x=${9 - width / 2}>${name}</text>` : nothing}
      <text x=${name ? 3.6 * name.length + 4 : 0}>${text}</text>
    </g>
  `;
}

function renderEdge(edge: ProofEdge, isLit: boolean): TemplateResult {
  const { curve, head } = edgePath(edge);
  const classes = { arc: edge.from.x === edge.to.x, unneeded: !edge.to.needed, lit: isLit };
  return svg`<g class="proof-edge appears ${classMap(classes)}">
    <path class="moves" d=${curve} /><path class="head moves" d=${head} />
  </g>`;
}

/** The lines into the open lemma stand out, or else those into the latest. */
function drawProof(
  proof: ProofPicture,
  opened: number | undefined,
  pick: Pick,
  words: Words,
): Drawing {
  const { inputs, lemmas, edges, headings, width, height } = layOutProof(proof, words);
  const lit =
    lemmas.find(({ clause }) => clause && clause.lemma === opened) ??
    lemmas.findLast(({ needed }) => needed);
  const litEdges = edges.filter(({ to }) => to === lit);
  const isLit = (node: ProofNode) => node === lit || litEdges.some(({ from }) => from === node);
  const content = svg`
    ${headings.map(({ x, text }) => svg`<text class="aside" x=${x} y="10">${text}</text>`)}
    ${repeat(
      [...edges.filter(({ to }) => to !== lit), ...litEdges],
      ({ from, to }) => `${from.key} ${to.key}`,
      (edge) => renderEdge(edge, edge.to === lit),
    )}
    ${repeat(
      [...inputs, ...lemmas],
      ({ key }) => key,
      (node) => renderNode(node, isLit(node), pick),
    )}
  `;
  const label = `Refutation with ${plural(proof.lemma_count, "lemma")}`;
  return { width, height, focus: lit ?? { x: 0, y: 0 }, align: { x: 0.5, y: 0.3 }, content, label };
}

function renderOpened({ clause, derivation }: ProofLemma, pick: Pick, words: Words) {
  const name = nameOf(clause, words);
  return html`<div class="opened-lemma">
    <div class="scroll" tabindex="0" role="group" aria-label="Resolutions of ${name}">
      ${renderResolutions(derivation, words, { result: clause })}
    </div>
    <button class="quiet" aria-label="Close ${name}" @click=${() => pick()}>
      ${icon("close")}
    </button>
  </div>`;
}

function summary(proof: ProofPicture, clauses: number, hasModel: boolean): string {
  if (hasModel) return "There is a model, so no resolutions can reach the empty clause.";
  if (proof.complete)
    return `It needs ${count(proof.needed_inputs)} of the ${plural(clauses, "clause")} and ${count(proof.needed_lemmas)} of the ${plural(proof.lemma_count, "lemma")}.`;
  if (proof.lemmas.some(({ clause }) => clause.length === 0))
    return "The empty clause is there already, but this search learns nothing, and goes on.";
  return proof.lemma_count === 0
    ? "Each conflict will add a lemma, resolved from the clauses before it."
    : `${plural(proof.lemma_count, "lemma")} so far.`;
}

type Data = ViewData<{ history: TreePicture; event: { kind: string } | null }>;

function renderProof(
  proof: ProofPicture,
  { snapshot, formula, words }: Data,
  picked: number | undefined,
  pick: Pick,
) {
  const opened = proof.lemmas.find(({ clause }) => clause.lemma === picked);
  const option = ({ clause }: ProofLemma) =>
    html`<option value=${clause.lemma ?? ""} .selected=${clause === opened?.clause}>
      ${nameOf(clause, words)}
    </option>`;
  const choose = ({ target }: Event) => pick(Number((target as HTMLSelectElement).value));
  return html`
    <div class="refutation">
      ${stage(drawProof(proof, picked, pick, words))}
      ${opened ? renderOpened(opened, pick, words) : nothing}
    </div>
    <p class="legend proof-legend">
      <span>${summary(proof, formula.clauses, snapshot.event?.kind === "sat")}</span>
      <select aria-label="Lemma to open" ?hidden=${proof.lemmas.length === 0} @change=${choose}>
        <option value="0" .selected=${!opened}>Open a lemma</option>
        ${proof.lemmas.map(option)}
      </select>
    </p>
  `;
}

export const proofView: View<Data["snapshot"]> = {
  id: "proof",
  title: "Proof",
  place: "main",
  graph({ snapshot: { history }, words }) {
    if (!history.proof?.lemma_count) return undefined;
    const { inputs, lemmas, edges } = layOutProof(history.proof, words);
    const node = ({ key, kind, name, text, needed, clause }: ProofNode): PlainNode => {
      // Here there is room for all of its literals.
      const isWhole = clause?.length && clause.literals.length === clause.length;
      const whole = isWhole ? clause.literals.map((it) => words.text(it)).join(" ∨ ") : text;
      return {
        id: key,
        label: name ? `${name}: ${whole}` : whole,
        shape: "box",
        style: needed ? "solid" : "dotted",
        role: kind === "lemma" ? "learned" : kind === "empty" ? "conflict" : undefined,
      };
    };
    const arrows = edges.map(({ from, to }) => ({ from: from.key, to: to.key }));
    return {
      name: "refutation",
      rankdir: "LR",
      nodes: [...inputs, ...lemmas].map(node),
      edges: arrows,
    };
  },
  render(data) {
    const { proof } = data.snapshot.history;
    if (!proof)
      return placeholder(
        "There is no graph for this run. It is kept for a search that is stepped from its start and does not simplify, on up to 20,000 clauses and as many lemmas.",
      );
    return html`${withPick(data.formula, (picked, pick) => renderProof(proof, data, picked, pick))}`;
  },
};
