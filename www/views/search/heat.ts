// How often the tabu search left each clause false, and the kernel that the refutation rests on.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { styleMap } from "../style-map.js";
import type { HeatPicture, HeatTile } from "../../engine/types.js";
import { heatRamp } from "../ramp.js";
import { type Room, sized } from "../sized.js";
import { placeholder } from "../stage.js";
import type { ViewData, View } from "../view.js";
import { count, plural } from "../words.js";
import { drawContest } from "./contest.js";
import type { DpTsatSnapshot } from "./types.js";

/** The grid whose tiles, about twice as wide as high, are the largest. */
function grid(tiles: number, width: number, height: number) {
  const options = Array.from({ length: tiles }, (_, index) => {
    const columns = index + 1;
    return { columns, wide: width / columns, high: height / Math.ceil(tiles / columns) };
  });
  const size = ({ wide, high }: { wide: number; high: number }) => Math.min(wide / 2, high);
  return options.reduce((best, next) => (size(next) > size(best) ? next : best));
}

function drawTiles(heat: HeatPicture, { snapshot, words }: ViewData<DpTsatSnapshot>, room: Room) {
  const { em } = room;
  const fit = grid(heat.tiles.length, room.width - 1.5 * em, room.height - 0.3 * em);
  const [wide, high] = [Math.min(fit.wide, 12 * em), Math.min(fit.high, 5 * em)];
  const gap = Math.min(0.45 * em, high / 6);
  const [width, height] = [wide - gap, high - gap];
  const top = Math.max(1, ...heat.tiles.map((tile) => tile.count ?? 0));
  const labelled = width >= 2.2 * em && height >= 1.9 * em;
  const texts = new Map(
    snapshot.clauses.rows.map(({ id, literals }) => [
      id,
      literals.map((l) => words.label(l)).join(" ∨ "),
    ]),
  );
  const label = ({ clause, count: times }: HeatTile) => {
    const [text, tally] = [texts.get(clause) ?? "", times === null ? "✓" : count(times)];
    if (width < 6 * em || height < 2.8 * em)
      return svg`
        <text class="id" x=${width / 2} y=${height * 0.26}>${words.clauseLabel(clause)}</text>
        <text class="tally" x=${width / 2} y=${height * 0.64}>${tally}</text>
      `;
    const size = Math.min(1, (width - 0.6 * em) / (text.length * 0.56 * em));
    return svg`
      <text class="id start" x=${0.5 * em} y=${height * 0.25}>${words.clauseLabel(clause)}</text>
      <text class="tally end" x=${width - 0.5 * em} y=${height * 0.25}>${tally}</text>
      ${size < 0.7 ? nothing : svg`<text x=${width / 2} y=${height * 0.62} font-size=${size * em}>${text}</text>`}
    `;
  };
  const tile = (entry: HeatTile, place: number) => {
    const { clause, count: times, kernel } = entry;
    const x = (room.width - fit.columns * wide + gap) / 2 + (place % fit.columns) * wide;
    const y = 0.3 * em + Math.floor(place / fit.columns) * high;
    const share = (times ?? 0) / top;
    // Text has to stay legible on a tile, so a bar carries the rest of the scale.
    const shade = styleMap({ "--share": `${share * (labelled ? 38 : 100)}%` });
    return svg`
      <g class="heat-tile ${classMap({ kernel, settled: times === null, labelled })}" data-clause=${clause}
        transform="translate(${x} ${y})" style=${shade}>
        <title>${words.clauseName(clause)}: ${times === null ? "satisfied by the trail" : `false ${plural(times, "time")}`}</title>
        <rect class="face" width=${width} height=${height} rx=${Math.min(5, height / 6)} />
        ${labelled ? svg`<rect class="gauge" x="4" y=${height - 8} width=${(width - 8) * share} height="4" rx="2" />${label(entry)}` : nothing}
      </g>
    `;
  };
  return html`<svg class="heat-tiles" role="img" aria-label="How often each clause was false">
    ${heat.tiles.map(tile)}
  </svg>`;
}

function caption(
  heat: HeatPicture,
  { snapshot, options }: ViewData<DpTsatSnapshot>,
): TemplateResult {
  const [shown, all] = [heat.tiles.length, snapshot.clauses.total];
  const which =
    heat.level === 0 ? "the first tabu search" : `the tabu search at level ${heat.level}`;
  const { kernel } = snapshot.state;
  const when = options["counting"] === "best" ? "at the best assignments of" : "in";
  const soFar = snapshot.event?.kind === "unsat" ? "" : " so far";
  return html`
    <p class="legend heat-legend">
      <span>${heatRamp()}times false ${when} ${which}, of ${plural(heat.flips, "flip")}</span>
      ${kernel > 0 ? html`<span><i class="outline"></i>kernel${soFar}: ${plural(kernel, "clause")}</span>` : nothing}
      ${shown < all ? html`<span>The ${count(shown)} hottest of ${count(all)} clauses.</span>` : nothing}
    </p>
  `;
}

export const heatView: View<DpTsatSnapshot> = {
  id: "heat",
  title: "Heat",
  place: "main",
  render(data) {
    const { heat } = data.snapshot.state;
    if (!heat)
      return placeholder("A tabu search will count here how often it leaves each clause false.");
    return html`${sized((room) => drawTiles(heat, data, room))}${caption(heat, data)}`;
  },
};

export const blameView: View<DpTsatSnapshot> = {
  id: "scores",
  title: "Scores",
  place: "aside",
  render: ({ snapshot: { state, event }, words }) =>
    state.contest
      ? drawContest(state.contest, event, words)
      : placeholder(
          "When a tabu search fails, the variables of its false clauses are ranked here.",
        ),
};
