// The cost curve: the latest steps one by one, and the whole run thinned.

import { html } from "lit";
import type { CurvePoint, LocalState, LocalStep } from "../../engine/types.js";
import { type Chart, type Mark, renderChart, type Series } from "../chart.js";
import { placeholder } from "../stage.js";
import type { ViewData, View } from "../view.js";
import type { LocalSnapshot } from "./types.js";

/** Past this, the first descent or the weights would flatten all else on a linear axis. */
const LINEAR_UP_TO = 60;
const AXES = { xLabel: "step", yLabel: "false clauses", xReach: 20 };

const MINIMUM = { symbol: "▼", kind: "local minimum" };
const PLATEAU = { symbol: "■", kind: "plateau" };
const NOISE = { symbol: "◆", kind: "noise gets out" };
const RESTART = { symbol: "↻", kind: "new try" };
const RAISE = { symbol: "▲", kind: "raised" };
const SINK = { symbol: "▼", kind: "sunk" };

function chartOf(plain: CurvePoint[], weighted: CurvePoint[] | undefined): Chart {
  const series: Series[] = [{ label: "number", points: plain, tone: "first" }];
  if (weighted) series.push({ label: "weight", points: weighted, tone: "second" });
  const points = series.flatMap(({ points }) => points);
  const [low, high] = [
    Math.min(...plain.map(({ low }) => low)),
    Math.max(...points.map(({ high }) => high)),
  ];
  return { ...AXES, series, logarithmic: high > LINEAR_UP_TO && high > 10 * low };
}

/** What to mark at `step`, given how the search left it. */
function markOf(step: LocalStep, next: LocalStep | undefined, weighted: boolean) {
  if (step.made === "start" && step.step > 1) return RESTART;
  if (weighted) return step.made === "raise" ? RAISE : step.made === "sink" ? SINK : undefined;
  if (!next?.stuck) return undefined;
  if (next.cost === step.cost) return PLATEAU;
  return next.why === "noise" ? NOISE : MINIMUM;
}

/** The x of a step is its distance from `origin`. */
function closeUp(steps: LocalStep[], weighted: boolean, origin: number): Chart {
  const curve = (key: "cost" | "weighted") =>
    steps.map(({ step, [key]: y }) => ({ x: step - origin, y, low: y, high: y }));
  const kinds = steps.map((step, index) => markOf(step, steps[index + 1], weighted));
  // A run of the same mark gets it once, where it starts.
  const marks = steps.flatMap((step, index): Mark[] => {
    const kind = kinds[index];
    return kind && kind !== kinds[index - 1]
      ? [{ ...kind, x: step.step - origin, y: step.weighted }]
      : [];
  });
  return { ...chartOf(curve("cost"), weighted ? curve("weighted") : undefined), marks };
}

/** Where a point stands for many steps, the line follows the least of them, which is steadier. */
function wholeRun({ costs, weights }: LocalState): Chart {
  const floor = (points: CurvePoint[]) => points.map((point) => ({ ...point, y: point.low }));
  const thinned = costs.length < (costs.at(-1)?.x ?? 0);
  const chart = chartOf(floor(costs), weights ? floor(weights.costs) : undefined);
  return { ...chart, xLabel: thinned ? "step (line: least; band: range)" : "step" };
}

/** For comparing two runs, which have the same start and so the same kind of axis. */
export function curve({
  snapshot: { state },
}: ViewData<{ state: Pick<LocalState, "costs"> }>): Chart {
  const series: Series[] = [{ label: AXES.yLabel, points: state.costs, tone: "first" }];
  return { ...AXES, series, logarithmic: (state.costs[0]?.high ?? 0) > LINEAR_UP_TO };
}

export const costView: View<LocalSnapshot> = {
  id: "cost",
  title: "Cost",
  place: "aside",
  render({ snapshot: { state, history } }) {
    if (state.costs.length === 0)
      return placeholder("The number of false clauses is plotted here, step by step.");
    const weighted = state.weights !== null;
    if (history[0]?.made === "start" && history[0].step === 1)
      return renderChart(closeUp(history, weighted, 0));
    const whole = wholeRun(state);
    if (history.length < 2) return renderChart(whole);
    const latest = closeUp(history, weighted, history.at(-1)?.step ?? 0);
    return html`
      <div class="local-costs">
        <div class="whole">${renderChart(whole)}</div>
        <div>${renderChart({ ...latest, xLabel: "steps from now", xReach: 0 })}</div>
      </div>
    `;
  },
};
