import { html, type TemplateResult } from "lit";
import type { Implication, Lit } from "../../engine/types.js";
import type { Presentation, ViewData } from "../view.js";
import { count, type Words } from "../words.js";
import { componentsView, type TwoSatSnapshot } from "./components.js";

const MAX_NAMED = 6;

function arrow({ from, to, clause }: Implication, words: Words): TemplateResult {
  return html`${words.clause(clause)} says that ${words.literal(from)} implies ${words.literal(to)}`;
}

function members(literals: Lit[], size: number, words: Words): TemplateResult {
  const rest = size - MAX_NAMED;
  return html`${words.list(literals.slice(0, MAX_NAMED))}${rest > 0 ? ` and ${count(rest)} more` : ""}`;
}

function narrate({ snapshot: { event }, words }: ViewData<TwoSatSnapshot>): TemplateResult {
  switch (event?.kind) {
    case undefined:
      return html``;
    case "visit":
      return event.arrow
        ? html`${arrow(event.arrow, words)}, so the path goes there next.`
        : html`Start a path at ${words.literal(event.literal)}, the first literal not yet visited.`;
    case "cycle":
      return html`${arrow(event.arrow, words)}, which is on the path already. That closes a cycle:
      ${members(event.literals, event.size, words)} all imply each other.`;
    case "component": {
      const named = members(event.literals, event.size, words);
      const [they, their] =
        event.size > 1 ? ["they form", "negations were"] : ["it is", "negation was"];
      return html`Nothing unfinished follows from ${named}, so ${they} a component. It is
      ${words.truth(event.value ? 1 : -1)}, since the ${their}
      ${event.value ? "not finished before" : "finished first"}.`;
    }
    case "contradiction":
      return html`${words.literal(event.variable)} and ${words.literal(-event.variable)} are in one
      component: each implies the other, so neither can be true.`;
    case "too-long":
      return html`${words.clause(event.clause)} has more than two literals, so this is not 2-SAT.
      Choose another algorithm.`;
    case "sat":
      return html`No arrow leads from a true literal to a false one, so every clause is satisfied.`;
    case "unsat":
      return event.clause === null
        ? html`That variable can have neither value, so no assignment can satisfy the formula.`
        : html`${words.clause(event.clause)} is empty, so nothing can satisfy it.`;
  }
}

const twoSat: Presentation<TwoSatSnapshot> = {
  pictures: [componentsView],
  milestone: "component",
  code: () => [
    { text: "each clause is a pair of arrows", kinds: ["too-long"] },
    { text: "repeat" },
    { text: "  follow an arrow to a new literal", kinds: ["visit"] },
    { text: "  or back into the path: a cycle", kinds: ["cycle"] },
    { text: "  or else finish a component" },
    { text: "    with x and ¬x: unsatisfiable", kinds: ["contradiction", "unsat"] },
    { text: "    true, unless its negation is", kinds: ["component"] },
    { text: "all are finished: satisfiable", kinds: ["sat"] },
  ],
  narrate,
  plots: [{ title: "Components finished", stat: "components", rate: false }],
  conclude: ({ reason }) =>
    reason === "not-2-cnf"
      ? html`A clause has more than two literals, so this is not 2-SAT. Choose another algorithm.`
      : undefined,
};

export const presentations = { "two-sat": twoSat };
