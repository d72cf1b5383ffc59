// The two bounds on the least cost, now and over the run.

import { html } from "lit";
import type { CurvePoint } from "../../engine/types.js";
import { type Chart, renderChart } from "../chart.js";
import type { View, ViewData } from "../view.js";
import { spellCost } from "../words.js";
import type { MaxSatSnapshot } from "./types.js";

/** A bound keeps its value until the step that changes it, and after the last one until `now`. */
function stairs(changes: CurvePoint[], now: number): CurvePoint[] {
  const point = (x: number, y: number) => ({ x, y, low: y, high: y });
  return changes.flatMap(({ x, y }, index) => [
    point(x, y),
    point(changes[index + 1]?.x ?? now, y),
  ]);
}

export function curve({ snapshot: { state, step } }: ViewData<MaxSatSnapshot>): Chart {
  return {
    xLabel: "steps",
    yLabel: "cost",
    series: [
      { label: "best solution", tone: "first", points: stairs(state.upper_curve, step) },
      { label: "lower bound", tone: "second", points: stairs(state.lower_curve, step) },
    ],
    xReach: 10,
  };
}

export const boundsView: View<MaxSatSnapshot> = {
  id: "bounds",
  title: "Bounds",
  place: "aside",
  render(data) {
    const { lower, upper } = data.snapshot.state;
    return html`
      <p class="cost-bounds">
        ${
          lower === upper
            ? html`least cost = <b>${spellCost(lower)}</b>`
            : html`<b class="lower">${spellCost(lower)}</b> ≤ least cost ≤
                <b>${upper === null ? "?" : spellCost(upper)}</b>`
        }
      </p>
      ${renderChart(curve(data))}
    `;
  },
};
