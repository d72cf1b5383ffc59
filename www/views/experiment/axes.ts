// The axes and the grid of a chart that fills its room.

import { svg, type TemplateResult } from "lit";
import type { Room } from "../sized.js";
import type { Scale } from "./scale.js";

interface Axes {
  x: Scale;
  y: Scale;
}

/** The part of the room that is inside the axes. */
export function plotBox({ width, height, em }: Room) {
  return { left: 3 * em, right: width - em, top: 2 * em, bottom: height - 2.8 * em };
}

/** From values to pixels. */
export function placer(room: Room, axes: Axes): (x: number, y: number) => [number, number] {
  const { left, right, top, bottom } = plotBox(room);
  return (x, y) => [left + axes.x.at(x) * (right - left), bottom - axes.y.at(y) * (bottom - top)];
}

export function renderAxes(room: Room, { x, y }: Axes): TemplateResult {
  const [{ left, right, top, bottom }, { em }, place] = [
    plotBox(room),
    room,
    placer(room, { x, y }),
  ];
  const xTicks = x.ticks((right - left) / (4.5 * em));
  // Names that would run into each other take two rows.
  const crowded = xTicks.some(
    ([, label]) => label.length * 0.45 * em > (right - left) / xTicks.length,
  );
  return svg`<g class="axes">
      ${y.ticks((bottom - top) / (3 * em)).map(([value, label]) => {
        const [, height] = place(0, value);
        return svg`<g class="axes"><path class="grid" d="M${left},${height}H${right}" />
          <text class="y" x=${left - 0.4 * em} y=${height}>${label}</text>`;
      })}
      ${xTicks.map(([value, label], index) => {
        const [along] = place(value, 0);
        const drop = crowded && index % 2 === 1 ? 1.6 : 0.85;
        return svg`<g class="axes"><path class="grid" d="M${along},${top}V${bottom}" />
          <text x=${along} y=${bottom + drop * em}>${label}</text>`;
      })}
      <text class="title start" x="0" y=${0.7 * em}>${y.title}</text>
      <text class="title" x=${(left + right) / 2} y=${bottom + 2.3 * em}>${x.title}</text>
    </g>`;
}
