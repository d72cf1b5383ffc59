// A problem with no shape of its own: each variable beside its domain, over the clauses.

import { html, nothing } from "lit";
import type { NbRow } from "../../engine/types.js";
import { valueClass } from "../clauses.js";
import { count, plural } from "../words.js";
import { type Cell, problemClause, problemView, progress } from "./filling.js";

const MAX_VARIABLES = 120;
const MAX_VALUES = 32;
const MAX_FALSE = 12;

function renderCell({ name, values, held, look }: Cell) {
  // A long domain shows what holds, and then as much as there is room for.
  const first = values.slice(0, MAX_VALUES);
  const shown = [...first, ...held.filter((value) => !first.includes(value)).slice(0, 3)];
  return html`<div class="nb-variable ${look}">
    <b>${name}</b>
    <span>
      ${shown.map(
        ({ label, holds, boolean }) =>
          html`<span class="literal ${valueClass(holds)}" data-var=${boolean ?? nothing}
            >${label}</span
          > `,
      )}
      ${values.length > shown.length ? html`<i>${count(values.length - shown.length)} more</i>` : nothing}
    </span>
  </div>`;
}

function renderRow(row: NbRow) {
  const status = row.holds === null ? "open" : row.holds ? "satisfied" : "false";
  return html`<div class="clause ${status}">
    <span class="id">${row.number}</span><span class="literals">${problemClause(row)}</span>
    <span class="status">${{ open: "", satisfied: "✓", false: "false" }[status]}</span>
  </div>`;
}

export const valuesView = problemView("values", "Values", (filling, data) => {
  const { cells, falsified } = filling;
  const { clauses = [], original } = data.snapshot.origin.ties ?? {};
  const whole = clauses.length === original?.clauses;
  const rows = whole ? clauses.map(({ clause }) => clause) : falsified.slice(0, MAX_FALSE);
  const left = cells.length - MAX_VARIABLES;
  const heading = whole
    ? "The problem's clauses"
    : `False: ${count(filling.false_clauses)} of the problem's ${plural(original?.clauses ?? 0, "clause")}`;
  return html`
    <div
      class="nb-values scroll ${whole && cells.length <= 6 ? "few" : ""}"
      tabindex="0"
      role="group"
      aria-label="Variables and their values"
    >
      <div class="nb-variables">${cells.slice(0, MAX_VARIABLES).map(renderCell)}</div>
      ${left > 0 ? html`<p class="nb-more">and ${plural(left, "more variable")}</p>` : nothing}
      <p class="nb-more">${heading}</p>
      ${rows.map(renderRow)}
    </div>
    <p class="legend">
      <span>${progress(filling, "have a value")}</span>
      <span class="literal true">holds</span><span class="literal false">ruled out</span>
    </p>
  `;
});
