// A bar for each clause's weight, and under each bar its past as a strip of heat.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { styleMap } from "../style-map.js";
import type { LocalEvent, LocalStep, WeightBar, WeightPicture } from "../../engine/types.js";
import { heatRamp } from "../ramp.js";
import { type Room, sized } from "../sized.js";
import { placeholder } from "../stage.js";
import type { View } from "../view.js";
import { count, type Words } from "../words.js";
import { type Box, brief, figure, upright } from "./figures.js";
import type { LocalSnapshot } from "./types.js";

const SHADES = 12;
/** The heat map leaves room for this many samples, so that a short run grows down the page. */
const LEAST_ROWS = 48;

/** The greatest weight of all samples, in base weights. */
function hottest({ samples }: WeightPicture): number {
  return Math.max(...samples.map(({ heat }) => Math.max(100, ...heat))) / 100;
}

/** Where the scale of heat ends. */
function fullHeat(weights: WeightPicture): number {
  return Math.max(3, Math.ceil(hottest(weights)));
}

/** The share of a column that stays empty at each side of a bar or a strip. */
function gap(columnWidth: number): number {
  return columnWidth > 8 ? 0.1 : 0;
}

/** Which way the step has just moved a bar, where the snapshot tells. */
function arrow({ weight, changed }: WeightBar, event: LocalEvent | null): string {
  if (event?.kind === "raise") return changed > 0 ? "▲" : "";
  if (event?.kind === "smooth") return weight > event.mean ? "▼" : weight < event.mean ? "▲" : "";
  return event?.kind === "decrease" && changed > 0 ? "▼" : "";
}

function bars(
  weights: WeightPicture,
  event: LocalEvent | null,
  box: Box,
  em: number,
  words: Words,
) {
  const { bars, base, mean, group } = weights;
  const heaviest = Math.max(...bars.map(({ weight }) => weight));
  // The axis remembers earlier peaks, so that sinking bars are seen to sink.
  const most = Math.max(3, heaviest, Math.min(base * hottest(weights), 2 * heaviest));
  const { y, grid } = upright(most, box, em);
  const wide = (box.right - box.left) / bars.length;
  const inset = gap(wide) * wide;
  const every = Math.ceil(((1.2 + 0.5 * `${bars.length * group}`.length) * em) / wide);
  const bar = (it: WeightBar, index: number) => {
    const { clause, weight, falsified } = it;
    const [x, roomy] = [box.left + (index + 0.5) * wide, wide > 2 * em];
    const shape = {
      transform: `translate(${x}px, ${box.bottom}px) scale(1, ${y(weight) - box.bottom})`,
    };
    const above = { transform: `translate(${x}px, ${y(weight) - 0.6 * em}px)` };
    return svg`
      <g class=${classMap({ weight: true, falsified })} data-clause=${clause}>
        <title>${words.clauseName(clause)} weighs ${figure(weight)}${falsified ? " and is false" : ""}</title>
        <rect class="moves" x=${inset - wide / 2} width=${wide - 2 * inset} height="1" style=${styleMap(shape)} />
        <g class="moves" style=${styleMap(above)}>
          ${roomy ? svg`<text class="amount">${figure(weight)}</text>` : nothing}
          ${wide > 0.7 * em ? svg`<text class="arrow" y=${roomy ? -em : 0}>${arrow(it, event)}</text>` : nothing}
        </g>
        ${falsified ? svg`<text class="cross" x=${x} y=${box.bottom + 0.5 * em}>×</text>` : nothing}
        ${index % every === 0 ? svg`<text class="soft" x=${x} y=${box.bottom + 1.3 * em}>${words.clauseLabel(index * group + 1)}</text>` : nothing}
      </g>
    `;
  };
  const average = svg`
    <path class="mean moves" d="M${box.left},0 H${box.right}" style=${styleMap({ transform: `translateY(${y(mean)}px)` })} />
  `;
  return [grid, average, bars.map(bar)];
}

/** The steps at which weights sank, while the heat map still has a row for every step. */
function sinkings({ samples }: WeightPicture, history: LocalStep[]): number[] {
  if (samples.at(-1)?.step !== samples.length) return [];
  return history.filter(({ made }) => made === "sink").map(({ step }) => step);
}

