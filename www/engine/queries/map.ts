// The map of a formula, in stages that each end with something to draw.

import { MapTask } from "../../generated/satscope.js";
import { SatscopeError } from "../error.js";
import { moving } from "../messages.js";
import type { ClausePage, Facts } from "../types.js";
import type { Context } from "./context.js";

/** The length of a picture's longer side, whatever the formula. Links hold places in these units. */
export const MAP_SIDE = 10_000;

/** Variables in groups, which are numbered by size from 0, the largest first. */
export interface Groups {
  /** Like every table by variable, it is in the order of `MapStart.variables`. */
  groupOf: Uint32Array;
  sizes: Uint32Array;
}

export interface MapStart {
  /** The numbers of the variables that occur, ascending. */
  variables: Uint32Array;
  components: Groups;
}

export interface MapPicture {
  width: number;
  height: number;
  /** Two coordinates a point, and two points an edge. */
  points: Float32Array;
  edges: Uint32Array;
  hasAllEdges: boolean;
  isSettled: boolean;
  /** By variable. */
  pointOf: Uint32Array;
  /** By point: how many variables it stands for, and the place of the first. A long clause has none. */
  counts: Uint32Array;
  firsts: Uint32Array;
  /** How many points stand for variables. */
  variablePoints: number;
}

export interface MapFacts {
  facts: Facts;
  /** By variable, as `MapTask.gates` gives them. */
  gates: Uint8Array;
}

function ranked(labels: Uint32Array): Groups {
  const counts = new Uint32Array(labels.reduce((most, label) => Math.max(most, label + 1), 0));
  for (const label of labels) counts[label] = (counts[label] ?? 0) + 1;
  const order = Uint32Array.from(counts.keys())
    .filter((label) => counts[label] !== 0)
    .sort((a, b) => (counts[b] ?? 0) - (counts[a] ?? 0) || a - b);
  const ranks = new Uint32Array(counts.length);
  order.forEach((label, rank) => (ranks[label] = rank));
  return {
    groupOf: labels.map((label) => ranks[label] ?? 0),
    sizes: order.map((label) => counts[label] ?? 0),
  };
}

/** The places of distinct numbers, from the lowest number up. Without a comparator, a sort is fast. */
function ascending(numbers: Uint32Array): Uint32Array {
  const { length } = numbers;
  const keys = Float64Array.from(numbers, (number, place) => number * length + place).sort();
  return Uint32Array.from(keys, (key) => key % length);
}

export const mapQueries = ({ input, slicer }: Context) => {
  let current: { task: MapTask; order: Uint32Array } | undefined;

  function started() {
    if (!current) throw new SatscopeError({ message: "no map has been started" });
    const { task, order } = current;
    return { task, sorted: (table: ArrayLike<number>) => order.map((place) => table[place] ?? 0) };
  }

  return {
    startMap(): MapStart {
      current?.task.free();
      const task = new MapTask(input());
      const variables = task.variables();
      current = { task, order: ascending(variables) };
      const { sorted } = started();
      return { variables: sorted(variables), components: ranked(sorted(task.components())) };
    },

    /** Goes on until the picture has `wanted` points or has settled. `null` where it was interrupted. */
    async layOutMap(wanted: number): Promise<MapPicture | null> {
      const { task, sorted } = started();
      if (!(await slicer.run(() => task.layOut(wanted)))) return null;
      const [width = 0, height = 0] = task.size();
      const scale = MAP_SIDE / Math.max(width, height, 1);
      const points = task.points().map((coordinate) => coordinate * scale);
      const pointOf = sorted(task.pointOf());
      const [counts, firsts] = [
        new Uint32Array(points.length / 2),
        new Uint32Array(points.length / 2),
      ];
      let variablePoints = 0;
      pointOf.forEach((point, place) => {
        const before = counts[point] ?? 0;
        counts[point] = before + 1;
        if (before > 0) return;
        firsts[point] = place;
        variablePoints++;
      });
      return moving({
        width: width * scale,
        height: height * scale,
        points,
        edges: task.edges(),
        hasAllEdges: task.hasAllEdges(),
        isSettled: task.isSettled(),
        pointOf,
        counts,
        firsts,
        variablePoints,
      });
    },

    mapCommunities(): Groups {
      const { task, sorted } = started();
      return ranked(sorted(task.communities()));
    },

    mapFacts(): MapFacts {
      const { task, sorted } = started();
      return { facts: task.facts(), gates: Uint8Array.from(sorted(task.gates())) };
    },

    endMap(): void {
      current?.task.free();
      current = undefined;
    },

    clausesWith: (variable: number, limit: number): ClausePage =>
      input().clausesWith(variable, limit),

    variablesOf: (clauses: number[]): Uint32Array => input().variablesOf(Uint32Array.from(clauses)),
  };
};
