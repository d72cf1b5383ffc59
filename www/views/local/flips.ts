// The variables with the score of flipping each, why the last flip won, and the false clauses.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { FalseClause, FlipCandidate, FlipReason, LocalState } from "../../engine/types.js";
import { type Room, sized } from "../sized.js";
import type { ViewData, View } from "../view.js";
import { count, plural, type Words } from "../words.js";
import { type Box, figure, isGain, signed } from "./figures.js";
import type { EventOf, LocalSnapshot } from "./types.js";

/** What a strategy goes by. */
export type Measure = "gain" | "breaks";

const REASONS: Record<FlipReason, string> = {
  greedy: "best",
  tabu: "best allowed",
  "all-tabu": "drawn",
  noise: "noise",
  free: "free",
  sampled: "drawn",
  flat: "flat move",
  "near-best": "near best",
  "best-of-part": "best of part",
  user: "your choice",
};

const STEADY_CELLS = 30;

// In ems.
const HEADING = 1.7;
const ROW = 1.55;
const LETTER = 0.6;

interface Pen {
  em: number;
  words: Words;
  measure: Measure;
}

function heading(text: string, { left, top }: Box, em: number): TemplateResult {
  return svg`<text class="soft start" x=${left} y=${top + 0.6 * em}>${text}</text>`;
}

function widest(flips: FlipCandidate[], words: Words): number {
  return Math.max(2, ...flips.map(({ literal }) => words.label(Math.abs(literal)).length));
}

/** The largest cells with which all fit, or else as many as fit of the smallest. */
function grid(cells: number, letters: number, width: number, height: number, em: number) {
  const fit = (scale: number, roomy: boolean) => {
    const wide = Math.max((letters + (roomy ? 9 : 2)) * LETTER, 3.4) * em * scale;
    const tall = (roomy ? 4.6 : 2.9) * em * scale;
    const columns = Math.max(1, Math.floor(width / wide));
    const room = columns * Math.max(1, Math.floor(height / tall));
    return { scale, roomy, wide, tall, columns, room };
  };
  const tries = [fit(1.25, true), fit(1, true), fit(0.85, true), fit(1, false), fit(0.85, false)];
  // A single row reads best.
  const row = tries.find(({ roomy, columns }) => roomy && columns >= cells);
  return row ?? tries.find(({ room }) => room >= cells) ?? fit(0.75, false);
}

function cells(state: LocalState, flipped: number, box: Box, { em, words, measure }: Pen) {
  const top = box.top + HEADING * em;
  const { scale, roomy, wide, tall, columns, room } = grid(
    // Where only some are listed, their number varies, and the cells must not change size with it.
    state.flips.length < state.variables ? STEADY_CELLS : state.flips.length,
    Math.max(widest(state.flips, words), `x${state.variables}`.length),
    box.right - box.left,
    box.bottom - top,
    em,
  );
  const shown = Math.min(room, state.flips.length);
  const last = state.flips.findIndex(({ literal }) => Math.abs(literal) === flipped);
  const from = Math.max(0, last + 1 - shown);
  const cell = ({ literal, gain, breaks, tabu }: FlipCandidate, index: number) => {
    const [value, variable] = [literal < 0, Math.abs(literal)];
    const [x, y] = [box.left + (index % columns) * wide, top + Math.floor(index / columns) * tall];
    const [w, h] = [wide / scale - 0.3 * em, tall / scale - 0.3 * em];
    const good = measure === "gain" ? isGain(gain) : breaks === 0;
    const classes = { cell: true, on: value, flipped: variable === flipped, tabu: !!tabu, good };
    return svg`
      <g class=${classMap(classes)} data-var=${variable} transform="translate(${x},${y}) scale(${scale})">
        <title>${words.name(literal)} is ${value}${tabu ? `, and tabu for ${plural(tabu, "flip")}` : ""}</title>
        <rect width=${w} height=${h} rx=${0.4 * em} />
        <text class="name" x=${w / 2} y=${(roomy ? 0.21 : 0.3) * h}>${roomy ? `${words.label(variable)} = ${value}` : words.label(-literal)}</text>
        <text class="score ${roomy ? "large" : ""}" x=${w / 2} y=${(roomy ? 0.54 : 0.72) * h}>${measure === "gain" ? signed(gain) : count(breaks)}</text>
        ${tabu && roomy ? svg`<text class="soft" x=${w / 2} y=${0.83 * h}>tabu for ${tabu}</text>` : nothing}
      </g>
    `;
  };
  const what = measure === "gain" ? "Gain of a flip now" : "Clauses a flip would break now";
  const part = shown < state.variables ? ` (${shown} of ${count(state.variables)})` : "";
  return {
    bottom: top + Math.ceil(shown / columns) * tall,
    content: [heading(what + part, box, em), state.flips.slice(from, from + shown).map(cell)],
  };
}

