// The cactus plot: how many files each algorithm solves within a time for each.

import { max, min } from "d3-array";
import { html, svg, type TemplateResult } from "lit";
import type { BatchRow } from "../../store/items.js";
import { placer, renderAxes } from "../../views/experiment/axes.js";
import "../../views/experiment/axes.css";
import { shapeOf } from "../../views/experiment/marks.js";
import { linear, logarithmic } from "../../views/experiment/scale.js";
import { type Room, sized } from "../../views/sized.js";
import { styleMap } from "../../views/style-map.js";
import { count } from "../../views/words.js";

/** The clock of a browser is no finer. */
const LEAST_SECONDS = 0.001;

export interface Series {
  name: string;
  rows: BatchRow[];
}

export const isSolved = ({ status }: BatchRow) => status === "sat" || status === "unsat";

const colourOf = (series: number) => styleMap({ color: `var(--group-${(series % 12) + 1})` });

function draw(all: number[][], files: number, room: Room): TemplateResult {
  const counts = linear("Files solved", 0, files);
  const whole = (most: number) => counts.ticks(most).filter(([value]) => Number.isInteger(value));
  const times = all.flat();
  const axes = {
    x: { ...counts, ticks: whole },
    y: logarithmic("Seconds for each file", min(times) ?? 1, max(times) ?? 1),
  };
  const place = placer(room, axes);
  const curves = all.map((seconds, series) => {
    const points = seconds.map((time, solved) => place(solved + 1, time));
    const marks = points.map((point) => shapeOf(series)(...point, seconds.length > 60 ? 2 : 4));
    return svg`<g style=${colourOf(series)}>
      <polyline points=${points.join(" ")} /><path class="marks" d=${marks.join("")} />
    </g>`;
  });
  return html`<svg
    viewBox="0 0 ${room.width} ${room.height}"
    role="img"
    aria-label="Cactus plot: seconds against the number of files solved"
  >
    ${renderAxes(room, axes)}${curves}
  </svg>`;
}

export function renderCactus(all: Series[], files: number): TemplateResult {
  const times = all.map(({ rows }) =>
    rows
      .filter(isSolved)
      .map(({ seconds = 0 }) => Math.max(seconds, LEAST_SECONDS))
      .sort((a, b) => a - b),
  );
  const key = ({ name }: Series, series: number) =>
    html`<li>
      <svg viewBox="0 0 14 14" aria-hidden="true" style=${colourOf(series)}>
        <path class="marks" d=${shapeOf(series)(7, 7, 5)} />
      </svg>
      <b>${name}</b> solved ${count(times[series]?.length ?? 0)} of ${count(files)}
    </li>`;
  return html`<figure class="cactus">
    ${sized((room) => draw(times, files, room))}
    <ul>
      ${all.map(key)}
    </ul>
  </figure>`;
}
