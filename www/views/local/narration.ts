// One sentence for each step of a local search, and what its result says without a model.

import { html, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { Lit, Report } from "../../engine/types.js";
import type { ViewData } from "../view.js";
import { count, plural, type Words } from "../words.js";
import { figure, isGain, signed } from "./figures.js";
import type { EventOf, LocalSnapshot } from "./types.js";

type LocalData = ViewData<LocalSnapshot>;

const MAX_NAMED = 4;
const NO_PROOF = "local search cannot prove that there is no model";

function stillFalse(cost: number): string {
  return cost === 0
    ? "no clause is false"
    : `${plural(cost, "clause")} ${cost === 1 ? "is" : "are"} false`;
}

function flip(event: EventOf<"flip">, { words, options }: LocalData): TemplateResult {
  const { literal, why, clause, makes, breaks, stuck, candidates, weighted } = event;
  const own = candidates.find((candidate) => candidate.literal === literal);
  const gain = signed(own?.gain ?? 0);
  const change = html`${words.variable(literal)} to ${words.truth(literal)}`;
  const effect = `it mends ${makes === 0 ? "no clause" : plural(makes, "clause")} and breaks ${breaks === 0 ? "none" : count(breaks)}`;
  const picked = clause === null ? "" : html`${words.clause(clause)}, a random false clause`;
  switch (why) {
    case "greedy":
      if (picked) return html`In ${picked}, flipping ${change} breaks the fewest: ${effect}.`;
      if (weighted !== undefined)
        return html`Flip ${change}: no flip takes more weight off the false clauses (gain ${gain}),
        and now ${stillFalse(event.cost)}.`;
      if (!stuck) return html`Flip ${change}, as no flip gains more: ${effect}.`;
      return makes === breaks
        ? html`No flip gains anything, so move along the plateau by flipping ${change}: ${effect}.`
        : html`At this local minimum, the least bad choice is to flip ${change}: ${effect}.`;
    case "tabu": {
      const barred = candidates[0];
      return html`${barred ? words.variable(barred.literal) : ""} would gain more, but is tabu for
      ${plural(barred?.tabu ?? 0, "more flip")}, so flip ${change}: ${effect}.`;
    }
    case "all-tabu":
      return html`Every candidate is tabu, so draw from ${picked}, and flip ${change}: ${effect}.`;
    case "noise":
      return picked
        ? html`Noise (${options.noise}%): ignore the scores, draw from ${picked}, and flip
          ${change}; ${effect}.`
        : html`Noise (${options.noise}%): leave this minimum by flipping any variable, here
          ${change}; ${effect}.`;
    case "free":
      return html`In ${picked}, flipping ${change} is free, so take it: ${effect}.`;
    case "sampled": {
      const chance = (100 * (own?.chance ?? 0)).toLocaleString("en-US", {
        maximumSignificantDigits: 2,
      });
      return html`In ${picked}, the draw flips ${change}, which had a chance of ${chance}%:
      ${effect}.`;
    }
    case "flat":
      return html`No flip gains enough weight, so make a flat move before raising any: flip
      ${change} (gain ${gain}).`;
    case "best-of-part":
      return html`With too many candidates to compare them all, take the best of one part: flip
      ${change} (gain ${gain}).`;
    case "user":
      return html`You flip ${change}${own?.tabu ? ", though it is tabu" : ""}: ${effect}.`;
    case "near-best":
      return html`Flip ${change}: its gain of ${gain} is close enough to the best,
      ${signed(candidates[0]?.gain ?? 0)}, to count as a tie.`;
  }
}

function raise({ clauses, count: total, gain }: EventOf<"raise">, data: LocalData): TemplateResult {
  const { words, options } = data;
  const named = clauses.map((id) => words.clause(id));
  const which =
    total > MAX_NAMED
      ? `the ${count(total)} false clauses`
      : html`the false ${total === 1 ? "clause" : "clauses"}
        ${join(named, (index) => (index === total - 2 ? " and " : ", "))}`;
  const weights = total === 1 ? "weight" : "weights";
  const change =
    options.alpha === undefined
      ? html`add 1 to the ${weights} of ${which}`
      : html`multiply the ${weights} of ${which} by ${options.alpha}`;
  const best = isGain(gain) ? "no flip gains more than 0.1" : `the best gain is ${signed(gain)}`;
  return html`A local minimum, as ${best}: ${change}.`;
}

export function narrate(data: LocalData): TemplateResult {
  const { snapshot, options } = data;
  const { event, stats, state } = snapshot;
  switch (event?.kind) {
    case undefined:
      return html``;
    case "start":
      return event.attempt === 1
        ? html`Start from a random value for every variable: ${stillFalse(event.cost)}.`
        : html`That try ran out of steps, so try ${count(event.attempt)} starts from new random
          values: ${stillFalse(event.cost)}.`;
    case "flip":
      return flip(event, data);
    case "raise":
      return raise(event, data);
    case "smooth":
      return html`Smooth the weights, so that old minima fade: each moves
      ${figure(100 * (1 - Number(options.rho)))}% of the way to the mean, ${figure(event.mean)}.`;
    case "decrease":
      return html`Let old minima fade: take 1 off every weight above 1, which lightens
      ${plural(event.count, "clause")}.`;
    case "rescale":
      return html`Divide every weight by the mean, ${figure(event.divisor)}, to keep the numbers
      small; their ratios stay the same.`;
    case "sat":
      return html`After ${plural(stats.flips ?? 0, "flip")}, no clause is false: this assignment is
      a model.`;
    case "give-up":
      return event.limit === "empty-clause"
        ? html`Only ${plural(state.cost, "empty clause")} ${state.cost === 1 ? "is" : "are"} false,
          which no flip can mend, so the search gives up.`
        : html`Out of steps: the best assignment left ${plural(event.best, "clause")} false, but
          ${NO_PROOF}.`;
  }
}

const MAX_SHOWN = 10_000;

export function conclude(result: Report, words: Words): TemplateResult | undefined {
  const { best, false_clauses: cost } = result as { best?: Lit[]; false_clauses?: number };
  if (result.status !== "unknown" || !best || cost === undefined) return undefined;
  const literals = best.slice(0, MAX_SHOWN).map((literal) => words.text(literal));
  const rest = best.length - literals.length;
  return html`The best assignment found leaves ${count(cost)} of ${plural(result.clauses, "clause")}
    false. Local search cannot prove that a formula is unsatisfiable; a complete algorithm such as
    CDCL can.
    <details>
      <summary>Best assignment</summary>
      <small>${literals.join(" ")}${rest > 0 ? ` and ${count(rest)} more` : ""}</small>
    </details>`;
}
