// What each chart shows of a summary, in the units of its axes.

import { max, min } from "d3-array";
import type { ExperimentPoint, ExperimentRun, ExperimentSummary } from "../../engine/types.js";
import { linear, logarithmic, named, type Scale, share } from "./scale.js";

/** A mark that stands for a run. */
export interface Dot {
  x: number;
  y: number;
  point: ExperimentPoint;
  run: ExperimentRun;
  /** Whether it speaks for its whole point, and is drawn large. */
  whole: boolean;
  /** Whether the true value may be higher, for want of an answer. */
  open: boolean;
}

type Place = [x: number, y: number];

export interface Curve {
  series: number;
  line: Place[];
  /** An outline of where the line could be, if all runs had an answer. */
  doubt?: Place[];
  /** The x at which a finding is marked. */
  rule?: number;
}

export interface Figure {
  x: Scale;
  y: Scale;
  curves: Curve[];
  /** The arrow keys move between these groups, and within one. */
  groups: Dot[][];
  /** Whether a group runs across the chart, and not up it. */
  across?: boolean;
}

export function isAnswer({ ending }: ExperimentRun): boolean {
  return ending === "sat" || ending === "unsat";
}

function costScale({ points }: ExperimentSummary, title: string): Scale {
  const least = min(points, ({ runs }) => runs[0]?.cost) ?? 1;
  return logarithmic(title, least, max(points, ({ runs }) => runs.at(-1)?.cost) ?? 10);
}

/** The scale of the varied option, each point's x, and the least distance between two. */
function valueAxis({ design: { axis } }: ExperimentSummary) {
  const { label = "", values = [], numeric = false } = axis ?? {};
  const xs = values.map((value, place) => (numeric ? Number(value) : place));
  const gap = min(xs.slice(1), (x, place) => x - (xs[place] ?? 0)) ?? 1;
  const [low = 0, high = 1] = [xs[0], xs.at(-1)];
  const x = numeric ? linear(label, low - 0.45 * gap, high + 0.45 * gap) : named(label, values);
  return { x, gap, xOf: ({ place }: ExperimentPoint) => xs[place] ?? 0 };
}

function bySeries({ design, points }: ExperimentSummary): ExperimentPoint[][] {
  return design.series.map((_, series) => points.filter((point) => point.series === series));
}

function leftToRight({ points }: ExperimentSummary): ExperimentPoint[] {
  return [...points].sort((a, b) => a.place - b.place || a.series - b.series);
}

/** The share of runs that found a model. */
function shares(summary: ExperimentSummary): Figure {
  const { x, xOf } = valueAxis(summary);
  const low = (point: ExperimentPoint): Place => [xOf(point), point.sat / point.runs.length];
  const high = (point: ExperimentPoint): Place => [xOf(point), 1 - point.unsat / point.runs.length];
  const curves = bySeries(summary).map((points, series): Curve => {
    const found = summary.findings.find((finding) => finding.series === series)?.evidence;
    const rule = (found?.kind === "crossover" ? found.at : undefined) ?? undefined;
    const doubt = [...points.map(low), ...points.map(high).reverse()];
    // With no run that refutes, the doubt would fill the chart and say nothing.
    const refutes = points.some(({ unsat }) => unsat > 0);
    return { series, line: points.map(low), doubt: refutes ? doubt : undefined, rule };
  });
  const groups = leftToRight(summary).map((point) => {
    const [x, y] = low(point);
    return [{ x, y, point, run: point.median, whole: true, open: point.unanswered > 0 }];
  });
  return { x, y: share("runs that find a model"), curves, groups };
}

/** Every run, side by side at its value, and a line through the medians. */
function costs(summary: ExperimentSummary): Figure {
  const { x, gap, xOf } = valueAxis(summary);
  const { series, measure, axis } = summary.design;
  const lane = ((axis?.numeric ? 0.35 : 0.6) * gap) / series.length;
  const middle = (point: ExperimentPoint) =>
    xOf(point) + lane * (point.series - (series.length - 1) / 2);
  const groups = leftToRight(summary).map((point) =>
    point.runs.map((run) => {
      const whole = run.trial === point.median.trial;
      // Multiples of the golden ratio spread evenly, and a run keeps its place.
      const spread = whole
        ? 0
        : ((Math.floor(run.trial / (series.length * (axis?.values.length ?? 1))) * 0.618034) % 1) -
          0.5;
      const open = whole ? point.at_least : !isAnswer(run);
      return { x: middle(point) + 0.8 * lane * spread, y: run.cost, point, run, whole, open };
    }),
  );
  const curves = bySeries(summary).map((points, series) => ({
    series,
    line: axis?.numeric ? points.map((point): Place => [middle(point), point.median.cost]) : [],
  }));
  return { x, y: costScale(summary, measure), curves, groups };
}

/** For each cost, the share of all runs that had an answer by then. */
function distribution(summary: ExperimentSummary): Figure {
  const curves: Curve[] = [];
  const groups = summary.points.map((point) => {
    const line: Place[] = [];
    let answered = 0;
    curves.push({ series: point.series, line });
    return point.runs.map((run) => {
      line.push([run.cost, answered / point.runs.length]);
      if (isAnswer(run)) answered++;
      const y = answered / point.runs.length;
      line.push([run.cost, y]);
      const whole = run.trial === point.median.trial;
      return { x: run.cost, y, point, run, whole, open: whole ? point.at_least : !isAnswer(run) };
    });
  });
  const x = costScale(summary, summary.design.measure);
  return { x, y: share("runs that have an answer"), curves, groups, across: true };
}

export function figuresOf(summary: ExperimentSummary): Figure[] {
  if (!summary.design.axis) return [distribution(summary)];
  return summary.design.question === "transition"
    ? [shares(summary), costs(summary)]
    : [costs(summary)];
}
