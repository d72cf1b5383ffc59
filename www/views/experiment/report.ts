// An experiment's results in words and as a table.

import { sum } from "d3-array";
import { html, nothing, type TemplateResult } from "lit";
import type { Design, ExperimentPoint, ExperimentSummary } from "../../engine/types.js";
import { count, plural } from "../words.js";
import type { Dot } from "./figures.js";
import { OPEN_KEY, renderKey } from "./marks.js";

const ENDINGS = {
  sat: "found a model",
  unsat: "found that there is no model",
  limit: "was cut off at the limit",
  "gave-up": "gave up",
};

function nameOf({ series, axis }: Design, point: ExperimentPoint): string {
  const label = series[point.series]?.label ?? "";
  return axis ? `${label} at ${axis.key} ${axis.values[point.place] ?? ""}` : label;
}

export function describe(design: Design, { point, run, whole }: Dot): string {
  const which = whole
    ? `${count(point.sat)} of ${plural(point.runs.length, "run")} found a model; the median run`
    : "this run";
  return `${nameOf(design, point)}: ${which} ${ENDINGS[run.ending]} after ${count(run.cost)} ${design.measure}.`;
}

export function renderLegend({ design, points }: ExperimentSummary): TemplateResult {
  const unanswered = sum(points, (point) => point.unanswered);
  const cut = sum(points, ({ runs }) => runs.filter(({ ending }) => ending === "limit").length);
  const causes = [
    ...(cut > 0 ? [`${count(cut)} cut off at ${plural(design.max_steps, "step")}`] : []),
    ...(unanswered > cut ? [`${count(unanswered - cut)} gave up`] : []),
  ];
  return html`<ul class="keys" aria-label="Legend">
    ${design.series.map(({ label }, series) => html`<li>${renderKey(series)}${label}</li>`)}
    ${unanswered > 0 ? html`<li>${OPEN_KEY}no answer: ${causes.join(", ")}</li>` : nothing}
  </ul>`;
}

export function renderFindings({ findings }: ExperimentSummary): TemplateResult | typeof nothing {
  if (findings.length === 0) return nothing;
  return html`<ul class="findings" aria-label="Findings">
    ${findings.map(({ text }) => html`<li>${text}</li>`)}
  </ul>`;
}

export function renderTable(
  { design, points }: ExperimentSummary,
  open: (trial: number) => void,
): TemplateResult {
  const { axis, series, measure } = design;
  const heads = ["Runs", "Satisfiable", "Unsatisfiable", "No answer", `Median ${measure}`];
  const row = (point: ExperimentPoint) => {
    const median = `${point.at_least ? "≥ " : ""}${count(point.median.cost)}`;
    return html`<tr>
      <th scope="row">${series[point.series]?.label}</th>
      ${axis ? html`<td>${axis.values[point.place]}</td>` : nothing}
      ${[point.runs.length, point.sat, point.unsat, point.unanswered].map((n) => html`<td>${count(n)}</td>`)}
      <td>
        <button
          aria-label="${median}: open the median run of ${nameOf(design, point)}"
          @click=${() => open(point.median.trial)}
        >
          ${median}
        </button>
      </td>
    </tr>`;
  };
  return html`<table>
    <thead>
      <tr>
        ${["Series", ...(axis ? [axis.label] : []), ...heads].map((head) => html`<th scope="col">${head}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${points.map(row)}
    </tbody>
  </table>`;
}
