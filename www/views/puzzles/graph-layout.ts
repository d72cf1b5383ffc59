// Places vertices so that distances on the page follow those in the graph: stress majorisation
// (Gansner, Koren and North, "Graph Drawing by Stress Majorization", 2004), one vertex at a time.

import type { Point } from "../stage.js";

/** Pairs of vertices looked at, for a layout. It bounds the pause before the first picture. */
const BUDGET = 6_000_000;
const MAX_SWEEPS = 120;
const MAX_STARTS = 8;
const GOLDEN_ANGLE = 2.399963;

function distances(vertices: number, edges: [number, number][]): number[][] {
  const neighbours = Array.from({ length: vertices }, (): number[] => []);
  for (const [a, b] of edges) {
    neighbours[a]?.push(b);
    neighbours[b]?.push(a);
  }
  const rows = neighbours.map((_, source) => {
    const row = new Array<number>(vertices).fill(-1);
    const queue = [source];
    row[source] = 0;
    for (const vertex of queue) {
      for (const next of neighbours[vertex] ?? []) {
        if (row[next] !== -1) continue;
        row[next] = (row[vertex] ?? 0) + 1;
        queue.push(next);
      }
    }
    return row;
  });
  const apart = Math.max(1, ...rows.map((row) => Math.max(...row)));
  return rows.map((row) => row.map((steps) => (steps < 0 ? apart : steps)));
}

/** Moves each point to where the others want it, and gives the stress that it met. */
function sweep(points: Point[], wanted: number[][]): number {
  let stress = 0;
  for (const [i, point] of points.entries()) {
    let [x, y, weights] = [0, 0, 0];
    const row = wanted[i] ?? [];
    points.forEach((other, j) => {
      const length = row[j];
      if (!length) return;
      const dx = point.x - other.x;
      const dy = point.y - other.y;
      const actual = Math.sqrt(dx * dx + dy * dy) || 1e-6;
      const weight = 1 / (length * length);
      x += weight * (other.x + (length * dx) / actual);
      y += weight * (other.y + (length * dy) / actual);
      weights += weight;
      stress += weight * (actual - length) ** 2;
    });
    if (weights > 0) Object.assign(point, { x: x / weights, y: y / weights });
  }
  return stress;
}

/** Pushes points apart that are nearer than `gap`, as those with the same neighbours end up. */
function separate(points: Point[], gap: number): void {
  for (const [i, a] of points.entries()) {
    for (const b of points.slice(0, i)) {
      const actual = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
      if (actual >= gap) continue;
      const angle = Math.atan2(a.y - b.y, a.x - b.x);
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)].map(
        (it) => (it * (gap - actual)) / 2,
      ) as [number, number];
      [a.x, a.y, b.x, b.y] = [a.x + dx, a.y + dy, b.x - dx, b.y - dy];
    }
  }
}

/** Turns the points so that they spread most from left to right. */
function level(points: Point[]): Point[] {
  const mean = (of: (point: Point) => number) =>
    points.reduce((sum, it) => sum + of(it), 0) / points.length;
  const [mx, my] = [mean(({ x }) => x), mean(({ y }) => y)];
  const angle =
    Math.atan2(
      2 * mean(({ x, y }) => (x - mx) * (y - my)),
      mean(({ x, y }) => (x - mx) ** 2 - (y - my) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

/** From (0, 0), with about 1 between the nearest points. */
function compute(vertices: number, edges: [number, number][]): Point[] {
  const wanted = distances(vertices, edges);
  const sweeps = Math.min(MAX_SWEEPS, Math.ceil(BUDGET / vertices ** 2));
  const starts = Math.min(MAX_STARTS, Math.ceil(BUDGET / vertices ** 2 / sweeps));
  let best = { stress: Infinity, points: [] as Point[] };
  for (let start = 1; start <= starts; start++) {
    const points = wanted.map((_, i) => {
      const [radius, angle] = [Math.sqrt(i + 0.5), i * start * GOLDEN_ANGLE];
      return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
    });
    // With no edges to go by, the spiral is the layout.
    let stress = 0;
    for (let done = 0; done < sweeps && edges.length > 0; done++) stress = sweep(points, wanted);
    if (stress < best.stress) best = { stress, points };
  }
  const points = level(best.points);
  const extent = (axis: "x" | "y") =>
    Math.max(...points.map((it) => it[axis])) - Math.min(...points.map((it) => it[axis]));
  const gap =
    Math.max(Math.sqrt((extent("x") * extent("y")) / vertices) * 0.75, extent("x") / vertices) || 1;
  for (let done = 0; done < Math.min(sweeps, 30); done++) separate(points, gap);
  const [left, top] = [
    Math.min(...points.map(({ x }) => x)),
    Math.min(...points.map(({ y }) => y)),
  ];
  return points.map(({ x, y }) => ({ x: (x - left) / gap, y: (y - top) / gap }));
}

const known = new Map<string, Point[]>();
const MAX_KNOWN = 12;

export function layOut(vertices: number, edges: [number, number][]): Point[] {
  const key = `${vertices} ${edges.join(" ")}`;
  const points = known.get(key) ?? compute(vertices, edges);
  if (!known.has(key) && known.size === MAX_KNOWN) known.clear();
  known.set(key, points);
  return points;
}
