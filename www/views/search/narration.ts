// One sentence for each step of a tree search.

import { html, type TemplateResult } from "lit";
import type { SearchEvent } from "../../engine/types.js";
import type { Scene } from "../view.js";
import { count, plural, type Words } from "../words.js";
import type { SearchSnapshot } from "./types.js";

type EventOf<Kind> = Extract<SearchEvent, { kind: Kind }>;

function figure(score: number): string {
  return score.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

function whyChosen({ rule, score, literal }: EventOf<"decide">, words: Words): TemplateResult {
  switch (rule) {
    case "first":
      return html`it is the first free variable that still matters`;
    case "random":
      return html`it was drawn at random from ${plural(score, "candidate")}`;
    case "dlis":
      return html`${words.literal(literal)} is in ${plural(score, "open clause")}, and no literal is
      in more`;
    case "moms":
      return html`it is in ${count(score)} of the shortest open clauses, and none is in more`;
    case "jeroslow-wang":
      return html`${words.literal(literal)} has the top Jeroslow-Wang weight, ${figure(score)}`;
    case "vsids":
      return score > 0
        ? html`it has been the most active in conflicts (${figure(score)})`
        : html`no free variable has any activity, and it comes first`;
    default:
      return html`it scores ${figure(score)} by the rule ${rule}`;
  }
}

function resolve(
  { variable, clause, resolvent, open, fixed }: EventOf<"resolve">,
  level: number,
  words: Words,
) {
  const dropped = fixed.length > 0 ? html` (without ${words.list(fixed)}, false at level 0)` : "";
  const rest =
    open > 1
      ? `${open} of its literals are still from level ${level}`
      : `just one of its literals is from level ${level}: the first UIP`;
  return html`Resolving with ${words.clause(clause)}, the reason for ${words.variable(variable)},
  gives ${words.disjunction(resolvent)}${dropped}; ${rest}.`;
}

function levels(lowest: number, highest: number): string {
  if (lowest === highest) return `level ${lowest}`;
  return `levels ${lowest} ${highest === lowest + 1 ? "and" : "to"} ${highest}`;
}

function backjump({ from, level, clause }: EventOf<"backjump">, words: Words): TemplateResult {
  const skipped =
    from - level > 1
      ? `, skipping ${levels(level + 1, from - 1)}, on which it does not depend`
      : "";
  return html`Jump from level ${from} back to level ${level}, the lowest where
  ${words.clause(clause)} is unit${skipped}.`;
}

export function narrateEvent(event: SearchEvent, level: number, words: Words): TemplateResult {
  switch (event.kind) {
    case "decide":
      return html`Decide that ${words.variable(event.literal)} is
      ${words.truth(event.literal)}${event.saved ? ", as it last was" : ""}:
      ${whyChosen(event, words)}.`;
    case "propagate": {
      const only = event.literals.every((literal) => literal === event.literal);
      return html`${words.clause(event.clause)} ${words.disjunction(event.literals)} has
      ${only ? "just one literal" : "one literal left"}, so ${words.variable(event.literal)} must be
      ${words.truth(event.literal)}.`;
    }
    case "pure":
      return html`${words.literal(event.literal)} is pure, since no open clause has
      ${words.literal(-event.literal)}, so making ${words.variable(event.literal)}
      ${words.truth(event.literal)} can do no harm.`;
    case "conflict":
      return event.literals.length === 0
        ? html`Conflict: ${words.clause(event.clause)} is empty, so nothing can satisfy it.`
        : html`Conflict: every literal of ${words.clause(event.clause)}
          ${words.disjunction(event.literals)} is false.`;
    case "backtrack": {
      const exhausted =
        event.from > event.level
          ? `Both values have failed at ${levels(event.level + 1, event.from)}, so go back to level ${event.level}`
          : "That guess failed, so undo it";
      return html`${exhausted} and try the other value: ${words.variable(event.literal)} is
      ${words.truth(event.literal)}.`;
    }
    case "watch":
      return html`${words.literal(event.from)} has turned false, so ${words.clause(event.clause)}
      watches ${words.literal(event.to)} instead.`;
    case "resolve":
      return resolve(event, level, words);
    case "minimise":
      return html`Drop ${words.list(event.removed)}, which the other literals already force to be
      false, leaving ${words.disjunction(event.literals)}.`;
    case "learn":
      return html`Learn ${words.clause(event.clause)} ${words.disjunction(event.literals)}: it
      follows from the formula, and would have forced ${words.literal(event.asserts)} at level
      ${event.jump}.`;
    case "backjump":
      return backjump(event, words);
    case "restart":
      return html`Restart after ${plural(event.conflicts, "conflict")}: undo every decision, but
      keep what was learned.`;
    case "forget":
      return html`Delete the ${plural(event.deleted, "least useful learned clause")} and keep
      ${count(event.kept)}, so that propagation stays quick.`;
    case "sat":
      return html`Every clause has a true literal, so these values satisfy the formula.`;
    case "unsat":
      return level === 0
        ? html`That conflict rests on no decision, so no assignment can satisfy the formula.`
        : html`Every decision has failed both ways, so no assignment can satisfy the formula.`;
  }
}

export function narrate({ snapshot, words }: Scene<SearchSnapshot>): TemplateResult {
  return snapshot.event ? narrateEvent(snapshot.event, snapshot.state.level, words) : html``;
}
