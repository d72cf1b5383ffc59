// The best candidates for a decision: a pair of bars each, one for either literal.

import { html, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "../repeat.js";
import type { BranchCandidate, BranchContest, SearchEvent } from "../../engine/types.js";
import { type Room, sized } from "../sized.js";
import { at } from "../stage.js";
import { count, isUsers, plural, type Words } from "../words.js";
import { figure, share } from "./figure.js";

const RULES: Partial<Record<string, { measure: string; merit: string }>> = {
  backbone: { measure: "Each literal's score, as a share of the highest,", merit: "product" },
  moms: { measure: "Occurrences in the shortest clauses", merit: "MOMS" },
  tsat: { measure: "Times in a false clause", merit: "sum" },
};

function drawBars(contest: BranchContest, words: Words, { width, height, em }: Room) {
  const rows = contest.best.slice(0, Math.max(1, Math.floor(height / (1.45 * em)) - 1));
  const pitch = Math.min(2.3 * em, (height - 1.45 * em) / rows.length);
  const letters = Math.max(3, ...rows.map(({ variable }) => words.label(variable).length));
  const half = (letters * 0.3 + 0.4) * em;
  const centre = (width - 5.6 * em) / 2;
  const reach = Math.max(centre - half - 3.9 * em, em);
  const top = Math.max(1, ...rows.flatMap(({ positive, negative }) => [positive, negative]));
  // Look-ahead's scores run into billions, and mean something only beside each other.
  const text = contest.rule === "backbone" ? share : figure;
  const bar = (score: number, literal: number) => {
    const side = Math.sign(literal);
    const [length, thick] = [(reach * score) / top, pitch * 0.62];
    return svg`
      <rect class="bar" data-literal=${literal} x=${side > 0 ? half : -half - length} y=${-thick / 2} width=${length} height=${thick} rx="2" />
      <text class=${side > 0 ? "score start" : "score end"} data-literal=${literal} x=${side * (half + length + 0.3 * em)}>${text(score, top)}</text>
    `;
  };
  const row = ({ variable, positive, negative, merit }: BranchCandidate, place: number) => svg`
    <g class="candidate ${classMap({ winner: place === 0 })}" data-var=${variable}
      style=${at({ x: centre, y: 1.45 * em + (place + 0.5) * pitch })}>
      <rect class="band" x=${0.4 * em - centre} y=${-pitch / 2} width=${width - 0.8 * em} height=${pitch} rx="5" />
      ${bar(negative, -variable)}${bar(positive, variable)}
      <text class="name">${words.label(variable)}</text>
      <text class="merit end" x=${width - centre - em}>${text(merit, rows[0]?.merit ?? 0)}</text>
    </g>
  `;
  return html`
    <svg
      class="contest"
      role="img"
      aria-label="Scores of the best ${plural(rows.length, "variable")}"
    >
      <g class="heads" transform="translate(${centre} ${0.7 * em})">
        <text class="end" x=${-half}>false</text>
        <text class="start" x=${half}>true</text>
        <text class="end" x=${width - centre - em}>${RULES[contest.rule]?.merit}</text>
      </g>
      ${repeat(rows, ({ variable }) => variable, row)}
    </svg>
  `;
}

/** The bars fade once the search has moved on from the decision that they led to, or the user has overruled them. */
export function drawContest(
  contest: BranchContest,
  event: SearchEvent | null,
  words: Words,
): TemplateResult {
  const past =
    isUsers(event) || (event !== null && !["score", "tabu-search", "decide"].includes(event.kind));
  const { rule, level, entrants } = contest;
  return html`
    <p class="legend contest-caption">
      ${RULES[rule]?.measure} ${past ? "as last counted, " : ""}at level ${count(level)}: the best
      of ${plural(entrants, "variable")}.
    </p>
    <div class="contest-bars ${classMap({ past })}">
      ${sized((room) => drawBars(contest, words, room))}
    </div>
  `;
}
