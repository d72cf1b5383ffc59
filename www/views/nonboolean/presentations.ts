// NB-Walksat: its choice of a flip, its cost and its sentences.

import { html, nothing, type TemplateResult } from "lit";
import type { NbCandidate, SnapshotOf } from "../../engine/types.js";
import { renderChart } from "../chart.js";
import { curve } from "../local/cost.js";
import { conclude } from "../local/narration.js";
import { placeholder } from "../stage.js";
import { styleMap } from "../style-map.js";
import type { ViewData, Presentation, View } from "../view.js";
import { count, plural } from "../words.js";

type NbSnapshot = SnapshotOf<"nb-walksat">;

const MAX_IN_SIGHT = 8;

const costView: View<NbSnapshot> = {
  id: "cost",
  title: "Cost",
  place: "aside",
  render: (data) =>
    data.snapshot.state.costs.length > 0
      ? renderChart(curve(data))
      : placeholder("The number of false clauses is plotted here, step by step."),
};

const choiceView: View<NbSnapshot> = {
  id: "choice",
  title: "Choice",
  place: "main",
  render({ snapshot: { state, event } }) {
    const { candidates, choices, values, variables } = state;
    const most = Math.max(3, ...candidates.map(({ breaks }) => breaks));
    // In a long list the chosen flip leads, so that it stays in sight.
    const lead = ({ chosen }: NbCandidate) => Number(chosen && candidates.length > MAX_IN_SIGHT);
    const listed = [...candidates].sort((a, b) => lead(b) - lead(a));
    const flip = event?.kind === "flip" ? event : undefined;
    const row = ({ atom, breaks, chosen }: NbCandidate) =>
      html`<div class="nb-candidate ${chosen ? "chosen" : ""}">
        <span>${atom.variable}=${atom.value}</span><b>${count(breaks)}</b>
        <span
          ><i style=${styleMap({ width: `${(60 * breaks) / most}%` })}></i
          >${chosen ? (flip?.why ?? "chosen") : ""}</span
        >
      </div>`;
    const more = (left: number) =>
      left > 0 ? html`<p class="nb-more">and ${count(left)} more</p>` : nothing;
    return html`<div
      class="nb-choice scroll"
      tabindex="0"
      role="group"
      aria-label="The choice of a flip"
    >
      <p class="nb-more">
        ${choices > 0 ? `What each way to mend ${flip ? `clause ${flip.clause}` : "the clause"} breaks` : "Each flip is chosen from the ways to mend one false clause."}
      </p>
      ${listed.map(row)} ${more(choices - candidates.length)}
      <p class="nb-more">Values now</p>
      <p class="nb-atoms">
        ${values.map(({ variable, value, first }) => html`<span class=${variable === flip?.variable ? "chosen" : ""} data-var=${first}>${variable}=${value}</span>`)}
      </p>
      ${more(variables - values.length)}
    </div>`;
  },
};

function narrate({
  snapshot: { event, state, step },
  options,
}: ViewData<NbSnapshot>): TemplateResult {
  const cost =
    state.cost === 0
      ? "no clause is"
      : `${plural(state.cost, "clause")} ${state.cost === 1 ? "is" : "are"}`;
  switch (event?.kind) {
    case undefined:
      return step === 0
        ? html`Each of the ${plural(state.variables, "variable")} always has exactly one value, and
          a flip gives it another.`
        : html`Paused, where ${cost} false.`;
    case "start":
      return html`${event.attempt > 1 ? `Try ${count(event.attempt)}: start again` : "Start"} with a
      random value for each variable, so that ${cost} false.`;
    case "flip": {
      const change = html`<span class="term">${event.variable}</span> from ${event.from} to
        <b>${event.to}</b>`;
      const clause = `clause ${event.clause} of the problem`;
      if (event.why === "free")
        return html`To mend ${clause}, change ${change}, which breaks nothing; now ${cost} false.`;
      return event.why === "noise"
        ? html`Noise (${options.noise}%): mend ${clause} at random, by changing ${change}, which
          breaks ${plural(event.breaks, "clause")}.`
        : html`Every way to mend ${clause} breaks another, and changing ${change} breaks the fewest,
          ${count(event.breaks)}.`;
    }
    case "sat":
      return html`No clause is false, so these values are a solution.`;
    case "give-up":
      return event.limit === "tries"
        ? html`Out of tries, with ${plural(event.best, "clause")} false at best: local search cannot
          prove that there is no solution.`
        : html`Only clauses that no flip can mend are false, so the search gives up.`;
  }
}

const nbWalksat: Presentation<NbSnapshot> = {
  pictures: [choiceView, costView],
  milestone: "noise",
  code: () => [
    { text: "each try: pick random values", kinds: ["start"] },
    { text: "  until no clause is false", kinds: ["sat"] },
    { text: "    pick a random false clause" },
    { text: "    list each X=d that mends it" },
    { text: "    take one that breaks nothing" },
    { text: "    else at times any one" },
    { text: "    else one that breaks least" },
    { text: "    give X the value d", kinds: ["flip"] },
    { text: "out of tries: unknown", kinds: ["give-up"] },
  ],
  narrate,
  plots: [{ title: "Flips a second", stat: "flips", rate: true }],
  live: [costView],
  conclude,
  curve,
};

export const presentations = { "nb-walksat": nbWalksat };
