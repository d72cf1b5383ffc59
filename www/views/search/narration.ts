// One sentence for each step of a tree search.

import { html, type TemplateResult } from "lit";
import type { SearchEvent } from "../../engine/types.js";
import type { ViewData } from "../view.js";
import { count, plural, type Words } from "../words.js";
import { figure, share } from "./figure.js";
import { RULE_NAMES } from "./jumps.js";
import type { DpTsatSnapshot, SearchSnapshot } from "./types.js";

type EventOf<Kind extends SearchEvent["kind"]> = Extract<SearchEvent, { kind: Kind }>;

function whyChosen({ rule, score, literal }: EventOf<"decide">, words: Words): TemplateResult {
  switch (rule) {
    case "first":
      return html`it is the first free variable that still matters`;
    case "random":
      return html`it was drawn at random from ${plural(score, "candidate")}`;
    case "dlis":
    case "greedy":
      return html`${words.literal(literal)} is in ${plural(score, "open clause")}, and no literal is
      in more`;
    case "moms":
      return html`it is in ${count(score)} of the shortest open clauses, and none is in more`;
    case "jeroslow-wang":
      return html`${words.literal(literal)} has the top Jeroslow-Wang weight, ${figure(score)}`;
    case "vsids":
      return score > 0
        ? html`of the free variables, it has taken most part in recent conflicts`
        : html`no free variable has been in a conflict yet, and it comes first`;
    case "chaff":
    case "berkmin":
      return html`of the free literals, it has the top count in
      ${rule === "chaff" ? "the formula and recently learned clauses" : "the formula and the clauses of recent conflicts"}`;
    case "ffis":
      return html`it is in ${count(score)} of the shortest clauses, counting shortened ones first,
      and none is in more`;
    case "backbone":
      return html`its pair of scores has the largest product, and this value is no less likely to be
      forced than the other`;
    case "tsat":
      return html`it was in a false clause ${plural(score, "time")} during the tabu search, and no
      variable was more often`;
    case "guc":
      return html`${words.literal(literal)} was drawn from one of the shortest open clauses, which
      have ${plural(score, "free literal")}`;
    case "unit-clause":
      return html`no clause is unit, so it was drawn blindly from ${plural(score, "variable")}, and
      so was its value`;
    case "ordered":
      return html`it is the first free variable that still matters, and true always comes first`;
    case "toggle":
      return html`this toggles the decision of the level that the heuristic picked`;
    case "assumption":
      return html`it is assumed`;
    default:
      return html`it is the first free variable in the fixed order (${rule}), at place
      ${count(score)}`;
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

function pick(
  { rule, clause, literal, level, score }: EventOf<"pick">,
  from: number,
  words: Words,
) {
  const why =
    rule === "plain"
      ? html`no level has more of the literals of ${words.clause(clause)} than its ${count(score)}`
      : html`its ${words.literal(literal)} has the top counter in ${words.clause(clause)},
        ${count(score)}`;
  const usual =
    level === from ? "; that is the conflict's own level, so the usual jump follows" : "";
  return html`The ${RULE_NAMES[rule]}${rule === "plain" ? "" : " heuristic"} picks level ${level},
  since ${why}${usual}.`;
}

function scores({ rule, entrants, best }: EventOf<"score">, words: Words): TemplateResult {
  const { variable, positive, negative } = best;
  const weaker = positive < negative ? variable : -variable;
  const winner = html`Of ${plural(entrants, "variable")}, ${words.variable(variable)}`;
  return rule === "moms"
    ? html`${winner} does best in the shortest open clauses: ${words.literal(variable)} is in
      ${count(positive)} of them, and ${words.literal(-variable)} in ${count(negative)}.`
    : html`${winner} comes nearest to being forced both ways: ${words.literal(weaker)} scores
      ${share(Math.min(positive, negative), Math.max(positive, negative))} of what
      ${words.literal(-weaker)} does.`;
}

function tabuSearch(
  { flips, satisfied, clause, count: times }: EventOf<"tabu-search">,
  words: Words,
) {
  if (satisfied)
    return flips === 0
      ? html`The random values that a tabu search starts from already satisfy every open clause.`
      : html`A tabu search satisfies every open clause after ${plural(flips, "flip")}.`;
  return html`A tabu search finds no model in ${plural(flips, "flip")}, and leaves
  ${words.clause(clause)} false the most: ${plural(times, "time")}.`;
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
    case "failed-literal":
      return html`Probing ${words.literal(-event.literal)} propagates until
      ${words.clause(event.failure.conflict)} is false, so without a branch,
      ${words.variable(event.literal)} must be ${words.truth(event.literal)}
      ${event.level === 0 ? "in every model" : "under these decisions"}.`;
    case "pickback":
      return html`For ${words.clause(event.replaces)} to force ${words.literal(event.dropped)}, the
      rest of it must be false, but then ${words.clause(event.failure.conflict)} fails; so here it
      shortens to ${words.clause(event.clause)} ${words.disjunction(event.literals)}.`;
    case "score":
      return scores(event, words);
    case "tabu-search":
      return tabuSearch(event, words);
    case "pick":
      return pick(event, level, words);
    case "retreat":
      return html`Undo ${levels(event.level + 1, event.from)}, down to the one that was picked, and
      keep ${words.clause(event.clause)} for good, so that this conflict cannot come back.`;
    case "sat":
      return html`Every clause has a true literal, so these values satisfy the formula.`;
    case "unsat":
      return level === 0
        ? html`That conflict rests on no decision, so no assignment can satisfy the formula.`
        : html`Every decision has failed both ways, so no assignment can satisfy the formula.`;
  }
}

export function narrate({ snapshot, words }: ViewData<SearchSnapshot>): TemplateResult {
  const { event, state } = snapshot;
  if (event?.kind === "backjump" && state.jumps && state.jumps.jump < event.level)
    return html`Go back just one level, to level ${event.level}, though
    ${words.clause(event.clause)} is unit as low as level ${state.jumps.jump}.`;
  return event ? narrateEvent(event, state.level, words) : html``;
}

export function narrateDrunk(data: ViewData<SearchSnapshot>): TemplateResult {
  const { snapshot, words, options } = data;
  const { event } = snapshot;
  if (event?.kind !== "decide" || event.rule !== options.branching) return narrate(data);
  return html`Branch on ${words.variable(event.literal)}, since ${whyChosen(event, words)}; a coin
  toss makes it ${words.truth(event.literal)}.`;
}

export function narrateGreedy(data: ViewData<SearchSnapshot>): TemplateResult {
  const { event } = data.snapshot;
  if (event?.kind !== "conflict" || event.literals.length === 0) return narrate(data);
  return html`Every literal of ${data.words.clause(event.clause)}
  ${data.words.disjunction(event.literals)} is false, and the greedy algorithm never turns back, so
  it gives up.`;
}

export function narrateDpTsat(data: ViewData<DpTsatSnapshot>): TemplateResult {
  const { event, state } = data.snapshot;
  const isCounted =
    (event?.kind === "tabu-search" && !event.satisfied) ||
    (event?.kind === "decide" && event.rule === "tsat");
  if (isCounted && data.options["counting"] === "best")
    return html`${narrate(data)} Only its best assignments count.`;
  if (event?.kind === "sat" && state.completion.length > 0)
    return html`The trail and the values of the tabu search (${data.words.list(state.completion)})
    together satisfy the formula.`;
  if (event?.kind !== "unsat" || !state.heat) return narrate(data);
  const share = Math.floor((100 * state.heat.in_kernel) / state.heat.total);
  return html`All branches fail on a kernel of ${plural(state.kernel, "clause")}, which drew
  ${share}% of the heat.`;
}