function rowsIn({ top, bottom }: Box, em: number): number {
  return Math.max(1, Math.floor((bottom - top - HEADING * em) / (ROW * em)));
}

function choice(event: EventOf<"flip">, box: Box, { em, words, measure }: Pen) {
  const { candidates, literal, why, clause } = event;
  const rivals = candidates.filter((it) => it.literal !== literal).slice(0, rowsIn(box, em) - 1);
  const rows = candidates.filter((it) => it.literal === literal || rivals.includes(it));
  const sampled = why === "sampled";
  const size = (it: FlipCandidate) => it.chance ?? (measure === "gain" ? it.gain : it.breaks);
  const [low, high] = [Math.min(0, ...rows.map(size)), Math.max(1, ...rows.map(size))];
  const scoreAt = box.left + (widest(rows, words) * LETTER + 3.6) * em;
  const [left, right] = [scoreAt + 0.6 * em, box.right - 5.8 * em];
  const x = (value: number) => left + ((value - low) / (high - low)) * Math.max(right - left, em);
  const top = box.top + HEADING * em;
  const row = (it: FlipCandidate, index: number) => {
    const chosen = it.literal === literal;
    const score = sampled
      ? `${Math.round(100 * size(it))}%`
      : measure === "gain"
        ? signed(it.gain)
        : it.breaks;
    const notes = [sampled && `breaks ${it.breaks}`, chosen && REASONS[why], it.tabu && "tabu"];
    const [a, b] = [x(Math.min(0, size(it))), x(Math.max(0, size(it)))];
    return svg`
      <g class=${classMap({ rival: true, chosen, tabu: !!it.tabu })} data-var=${Math.abs(it.literal)}
        transform="translate(0,${top + (index + 0.5) * ROW * em})">
        <rect class="band" x=${box.left} y=${-0.7 * em} width=${box.right - box.left} height=${1.4 * em} rx=${0.3 * em} />
        <text class="start" x=${box.left + 0.4 * em}>${words.label(Math.abs(it.literal))}</text>
        <text class="end" x=${scoreAt}>${score}</text>
        <rect class="amount" x=${a} y=${-0.35 * em} width=${b - a} height=${0.7 * em} />
        <text class="soft end" x=${box.right - 0.4 * em}>${notes.find(Boolean) || ""}</text>
      </g>
    `;
  };
  const what = sampled ? "chances" : measure === "gain" ? "gains" : "breaks";
  return [
    heading(
      `Before this flip: ${what}${clause === null ? "" : ` in ${words.clauseName(clause)}`}`,
      box,
      em,
    ),
    rows.map(row),
    svg`<path class="zero" d="M${x(0)},${top} v${rows.length * ROW * em}" />`,
  ];
}

