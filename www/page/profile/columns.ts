// A profile cut into the columns of a timeline, each a few pixels wide.

import type { ProfileSample, Progress, RunPhase } from "../../engine/types.js";
import type { LaneProfile } from "../../store/items.js";
import type { TimeRange } from "../../store/profile.js";
import type { Plot } from "../../views/view.js";

export interface Columns {
  range: TimeRange;
  count: number;
}

/** One member on one worker. */
export interface Band {
  lane: number;
  member: string | undefined;
  /** For each phase, its share of each column's time. */
  shares: Map<RunPhase, Float32Array>;
}

export interface Track {
  title: string;
  /** By column. `NaN` where there is no value. */
  values: Float64Array;
}

/** Calls `visit` with each column that a sample meets, and with the share of the sample in it. */
function eachOverlap<S>(
  { range: [from, to], count }: Columns,
  samples: S[],
  first: number,
  endOf: (sample: S) => number,
  visit: (sample: S, column: number, share: number, seconds: number) => void,
): void {
  const width = (to - from) / count;
  let start = first;
  for (const sample of samples) {
    const end = Math.max(endOf(sample), start);
    const last = Math.min(Math.ceil((end - from) / width), count);
    for (let column = Math.max(Math.floor((start - from) / width), 0); column < last; column++) {
      const seconds =
        Math.min(end, from + (column + 1) * width) - Math.max(start, from + column * width);
      if (seconds > 0) visit(sample, column, seconds / (end - start), seconds);
    }
    start = end;
  }
}

/** A sample does not say when in it each phase ran, so they are spread evenly over it. */
export function bandsOf(lanes: LaneProfile[], columns: Columns): Band[] {
  const width = (columns.range[1] - columns.range[0]) / columns.count;
  return lanes.flatMap(({ lateness, phases, samples }, lane) => {
    // Setting up comes before any member's turn, and is drawn on the first member's band.
    const first = phases.find(({ member }) => member)?.member;
    const bands = new Map<string | undefined, Band>();
    const rows = phases.map(({ member = first, phase }) => {
      const band = bands.get(member) ?? { lane, member, shares: new Map<RunPhase, Float32Array>() };
      const row = band.shares.get(phase) ?? new Float32Array(columns.count);
      bands.set(member, band);
      band.shares.set(phase, row);
      return row;
    });
    eachOverlap(
      columns,
      samples,
      lateness,
      ({ end }) => lateness + end,
      (sample, column, share) => {
        for (const [place, seconds] of sample.phases) {
          const row = rows[place];
          if (row) row[column] = (row[column] ?? 0) + (share * seconds) / width;
        }
      },
    );
    return [...bands.values()];
  });
}

type Count = "conflicts" | "flips";
type Level = "lbd" | "level" | "trail" | "falsified" | "variables" | "clauses";

/** A count is drawn as a rate. A level is a mean, by the time or by the conflicts that it is of. */
const TRACKS: ({ title: string } & ({ count: Count } | { level: Level; by?: Count }))[] = [
  { title: "Conflicts a second", count: "conflicts" },
  { title: "LBD", level: "lbd", by: "conflicts" },
  { title: "Decision level", level: "level", by: "conflicts" },
  { title: "Trail size", level: "trail", by: "conflicts" },
  { title: "Flips a second", count: "flips" },
  { title: "False clauses", level: "falsified" },
  { title: "Variables left", level: "variables" },
  { title: "Clauses left", level: "clauses" },
];

/** The weighted mean in each column. `measure` gives a value and its weight. */
function means<S>(
  columns: Columns,
  [samples, first, endOf]: [S[], number, (sample: S) => number],
  measure: (
    sample: S,
    share: number,
    seconds: number,
  ) => [value: number | null | undefined, weight: number],
): Float64Array {
  const [sums, weights] = [new Float64Array(columns.count), new Float64Array(columns.count)];
  eachOverlap(columns, samples, first, endOf, (sample, column, share, seconds) => {
    const [value, weight] = measure(sample, share, seconds);
    if (value === null || value === undefined) return;
    sums[column] = (sums[column] ?? 0) + value * weight;
    weights[column] = (weights[column] ?? 0) + weight;
  });
  return sums.map((sum, column) => sum / (weights[column] ?? 0));
}

/** Those that the lane has any values for. */
export function tracksOf({ lateness, samples }: LaneProfile, columns: Columns): Track[] {
  const endOf = ({ end }: ProfileSample) => lateness + end;
  return TRACKS.filter((it) =>
    samples.some((sample) => sample["count" in it ? it.count : it.level]),
  ).map((it) => ({
    title: it.title,
    values: means(columns, [samples, lateness, endOf], (sample, share, seconds) =>
      "count" in it
        ? [(share * sample[it.count]) / seconds, seconds]
        : [sample[it.level], it.by ? share * sample[it.by] : seconds],
    ),
  }));
}

/** An algorithm's own counters, such as the nodes of a BDD, which come with the run's progress. */
export function counterTracks(plots: Plot[], progress: Progress[], columns: Columns): Track[] {
  const own = plots.filter(({ stat, rate }) => !rate || !["conflicts", "flips"].includes(stat));
  return (progress.length < 3 ? [] : own).map(({ title, stat, rate }) => {
    const samples = progress.map(({ seconds, stats }, place) => {
      const [value, before] = [stats[stat] ?? 0, progress[place - 1]];
      const growth = Math.max(value - (before?.stats[stat] ?? 0), 0);
      return { seconds, value: rate ? growth / (seconds - (before?.seconds ?? 0)) : value };
    });
    const values = means(
      columns,
      [samples, 0, ({ seconds }) => seconds],
      ({ value }, _, seconds) => [value, seconds],
    );
    return { title, values };
  });
}
