// One sentence for each step that plain CDCL does not have.

import { html, type TemplateResult } from "lit";
import type { Technique, TunedEvent } from "../../engine/types.js";
import { narrate } from "../search/narration.js";
import type { ViewData } from "../view.js";
import { count, plural, type Words } from "../words.js";
import { memberName } from "./race.js";
import { narrateStructure } from "./structure.js";
import type { PortfolioSnapshot, TunedSnapshot } from "./types.js";

type EventOf<Kind extends TunedEvent["kind"]> = Extract<TunedEvent, { kind: Kind }>;

const PHASES: Partial<Record<string, string>> = {
  best: "to the longest trail that had no conflict",
  original: "all to true",
  inverted: "all to false",
};

const RESULTS: Partial<Record<string, string>> = {
  sat: "finds a model",
  unsat: "refutes the formula",
  "gave-up": "gives up",
  undecided: "has no answer yet",
};

function eliminate({ variable, removed, added, gate }: EventOf<"eliminate">, words: Words) {
  const name = words.variable(variable);
  if (removed === 0) return html`${name} is in no clause any more, so it leaves the search.`;
  const defined = gate ? `, some of which define it as an ${gate.toUpperCase()},` : "";
  const resolvents = added > 0 ? plural(added, "resolvent") : "no resolvent";
  return html`Eliminate ${name}: its
  ${removed > 1 ? `${count(removed)} clauses` : "clause"}${defined}
  ${removed > 1 ? "need" : "needs"} ${resolvents} in ${removed > 1 ? "their" : "its"} place.`;
}

function substitute({ count: all, pairs }: EventOf<"substitute">, words: Words) {
  const [from = 0, to = 0] = pairs[0] ?? [];
  return html`Binary clauses lead from ${words.variable(from)} to ${words.literal(to)} and back, so
  ${words.literal(to)} replaces it
  everywhere${all > 1 ? `; the same goes for ${plural(all - 1, "more variable")}` : ""}.`;
}

export function narrateTechnique(event: Technique, words: Words): TemplateResult {
  switch (event.kind) {
    case "rewind":
      return html`Restart, but only back to level ${event.level}, since the decisions up to there
      would come first again.`;
    case "mode":
      return event.stable
        ? html`Change to the stable mode, which seldom restarts and suits finding a model.`
        : html`Change to the focused mode, which restarts often and suits refutation.`;
    case "rephase":
      return event.source === "walk"
        ? html`After ${plural(event.flips, "flip")} a local search has at best
          ${plural(event.false_clauses, "false clause")}, and those values become the saved phases.`
        : html`Set the saved phases ${PHASES[event.source]}, to search somewhere else.`;
    case "clean":
      return html`The values of level 0 hold for good: remove ${plural(event.satisfied, "clause")}
      that they satisfy, and shorten ${count(event.shortened)}.`;
    case "subsume":
      return html`${words.clause(event.clause)} has every literal of
      ${words.clause(event.by.clause)}, so it says nothing more and can go.`;
    case "strengthen":
      return html`Resolving ${words.clause(event.clause)} with ${words.clause(event.by.clause)}
      gives the same clause without ${words.literal(event.dropped)}, which takes its place.`;
    case "eliminate":
      return eliminate(event, words);
    case "block":
      return html`${words.clause(event.clause)} is blocked on ${words.literal(event.literal)}:
      ${event.count > 0 ? "every resolvent on it is a tautology" : "no clause has its negation"}, so
      the clause can go.`;
    case "purge":
      return html`Delete ${plural(event.deleted, "learned clause")} with an eliminated variable.`;
    case "probe":
      return html`Propagation from ${words.literal(-event.literal)} ends in a conflict, so add
      ${words.clause(event.clause)} ${words.disjunction([event.literal])}.`;
    case "substitute":
      return substitute(event, words);
    case "vivify":
      return html`Propagation shows that ${words.disjunction(event.literals)} cannot be false, so
      ${words.clause(event.clause)} does without ${words.list(event.dropped)}.`;
    case "reconstruct":
      if (event.count === 0)
        return html`The search is over, and each blocked clause that is false is mended by flipping
        one literal, the last removed first.`;
      return html`The search is over, and the removed clauses now give
      ${plural(event.count, "variable")} a value, the last removed first:
      ${words.list(event.literals)}${event.count > event.literals.length ? ", …" : "."}`;
    case "turn":
      return html`${memberName(event.member)} has a turn of ${plural(event.steps, "step")}, and
      ${RESULTS[event.result]}.`;
    case "escalate":
      return html`Plain CDCL has no answer after ${plural(event.conflicts, "conflict")}, so the
      portfolio starts afresh.`;
    default:
      return narrateStructure(event, words);
  }
}

/** The compiler holds this to name every technique. */
const TECHNIQUES: Record<Technique["kind"], true> = {
  rewind: true,
  mode: true,
  rephase: true,
  clean: true,
  subsume: true,
  strengthen: true,
  eliminate: true,
  block: true,
  purge: true,
  probe: true,
  substitute: true,
  vivify: true,
  reconstruct: true,
  turn: true,
  escalate: true,
  reload: true,
  lucky: true,
  congruence: true,
  sweep: true,
  parity: true,
  count: true,
  symmetry: true,
  import: true,
};

function isTechnique(event: TunedEvent): event is Technique {
  return event.kind in TECHNIQUES;
}

/** Why the tuned search has decided as it did. */
export function narrateDecision(
  { literal, rule, saved }: EventOf<"decide">,
  words: Words,
): TemplateResult {
  const source = rule === "target" ? ", as on the longest trail" : saved ? ", its saved phase" : "";
  const why =
    rule === "vmtf"
      ? "of the free variables, it was last in a conflict, or else comes first"
      : "it is the most active free variable";
  return html`Decide that ${words.variable(literal)} is ${words.truth(literal)}${source}: ${why}.`;
}

export function narrateTuned(data: ViewData<TunedSnapshot>): TemplateResult {
  const { snapshot, words } = data;
  const { event, state } = snapshot;
  if (!event) return html``;
  if (event.kind === "decide" && state.simplification && event.rule !== "user")
    return narrateDecision(event, words);
  if (isTechnique(event)) return narrateTechnique(event, words);
  return narrate({ ...data, snapshot: { ...snapshot, event } });
}

export function narratePortfolio(data: ViewData<PortfolioSnapshot>): TemplateResult {
  const { event, state } = data.snapshot;
  const winner = state.race.find(({ standing }) => standing === "won")?.member ?? "cdcl-tuned";
  if (winner === "cdcl-tuned" || event?.kind === "turn") return narrateTuned(data);
  return html`${memberName(winner)} has won the race: the formula is
  ${event?.kind === "sat" ? "satisfiable" : "unsatisfiable"}.`;
}
