// What two runs side by side have in common: their names and one chart.

import type { Algorithm, Frame } from "../engine/types.js";
import type { Chart, Series } from "../views/chart.js";
import { encodingLike } from "../views/rewrite.js";
import type { ViewData } from "../views/view.js";
import { plural } from "../views/words.js";
import type { RunHandle } from "./run-handle.js";

export const TONES = ["first", "second"] as const;

export interface Contender {
  label: string;
  data: ViewData;
  frame: Frame;
}

/** Each run's algorithm, and where that is the same, the options or encodings in which they differ. */
export function labels(runs: RunHandle[], algorithms: Algorithm[]): string[] {
  return runs.map(({ algorithm, options, encoding, formula }) => {
    const name = algorithms.find(({ id }) => id === algorithm)?.name ?? algorithm;
    const twins = runs.filter((other) => other.algorithm === algorithm);
    const own = Object.entries(options).filter(([key, value]) =>
      twins.some((twin) => twin.options[key] !== value),
    );
    const other = runs.find((run) => run.encoding)?.encoding;
    const encoded = other
      ? [encoding ?? encodingLike(formula, other), plural(formula.clauses, "clause")]
      : [];
    return [name, ...own.map(([key, value]) => `${key} ${String(value)}`), ...encoded].join(", ");
  });
}

/** Any run can be charted by how many milestones it has passed. */
function milestonesPassed({ data, frame: { timeline, snapshot } }: Contender): Chart {
  const point = (x: number, y: number) => ({ x, y, low: y, high: y });
  const passed = timeline.milestones.filter((step) => step <= snapshot.step);
  const points = passed.flatMap((step, i) => {
    const reached = point(step, (i + 1) * timeline.stride);
    return timeline.stride === 1 ? [point(step, i), reached] : [reached];
  });
  // Between two milestones that were kept of many, the count is not known.
  const now = timeline.stride === 1 ? [point(snapshot.step, passed.length)] : [];
  return {
    xLabel: "steps",
    yLabel: `${data.presentation.milestone} count`,
    series: [{ label: "", tone: "first", points: [point(timeline.first, 0), ...points, ...now] }],
    xReach: timeline.ended ? timeline.last : 0,
    yReach: timeline.ended ? timeline.milestones.length * timeline.stride : 0,
  };
}

/** The runs' own curves where they measure the same thing, and else their milestones. */
export function sharedChart(contenders: Contender[]): Chart {
  const own = contenders.flatMap(({ data }) => data.presentation.curve?.(data) ?? []);
  const alike =
    own.length === contenders.length &&
    new Set(own.map((c) => `${c.xLabel} ${c.yLabel}`)).size === 1;
  const charts = alike ? own : contenders.map(milestonesPassed);
  const series = charts.flatMap(({ series }, i): Series[] =>
    series.slice(0, 1).map(({ points }) => ({
      points,
      label: contenders[i]?.label ?? "",
      tone: TONES[i] ?? "first",
    })),
  );
  return {
    xLabel: charts[0]?.xLabel ?? "",
    yLabel: [...new Set(charts.map((chart) => chart.yLabel))].join(", and "),
    series,
    xReach: Math.max(...charts.map((chart) => chart.xReach ?? 0)),
    yReach: Math.max(...charts.map((chart) => chart.yReach ?? 0)),
    logarithmic: charts.some((chart) => chart.logarithmic),
  };
}
