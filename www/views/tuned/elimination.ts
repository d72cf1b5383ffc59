// The resolvents of an elimination or of a blocked clause, and how the model is put together again.

import { html, nothing, type TemplateResult } from "lit";
import type { EliminationTable, PairResolvent, Quoted, Repair } from "../../engine/types.js";
import type { Technique } from "../../engine/types.js";
import { markedClause } from "../proof/resolutions.js";
import { count, plural, type Words } from "../words.js";

function parent({ clause, literals }: Quoted, marked: number[], words: Words): TemplateResult {
  return html`<small data-clause=${clause}>${words.clauseLabel(clause)}</small>
    ${markedClause({ literals }, words, marked)}`;
}

function cell({ literals, clash, clause }: PairResolvent, words: Words): TemplateResult {
  const text = markedClause({ literals }, words);
  if (clause !== null)
    return html`<td class="added">
      ${text}<small data-clause=${clause}>added as ${words.clauseLabel(clause)}</small>
    </td>`;
  const why =
    clash === null
      ? "follows from the others"
      : html`always true: ${words.literal(clash)}, ${words.literal(-clash)}`;
  return html`<td class=${clash === null ? "implied" : "tautology"}>
    <s>${text}</s><small>${why}</small>
  </td>`;
}

/** A row for each clause with the variable, and a column for each with its negation. */
export function renderElimination(table: EliminationTable, words: Words): TemplateResult {
  const { variable, positive, negative, resolvents, pairs } = table;
  // The longer side runs down the page.
  const isTurned = negative.length > positive.length;
  const [rows, columns] = isTurned ? [negative, positive] : [positive, negative];
  const pair = (row: number, column: number) =>
    isTurned ? resolvents[column]?.[row] : resolvents[row]?.[column];
  const renderRow = (own: Quoted, row: number) =>
    html`<tr>
      <th scope="row">${parent(own, [variable], words)}</th>
      ${columns.flatMap((_, column) => pair(row, column) ?? []).map((it) => cell(it, words))}
    </tr>`;
  const shown = rows.length * columns.length;
  return html`<b>Eliminating ${words.variable(variable)}</b>
    <table class="resolvents">
      <tr>
        <td></td>
        ${columns.map((own) => html`<th scope="col">${parent(own, [variable], words)}</th>`)}
      </tr>
      ${rows.map(renderRow)}
    </table>
    ${shown < pairs ? html`<p>The first ${shown} of ${count(pairs)} pairs.</p>` : nothing}`;
}

export function renderBlocked(
  event: Extract<Technique, { kind: "block" }>,
  words: Words,
): TemplateResult {
  const { literal, literals, partners } = event;
  const row = (partner: Quoted) => {
    const clash = partner.literals.find((other) => other !== -literal && literals.includes(-other));
    return html`<tr>
      <th scope="row">${parent(partner, [literal], words)}</th>
      <td class="tautology">
        <small>always true: ${words.list([-(clash ?? 0), clash ?? 0])}</small>
      </td>
    </tr>`;
  };
  const rest = event.count - partners.length;
  return html`<b>Blocked on ${words.literal(literal)}</b>
    <table class="resolvents">
      <tr>
        <td></td>
        <th scope="col">${parent(event, [literal], words)}</th>
      </tr>
      ${partners.map(row)}
    </table>
    ${event.count === 0 ? html`<p>No clause has ${words.literal(-literal)}.</p>` : nothing}
    ${rest > 0 ? html`<p>And ${plural(rest, "more clause")} like these.</p>` : nothing}`;
}

export function renderRepairs(repairs: Repair[], words: Words): TemplateResult {
  const row = ({ literal, needed_by: needed, blocked }: Repair) => {
    const value = html`${words.variable(literal)} is ${words.truth(literal)}`;
    const why = needed
      ? html`or ${markedClause({ literals: needed }, words, [literal])} would be false`
      : blocked
        ? html`${markedClause({ literals: blocked }, words)} holds already`
        : "its removed clauses all hold then";
    return html`<tr>
      <th scope="row">${blocked && !needed ? "no change" : value}</th>
      <td>${why}</td>
    </tr>`;
  };
  return html`<b>Completing the model, the last removed first</b>
    <table class="repairs">
      ${repairs.map(row)}
    </table>`;
}
