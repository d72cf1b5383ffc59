// The clauses with their two watches, and for each literal the clauses that watch it.

import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { keyed } from "lit/directives/keyed.js";
import { repeat } from "../repeat.js";
import type { ClauseRow, Lit, SnapshotOf, WatchList } from "../../engine/types.js";
import { valueClass } from "../clauses.js";
import { placeholder } from "../stage.js";
import { styleMap } from "../style-map.js";
import type { ViewData, View } from "../view.js";
import { count, plural } from "../words.js";

type WatchSnapshot = SnapshotOf<"cdcl" | "cdcl-tuned">;

const MAX_CLAUSES = 24;
const MAX_LITERALS = 6;

/** The clauses that have watches, from a page of them that has the last step's. */
function clausesToShow({ clauses }: WatchSnapshot): ClauseRow[] {
  const current = clauses.rows[(clauses.current ?? -1) - clauses.first];
  const rows = clauses.rows.filter((row) => row.watched.length > 0);
  const page = Math.floor(Math.max(current ? rows.indexOf(current) : 0, 0) / MAX_CLAUSES);
  return rows.slice(page * MAX_CLAUSES, (page + 1) * MAX_CLAUSES);
}

function renderClause(
  row: ClauseRow,
  { snapshot, words }: ViewData<WatchSnapshot>,
): TemplateResult {
  const { event, step } = snapshot;
  const isCurrent = event !== null && "clause" in event && event.clause === row.id;
  const move = isCurrent && event.kind === "watch" ? event : undefined;
  const needed = (literal: Lit) => row.watched.includes(literal) || literal === move?.from;
  let spare = MAX_LITERALS - row.literals.filter(needed).length;
  const shown = [...new Set(row.literals)].filter((literal) => needed(literal) || spare-- > 0);
  const cell = (literal: Lit, place: number) => {
    const isArriving = literal === move?.to;
    const shift = isArriving ? shown.indexOf(move.from) - place : 0;
    const watch = html`<i class="ring" style=${styleMap({ "--shift": shift })}></i>`;
    return html`<span class="cell">
      <span
        class="literal ${valueClass(row.values[row.literals.indexOf(literal)])}"
        data-var=${Math.abs(literal)}
        data-literal=${literal}
        >${words.label(literal)}</span
      >
      ${literal === move?.from ? html`<i class="ring left"></i>` : nothing}
      ${row.watched.includes(literal) ? keyed(isArriving && step, watch) : nothing}
    </span>`;
  };
  return html`<li class=${classMap({ current: isCurrent, [row.status]: true })}>
    <small data-clause=${row.id}>${words.clauseLabel(row.id)}</small>${shown.map(cell)}
    ${shown.length < new Set(row.literals).size ? "…" : ""}
  </li>`;
}

function renderList(
  { literal, value, clauses, length }: WatchList,
  { snapshot, words }: ViewData<WatchSnapshot>,
): TemplateResult {
  const { event } = snapshot;
  const current = event !== null && "clause" in event ? event.clause : undefined;
  const left = event?.kind === "watch" && event.from === literal;
  const chip = (id: number) =>
    html`<span class="chip watch ${classMap({ current: id === current })}" data-clause=${id}
      >${words.clauseLabel(id)}</span
    >`;
  return html`
    <dt>
      <span
        class="literal ${valueClass(value)}"
        data-var=${Math.abs(literal)}
        data-literal=${literal}
        >${words.text(literal)}</span
      >
    </dt>
    <dd>
      ${repeat(clauses, (id) => id, chip)}
      ${length > clauses.length ? html`<span class="omitted">${count(length - clauses.length)} more</span>` : nothing}
      ${left ? html`<span class="chip watch gone">${words.clauseLabel(event.clause)} → ${words.text(event.to)}</span>` : nothing}
    </dd>
  `;
}

export const watchesView: View<WatchSnapshot> = {
  id: "watches",
  title: "Watches",
  place: "main",
  render(data) {
    const { snapshot, formula, words } = data;
    const { watches } = snapshot.state;
    if (watches.length === 0) return placeholder("No clause is being watched at this step.");
    const rows = clausesToShow(snapshot);
    const letters = Math.max(
      ...rows.flatMap((row) => row.literals.map((it) => words.label(it).length)),
    );
    const longest = Math.min(Math.max(...rows.map((row) => row.length)), MAX_LITERALS);
    const variables = watches.length / 2;
    const isPart = variables < formula.variables || rows.length === MAX_CLAUSES;
    return html`
      <div class="scroll watching" tabindex="0" role="group" aria-label="Watch lists">
        <ul style=${styleMap({ "--letters": letters, "--cells": longest, "--rows": rows.length })}>
          ${repeat(
            rows,
            (row) => row.id,
            (row) => renderClause(row, data),
          )}
        </ul>
        <dl class="watches">${watches.map((list) => renderList(list, data))}</dl>
      </div>
      <p class="legend">
        A clause is visited only when a literal that it watches turns false.
        ${isPart ? `Showing ${plural(rows.length, "clause")} and ${plural(variables, "variable")}.` : ""}
      </p>
    `;
  },
};
