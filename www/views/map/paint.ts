// Painting the edges and points of a map, in steps between which the page can answer.

import type { MapPicture } from "../../engine/queries/map.js";
import { COLOUR, type Palette } from "./colours.js";
import { Density } from "./density.js";
import { type Colouring, LONG_CLAUSE } from "./layers.js";
import { pointsInSight, radiusAmong, type Viewport, xOf, yOf } from "./viewport.js";

/** Up to so many edges in sight are stroked one by one. */
const MAX_STROKED = 1500;
/** The pixels of all edges together. Past it, a sample of the long ones stands for them all. */
const MAX_LENGTH = { settled: 8_000_000, coarse: 1_500_000 };
/** An edge of up to so many pixels is short. A longer one is fainter, so that near things show. */
const SHORT = 12;
const BATCH = 1000;

export interface Painting {
  picture: MapPicture;
  /** By point. */
  colours: Uint8Array;
  on: Colouring["on"];
  palette: Palette;
}

export function newCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  // In memory, so that it is drawn now, in its slice, and not all at once when it is first shown.
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("this browser has no canvas to draw on");
  return context;
}

/** An edge, cut to the part that is in sight. One object serves for all, which spares the collector. */
class Segment {
  x0 = 0;
  y0 = 0;
  x1 = 0;
  y1 = 0;
  length = 0;
  /** Before it was cut. */
  wholeLength = 0;

  /** `false` where none of it is in sight. The method is Liang and Barsky's. */
  moveTo(picture: MapPicture, view: Viewport, edge: number): boolean {
    const from = picture.edges[2 * edge] ?? 0;
    const to = picture.edges[2 * edge + 1] ?? 0;
    const x = xOf(picture, view, from);
    const y = yOf(picture, view, from);
    const dx = xOf(picture, view, to) - x || 1e-9;
    const dy = yOf(picture, view, to) - y || 1e-9;
    const left = -x / dx;
    const right = (view.width - x) / dx;
    const top = -y / dy;
    const bottom = (view.height - y) / dy;
    const start = Math.max(0, Math.min(left, right), Math.min(top, bottom));
    const end = Math.min(1, Math.max(left, right), Math.max(top, bottom));
    this.x0 = x + start * dx;
    this.y0 = y + start * dy;
    this.x1 = x + end * dx;
    this.y1 = y + end * dy;
    this.wholeLength = Math.sqrt(dx * dx + dy * dy);
    this.length = (end - start) * this.wholeLength;
    return start < end;
  }
}

function edgeColour({ picture: { edges }, colours, on }: Painting, edge: number): number {
  const first = colours[edges[2 * edge] ?? 0] ?? 0;
  const second = colours[edges[2 * edge + 1] ?? 0] ?? 0;
  const least = Math.min(first, second);
  if (least === COLOUR.faint) return least;
  const isOwn = first === second || Math.max(first, second) === LONG_CLAUSE;
  return isOwn && on !== "points" && least !== LONG_CLAUSE ? least : COLOUR.plain;
}

/** How strongly an edge is drawn. Where some things stand out, the others step back. */
function inkOf(colour: number, { on }: Painting): number {
  if (colour === COLOUR.faint) return 0.08;
  return colour === COLOUR.plain && on !== "edges" ? 0.5 : 1;
}

function strokeEdges(
  context: CanvasRenderingContext2D,
  painting: Painting,
  view: Viewport,
  edges: Uint32Array,
) {
  const segment = new Segment();
  const opacity = Math.min(0.75, 0.2 + 60 / (edges.length + 1));
  for (const edge of edges) {
    const colour = edgeColour(painting, edge);
    segment.moveTo(painting.picture, view, edge);
    context.strokeStyle = painting.palette.style(
      colour,
      opacity * Math.max(inkOf(colour, painting), 0.6),
    );
    context.beginPath();
    context.moveTo(segment.x0, segment.y0);
    context.lineTo(segment.x1, segment.y1);
    context.stroke();
  }
}

