// The clauses in the order in which the rule would pick them, sliding as that changes.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "../repeat.js";
import type { RankedClause } from "../../engine/types.js";
import { type Room, sized } from "../sized.js";
import { at, placeholder } from "../stage.js";
import type { ViewData, View } from "../view.js";
import { count, plural } from "../words.js";
import { figure, LETTER, spell, spelledLength } from "./spelling.js";
import type { ClauseTreeSnapshot } from "./types.js";

/** In ems: a row's height, and the width from which visits and failures get columns. */
const ROW = 1.5;
const WIDE = 30;

function draw({ snapshot, words }: ViewData<ClauseTreeSnapshot>, room: Room): TemplateResult {
  const { ranking, rule, clauses } = snapshot.state;
  const { width, height } = room;
  const wide = width >= WIDE * room.em;
  const em = wide ? room.em : 0.875 * room.em;
  const byHardness = rule === "hardest";
  const amount = (entry: RankedClause) => (byHardness ? entry.hardness : (entry.free ?? 0));

  const fit = Math.max(Math.floor(height / (ROW * em)) - 1, 2);
  const shown = Math.min(ranking.length, clauses > fit ? fit - 1 : fit);
  const most = Math.max(byHardness ? 10 : 3, ...ranking.map(amount));
  const left = (1.6 + 0.62 * words.clauseLetters(snapshot.clauses.total)) * em;
  const longest = Math.max(...ranking.map(({ row }) => spelledLength(row, words)));
  const letters = Math.min(longest, Math.floor((0.42 * width) / (LETTER * em)));
  const counted = wide && byHardness;
  const visits = left + (letters * LETTER + 3.5) * em;
  const failures = visits + 4 * em;
  const bar = counted ? failures + 1.2 * em : visits - 2.8 * em;
  const span = Math.max(width - bar - 3.4 * em, em);
  const current = snapshot.event && "clause" in snapshot.event ? snapshot.event.clause : null;

  const renderRow = ([rank, entry]: [number, RankedClause]) => {
    const { row, free } = entry;
    const length = (span * amount(entry)) / most;
    const classes = { done: free === null, current: row.id === current, hidden: rank >= shown };
    return svg`
      <g class="rank glides ${classMap(classes)}" data-clause=${row.id} style=${at({ x: 0, y: (Math.min(rank, shown) + 1.5) * ROW * em })}>
        <rect class="row" y=${(-ROW * em) / 2} width=${width} height=${ROW * em} />
        <text class="name" x=${room.em}>${words.clauseLabel(row.id)}</text>
        <text x=${left}>${spell(row, words, letters)}</text>
        ${counted ? svg`<text class="count" x=${visits}>${figure(entry.visits)}</text><text class="count" x=${failures}>${figure(entry.failures)}</text>` : nothing}
        <rect class="bar ${rule}" x=${bar} y=${-0.4 * em} width=${length} height=${0.8 * em} rx="2" />
        <text class="amount" x=${bar + length + 0.35 * em}>${byHardness || free !== null ? figure(amount(entry)) : "✓"}</text>
      </g>`;
  };
  return html`
    <svg
      class="ranking"
      viewBox="0 0 ${width} ${height}"
      role="img"
      font-size=${em}
      aria-label="The ${rule} clauses: ${ranking
        .slice(0, 3)
        .map(({ row }) => words.clauseName(row.id))
        .join(", ")}"
    >
      <g class="heading" transform="translate(0 ${(ROW * em) / 2})">
        ${counted ? svg`<text class="count" x=${visits}>visits</text><text class="count" x=${failures}>failures</text>` : nothing}
        <text x=${bar}>${byHardness ? "hardness φ" : "free literals"}</text>
        ${clauses > shown ? svg`<text x=${room.em} y=${(shown + 1) * ROW * em}>and ${count(clauses - shown)} more</text>` : nothing}
      </g>
      ${repeat(
        // In one order, since an element that is moved in the document does not glide.
        [...ranking.entries()].sort(([, a], [, b]) => a.row.id - b.row.id),
        ([, { row }]) => row.id,
        renderRow,
      )}
    </svg>
  `;
}

export function rankingView(title: string): View<ClauseTreeSnapshot> {
  return {
    id: "ranking",
    title,
    place: "aside",
    render(data) {
      const { clauses, rule, core } = data.snapshot.state;
      if (clauses === 0) return placeholder("There are no clauses to rank.");
      const among = core && core.size > 0 ? ` among the core's ${plural(clauses, "clause")}` : "";
      return html`
        ${sized((room) => draw(data, room))}
        <p class="legend">
          ${rule === "hardest" ? `φ = (visits + ${data.options.p} × failures) / length${among}.` : ""}
          Pale clauses are satisfied.
        </p>
      `;
    },
  };
}
