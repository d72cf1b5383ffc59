import { html, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { Cost, CostTerm, Report } from "../../engine/types.js";
import type { ViewData } from "../view.js";
import { count, plural, spellCost, type Words } from "../words.js";
import { type MaxSatSnapshot, nameOf } from "./types.js";

const MAX_NAMED = 5;

function list({ terms, size }: { terms: CostTerm[]; size: number }, words: Words): TemplateResult {
  const named = terms
    .slice(0, MAX_NAMED)
    .map((term) =>
      "clause" in term
        ? words.clause(term.clause)
        : html`<span class="term">${nameOf(term, words)}</span>`,
    );
  const last = size > named.length ? `${count(size - named.length)} more` : named.pop();
  return named.length > 0 ? html`${join(named, ", ")} and ${last}` : html`${last}`;
}

function standing({ broken, cost }: { broken: number; cost: Cost }): string {
  if (broken === 0) return `All hard clauses hold, at a cost of ${spellCost(cost)}`;
  return `Now ${plural(broken, "hard clause")} ${broken === 1 ? "is" : "are"} false`;
}

export function narrate({
  snapshot: { event, state },
  words,
}: ViewData<MaxSatSnapshot>): TemplateResult {
  switch (event?.kind) {
    case undefined:
      return html``;
    case "model": {
      const given =
        event.assumed === 0
          ? "With nothing assumed, the SAT solver finds"
          : "The assumptions can all hold: the SAT solver finds";
      return html`${given} a solution that costs
      ${spellCost(event.cost)}${event.improves ? ". That is the best so far" : ", which is no better than the best"}.`;
    }
    case "assume":
      return html`Assume that each soft clause${state.counters > 0 ? " and counter" : ""} of weight
      ${spellCost(event.weight)} or more holds. That makes ${plural(event.terms, "assumption")}.`;
    case "core":
      return html`The SAT solver finds that ${list(event, words)} cannot
      ${event.size === 1 ? "hold" : event.size === 2 ? "both hold" : "all hold"}. That is a core.`;
    case "shrink":
      return html`The core did not need ${event.dropped === 1 ? "one" : count(event.dropped)} of its
      members: ${list(event, words)} ${event.size === 1 ? "is" : "are"} enough.`;
    case "relax": {
      const [weight, lower] = [spellCost(event.weight), spellCost(event.lower)];
      return event.counter === null
        ? html`Every solution pays the ${weight} of ${list(event, words)}, so the lower bound rises
          to ${lower}.`
        : html`One of ${list(event, words)} has to fail, so each gives up ${weight} and the lower
            bound rises to ${lower}. Counter <span class="term">K${event.counter}</span> charges
            ${weight} for each further one.`;
    }
    case "harden":
      return html`A solution in which ${event.size > 1 ? "any of " : ""}${list(event, words)} fails
      would cost more than the best one, so ${event.size > 1 ? "they become" : "it becomes"} hard.`;
    case "start":
      return html`The local search starts from
      ${event.random ? "random values" : "the best solution so far"}. ${standing(event)}.`;
    case "flip": {
      const flipped = html`${words.variable(event.literal)} to ${words.truth(event.literal)}`;
      const after = `${standing(event)}${event.improves ? ": the best so far" : ""}.`;
      return event.clause === null
        ? html`Flip ${flipped}, which lowers the search weight of the false clauses by
          ${count(event.gain)}. ${after}`
        : html`To get away, mend ${words.clause(event.clause)}: flip ${flipped}. ${after}`;
    }
    case "raise": {
      const kinds = [
        [event.hard, "hard"],
        [event.soft, "soft"],
      ] as const;
      const raised = kinds
        .filter(([number]) => number > 0)
        .map(([number, kind]) => plural(number, `false ${kind} clause`));
      return html`No new flip lowers the search weight of the false clauses, so more is added to
      ${raised.join(" and ") || "none of them"}.${event.halved ? " Then all that has been added so far is halved." : ""}`;
    }
    case "optimal":
      return state.soft === 0
        ? html`No clause is soft, so this model is as good as any.`
        : html`The bounds have met: the best solution costs ${spellCost(event.cost)}, and none can
          cost less.`;
    case "unsat":
      return html`The hard clauses cannot all hold, so there is no solution at any cost.`;
    case "give-up":
      return event.cost === null
        ? html`The flips are used up, and no solution was found. There may still be one.`
        : html`The flips are used up. The best solution costs ${spellCost(event.cost)}, and local
          search cannot tell whether one costs less.`;
  }
}

export function conclude({
  cost,
  optimal,
  lower_bound: lower = 0,
}: Report): TemplateResult | undefined {
  if (cost === undefined) return undefined;
  if (optimal)
    return html`No solution costs less. That rests on the solver's cores, of which no proof is kept.`;
  return Number(lower) > 0
    ? html`A cheaper solution may exist, but none costs less than ${spellCost(lower)}.`
    : html`A cheaper solution may exist.`;
}
