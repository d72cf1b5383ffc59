// One sentence for each step of a search on a clause-based tree.

import { html, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { ClauseId, CoreState } from "../../engine/types.js";
import { narrateEvent } from "../search/narration.js";
import type { ViewData } from "../view.js";
import { count, plural, type Words } from "../words.js";
import { figure } from "./spelling.js";
import type { ClauseTreeSnapshot, EventOf } from "./types.js";

const MAX_NAMED = 6;

function branches(n: number): string {
  return `${count(n)} ${n === 1 ? "branch" : "branches"}`;
}

/** "c1, c2 and c3", or where they are many "40 clauses". */
function clauses(first: ClauseId[], total: number, words: Words): TemplateResult {
  if (total > MAX_NAMED) return html`${plural(total, "clause")}`;
  const named = first.slice(0, total).map((clause) => words.clause(clause));
  const last = named.pop();
  return html`${join(named, ", ")}${named.length > 0 ? " and " : ""}${last}`;
}

function branch(event: EventOf<"branch">, inCore: boolean, words: Words): TemplateResult {
  const { clause, rule, hardness, free, literal } = event;
  const open = inCore ? "open clause of the core" : "open clause";
  const why =
    rule === "user"
      ? html`You choose ${words.clause(clause)}`
      : rule === "shortest"
        ? html`No ${open} was shorter than ${words.clause(clause)}`
        : hardness > 0
          ? html`${words.clause(clause)} was the hardest ${open} (φ = ${figure(hardness)})`
          : html`No ${open} had any hardness yet, and none was shorter than ${words.clause(clause)}`;
  return html`${why}, so branch on its free literals ${words.disjunction(free)}, first making
  ${words.literal(literal)} hold.`;
}

function backtrack(event: EventOf<"backtrack">, words: Words): TemplateResult {
  const { clause, free, tried, literal, from, level } = event;
  const negated = free.slice(0, tried).map((failed) => -failed);
  return html`${from > level ? "Nothing deeper is left to try, so go back to" : "That branch failed, so stay with"}
  ${words.clause(clause)} and take its ${tried + 1 === free.length ? "last" : "next"} branch:
  ${words.literal(literal)}, together with ${words.list(negated)}, since
  ${tried === 1 ? html`${words.literal(free[0] ?? 0)} has` : "the earlier literals have"} failed.`;
}

function conflict(event: EventOf<"conflict">, adaptive: boolean, words: Words): TemplateResult {
  const { clause, literals, blamed } = event;
  if (!adaptive || blamed === null) return narrateEvent(event, event.level, words);
  return html`Conflict: satisfying ${words.clause(blamed)} has made ${words.clause(clause)}
  ${words.disjunction(literals)} false, so each counts a failure and gets harder.`;
}

function coreSat({ falsified, open }: EventOf<"core-sat">, words: Words): TemplateResult {
  if (falsified.count === 0) {
    return html`The core is satisfied, and nothing outside it is false, but
    ${plural(open, "clause")} there ${open === 1 ? "has" : "have"} no true literal yet.`;
  }
  return html`The core is satisfied, but outside it these values make
  ${clauses(falsified.first, falsified.count, words)} false: the core is too easy.`;
}

function expand(event: EventOf<"expand">, words: Words): TemplateResult {
  const { added, falsified, rebuilt, size } = event;
  const named = clauses(added.first, added.count, words);
  const which =
    falsified === added.count
      ? html`${named}, which its values made false`
      : falsified > 0
        ? html`${named}: ${count(falsified)} that its values made false, then the hardest`
        : html`${named}, the hardest candidate${added.count === 1 ? "" : "s"} outside it`;
  const next = rebuilt ? "starts afresh" : falsified > 0 ? "must backtrack" : "keeps its values";
  return html`<b>Expansion:</b> the core takes in ${which}; the search ${next}, on
    ${plural(size, "clause")}.`;
}

function unsat(size: number, core: CoreState | null, total: number): TemplateResult {
  if (!core || core.size === 0)
    return html`Every branch has failed, so no assignment can satisfy the formula.`;
  return html`Every branch has failed, so the core's ${plural(size, "clause")} cannot all
  hold${size < total ? `, whatever the other ${count(total - size)} may say` : ""}.`;
}

export function narrate({ snapshot, words }: ViewData<ClauseTreeSnapshot>): TemplateResult {
  const { event, state } = snapshot;
  switch (event?.kind) {
    case undefined:
      return html``;
    case "branch":
      return branch(event, (state.core?.size ?? 0) > 0, words);
    case "backtrack":
      return backtrack(event, words);
    case "conflict":
      return conflict(event, state.rule === "hardest", words);
    case "propagate":
    case "sat":
      return narrateEvent(event, state.level, words);
    case "base":
      return html`The first phase has
        ${event.refuted ? "refuted the formula without saying why" : `used its ${branches(event.branches)}`},
        so the hardest ${state.core?.percent}% of the clauses, ${count(event.size)} in all, become
        the <b>core</b>, and the search starts afresh on them alone.`;
    case "core-sat":
      return coreSat(event, words);
    case "expand":
      return expand(event, words);
    case "core-stuck":
      return html`The core has used its ${branches(event.branches)} and is neither satisfied nor
      refuted: it is too large.`;
    case "contract":
      return html`<b>Contraction:</b> the core lets go of its easiest,
        ${clauses(event.removed.first, event.removed.count, words)}; the search starts afresh on the
        other ${count(event.size)}, with ${branches(event.budget)}.`;
    case "intensify":
      return html`<b>Intensification:</b> after ${plural(event.rebuilds, "fresh start")} the core
        may only grow, and branches have no limit, so the search is sure to end.`;
    case "unsat":
      return unsat(event.size, state.core, snapshot.clauses.total);
  }
}
