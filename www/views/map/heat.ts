// The solver's recent work, drawn over the map: a glow from afar, and a halo on each variable nearby.

import type { MapPicture } from "../../engine/queries/map.js";
import type { Effort } from "../../engine/types.js";
import { COLOUR, type Palette } from "./colours.js";
import type { FormulaMap } from "./formula-map.js";
import { newCanvas } from "./paint.js";
import { radiusAmong, type Viewport, xOf, yOf } from "./viewport.js";

/** In the order of an entry of `Effort.heat`. */
export const HEAT_KINDS = [
  { name: "conflicts", colour: COLOUR.conflict },
  { name: "decisions", colour: COLOUR.decision },
  { name: "flips", colour: COLOUR.flip },
];

/** The side of a cell of the glow, in pixels. */
const CELL = 4;
const MAX_CROSSES = 1000;
/** By the square root of a cell's share of the hottest one's heat, in 255ths. */
const OPACITIES = Float32Array.from(
  { length: 256 },
  (_, root) => 0.95 * Math.min(1, 1.3 * ((root + 1) / 256) ** 0.8),
);

/** One kind of heat: points, and how hot each is. */
interface Spots {
  colour: number;
  points: number[];
  amounts: number[];
  hottest: number;
}

export interface Heat {
  /** By kind. */
  spots: Spots[];
  /** The points of the false clauses. */
  crossed: number[];
}

export function heatOf(map: FormulaMap, picture: MapPicture, { heat, falsified }: Effort): Heat {
  const pointOf = (variable = 0) => picture.pointOf[map.placeOf(variable)];
  const sums = new Float32Array(picture.counts.length);
  const spots = HEAT_KINDS.map(({ colour }, kind) => {
    const points: number[] = [];
    for (let at = 0; at < heat.length; at += 4) {
      const amount = heat[at + 1 + kind];
      const point = amount ? pointOf(heat[at]) : undefined;
      if (!amount || point === undefined) continue;
      if (sums[point] === 0) points.push(point);
      sums[point] = (sums[point] ?? 0) + amount;
    }
    const amounts = points.map((point) => sums[point] ?? 0);
    for (const point of points) sums[point] = 0;
    // At least one event, so that the last ones fade and do not grow to fill the scale.
    return { colour, points, amounts, hottest: amounts.reduce((a, b) => Math.max(a, b), 1) };
  });
  const crossed = Array.from(falsified?.subarray(0, MAX_CROSSES) ?? []).flatMap(
    (it) => pointOf(it) ?? [],
  );
  return { spots, crossed };
}

/** Spreads each cell over its neighbours along one axis, in which they are `stride` apart. */
function blur(from: Float32Array, to: Float32Array, stride: number): void {
  for (let at = 2 * stride; at < from.length - 2 * stride; at++) {
    const near = (from[at - stride] ?? 0) + (from[at + stride] ?? 0);
    const far = (from[at - 2 * stride] ?? 0) + (from[at + 2 * stride] ?? 0);
    to[at] = (from[at] ?? 0) + 0.62 * near + 0.17 * far;
  }
}

interface Surface {
  context: CanvasRenderingContext2D;
  picture: MapPicture;
  view: Viewport;
  palette: Palette;
}

