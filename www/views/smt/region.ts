// The feasible region of two unknowns, and the point where the simplex stands.

import { html, nothing, svg, type TemplateResult } from "lit";
import type { ConstraintNode, Lit, SimplexLimit, SimplexPicture } from "../../engine/types.js";
import { type Room, sized } from "../sized.js";
import { at, type Point } from "../stage.js";
import { exact, position, roughly, shortName, tick, ticks } from "./numbers.js";

const MAX_LATTICE = 900;
/** Where along its line a label may go. */
const LABEL_PLACES = [0.85, 0.15, 0.7, 0.3, 0.5];

/** a·x + b·y ≤ c. */
type Half = readonly [number, number, number];
type Axes = [ConstraintNode, ConstraintNode];

function excess([a, b, c]: Half, { x, y }: Point): number {
  return a * x + b * y - c;
}

function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** The part of a convex polygon within a half-plane, and where the boundary crosses it. */
function clip(polygon: Point[], half: Half): { inside: Point[]; crossings: Point[] } {
  const [inside, crossings]: [Point[], Point[]] = [[], []];
  for (const [i, from] of polygon.entries()) {
    const to = polygon[(i + 1) % polygon.length] ?? from;
    const [here, there] = [excess(half, from) - 1e-9, excess(half, to) - 1e-9];
    if (here <= 0) inside.push(from);
    if (here <= 0 === there <= 0) continue;
    const crossing = between(from, to, here / (here - there));
    inside.push(crossing);
    crossings.push(crossing);
  }
  return { inside, crossings };
}

/** It takes in where every atom of the script meets the axis, so it stays put as they come and go. */
function span(lines: Half[], axis: 0 | 1, value: number): [number, number] {
  const crossing = (line: Half, along: 0 | 1) => line[2] / line[along];
  // A line that shows on the positive side of the other axis need not be followed below 0.
  const shows = (line: Half) => line[1 - axis] !== 0 && crossing(line, axis === 0 ? 1 : 0) > 0;
  const crossings = lines.map((line) =>
    Math.max(crossing(line, axis), shows(line) && line[axis] !== 0 ? 0 : -Infinity),
  );
  const marks = [0, 2, value, ...crossings.filter(Number.isFinite)];
  const [low, high] = [Math.floor(Math.min(...marks)), Math.ceil(Math.max(...marks))];
  const margin = Math.max((high - low) / 14, 0.7);
  return [low - margin, high + margin];
}

