// Which part of a map is in sight.

import { zoomIdentity, type ZoomTransform } from "d3-zoom";
import type { MapPicture } from "../../engine/queries/map.js";
import type { Room } from "../sized.js";
import type { Fit } from "../stage.js";

/** At a zoom of 1, the whole map just fits. */
export const MAP_ZOOM_RANGE = [0.5, 5000] as const;

/** A point of the map is drawn at `k` times its coordinates, plus `x` and `y`. */
export interface Viewport extends Room {
  k: number;
  x: number;
  y: number;
}

export function scaleOfWhole(picture: MapPicture, { width, height, em }: Room): number {
  // The few points of a small formula are large, and have their names beside them.
  const margin = Math.min(
    (picture.counts.length < 200 ? 2.4 : 0.8) * em,
    Math.min(width, height) / 6,
  );
  const along = (room: number, size: number) => (room - 2 * margin) / Math.max(size, 1000);
  return Math.max(Math.min(along(width, picture.width), along(height, picture.height)), 1e-6);
}

export function transformOf(picture: MapPicture, room: Room, fit: Fit): ZoomTransform {
  const whole = { zoom: 1, x: picture.width / 2, y: picture.height / 2 };
  const { zoom, x, y } = typeof fit === "object" ? fit : whole;
  return zoomIdentity
    .translate(room.width / 2, room.height / 2)
    .scale(zoom * scaleOfWhole(picture, room))
    .translate(-x, -y);
}

export function viewportOf(picture: MapPicture, room: Room, fit: Fit): Viewport {
  const { k, x, y } = transformOf(picture, room, fit);
  return { ...room, k, x, y };
}

export function xOf({ points }: MapPicture, { k, x }: Viewport, point: number): number {
  return k * (points[2 * point] ?? 0) + x;
}

export function yOf({ points }: MapPicture, { k, y }: Viewport, point: number): number {
  return k * (points[2 * point + 1] ?? 0) + y;
}

/** The points in sight, or `undefined` where there are more than `most`. */
export function pointsInSight(picture: MapPicture, view: Viewport, most: number) {
  const found: number[] = [];
  for (let point = 0; point < picture.counts.length; point++) {
    const [x, y] = [xOf(picture, view, point), yOf(picture, view, point)];
    if (x >= 0 && x <= view.width && y >= 0 && y <= view.height && found.push(point) > most)
      return undefined;
  }
  return found;
}

/** The radius of a point while so many are in sight. */
export function radiusAmong(inSight: number, { width, height, em }: Room): number {
  return Math.max(0.5, Math.min(0.11 * Math.sqrt((width * height) / (inSight + 1)), 0.45 * em));
}

/** The variable's point that is nearest to a place on screen, within `reach` pixels. */
export function pointNear(
  picture: MapPicture,
  view: Viewport,
  [x, y]: [number, number],
  reach: number,
) {
  let nearest: number | undefined;
  let least = reach * reach;
  for (let point = 0; point < picture.counts.length; point++) {
    const distance = (xOf(picture, view, point) - x) ** 2 + (yOf(picture, view, point) - y) ** 2;
    if (distance < least && picture.counts[point] !== 0) [nearest, least] = [point, distance];
  }
  return nearest;
}

/** A fit that has all of `chosen` in sight. */
export function fitAround(picture: MapPicture, room: Room, chosen: Iterable<number>): Fit {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of chosen) {
    const [x = 0, y = 0] = [picture.points[2 * point], picture.points[2 * point + 1]];
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  if (left > right) return "auto";
  const scale = 0.8 * Math.min(room.width / (right - left), room.height / (bottom - top));
  const zoom = Math.min(scale / scaleOfWhole(picture, room), Math.sqrt(picture.counts.length));
  return zoom > 1 ? { zoom, x: (left + right) / 2, y: (top + bottom) / 2 } : "auto";
}

/** A fit with `point` in the middle, and about `company` others around it. */
export function fitNear(picture: MapPicture, room: Room, point: number, company: number): Fit {
  const { points, counts } = picture;
  if (counts.length <= 2 * company) return "auto";
  const [x = 0, y = 0] = [points[2 * point], points[2 * point + 1]];
  const distances = Float32Array.from(counts, (_, other) =>
    Math.hypot((points[2 * other] ?? 0) - x, (points[2 * other + 1] ?? 0) - y),
  );
  const scale = Math.min(room.width, room.height) / 2 / (distances.sort()[company] ?? 0);
  const zoom = Math.min(scale / scaleOfWhole(picture, room), MAP_ZOOM_RANGE[1]);
  return { zoom: Math.max(zoom, 1), x, y };
}