/** A pixel for each cell. */
function glowOf({ picture, view, palette }: Surface, all: Spots[]): ImageData {
  // A border keeps the blur of one row out of the next.
  const [width, height] = [Math.ceil(view.width / CELL) + 4, Math.ceil(view.height / CELL) + 4];
  const [cells, across] = [new Float32Array(width * height), new Float32Array(width * height)];
  const image = new ImageData(width, height);
  const { data } = image;
  for (const { colour, points, amounts, hottest } of all) {
    cells.fill(0);
    points.forEach((point, place) => {
      const x = xOf(picture, view, point);
      const y = yOf(picture, view, point);
      if (x < 0 || x >= view.width || y < 0 || y >= view.height) return;
      const at = (((y / CELL) | 0) + 2) * width + ((x / CELL) | 0) + 2;
      cells[at] = (cells[at] ?? 0) + (amounts[place] ?? 0);
    });
    blur(cells, across, 1);
    blur(across, cells, width);
    let most = hottest;
    for (let at = 0; at < cells.length; at++) most = Math.max(most, cells[at] ?? 0);
    for (let at = 0; at < cells.length; at++) {
      if (!cells[at]) continue;
      const opacity = OPACITIES[(255 * Math.sqrt((cells[at] ?? 0) / most)) | 0] ?? 0;
      const under = ((data[4 * at + 3] ?? 0) / 255) * (1 - opacity);
      for (let channel = 0; channel < 3; channel++) {
        const own = palette.channels[3 * colour + channel] ?? 0;
        const mixed = opacity * own + under * (data[4 * at + channel] ?? 0);
        data[4 * at + channel] = mixed / (opacity + under);
      }
      data[4 * at + 3] = 255 * (opacity + under);
    }
  }
  return image;
}

/** The last one, since the map is often drawn again under the same heat. */
let glow: { small: CanvasRenderingContext2D; from: unknown[] } | undefined;

function drawGlow(surface: Surface, all: Spots[]): void {
  const { context, view, palette } = surface;
  const from = [all.length, ...all, palette, view.k, view.x, view.y, view.width, view.height];
  if (!glow?.from.every((part, place) => part === from[place])) {
    const image = glowOf(surface, all);
    const fits =
      glow?.small.canvas.width === image.width && glow.small.canvas.height === image.height;
    glow = { small: glow && fits ? glow.small : newCanvas(image.width, image.height), from };
    glow.small.putImageData(image, 0, 0);
  }
  const { canvas } = glow.small;
  context.drawImage(canvas, -2 * CELL, -2 * CELL, canvas.width * CELL, canvas.height * CELL);
}

/** Each kind is a ring of its own, so that they all show on one variable. */
function drawHalos({ context, picture, view, palette }: Surface, all: Spots[], radius: number) {
  const thickness = Math.max(0.7 * radius, 2.5);
  context.lineWidth = thickness;
  for (const { colour, points, amounts, hottest } of all) {
    const ring = radius + 1 + thickness * (colour === COLOUR.decision ? 1.5 : 0.5);
    points.forEach((point, place) => {
      const [x, y] = [xOf(picture, view, point), yOf(picture, view, point)];
      if (x < 0 || x > view.width || y < 0 || y > view.height) return;
      context.strokeStyle = palette.style(colour, 0.9 * Math.sqrt((amounts[place] ?? 0) / hottest));
      context.beginPath();
      context.arc(x, y, ring, 0, 2 * Math.PI);
      context.stroke();
    });
  }
}

function drawCrosses({ context, picture, view, palette }: Surface, points: number[], arm: number) {
  context.strokeStyle = palette.style(COLOUR.conflict);
  context.lineWidth = Math.max(1.2, arm / 3);
  for (const point of points) {
    const [x, y] = [xOf(picture, view, point), yOf(picture, view, point)];
    context.beginPath();
    for (const side of [-arm, arm]) {
      context.moveTo(x - arm, y - side);
      context.lineTo(x + arm, y + side);
    }
    context.stroke();
  }
}

/** `inSight` is the number of points in sight, where they are few enough to tell apart. */
export function drawHeat(surface: Surface, { spots, crossed }: Heat, inSight: number | undefined) {
  // Conflicts go on top.
  const all = spots.filter(({ points }) => points.length > 0).reverse();
  const radius = inSight === undefined ? 0 : radiusAmong(inSight, surface.view);
  if (inSight !== undefined) drawHalos(surface, all, radius);
  else if (all.length > 0) drawGlow(surface, all);
  drawCrosses(surface, crossed, Math.max(1.1 * radius, 2.5));
}
