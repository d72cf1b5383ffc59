// A band for each level, and implications from left to right. A node's place depends only on the
// nodes before it, so the picture stays put as the trail grows, which a general layout's would not.

import type { ImplicationGraph, Lit } from "../../engine/types.js";
import type { Point } from "../stage.js";
import { NODE_HEIGHT } from "./node.js";

/** The conflict's node, among the literals'. */
export const CONFLICT: Lit = 0;
const LEFT = 66;
const ROW = 62;
const COLUMN_GAP = 36;
const TRAY_GAP = 6;

/** The band that the levels below the current one share in a large graph. */
export const EARLIER = -1;
const EARLIER_COLUMNS = 6;

export interface Band {
  level: number;
  y: number;
  height: number;
}

export interface Edge {
  from: Lit;
  to: Lit;
  /** A quadratic curve, from the rim of one node to the rim of the other. */
  start: Point;
  control: Point;
  end: Point;
}

interface Cell {
  level: number;
  column: number;
  row: number;
}

export function pointOn({ start, control, end }: Omit<Edge, "from" | "to">, t: number): Point {
  const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
  return { x: a * start.x + b * control.x + c * end.x, y: a * start.y + b * control.y + c * end.y };
}

/** Where the line from a node's centre towards `aim` leaves the node. */
function rim(centre: Point, aim: Point, width: number): Point {
  const [dx, dy] = [aim.x - centre.x, aim.y - centre.y];
  const reach = Math.hypot(dx / (width / 2 + 4), dy / (NODE_HEIGHT / 2 + 4));
  return { x: centre.x + dx / reach, y: centre.y + dy / reach };
}

/**
 * The straightest curve that passes no other node, where it would look like two edges.
 * With `bends` it keeps to one side, so that an edge the other way has room.
 */
export function route(from: Point, to: Point, others: Point[], width: number, bends = false) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const normal = { x: (from.y - to.y) / length, y: (to.x - from.x) / length };
  const amounts = bends ? [18, 36, 64, 96] : [0, 36, -36, 64, -64, 96, -96, 140, -140];
  const curves = amounts.map((bend) => {
    const control = {
      x: (from.x + to.x) / 2 + normal.x * bend,
      y: (from.y + to.y) / 2 + normal.y * bend,
    };
    return { start: rim(from, control, width), control, end: rim(to, control, width) };
  });
  const samples = Math.ceil(length / 14);
  // No curve strays further than half its bend from the straight line.
  const near = others.filter(
    ({ x, y }) => Math.abs((x - from.x) * normal.x + (y - from.y) * normal.y) < 70 + width,
  );
  let best = { hits: Infinity, curve: { start: from, control: from, end: to } };
  for (const curve of curves) {
    let hits = 0;
    for (let i = 1; i < samples; i++) {
      const { x, y } = pointOn(curve, i / samples);
      const touches = (node: Point) =>
        Math.abs(node.x - x) < width / 2 + 5 && Math.abs(node.y - y) < NODE_HEIGHT / 2 + 6;
      if (y < 0 || near.some(touches)) hits++;
    }
    if (hits < best.hits) best = { hits, curve };
    if (hits === 0) break;
  }
  return best.curve;
}

function assignCells(nodes: { literal: Lit; level: number; from: Lit[] }[]): Map<Lit, Cell> {
  const cells = new Map<Lit, Cell>();
  for (const { literal, level, from } of nodes) {
    if (level === EARLIER) {
      cells.set(literal, {
        level,
        column: cells.size % EARLIER_COLUMNS,
        row: Math.floor(cells.size / EARLIER_COLUMNS),
      });
      continue;
    }
    const sources = from
      .flatMap((source) => cells.get(source) ?? [])
      .filter((cell) => cell.level !== EARLIER);
    const peers = sources.filter((cell) => cell.level === level);
    const column = Math.max(
      0,
      ...sources.map((cell) => cell.column + Number(cell.level === level)),
    );
    const taken = [...cells.values()].filter(
      (cell) => cell.level === level && cell.column === column,
    );
    const wanted = peers.reduce((sum, cell) => sum + cell.row, 0) / Math.max(peers.length, 1);
    const free = Array.from({ length: Math.ceil(wanted) + taken.length + 1 }, (_, row) => row)
      .filter((row) => taken.every((cell) => cell.row !== row))
      .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted) || b - a);
    cells.set(literal, { level, column, row: free[0] ?? 0 });
  }
  return cells;
}

/** A slot for each variable, above the levels, where it waits while it has no value. */
export function layOutTray(variables: number, width: number, room: number) {
  const columns = Math.max(Math.floor((room - LEFT) / (width + TRAY_GAP)), 1);
  const slots = Array.from({ length: variables }, (_, i) => ({
    x: LEFT + width / 2 + (i % columns) * (width + TRAY_GAP),
    y: (Math.floor(i / columns) + 0.5) * (NODE_HEIGHT + TRAY_GAP),
  }));
  return {
    slots,
    height: variables > 0 ? Math.ceil(variables / columns) * (NODE_HEIGHT + TRAY_GAP) + 8 : 0,
  };
}

/** The bands start at `top`. With `merged`, earlier levels share one, without arrows into it. */
export function layOutGraph(
  graph: ImplicationGraph,
  level: number,
  width: number,
  top: number,
  merged: boolean,
) {
  const conflict = graph.conflict ? [{ literal: CONFLICT, level, from: graph.conflict.from }] : [];
  const nodes = [...graph.nodes, ...conflict].map((node) =>
    merged && node.level < level ? { ...node, level: EARLIER, from: [] } : node,
  );
  const cells = assignCells(nodes);

  const bands: Band[] = [];
  const places = new Map<Lit, Point>();
  let height = top;
  for (const [level, members] of Map.groupBy(cells, ([, cell]) => cell.level)) {
    for (const [literal, { column, row }] of members) {
      places.set(literal, {
        x: LEFT + width / 2 + column * (width + COLUMN_GAP),
        y: height + (row + 0.5) * ROW + 7,
      });
    }
    const rows = Math.max(...members.map(([, cell]) => cell.row)) + 1;
    bands.push({ level, y: height, height: rows * ROW + 6 });
    height += rows * ROW + 10;
  }

  const points = [...places.values()];
  const edges = nodes.flatMap(({ literal: to, from: sources }) =>
    sources.flatMap((from): Edge[] => {
      const [a, b] = [places.get(from), places.get(to)];
      if (!a || !b) return [];
      return [
        {
          from,
          to,
          ...route(
            a,
            b,
            points.filter((point) => point !== a && point !== b),
            width,
          ),
        },
      ];
    }),
  );
  return {
    places,
    edges,
    bands,
    width: Math.max(0, ...points.map(({ x }) => x)) + width / 2 + 24,
    height,
  };
}
