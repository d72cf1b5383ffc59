// Why one lemma holds or fails: its negation, and the unit propagation from there.

import { html, nothing, type TemplateResult } from "lit";
import type { Hint, LemmaPicture, Lit, RatCase } from "../../engine/types.js";
import { clauseLiterals } from "../../views/clauses.js";
import { count, plural, type Words } from "../../views/words.js";

const MAX_LITERALS = 40;

/** A literal is false unless it is among those that are `free`, or is the one that is `implied`. */
function row(
  kind: string,
  name: string,
  literals: Lit[],
  words: Words,
  note: unknown,
  { implied = 0, free = [] as Lit[] } = {},
) {
  const first = literals.slice(0, MAX_LITERALS);
  const shown = implied === 0 || first.includes(implied) ? first : [...first, implied];
  const values = shown.map((literal) => (free.includes(literal) ? null : literal === implied));
  return html`<tr class=${kind}>
    <th scope="row">${name}</th>
    <td>${clauseLiterals({ literals: shown, values, length: literals.length }, words)}</td>
    <td>${note}</td>
  </tr>`;
}

function renderHint({ clause, literals, implies }: Hint, words: Words): TemplateResult {
  return implies === null
    ? row("conflict", words.clauseName(clause), literals, words, "is false: a conflict")
    : row(
        "unit",
        words.clauseName(clause),
        literals,
        words,
        html`forces ${words.literal(implies)}`,
        {
          implied: implies,
        },
      );
}

function remark(text: unknown): TemplateResult {
  return html`<tr class="remark">
    <td colspan="3">${text}</td>
  </tr>`;
}

function renderCase(
  { clause, literals, hints }: RatCase,
  pivot: Lit,
  fails: boolean,
  words: Words,
) {
  const isSettled = hints.length === 0 && !fails;
  const note = isSettled
    ? "has another literal that is true already"
    : "suppose the rest is false too";
  return html`${row("supposed", words.clauseName(clause), literals, words, note, { free: isSettled ? literals : [-pivot] })}
  ${hints.slice(-MAX_LITERALS).map((hint) => renderHint(hint, words))}`;
}

function sentence(
  { literals, justification, omitted_cases, fault }: LemmaPicture,
  words: Words,
): unknown {
  const [pivot = 0] = literals;
  const last = justification.cases.at(-1);
  switch (fault?.kind) {
    case "unknown-hint":
      return `Its hint ${fault.clause} is no clause: that was never added, or has been deleted.`;
    case "number-taken":
      return "Its number is that of an earlier clause.";
    case "not-unit":
      return html`Its hint ${words.clauseName(fault.clause)} is not unit:
      ${words.list(fault.free, " and ")} are both free.`;
    case "no-conflict":
      return last
        ? html`Supposing it false leads to no conflict. Nor may it be added on account of its first
          literal, ${words.literal(pivot)} (RAT): its resolvent with
          ${words.clauseName(last.clause)} does not follow either.`
        : "Unit propagation finds no conflict, so the empty clause does not follow yet.";
    case undefined:
      break;
  }
  if (justification.needs_rat)
    return html`Propagation finds no conflict, but it may be added on account of its first literal
    (RAT):
    ${last ? html`its resolvents with the ${plural(justification.cases.length + omitted_cases, "clause")} with ${words.literal(-pivot)} all follow` : html`no clause has ${words.literal(-pivot)}`}.`;
  if (justification.hints.length === 0)
    return "It has a literal and its negation, so it is always true.";
  return literals.length === 0
    ? "Unit propagation alone ends in a conflict, so the formula is unsatisfiable."
    : "Supposing it false, unit propagation ends in a conflict. So it follows from the clauses before it.";
}

export function renderLemma(lemma: LemmaPicture, words: Words): TemplateResult {
  const { clause, literals, position, deleted, justification, fault } = lemma;
  const { hints, cases } = justification;
  const [pivot = 0] = literals;
  // Of a lemma that fails, the cases that hold are beside the point.
  const shownCases = fault ? cases.slice(-1) : cases;
  const omittedCases = fault ? 0 : lemma.omitted_cases;
  const noConflict = remark("Nothing more is forced, and no clause is false.");
  return html`
    <p class="sentence" aria-live="polite">
      <b>${words.clauseName(clause)}, at ${position}${fault ? ", fails" : ""}.</b>
      ${sentence(lemma, words)}
      ${deleted > 0 ? html`<small>Just before it, the proof deletes ${plural(deleted, "clause")}.</small>` : nothing}
    </p>
    <div class="scroll" tabindex="0" role="group" aria-label="Unit propagation">
      <table>
        ${literals.length > 0 ? row("supposed", words.clauseName(clause), literals, words, "suppose it is false") : nothing}
        ${lemma.omitted_hints > 0 ? remark(`${count(lemma.omitted_hints)} earlier steps are left out.`) : nothing}
        ${hints.map((hint) => renderHint(hint, words))}
        ${justification.needs_rat ? noConflict : nothing}
        ${omittedCases > 0 ? remark(`${plural(omittedCases, "clause")} with ${words.text(-pivot)} left out.`) : nothing}
        ${shownCases.map((one) => renderCase(one, pivot, !!fault, words))}
        ${fault?.kind === "no-conflict" ? noConflict : nothing}
        ${fault?.kind === "not-unit" ? row("conflict", words.clauseName(fault.clause), fault.literals, words, "is not unit", { free: fault.literals }) : nothing}
      </table>
    </div>
  `;
}
