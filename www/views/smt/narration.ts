// One sentence for each step of the theory. The search's own steps are told as in CDCL.

import { html, type TemplateResult } from "lit";
import type { SmtEvent, TheoryState } from "../../engine/types.js";
import { narrateEvent } from "../search/narration.js";
import { narrateDecision, narrateTechnique } from "../tuned/narration.js";
import type { ViewData } from "../view.js";
import { count, plural, type Words } from "../words.js";
import { exact, number } from "./numbers.js";
import type { SmtSnapshot } from "./types.js";

type EventOf<Kind extends SmtEvent["kind"]> = Extract<SmtEvent, { kind: Kind }>;

const LEMMAS: Partial<Record<string, string>> = {
  pair: "both bound the same quantity, and the tighter implies the looser",
  triangle: "together these three edges would form a negative cycle",
  chain: "by transitivity, two links of a chain imply the atom that bypasses them",
  expansion: "it is part of saying that equal arguments give equal values",
};

const SOLUTIONS = {
  equality: "Congruence closure joins no terms that have to differ",
  difference: "The arrows form no negative cycle",
  simplex: "The simplex has a point within every bound",
  integer: "There is a whole point within every bound",
};

function inconsistent(
  { layer, clause, literals }: EventOf<"inconsistent">,
  theory: TheoryState,
  words: Words,
) {
  const blamed = words.list(theory.blamed);
  const why = {
    equality: html`${blamed} join terms that must differ`,
    difference: html`${blamed} form a cycle that adds up to
    ${theory.graph?.cycle ? exact(theory.graph.cycle) : "below 0"}`,
    simplex: html`No point meets ${blamed}`,
    integer: html`No whole point meets ${blamed}`,
  }[layer];
  const all = literals.length > theory.blamed.length && literals.length === theory.given;
  return html`${why}, so the new clause ${words.clause(clause)} forbids
  ${all ? `all ${count(theory.given)} literals together` : "that"}.`;
}

export function narrate({
  snapshot: { event, state },
  words,
  options,
}: ViewData<SmtSnapshot>): TemplateResult {
  const { theory } = state;
  if (!event) return html``;
  switch (event.kind) {
    case "lemma":
      return html`Add ${words.clause(event.clause)} ${words.disjunction(event.literals)}:
      ${LEMMAS[event.rule]}.`;
    case "reduce":
      return html`Every atom has a value, and the clauses need only ${count(event.kept)} of the
      ${plural(event.kept + event.dropped, "constraint")}, so just those are checked.`;
    case "consistent":
      return html`${SOLUTIONS[event.layer]}, so the theory accepts
      ${event.complete ? "the final" : "the"}
      ${plural(event.given, "literal")}${event.complete ? "" : " so far"}.`;
    case "inconsistent":
      return theory ? inconsistent(event, theory, words) : html``;
    case "rewind":
      return html`${words.clause(event.clause)} was already false at level ${event.level}, so go
      back there from level ${event.from}.`;
    case "deduce":
      return html`${theory?.layer === "difference" ? "A path of arrows settles" : "The classes settle"}
      that ${words.variable(event.literal)} is ${words.truth(event.literal)}, and
      ${words.clause(event.clause)} ${words.disjunction(event.literals)} records why.`;
    case "pivot":
      return html`The point broke <b>${event.bound}</b>, so the simplex pivots: it changes
        <b>${event.entering}</b> until that bound is just met.`;
    case "branch":
      return event.second
        ? html`The branch on the other side of ${event.unknown} = ${number(event.value)} has no
            whole point, so try <b>${event.bound}</b>.`
        : html`${event.unknown} = ${number(event.value)} is not whole, so branch: first try
            <b>${event.bound}</b>.`;
    case "cut":
      return html`${event.unknown} = ${number(event.value)} is not whole, so add the cut
        <b>${event.bound}</b>, which loses this point and no whole one.`;
    case "eliminate":
      return html`After ${plural(event.after, "step")} of branch and cut, try to eliminate the
      unknowns from the ${plural(event.constraints, "bound")} one by one, as Fourier and Motzkin do.`;
    case "expand":
      return html`The solution gave <b>${event.applications[0]}</b> and
        <b>${event.applications[1]}</b> equal arguments but different values, so start again with
        Ackermann's clauses for ${event.pairs > 1 ? `${count(event.pairs)} such pairs` : "them"}.`;
    case "answer":
      return event.satisfiable
        ? html`Check ${event.check} is satisfiable: the theory's values make every assertion true.`
        : html`Check ${event.check} is unsatisfiable: its assertions alone lead to a conflict.`;
    case "check":
      return theory?.batch === event.check
        ? html`On to check ${event.check}: start afresh, with clauses for just the assertions that
          the next checks have.`
        : html`On to check ${event.check}: undo every decision, and keep what was learned.`;
    case "technique":
      return narrateTechnique(event.step, words);
    case "unknown":
      return html`These values fail their check against the script, which is a bug, so there is no
      answer.`;
    case "sat":
      if (theory)
        return html`The theory's values make every assertion true, as exact arithmetic confirms.`;
      break;
    case "unsat":
      if (theory) return html`The assertions alone lead to a conflict, so they have no model.`;
      break;
    case "decide":
      if (event.rule === "assumption")
        return html`Assume ${words.literal(event.literal)}, which switches on assertions that this
        check has.`;
      if (options["search"] === "tuned") return narrateDecision(event, words);
  }
  return narrateEvent(event, state.level, words);
}