function* paintEdges(context: CanvasRenderingContext2D, painting: Painting, view: Viewport) {
  const { picture, palette } = painting;
  const { width, height } = context.canvas;
  const ratio = Math.min(width / view.width, height / view.height);
  const [segment, found] = [new Segment(), new Uint32Array(picture.edges.length / 2)];
  let [length, count] = [0, 0];
  for (let edge = 0; edge < picture.edges.length / 2; edge++) {
    if (edge % (10 * BATCH) === 0) yield;
    if (!segment.moveTo(picture, view, edge)) continue;
    found[count++] = edge;
    length += segment.length * ratio;
  }
  const inSight = found.subarray(0, count);
  if (inSight.length <= MAX_STROKED) {
    strokeEdges(context, painting, view, inSight);
    return;
  }
  const density = new Density(width, height, palette);
  const stride = Math.ceil(length / MAX_LENGTH[picture.isSettled ? "settled" : "coarse"]);
  let work = 0;
  for (let place = 0; place < count; place++) {
    const edge = inSight[place] ?? 0;
    segment.moveTo(picture, view, edge);
    const standsFor = segment.wholeLength > SHORT ? stride : 1;
    // Scattered by a hash, since edges that follow each other lie side by side.
    if ((Math.imul(edge, 0x9e3779b1) >>> 8) % standsFor === 0) {
      const colour = edgeColour(painting, edge);
      const nearness = Math.sqrt(SHORT / Math.max(segment.wholeLength, SHORT));
      const ink = standsFor * nearness * inkOf(colour, painting);
      const { x0, y0, x1, y1 } = segment;
      density.line(x0 * ratio, y0 * ratio, x1 * ratio, y1 * ratio, colour, ink);
      work += segment.length;
    }
    if (++work < 20 * BATCH) continue;
    work = 0;
    yield;
  }
  context.putImageData(yield* density.develop(), 0, 0);
  yield;
  if (painting.on === "edges") return;
  context.fillStyle = palette.style(COLOUR.paper, painting.on === "points" ? 0.55 : 0.2);
  context.fillRect(0, 0, view.width, view.height);
}

/** A false variable is a ring, so that its value does not rest on colour alone. */
function paintDisc(
  context: CanvasRenderingContext2D,
  x: number,
  y: number,
  radius: number,
  isRing: boolean,
) {
  context.beginPath();
  context.arc(x, y, isRing ? 0.8 * radius : radius, 0, 2 * Math.PI);
  context.fill();
  if (isRing) context.stroke();
}

function* paintPoints(context: CanvasRenderingContext2D, painting: Painting, view: Viewport) {
  const { picture, colours, palette, on } = painting;
  const inSight = pointsInSight(picture, view, Infinity) ?? [];
  const usual = radiusAmong(inSight.length, view);
  const byColour = new Map<number, number[]>();
  for (const point of inSight) {
    const colour = colours[point] ?? 0;
    if (!byColour.get(colour)?.push(point)) byColour.set(colour, [point]);
  }
  // The rarest colour goes on top, where the others cannot hide it.
  const rank = ([colour, points]: [number, number[]]) =>
    colour > COLOUR.plain ? points.length : 1e9 - colour;
  for (const [colour, points] of [...byColour].sort((a, b) => rank(b) - rank(a))) {
    const isClause = colour === LONG_CLAUSE;
    const standsOut = on !== "edges" && colour > COLOUR.plain && !isClause;
    const ownRadius = Math.max(1.25 * usual, Math.min(0.5 * radiusAmong(points.length, view), 2.5));
    const radius = standsOut ? Math.min(ownRadius, 0.45 * view.em) : isClause ? 0.7 * usual : usual;
    const opacity = standsOut ? 1 : Math.min(1, 0.35 * usual + (on === "edges" ? 0.1 : 0));
    const isRing = colour === COLOUR.false && radius > 3;
    context.strokeStyle = palette.style(COLOUR.false);
    context.lineWidth = 0.4 * radius;
    context.fillStyle = palette.style(
      isRing ? COLOUR.paper : isClause ? COLOUR.plain : colour,
      opacity,
    );
    for (const [done, point] of points.entries()) {
      const [x, y] = [xOf(picture, view, point), yOf(picture, view, point)];
      if (radius > 1.2 && !isClause) paintDisc(context, x, y, radius, isRing);
      else context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      if (done % BATCH < BATCH - 1) continue;
      // Reading a pixel makes the canvas do the drawing that it has put off.
      context.getImageData(0, 0, 1, 1);
      yield;
    }
  }
}

/** `ratio` is the canvas's pixels for each of the page's. */
export function* paint(
  painting: Painting,
  view: Viewport,
  ratio: number,
): Generator<void, HTMLCanvasElement> {
  const context = newCanvas(Math.ceil(view.width * ratio), Math.ceil(view.height * ratio));
  context.fillStyle = painting.palette.style(COLOUR.paper);
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.scale(ratio, ratio);
  yield* paintEdges(context, painting, view);
  yield* paintPoints(context, painting, view);
  return context.canvas;
}
