// Where the nodes of a diagram go: a row for each level, each node near its parents.

import { mean } from "d3-array";
import type { DiagramNode, DiagramPicture } from "../../engine/types.js";
import type { Point } from "../stage.js";

export interface Metrics {
  radius: number;
  /** From node to node, and from row to row. */
  pitch: Point;
  /** Whether nodes have labels. */
  roomy: boolean;
}

export const ROOMY: Metrics = { radius: 16, pitch: { x: 58, y: 45 }, roomy: true };
export const DENSE: Metrics = { radius: 6, pitch: { x: 19, y: 24 }, roomy: false };

export interface Edge {
  from: DiagramNode;
  high: boolean;
  path: string;
}

export interface DiagramLayout {
  /** By node id. x is from the diagram's middle, and y from the first row. */
  places: Map<number, Point>;
  edges: Edge[];
  width: number;
}

const BENDS = [0, 0.7, -0.7, 1.3, -1.3, 2, -2];

export function rowsOf(nodes: DiagramNode[]): DiagramNode[][] {
  const levels = [...new Set(nodes.map(({ level }) => level))].sort((a, b) => b - a);
  return levels.map((level) => nodes.filter((node) => node.level === level));
}

/** The straightest curve that keeps clear of the nodes in the rows between its ends. */
function route(from: Point, to: Point, high: boolean, others: Point[], metrics: Metrics): string {
  const between = others.filter(({ y }) => y > from.y && y < to.y);
  const clearance = (bend: number) =>
    Math.min(
      1.5 * metrics.radius,
      ...between.map(({ x, y }) => {
        const t = (y - from.y) / (to.y - from.y);
        return Math.abs(from.x + t * (to.x - from.x) + 2 * t * (1 - t) * bend - x);
      }),
    );
  const bends = BENDS.map((share) => share * metrics.pitch.x * (high ? 1 : -1));
  const bend = bends.reduce((best, next) => (clearance(next) > clearance(best) ? next : best));
  const control = `${(from.x + to.x) / 2 + bend},${(from.y + to.y) / 2}`;
  return `M${from.x},${from.y} Q${control} ${to.x},${to.y}`;
}

/** `levels` are those of the rows, from the top. The terminals go below them, 0 only with `zeros`. */
export function layOut(
  { root, nodes }: DiagramPicture,
  levels: number[],
  metrics: Metrics,
  zeros: boolean,
): DiagramLayout {
  const { pitch, roomy } = metrics;
  const places = new Map<number, Point>();
  const pulls = new Map<number, number[]>();
  const rows = rowsOf(nodes ?? []);
  for (const row of rows) {
    const wish = ({ id }: DiagramNode) => mean(pulls.get(id) ?? []) ?? 0;
    row.sort((a, b) => wish(a) - wish(b));
    row.forEach((node, index) => {
      const x = (index - (row.length - 1) / 2) * pitch.x;
      places.set(node.id, { x, y: levels.indexOf(node.level) * pitch.y });
      pulls.set(node.low, [...(pulls.get(node.low) ?? []), x - pitch.x / 3]);
      pulls.set(node.high, [...(pulls.get(node.high) ?? []), x + pitch.x / 3]);
    });
  }
  const terminals = [0, 1].filter((id) => id === root || (pulls.has(id) && (zeros || id === 1)));
  terminals.forEach((id, index) => {
    const x = (index - (terminals.length - 1) / 2) * 1.5 * pitch.x;
    places.set(id, { x, y: levels.length * pitch.y + (roomy ? 0 : 10) });
  });
  const all = [...places.values()];
  const edges = (nodes ?? []).flatMap((from) =>
    [false, true].flatMap((high) => {
      const [start, end] = [places.get(from.id), places.get(high ? from.high : from.low)];
      return start && end ? [{ from, high, path: route(start, end, high, all, metrics) }] : [];
    }),
  );
  return { places, edges, width: (Math.max(1, ...rows.map((row) => row.length)) + 1) * pitch.x };
}