function falseClauses({ falsified, cost }: LocalState, box: Box, { em, words }: Pen) {
  const shown = falsified.slice(0, rowsIn(box, em));
  const indent = (1.2 + LETTER * words.clauseLetters(shown.at(-1)?.id ?? 0)) * em;
  const row = ({ id, literals, length, weight }: FalseClause, index: number) => {
    const heavy = weight === null ? "" : `weight ${figure(weight)}`;
    let letters = (box.right - box.left - indent) / (0.52 * em) - heavy.length - 3;
    const fitting = literals.filter((literal) => (letters -= words.label(literal).length + 2) > 0);
    const terms = fitting.map(
      (literal, place) =>
        svg`${place > 0 ? " ∨ " : ""}<tspan data-var=${Math.abs(literal)}>${words.label(literal)}</tspan>`,
    );
    return svg`
      <g class="false-clause" data-clause=${id}
        transform="translate(${box.left},${box.top + (HEADING + (index + 0.5) * ROW) * em})">
        <rect class="band" y=${-0.7 * em} width=${box.right - box.left} height=${1.4 * em} rx=${0.3 * em} />
        <text class="id start" x=${0.4 * em}>${words.clauseLabel(id)}</text>
        <text class="start" x=${indent}>${length === 0 ? "empty" : terms}${fitting.length < length ? " …" : ""}</text>
        <text class="soft end" x=${box.right - box.left - 0.4 * em}>${heavy}</text>
      </g>
    `;
  };
  const part = shown.length < cost ? ` (${shown.length} shown)` : "";
  const title = cost === 0 ? "No false clause" : `${plural(cost, "false clause")} now${part}`;
  return [heading(title, box, em), shown.map(row)];
}

function draw({ snapshot, words }: ViewData<LocalSnapshot>, measure: Measure, room: Room) {
  const { width, height } = room;
  const { state, event } = snapshot;
  const wide = width >= 34 * room.em;
  const spacious = wide && height >= 22 * room.em && state.variables <= 10;
  const em = (spacious ? 1.15 : wide ? 1 : 0.875) * room.em;
  const pen = { em, words, measure };
  const flip = event?.kind === "flip" ? event : undefined;
  const all = { left: 1.1 * em, right: width - 1.1 * em, top: 0, bottom: height - 0.2 * em };
  const upper = cells(state, Math.abs(flip?.literal ?? 0), { ...all, bottom: 0.55 * height }, pen);
  // Where the cells vary from step to step, what is under them must not move with them.
  const top =
    (state.flips.length < state.variables ? 0.55 * height : upper.bottom) + (wide ? em : 0.2 * em);
  const lower = { ...all, top };
  const parts = wide
    ? [
        falseClauses(state, { ...lower, right: width / 2 - 0.6 * em }, pen),
        flip && choice(flip, { ...lower, left: width / 2 + 0.6 * em }, pen),
      ]
    : [flip ? choice(flip, lower, pen) : falseClauses(state, lower, pen)];
  return html`
    <svg
      class="local"
      viewBox="0 0 ${width} ${height}"
      font-size=${em}
      role="img"
      aria-label="The variables and their scores, with ${plural(state.cost, "false clause")}"
    >
      ${upper.content}${parts}
    </svg>
  `;
}

export function flipsView(measure: Measure): View<LocalSnapshot> {
  return {
    id: "flips",
    title: "Flips",
    place: "main",
    render(data) {
      const { flips, variables, weights } = data.snapshot.state;
      const unit = weights ? "weight" : "clauses";
      return html`
        ${sized((room) => draw(data, measure, room))}
        <p class="legend local-legend">
          ${measure === "gain" ? html`<span>Gain: ${unit} mended, less ${unit} broken.</span>` : nothing}
          <span><i class="flipped"></i>just flipped</span>
          ${data.options.tenure === undefined ? nothing : html`<span><i class="tabu"></i>${weights ? "tabu for flat moves" : "tabu"}</span>`}
          ${flips.length < variables ? html`<span>Shown: variables of false clauses.</span>` : nothing}
        </p>
      `;
    },
  };
}
