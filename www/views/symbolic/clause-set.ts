// The clauses that the ZDDs in hand stand for.

import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { join } from "lit/directives/join.js";
import type { DiagramClause, DiagramPicture, Lit } from "../../engine/types.js";
import { placeholder } from "../stage.js";
import type { View } from "../view.js";
import { count, type Words } from "../words.js";
import { caption, many, measure } from "./captions.js";
import type { SymbolicData, SymbolicSnapshot } from "./types.js";

function renderClause(clause: DiagramClause, pivot: Lit, words: Words): TemplateResult {
  const { literals, values, length, resolvent } = clause;
  const term = (literal: Lit, kind: string) =>
    html`<span class="literal ${kind}" data-var=${Math.abs(literal)}>${words.text(literal)}</span>`;
  const terms = literals.map((literal, index) => term(literal, String(values[index] ?? "")));
  if (pivot !== 0) terms.unshift(term(pivot, "pivot"));
  if (length > literals.length) terms.push(html`${count(length - literals.length)} more`);
  return html`<li class=${classMap({ resolvent, empty: terms.length === 0 })}>
    ${terms.length === 0 ? "□ the empty clause" : join(terms, html`<span class="or"> ∨ </span>`)}
  </li>`;
}

function renderSet(diagram: DiagramPicture, data: SymbolicData): TemplateResult {
  const { role, listed, clauses } = diagram;
  const sign = Number(role === "positive") - Number(role === "negative");
  const pivot = sign * (data.snapshot.state.variable ?? 0);
  return html`
    <p class="dd-heading"><b>${caption(diagram, data)}</b> ${measure(diagram, true)}</p>
    <ul data-role=${role}>
      ${listed.map((clause) => renderClause(clause, pivot, data.words))}
    </ul>
    ${clauses > listed.length ? html`<p class="legend">${many(clauses - listed.length, "clause")} left out.</p>` : nothing}
  `;
}

export const clauseSetView: View<SymbolicSnapshot> = {
  id: "clause-set",
  title: "Clause set",
  place: "aside",
  render(data) {
    const { diagrams } = data.snapshot.state;
    if (diagrams.length === 0)
      return placeholder("The clauses that the diagram stands for will be listed here.");
    const fresh = diagrams.some(
      ({ role, listed }) => role === "clauses" && listed.some(({ resolvent }) => resolvent),
    );
    return html`
      <div class="scroll dd-clauses" tabindex="0" role="group" aria-label="Clause set">
        ${diagrams.map((diagram) => renderSet(diagram, data))}
        ${fresh ? html`<p class="legend">A heavy outline marks a resolvent.</p>` : nothing}
      </div>
    `;
  },
};
