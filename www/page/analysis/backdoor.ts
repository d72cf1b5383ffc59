// A backdoor: the subsolver is stuck on its own, and runs to the end once those few are set.

import { html, nothing, type TemplateResult } from "lit";
import type { AnalysisPicture, CascadePicture, Subsolver } from "../../engine/types.js";
import { icon } from "../../views/icons.js";
import { count, plural, type Words } from "../../views/words.js";
import { chips, more, renderCascade, type ReportOf } from "./cascade.js";

export const SUBSOLVERS: Record<Subsolver, string> = {
  up: "unit propagation",
  pl: "pure literals",
  "up+pl": "units and pure literals",
};

const MAX_CHIPS = 120;
const MAX_CHAIN = 6;
/** A larger backdoor's assignments do not fit a line each. */
const MAX_TABULATED = 10;

interface Choice {
  chosen: number;
  choose: (place: number) => void;
}

function renderCase(cascade: CascadePicture, place: number, words: Words, choice: Choice) {
  const [given, ...waves] = cascade.waves;
  const chain = waves.flatMap(({ literals, rule }) => chips(literals, rule, words));
  const { conflict, derived } = cascade;
  return html`<label>
    <input
      type="radio"
      name="case"
      .checked=${place === choice.chosen}
      @change=${() => choice.choose(place)}
    />
    <span class="chips">${chips(given?.literals ?? [], "given", words)}</span>
    <span class="chips">
      ${derived > 0 ? "→" : nothing} ${chain.slice(0, MAX_CHAIN)}
      ${more(derived - Math.min(chain.length, MAX_CHAIN))}
    </span>
    <b class=${conflict ? "refuted" : "satisfied"}>
      ${conflict ? html`✗ ${words.clause(conflict.id)} is false` : "✓ a model"}
    </b>
  </label>`;
}

function renderCases(cases: CascadePicture[], size: number, words: Words, choice: Choice) {
  if (cases.length < 2 || size > MAX_TABULATED) return nothing;
  const all = 2 ** size;
  return html`
    <div class="cases" role="radiogroup" aria-label="Assignments">
      ${cases.map((cascade, place) => renderCase(cascade, place, words, choice))}
    </div>
    ${all > cases.length ? html`<p class="hint">The first ${cases.length} of ${count(all)} assignments.</p>` : nothing}
  `;
}

function renderProof({ smallest, at_least, reason }: ReportOf<"backdoor">): TemplateResult {
  if (smallest) return html`${icon("check")} Proved smallest: every smaller set was tried.`;
  const cause = reason === "budget" ? "The budget ran out" : "The search was cut short";
  return html`Not proved smallest. ${cause}, having shown that it takes at least ${count(at_least)}.`;
}

export function renderBackdoor(
  report: ReportOf<"backdoor">,
  { unaided, cases }: AnalysisPicture,
  words: Words,
  choice: Choice,
): [TemplateResult, TemplateResult] {
  const { backdoor, assignment, status, variables } = report;
  const shown = cases[choice.chosen];
  if (!backdoor || !shown || !unaided) {
    const finding =
      status === "unsat"
        ? "This formula has no model, so it has no weak backdoor. It does have strong ones."
        : "No weak backdoor was found, and it is not known whether there is a model.";
    return [html`<p class="finding">${finding}</p>`, html``];
  }
  const [size, subsolver] = [backdoor.length, SUBSOLVERS[report.subsolver]];
  const [ends, some] = assignment
    ? ["a model", `Set ${count(size)} of ${plural(variables, "variable")} well`]
    : ["a verdict", `Set ${count(size)} of ${plural(variables, "variable")} in any way`];
  return [
    size === 0
      ? html`<p class="finding">No variable has to be set: ${ends} follows by ${subsolver}.</p>`
      : html`
          <p class="finding">${some}, and ${ends} follows by ${subsolver}.</p>
          <p class="hint">
            ${renderProof(report)} With none set, ${plural(unaided.open, "clause")} would be left.
          </p>
        `,
    html`
      <div class="chips answer">
        ${chips((assignment ?? backdoor).slice(0, MAX_CHIPS), "given", words)}${more(size - MAX_CHIPS)}
      </div>
      ${renderCases(cases, size, words, choice)} ${renderCascade(shown, words)}
    `,
  ];
}