function draw(picture: SimplexPicture, axes: Axes, blamed: Lit[], { width, height, em }: Room) {
  const lines = picture.lines.map(([a, b, c]): Half => [roughly(a), roughly(b), roughly(c)]);
  const point = { x: position(axes[0].value), y: position(axes[1].value) };
  const [[left, right], [bottom, top]] = [span(lines, 0, point.x), span(lines, 1, point.y)];
  const frame = { left: 2.6 * em, right: width - em, top: 0.6 * em, bottom: height - 1.6 * em };
  const place = ({ x, y }: Point): Point => ({
    x: frame.left + ((x - left) / (right - left)) * (frame.right - frame.left),
    y: frame.bottom - ((y - bottom) / (top - bottom)) * (frame.bottom - frame.top),
  });
  const points = (polygon: Point[]) =>
    polygon
      .map(place)
      .map(({ x, y }) => `${x},${y}`)
      .join(" ");
  const whole = [
    { x: left, y: bottom },
    { x: right, y: bottom },
    { x: right, y: top },
    { x: left, y: top },
  ];
  const bounds = picture.rows.flatMap(({ plane, lower, upper }) =>
    [lower, upper].flatMap((limit, side) => {
      if (!limit || !plane) return [];
      const scaled = (text: string) => roughly(text) * (side === 0 ? -1 : 1);
      return [
        { limit, half: [scaled(plane[0]), scaled(plane[1]), scaled(limit.value[0])] as Half },
      ];
    }),
  );
  const region = bounds.reduce((polygon, { half }) => clip(polygon, half).inside, whole);

  const here = place(point);
  const taken = [here, { x: here.x, y: here.y - 1.3 * em }];
  const renderBound = ({ limit, half }: { limit: SimplexLimit; half: Half }) => {
    const { crossings } = clip(whole, half);
    const [from, to] = crossings.map(place);
    if (!from || !to) return undefined;
    const text = shortName(limit.text, 18);
    const reach = text.length * 0.3 * em;
    const clear = (p: Point) =>
      Math.min(...taken.map((q) => Math.hypot((p.x - q.x) / 3, p.y - q.y)), 1.8 * em);
    const spots = LABEL_PLACES.map((share) => between(from, to, share));
    const spot = spots.reduce((best, next) => (clear(next) > clear(best) ? next : best));
    const label = { x: Math.max(Math.min(spot.x, width - reach), reach), y: spot.y };
    taken.push(label);
    // A band along the side that the bound rules out.
    const pixel = Math.hypot(
      (half[0] * (right - left)) / width,
      (half[1] * (top - bottom)) / height,
    );
    const outside = clip(whole, [-half[0], -half[1], -half[2]]).inside;
    const band = clip(outside, [half[0], half[1], half[2] + 0.55 * em * pixel]).inside;
    const kind = limit.literal === null ? "own" : blamed.includes(limit.literal) ? "blamed" : "";
    const styled = (part: TemplateResult) => svg`
      <g class="smt-bound ${kind} ${limit.value[1] === "0" ? "" : "strict"}" data-var=${limit.literal === null ? nothing : Math.abs(limit.literal)}>${part}</g>
    `;
    return {
      line: styled(svg`<polygon points=${points(band)} /><polyline points=${points(crossings)} />`),
      label: styled(svg`<text x=${label.x} y=${label.y}>${text}</text>`),
    };
  };
  const drawn = bounds.map(renderBound);
  const dense = !picture.integer || (right - left) * (top - bottom) > MAX_LATTICE;
  const lattice = dense
    ? []
    : ticks(left, right, Infinity).flatMap((x) =>
        ticks(bottom, top, Infinity).map((y) => place({ x, y })),
      );
  const origin = place({ x: 0, y: 0 });
  const where = `(${exact(axes[0].value)}, ${exact(axes[1].value)})`;
  return html`
    <svg
      class="smt-picture"
      viewBox="0 0 ${width} ${height}"
      role="img"
      aria-label="The feasible region, and the point ${where}"
    >
      <polygon class="smt-region" points=${points(region)} />
      <g class="smt-axes">
        <path
          d="M${frame.left},${origin.y}H${frame.right}M${origin.x},${frame.top}V${frame.bottom}"
        />
        ${lattice.map(({ x, y }) => svg`<circle cx=${x} cy=${y} r=${em / 10} />`)}
        ${ticks(left, right, width / em / 3).map((x) => svg`<text x=${place({ x, y: 0 }).x} y=${height - 0.8 * em}>${tick(x)}</text>`)}
        ${ticks(bottom, top, height / em / 2).map((y) => svg`<text x=${1.4 * em} y=${place({ x: 0, y }).y}>${tick(y)}</text>`)}
        <text class="name end" x=${frame.right} y=${origin.y - 0.7 * em}>
          ${shortName(axes[0].name, 12)}
        </text>
        <text class="name start" x=${origin.x + 0.5 * em} y=${frame.top + 0.4 * em}>
          ${shortName(axes[1].name, 12)}
        </text>
      </g>
      ${drawn.map((bound) => bound?.line)} ${drawn.map((bound) => bound?.label)}
      <g class="smt-point" style=${at(here)}>
        <circle r=${0.4 * em} />
        <text y=${-1.2 * em}>${where}</text>
      </g>
    </svg>
  `;
}

export function region(picture: SimplexPicture, axes: Axes, blamed: Lit[]): TemplateResult {
  const own = picture.rows.some(
    ({ lower, upper }) => lower?.literal === null || upper?.literal === null,
  );
  return html`
    ${sized((room) => draw(picture, axes, blamed, room))}
    <p class="legend">
      ${
        blamed.length > 0
          ? html`<b class="smt-fault">✕ No point meets the bold bounds.</b>`
          : html`<span><i class="smt-key region"></i>within every bound</span>`
      }
      ${own ? html`<span><i class="smt-key own"></i>branch or cut</span>` : nothing}
    </p>
  `;
}
