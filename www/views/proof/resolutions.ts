// A chain of resolutions, as on a blackboard: two clauses, a line, and their resolvent.

import { html, nothing, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { ClauseId, Derivation, Lit, ShownClause } from "../../engine/types.js";
import { count, plural, type Words } from "../words.js";

type Literals = Pick<ShownClause, "literals"> & Partial<ShownClause>;

/** Its name for a clause of the list, and `L3` for a lemma that the solver did not add to it. */
export function nameOf({ clause, lemma }: ShownClause, words: Words): string {
  return clause !== null ? words.clauseName(clause) : lemma !== null ? `L${lemma}` : "";
}

/** The literals of the variables in `marked` stand out, and those of `struck` are added, struck out. */
export function markedClause(
  { literals, length = literals.length }: Literals,
  words: Words,
  marked: readonly Lit[] = [],
  struck: readonly Lit[] = [],
): TemplateResult {
  const all = [...literals, ...struck].sort((a, b) => Math.abs(a) - Math.abs(b));
  const shown = all.map((literal) => {
    if (struck.includes(literal)) return html`<s>${words.literal(literal)}</s>`;
    const isMarked = marked.some((other) => Math.abs(other) === Math.abs(literal));
    return isMarked ? html`<mark>${words.literal(literal)}</mark>` : words.literal(literal);
  });
  if (length > literals.length) shown.push(html`<i>${count(length - literals.length)} more</i>`);
  return html`<span class="marked-clause"
    >${all.length > 0 ? join(shown, html`<span class="or"> ∨ </span>`) : "the empty clause"}</span
  >`;
}

export function resolutionLine(
  kind: string,
  shown: { clause: ClauseId | null; name: string } | undefined,
  clause: TemplateResult,
  note: unknown,
): TemplateResult {
  return html`<li class=${kind}>
    <small data-clause=${shown?.clause ?? nothing}>${shown?.name}</small>${clause}<small class="why"
      >${note}</small
    >
  </li>`;
}

/** `result` names the last resolvent, and `after` are further lines. */
export function renderResolutions(
  { start, omitted, resolutions }: Derivation,
  words: Words,
  { first = "", last = "", result, after = nothing }: Annotations = {},
): TemplateResult {
  const named = (shown: ShownClause) => ({ ...shown, name: nameOf(shown, words) });
  const nextPivot = (place: number) => resolutions.slice(place, place + 1).map((it) => it.pivot);
  const lines = resolutions.map(({ with: other, pivot, resolvent, fixed }, place) => {
    const isLast = place === resolutions.length - 1;
    const dropped = fixed.length > 0 ? "struck out: false at level 0" : "";
    return [
      resolutionLine(
        "premise",
        named(other),
        markedClause(other, words, [pivot]),
        html`resolve on ${words.variable(pivot)}`,
      ),
      resolutionLine(
        isLast ? "resolvent latest" : "resolvent",
        isLast && result ? named(result) : undefined,
        markedClause(resolvent, words, nextPivot(place + 1), fixed),
        (isLast && last) || dropped,
      ),
    ];
  });
  const opening = omitted > 0 ? `after ${plural(omitted, "resolution")}` : first;
  return html`<ol class="resolutions">
    ${resolutionLine("start", named(start), markedClause(start, words, nextPivot(0)), opening)}
    ${lines} ${after}
  </ol>`;
}

interface Annotations {
  /** Notes beside the first clause and the last. */
  first?: string;
  last?: string;
  result?: ShownClause;
  after?: unknown;
}
