// What look-ahead sees at a node: a probe that fails, the candidates' scores, and the backbone.

import { html, nothing, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { Lit, LookaheadState, ProbeFailure, SearchEvent } from "../../engine/types.js";
import { placeholder } from "../stage.js";
import type { View } from "../view.js";
import { count, type Words } from "../words.js";
import { drawContest } from "./contest.js";
import type { LookaheadSnapshot } from "./types.js";

const MAX_LINKS = 10;
const MAX_BACKBONE = 7;

function chip(kind: string, literal: Lit, words: Words, small: unknown = nothing): TemplateResult {
  return html`<span class="chip ${kind}" data-var=${Math.abs(literal)}
    >${words.label(literal)}${small}</span
  >`;
}

/** `proved` is the clause whose negation was supposed. */
function renderProbe(proved: Lit[], failure: ProbeFailure, result: TemplateResult, words: Words) {
  const links = failure.chain.slice(-MAX_LINKS);
  const omitted = failure.omitted + failure.chain.length - links.length;
  const steps = [
    html`${proved.map((literal) => chip("supposed", -literal, words))}`,
    ...(omitted > 0 ? [html`<span class="omitted">${count(omitted)} more</span>`] : []),
    ...links.map(({ literal, clause }) =>
      chip(
        "implied",
        literal,
        words,
        html`<small data-clause=${clause}>${words.clauseLabel(clause)}</small>`,
      ),
    ),
    html`<span class="chip conflict" data-clause=${failure.conflict}
      >✕ ${words.clauseLabel(failure.conflict)}</span
    >`,
  ];
  return html`${join(steps, html`<span class="or">→</span>`)}<span>so</span>${result}`;
}

function renderEvent(event: SearchEvent | null, words: Words): TemplateResult {
  if (event?.kind === "failed-literal") {
    const { literal, failure } = event;
    return renderProbe([literal], failure, chip("backbone", literal, words), words);
  }
  if (event?.kind === "pickback") {
    const { literals, failure, clause } = event;
    const text = literals.map((literal) => words.label(literal)).join(" ∨ ");
    const result = html`<span class="chip in-clause" data-clause=${clause}>${text}</span>`;
    return renderProbe(literals, failure, result, words);
  }
  return html`<span class="omitted">No probe failed at this step.</span>`;
}

function renderBackbone({ backbone, backbone_size }: LookaheadState, words: Words) {
  if (backbone_size === 0) return html`<span class="omitted">Nothing is proved here yet.</span>`;
  const shown = backbone.slice(-MAX_BACKBONE);
  const earlier = backbone_size - shown.length;
  return html`
    ${earlier > 0 ? html`<span class="omitted">${count(earlier)} more,</span>` : nothing}
    ${shown.map(({ literal, level }) =>
      chip(
        "backbone",
        literal,
        words,
        html`<small>${level === 0 ? "always" : `level ${level}`}</small>`,
      ),
    )}
  `;
}

export const lookaheadView: View<LookaheadSnapshot> = {
  id: "lookahead",
  title: "Look-ahead",
  place: "main",
  render: ({ snapshot: { state, event }, words }) => html`
    ${
      state.contest
        ? drawContest(state.contest, event, words)
        : placeholder("Before each decision, the variables are scored here, both ways.")
    }
    <dl class="probes" tabindex="0" aria-label="Failed probe and backbone">
      <dt>Probe</dt>
      <dd class="probe">${renderEvent(event, words)}</dd>
      <dt>Backbone</dt>
      <dd class="proved">${renderBackbone(state, words)}</dd>
    </dl>
  `,
};
