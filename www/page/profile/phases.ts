// The phases of a run, in words and colours, and the table of their times.

import { html, nothing, type TemplateResult } from "lit";
import type { PhaseTotal, RunPhase } from "../../engine/types.js";
import type { LaneProfile } from "../../store/items.js";
import { memberName } from "../../views/tuned/race.js";
import { count, plural } from "../../views/words.js";
import { formatSeconds, percent } from "../solve/figures.js";

/** Phases of one kind share a colour, which is the class `phase-KIND`. */
export type PhaseKind =
  "search" | "stable" | "probe" | "vivify" | "eliminate" | "structure" | "upkeep";

export const PHASES: Record<RunPhase, [name: string, kind: PhaseKind, about: string]> = {
  setup: ["Setting up", "upkeep", "Builds the solver's tables from the clauses."],
  search: ["Search", "search", "The algorithm's own search."],
  focused: [
    "Focused search",
    "search",
    "Restarts often and follows the latest conflicts, which suits refutations.",
  ],
  stable: [
    "Stable search",
    "stable",
    "Restarts seldom and returns to its best assignment, which suits finding models.",
  ],
  reduce: ["Forgetting", "upkeep", "Deletes the learned clauses that have been least useful."],
  rephase: [
    "Rephasing",
    "upkeep",
    "Resets the values that decisions try first, at times by a local search.",
  ],
  exchange: ["Exchange", "upkeep", "Takes in the clauses that other workers have learned."],
  clean: ["Cleaning", "probe", "Removes satisfied clauses and false literals."],
  substitute: ["Substitution", "probe", "Replaces equivalent literals by one of them."],
  probe: ["Probing", "probe", "Tries literals, and fixes those whose opposite fails."],
  vivify: ["Vivification", "vivify", "Shortens clauses by propagation."],
  eliminate: ["Elimination", "eliminate", "Removes variables by resolution, and subsumed clauses."],
  congruence: ["Congruence closure", "structure", "Merges gates that have the same inputs."],
  sweep: ["Sweeping", "structure", "Proves variables equal with a small solver of its own."],
  lucky: ["Lucky guesses", "structure", "Tries a few simple assignments."],
  counting: ["Counting", "structure", "Looks for more pigeons than holes."],
  parity: ["Parity reasoning", "structure", "Solves XOR constraints by Gaussian elimination."],
  symmetry: ["Finding symmetries", "structure", "Looks for symmetries to break."],
};

const ACHIEVEMENTS: Partial<Record<string, (n: number) => string>> = {
  conflicts: (n) => plural(n, "conflict"),
  flips: (n) => plural(n, "flip"),
  blocked: (n) => `${plural(n, "blocked clause")} removed`,
  eliminated: (n) => `${plural(n, "variable")} eliminated`,
  fixed: (n) => `${plural(n, "variable")} fixed`,
  substituted: (n) => `${plural(n, "variable")} replaced`,
  equal: (n) => `${plural(n, "equivalence")} found`,
  forgotten: (n) => `${plural(n, "clause")} forgotten`,
  satisfied: (n) => `${plural(n, "satisfied clause")} removed`,
  shortened: (n) => `${plural(n, "clause")} shortened`,
  subsumed: (n) => `${plural(n, "clause")} subsumed`,
  imported: (n) => `${plural(n, "clause")} taken in`,
  rephased: (n) => plural(n, "reset"),
  equations: (n) => plural(n, "XOR"),
  symmetries: (n) => `${count(n)} ${n === 1 ? "symmetry" : "symmetries"}`,
  refuted: () => "refuted the formula",
  solved: () => "found a model",
};

/** Each phase of each member over all lanes, the longest first. */
export function phaseTotals(lanes: LaneProfile[]): PhaseTotal[] {
  const totals = new Map<string, PhaseTotal>();
  for (const { member, phase, seconds, achieved } of lanes.flatMap(({ phases }) => phases)) {
    const key = `${member} ${phase}`;
    const total = totals.get(key) ?? { member, phase, seconds: 0, achieved: {} };
    total.seconds += seconds;
    for (const [what, n] of Object.entries(achieved))
      total.achieved[what] = (total.achieved[what] ?? 0) + n;
    totals.set(key, total);
  }
  return [...totals.values()].sort((a, b) => b.seconds - a.seconds);
}

export function renderPhaseTable(lanes: LaneProfile[]): TemplateResult {
  const totals = phaseTotals(lanes);
  const all = totals.reduce((sum, { seconds }) => sum + seconds, 0);
  const hasMembers = totals.some(({ member }) => member);
  const isWorthARow = ({ seconds, achieved }: PhaseTotal) =>
    seconds >= all / 1000 || Object.keys(achieved).length > 0;
  const row = ({ member, phase, seconds, achieved }: PhaseTotal) => {
    const [name, kind, about] = PHASES[phase];
    const results = Object.entries(achieved).map(
      ([what, n]) => ACHIEVEMENTS[what]?.(n) ?? `${count(n)} ${what}`,
    );
    return html`<tr data-phase=${phase}>
      <th scope="row" title=${about}><i class="phase-${kind}"></i>${name}</th>
      <td class="number">${formatSeconds(seconds)}</td>
      <td class="number">${percent(seconds / all)}</td>
      ${hasMembers ? html`<td>${member ? memberName(member) : ""}</td>` : nothing}
      <td>${results.join(", ")}</td>
    </tr>`;
  };
  return html`<div class="table-room" tabindex="0" role="group" aria-label="Phases">
    <table class="figures-table phases">
      <thead>
        <tr>
          <th scope="col">Phase</th>
          <th scope="col" class="number">Seconds</th>
          <th scope="col" class="number">Share</th>
          ${hasMembers ? html`<th scope="col">Solver</th>` : nothing}
          <th scope="col">What it achieved</th>
        </tr>
      </thead>
      <tbody>
        ${totals.filter(isWorthARow).map(row)}
      </tbody>
    </table>
  </div>`;
}
