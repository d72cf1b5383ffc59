// The level and the LBD of each conflict, with restarts and deletions, and what the last deletion did.

import { html, nothing, type TemplateResult } from "lit";
import type { Deletion, DeletionFate, DeletionRow, RecentConflicts } from "../../engine/types.js";
import { type Chart, renderChart } from "../chart.js";
import type { SearchPosition } from "../search/types.js";
import type { View } from "../view.js";
import { count, type Words } from "../words.js";

/** In the order of `Deletion.counts`. */
const FATES: [DeletionFate, string][] = [
  ["glue", "kept: LBD at most 2"],
  ["reason", "kept: a reason now"],
  ["better-half", "kept: the better half"],
  ["deleted", "deleted: unused, then highest LBD"],
];

function chartOf({ levels, lbds, restarts, deletions }: RecentConflicts, all: number): Chart {
  const earlier = all - levels.length;
  const points = (values: number[]) =>
    values.map((y, place) => ({ x: earlier + place + 1, y, low: y, high: y }));
  const marks = (places: number[], symbol: string, kind: string, isBelow: boolean) =>
    places.map((place) => ({ x: earlier + place + (isBelow ? 0.6 : 0.4), symbol, kind, isBelow }));
  return {
    xLabel: "conflict",
    yLabel: "levels",
    series: [
      { label: "level of the conflict", points: points(levels), tone: "first" },
      { label: "LBD of the learned clause", points: points(lbds), tone: "second" },
    ],
    rules: [...marks(restarts, "▼", "restart", false), ...marks(deletions, "✕", "deletion", true)],
    xReach: earlier + Math.max(levels.length + 1, 10),
    yReach: 4,
  };
}

function renderDeletion({ conflicts, counts, rows }: Deletion, words: Words): TemplateResult {
  const chip = ({ clause, lbd, used, fate }: DeletionRow) =>
    html`<span class="chip watch ${fate}" data-clause=${clause}
      >${words.clauseLabel(clause)}<small>LBD ${lbd}${used ? "" : ", unused"}</small></span
    >`;
  const group = ([fate, why]: (typeof FATES)[number], place: number) => {
    const [own, all] = [rows.filter((row) => row.fate === fate), counts[place] ?? 0];
    if (all === 0) return nothing;
    return html`<dt>${why}</dt>
      <dd>
        ${(fate === "deleted" ? own.toReversed() : own).map(chip)}
        ${all > own.length ? html`<span class="omitted">${count(all)} in all</span>` : nothing}
      </dd>`;
  };
  return html`<div class="scroll deletion" tabindex="0" role="group" aria-label="Last deletion">
    <b>The deletion after conflict ${count(conflicts)}</b>
    <dl>${FATES.map(group).reverse()}</dl>
  </div>`;
}

export const restartsView: View<SearchPosition> = {
  id: "restarts",
  title: "Restarts",
  place: "main",
  render: ({ snapshot: { state, history, stats }, words }) => html`
    ${renderChart(chartOf(history.conflicts, stats.conflicts ?? 0))}
    ${state.deletion ? renderDeletion(state.deletion, words) : nothing}
  `,
};
