// A subsolver's rounds from left to right: what each sets, and the clauses that it takes away.

import { html, nothing, type TemplateResult } from "lit";
import type {
  AnalysisReport,
  CascadePicture,
  ClauseRow,
  Lit,
  WavePicture,
} from "../../engine/types.js";
import { clauseLiterals } from "../../views/clauses.js";
import { styleMap } from "../../views/style-map.js";
import { count, plural, type Words } from "../../views/words.js";

export type ReportOf<A> = AnalysisReport & { analysis: A };

/** In a longer formula the clauses of each round would push the later rounds out of sight. */
const MAX_LISTED_CLAUSES = 30;

export function more(rest: number): TemplateResult | typeof nothing {
  return rest > 0 ? html`<span class="hint">and ${count(rest)} more</span>` : nothing;
}

/** `rule` says why they hold. */
export function chips(literals: Lit[], rule: string, words: Words): TemplateResult[] {
  return literals.map(
    (literal) =>
      html`<span class="chip ${rule}" data-var=${Math.abs(literal)}>${words.text(literal)}</span>`,
  );
}

function renderRows(rows: ClauseRow[], total: number, words: Words): TemplateResult {
  const lines = rows.map(
    (row) =>
      html`<div class="row" data-clause=${row.id}>
        <span class="id">${words.clauseName(row.id)}</span
        ><span>${clauseLiterals(row, words)}</span>
      </div>`,
  );
  return html`${lines}${more(total - rows.length)}`;
}

function renderGauge(open: number, total: number): TemplateResult {
  return html`<div class="gauge" aria-hidden="true">
    <i style=${styleMap({ width: `${(100 * open) / Math.max(total, 1)}%` })}></i>
  </div>`;
}

function renderEnd(cascade: CascadePicture, words: Words): TemplateResult {
  const { conflict, open, rows, total } = cascade;
  if (conflict) {
    return html`<li class="end refuted"><b>✗ Conflict</b>${renderRows([conflict], 1, words)}</li>`;
  }
  if (open === 0) return html`<li class="end satisfied"><b>✓ No clause is left</b></li>`;
  return html`<li class="end">
    <b>Stuck with ${plural(open, "clause")}</b>${renderGauge(open, total)}
    ${renderRows(rows, open, words)}
  </li>`;
}

export function renderCascade(cascade: CascadePicture, words: Words): TemplateResult {
  const { total } = cascade;
  let [open, round] = [total, 0];
  const renderWave = ({ rule, literals, set, rows, satisfied }: WavePicture) => {
    open -= satisfied;
    const title = rule === "given" ? "Given" : `${++round}. ${rule === "unit" ? "Units" : "Pure"}`;
    return html`<li>
      <div class="title"><b>${title}</b><span class="hint">${count(open)} left</span></div>
      ${renderGauge(open, total)}
      <div class="chips">${chips(literals, rule, words)}${more(set - literals.length)}</div>
      ${total <= MAX_LISTED_CLAUSES ? renderRows(rows, satisfied, words) : nothing}
    </li>`;
  };
  const unseen = cascade.length - cascade.waves.length;
  return html`
    <ol class="waves" aria-label="Rounds, each with the clauses that it satisfies">
      ${cascade.waves.map(renderWave)}
      ${unseen > 0 ? html`<li><b>${plural(unseen, "more round")}</b></li>` : nothing}
      ${renderEnd(cascade, words)}
    </ol>
  `;
}