function heatMap(weights: WeightPicture, { history }: LocalSnapshot, box: Box, em: number) {
  const { samples, bars } = weights;
  const wide = (box.right - box.left) / bars.length;
  const tall = (box.bottom - box.top) / Math.max(samples.length, LEAST_ROWS);
  const strip = 1 - 2 * gap(wide);
  // One path a shade keeps thousands of cells cheap to draw.
  const [paths, full] = [
    Array.from({ length: SHADES + 1 }, (): string[] => []),
    Math.log(fullHeat(weights)),
  ];
  samples.forEach(({ heat }, row) =>
    heat.forEach((hundredths, column) => {
      const shade = Math.ceil((SHADES * Math.log(hundredths / 100)) / full - 0.05);
      if (shade > 0)
        paths[Math.min(shade, SHADES)]?.push(`M${column + gap(wide)},${row}h${strip}v1h-${strip}z`);
    }),
  );
  const every = 5 * Math.ceil((1.4 * em) / tall / 5);
  const sunk = sinkings(weights, history);
  const margins = samples.map(({ step }, row) => {
    const y = box.top + (row + 0.5) * tall;
    return [
      row % every === every - 1
        ? svg`<text class="soft end" x=${box.left - 0.4 * em} y=${y}>${brief(step)}</text>`
        : nothing,
      sunk.includes(step)
        ? svg`<text class="arrow" x=${box.right + 0.6 * em} y=${y}><title>weights sink</title>◀</text>`
        : nothing,
    ];
  });
  return svg`
    <rect class="past" x=${box.left} y=${box.top} width=${box.right - box.left} height=${samples.length * tall} />
    <g class="heat" transform="translate(${box.left},${box.top}) scale(${wide},${tall})">
      ${paths.map((d, shade) => svg`<path d=${d.join("")} opacity=${shade / SHADES} />`)}
    </g>
    <rect class="outline" x=${box.left} y=${box.top} width=${box.right - box.left} height=${box.bottom - box.top} />
    <text class="soft end" x=${box.left - 0.4 * em} y=${box.top - 0.1 * em}>step</text>
    ${margins}
    ${samples.length < 4 ? svg`<text class="soft" x=${(box.left + box.right) / 2} y=${(box.top + box.bottom) / 2}>Past weights gather here as heat.</text>` : nothing}
  `;
}

function draw(
  weights: WeightPicture,
  snapshot: LocalSnapshot,
  room: Room,
  words: Words,
): TemplateResult {
  const { width, height, em } = room;
  const across = { left: 3.4 * em, right: width - 1.4 * em };
  const upper = { ...across, top: 1.8 * em, bottom: 0.52 * height - em };
  const lower = { ...across, top: upper.bottom + 2.1 * em, bottom: height - 0.5 * em };
  const heaviest = weights.bars.reduce((a, b) => (b.weight > a.weight ? b : a));
  return html`
    <svg
      class="local"
      viewBox="0 0 ${width} ${height}"
      role="img"
      aria-label="Clause weights. The heaviest is ${words.clauseName(heaviest.clause)}, at ${figure(heaviest.weight)}."
    >
      <text class="soft start" x=${em} y=${0.5 * em}>
        ${weights.group > 1 ? `greatest weight of each ${count(weights.group)} clauses` : "weight"}
      </text>
      ${bars(weights, snapshot.event, upper, em, words)} ${heatMap(weights, snapshot, lower, em)}
    </svg>
  `;
}

export const weightsView: View<LocalSnapshot> = {
  id: "weights",
  title: "Weights",
  place: "main",
  render({ snapshot, words }) {
    const { weights } = snapshot.state;
    if (!weights?.bars.length) return placeholder("There is no clause to weigh.");
    return html`
      ${sized((room) => draw(weights, snapshot, room, words))}
      <p class="legend local-legend">
        <span><b class="cross">×</b> false now</span>
        <span><i class="mean"></i>mean</span>
        <span>1${heatRamp()}${brief(fullHeat(weights))} times the base weight</span>
        ${sinkings(weights, snapshot.history).length > 0 ? html`<span>◀ weights sink</span>` : nothing}
      </p>
    `;
  },
};
