// The names on a map: of groups from afar, and of variables nearby. None covers another.

import type { Groups, MapPicture } from "../../engine/queries/map.js";
import type { Viewport } from "./viewport.js";

const MAX_NAMED_GROUPS = 60;

export interface Label {
  text: string;
  /** Of its middle, on screen. */
  x: number;
  y: number;
}

/** Those of `labels` that are in sight and are clear of all before them. */
export function uncrowded<L extends Label>(labels: L[], view: Viewport, most: number): L[] {
  const height = 1.15 * view.em;
  const halfWidth = ({ text }: Label) => (0.25 * text.length + 0.35) * view.em;
  const shown: L[] = [];
  for (const label of labels) {
    const { x, y } = label;
    const covers = (other: L) =>
      Math.abs(other.y - y) < height && Math.abs(other.x - x) < halfWidth(label) + halfWidth(other);
    const isInSight = x > 0 && x < view.width && y > 0 && y < view.height;
    if (isInSight && !shown.some(covers) && shown.push(label) === most) break;
  }
  return shown;
}

/** For each of the largest groups, its own point that is nearest to its centre. */
export function groupAnchors(
  { groupOf, sizes }: Groups,
  { points, pointOf }: MapPicture,
): number[] {
  const groups = Array.from(sizes.subarray(0, MAX_NAMED_GROUPS), (size) => ({
    size,
    x: 0,
    y: 0,
    anchor: 0,
    distance: Infinity,
  }));
  const eachMember = (
    visit: (group: (typeof groups)[0], point: number, x: number, y: number) => void,
  ) =>
    pointOf.forEach((point, place) => {
      const group = groups[groupOf[place] ?? 0];
      if (group) visit(group, point, points[2 * point] ?? 0, points[2 * point + 1] ?? 0);
    });
  eachMember((group, _, x, y) => {
    group.x += x / group.size;
    group.y += y / group.size;
  });
  eachMember((group, point, x, y) => {
    const distance = (x - group.x) ** 2 + (y - group.y) ** 2;
    if (distance < group.distance) Object.assign(group, { anchor: point, distance });
  });
  return groups.map(({ anchor }) => anchor);
}
