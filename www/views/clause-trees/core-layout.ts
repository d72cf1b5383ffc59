// A grid with two places for each tile: a home near the edge, and one in the core, which fills
// from the middle outwards. So a tile moves only when it joins or leaves, or the core closes ranks.

import type { Point } from "../stage.js";

export interface Size {
  width: number;
  height: number;
}

export interface Grid {
  /** By which a tile of the size that was asked for has to be scaled. */
  scale: number;
  /** In reading order. */
  homes: Point[];
  /** The same, furthest from the middle first. */
  rim: Point[];
  /** Nearest the middle first. */
  places: Point[];
  centre: Point;
  /** Half the grid's size, which `reach` is a share of. */
  radius: Point;
  /** How far out a point is: 0 in the middle, and 1 at the middle of an edge. */
  reach: (point: Point) => number;
}

/** `cell` is a tile with its margin. `spare` is how many cells there are for each tile. */
export function layOutGrid(tiles: number, cell: Size, room: Size, spare: number): Grid {
  const cells = Math.ceil(tiles * spare);
  let best = { columns: 1, rows: cells, scale: 0 };
  for (let columns = 1; columns <= cells; columns++) {
    const rows = Math.ceil(cells / columns);
    const scale = Math.min(room.width / (columns * cell.width), room.height / (rows * cell.height));
    if (scale > best.scale) best = { columns, rows, scale };
  }
  const { columns, rows } = best;
  const radius = { x: room.width / 2, y: room.height / 2 };
  const scale = Math.min(best.scale, 1.5);
  const [across, down] = [cell.width * scale, cell.height * scale];
  const all = Array.from({ length: columns * rows }, (_, i) => ({
    x: radius.x + ((i % columns) - (columns - 1) / 2) * across,
    y: radius.y + (Math.floor(i / columns) - (rows - 1) / 2) * down,
  }));
  const half = { x: (columns * across) / 2, y: (rows * down) / 2 };
  const reach = ({ x, y }: Point) => Math.hypot((x - radius.x) / half.x, (y - radius.y) / half.y);
  // Rounded, so that places that mirror each other tie, and stay in reading order.
  const outwards = all.toSorted((a, b) => Math.round(1e6 * (reach(a) - reach(b))));
  const rim = outwards.slice(-tiles).reverse();
  const homes = rim.toSorted((a, b) => a.y - b.y || a.x - b.x);
  return {
    scale,
    homes,
    rim,
    places: outwards.slice(0, tiles),
    centre: radius,
    radius: half,
    reach,
  };
}
