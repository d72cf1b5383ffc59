// A line chart of a run's course: cost, core size, diagram size.

import { ticks, tickStep } from "d3-array";
import { html, nothing, svg, type TemplateResult } from "lit";
import type { CurvePoint } from "../engine/types.js";
import { type Room, sized } from "./sized.js";
import { numberFormat } from "./words.js";

export interface Series {
  label: string;
  /** Where a point stands for many, the band from its `low` to its `high` is shaded. */
  points: CurvePoint[];
  /** The second is dashed as well as coloured. */
  tone: "first" | "second";
}

/** Something that happened at a point of a curve. */
export interface Mark {
  x: number;
  y: number;
  /** One character, such as ▲. */
  symbol: string;
  /** What the symbol means, for the legend. */
  kind: string;
  /** What happened this time, for a tooltip. */
  detail?: string;
}

export interface Chart {
  xLabel: string;
  yLabel: string;
  series: Series[];
  marks?: Mark[];
  /** Moments, each drawn as an upright line with its symbol at the top, or else at the foot. */
  rules?: (Omit<Mark, "y"> & { isBelow: boolean })[];
  /** The axes reach at least this far, so that they stay put in a short run. */
  xReach?: number;
  yReach?: number;
  /** For values of 1 and more that span several powers of ten. */
  logarithmic?: boolean;
}

const compact = numberFormat({
  notation: "compact",
  maximumSignificantDigits: 4,
});

/** Whole numbers from `low` to just past `high`, which change only now and then as that grows. */
function axis(low: number, high: number, count: number): number[] {
  const step = Math.max(tickStep(low, Math.max(high, low + 1), Math.max(count, 2)), 1);
  const [first, last] = [
    Math.floor(low / step),
    Math.max(Math.ceil(high / step), Math.floor(low / step) + 1),
  ];
  return ticks(first * step, last * step, last - first);
}

function draw(chart: Chart, { width, height, em }: Room): TemplateResult {
  const points = chart.series.flatMap((series) => series.points);
  const warp = chart.logarithmic
    ? (value: number) => Math.log10(Math.max(value, 1))
    : (value: number) => value;
  const [left, right, top, bottom] = [3.2 * em, width - 1.4 * em, 1.7 * em, height - 2.5 * em];
  const xFirst = points.length > 0 ? Math.min(...points.map(({ x }) => x)) : 0;
  const xTicks = axis(
    xFirst,
    Math.max(chart.xReach ?? 0, ...points.map(({ x }) => x)),
    (right - left) / (5 * em),
  );
  const yTicks = axis(
    0,
    warp(Math.max(chart.yReach ?? 0, ...points.map(({ high }) => high))),
    (bottom - top) / (2.4 * em),
  );
  const [x0 = 0, x1 = 1, y1 = 1] = [xTicks[0], xTicks.at(-1), yTicks.at(-1)];
  const xAt = (x: number) => left + ((x - x0) / (x1 - x0)) * (right - left);
  const yTickAt = (warped: number) => bottom - (warped / y1) * (bottom - top);
  const at = (x: number, y: number) => `${xAt(x).toFixed(1)},${yTickAt(warp(y)).toFixed(1)}`;

  const renderSeries = ({ points, tone }: Series) => {
    const last = points.at(-1);
    const band = [
      ...points.map(({ x, high }) => at(x, high)),
      ...points.map(({ x, low }) => at(x, low)).reverse(),
    ];
    return svg`
      <g class="series ${tone}">
        ${points.some(({ low, high }) => low < high) ? svg`<polygon points=${band.join(" ")} />` : nothing}
        <polyline points=${points.map(({ x, y }) => at(x, y)).join(" ")} />
        ${last ? svg`<circle r=${0.28 * em} transform="translate(${at(last.x, last.y)})" />` : nothing}
      </g>
    `;
  };
  const latest = chart.series.map(({ label, points }) => `${label} ${points.at(-1)?.y ?? "none"}`);
  return html`
    <svg
      class="chart"
      viewBox="0 0 ${width} ${height}"
      role="img"
      aria-label="${chart.yLabel} against ${chart.xLabel}: ${latest.join(", ")}"
    >
      ${yTicks.map(
        (y) => svg`
        <path class="grid" d="M${left},${yTickAt(y)} H${right}" />
        <text class="y" x=${left - 0.4 * em} y=${yTickAt(y)}>${compact.format(chart.logarithmic ? 10 ** y : y)}</text>
      `,
      )}
      ${xTicks.map((x) => svg`<text x=${xAt(x)} y=${bottom + 0.9 * em}>${compact.format(x)}</text>`)}
      <text class="y-label" x=${em} y=${0.6 * em}>${chart.yLabel}</text>
      <text x=${(left + right) / 2} y=${bottom + 1.9 * em}>${chart.xLabel}</text>
      ${chart.rules?.map(
        ({ x, symbol, kind, isBelow }) => svg`
        <path class="rule ${kind}" d="M${xAt(x)},${top} V${bottom}" />
        <text class="rule ${kind}" x=${xAt(x)} y=${isBelow ? bottom - 0.5 * em : top - 0.3 * em}>${symbol}</text>
      `,
      )}
      ${chart.series.map(renderSeries)}
      ${chart.marks?.map(
        ({ x, y, symbol, kind, detail }) => svg`
        <text class="mark" transform="translate(${at(x, y)})"><title>${detail ?? kind}</title>${symbol}</text>
      `,
      )}
    </svg>
  `;
}

export function renderChart(chart: Chart): TemplateResult {
  const symbols = [...(chart.marks ?? []), ...(chart.rules ?? [])];
  const kinds = new Map(symbols.map(({ kind, symbol }) => [kind, symbol]));
  const named = chart.series.length > 1 ? chart.series : [];
  return html`
    ${sized((room) => draw(chart, room))}
    <p class="legend chart-legend">
      ${named.map(({ label, tone }) => html`<span><i class="series ${tone}"></i>${label}</span>`)}
      ${[...kinds].map(([kind, symbol]) => html`<span><b>${symbol}</b> ${kind}</span>`)}
    </p>
  `;
}
