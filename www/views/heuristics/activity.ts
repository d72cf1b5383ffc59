// VSIDS: a bar for each variable's activity, with its saved phase underneath.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "../repeat.js";
import type { Activity, ActivityBar } from "../../engine/types.js";
import type { CdclSnapshot } from "../search/types.js";
import { type Room, sized } from "../sized.js";
import { at, placeholder } from "../stage.js";
import type { View } from "../view.js";
import { count, plural, type Words } from "../words.js";

/** Where the scores stand towards the conflict in hand. */
type Moment = "between" | "analysing" | "updated";

function momentOf({ bars }: Activity): Moment {
  if (bars.some(({ before }) => before !== null)) return "updated";
  return bars.some(({ met }) => met) ? "analysing" : "between";
}

function drawBars(activity: Activity, decided: number, words: Words, { width, height, em }: Room) {
  const { bars, decay } = activity;
  const [left, moment] = [3.6 * em, momentOf(activity)];
  const pitch = Math.min((width - left - 0.6 * em) / bars.length, 4.5 * em);
  const letters = Math.max(...bars.map(({ variable }) => words.label(variable).length));
  const isSlanted = 0.52 * em * letters > pitch;
  const names = isSlanted ? 0.5 * em * letters + 0.6 * em : 1.6 * em;
  const floor = height - names - 1.7 * em;
  // A whole number that leaves room for a bump, so that the scale seldom changes.
  const top = Math.ceil(Math.max(1, ...bars.map(({ score }) => score)) + 1);
  const unit = Math.max(floor - 1.4 * em, 1) / top;
  const thick = 0.68 * pitch;
  const part = (kind: string, low: number, high: number) =>
    svg`<rect class=${kind} x=${-thick / 2} width=${thick} y=${-high * unit} height=${Math.max((high - low) * unit, 0)} />`;
  const renderBar = (
    { variable, score, met, before, value, phase }: ActivityBar,
    place: number,
  ) => {
    const bump = met ? 1 : 0;
    const reach = (before ?? score) + bump;
    const classes = { assigned: value !== null, decided: variable === decided };
    return svg`
      <g class="activity-bar ${classMap(classes)}" data-var=${variable}
        style=${at({ x: left + (place + 0.5) * pitch, y: floor })}>
        <rect class="column" x=${-pitch / 2} width=${pitch} y=${-floor} height=${height} rx="5" />
        ${part("score", 0, before === null ? score : before * decay)}
        ${moment === "analysing" && met ? part("promised", score, reach) : nothing}
        ${before === null ? nothing : [part("bump", before * decay, score), part("decayed", score, reach)]}
        ${pitch > 1.9 * em && score > 0 ? svg`<text class="figure" y=${-reach * unit - 0.6 * em}>${score.toFixed(score < 10 ? 2 : 1)}</text>` : nothing}
        <text class="name ${isSlanted ? "slanted" : ""}" transform=${isSlanted ? `translate(0 ${0.4 * em}) rotate(-90)` : `translate(0 ${0.9 * em})`}>${words.label(variable)}</text>
        <text class="phase ${phase ?? "none"}" y=${names + 0.7 * em}>${phase === null ? "–" : phase ? "T" : "F"}</text>
      </g>`;
  };
  const ticks = Array.from({ length: top + 1 }, (_, i) => i).filter(
    (i) => i % Math.ceil(top / 5) === 0,
  );
  return html`<svg
    class="activity"
    role="img"
    aria-label="Activity of ${plural(bars.length, "variable")}"
  >
    ${ticks.map(
      (
        tick,
      ) => svg`<path class="grid" d="M${left},${floor - tick * unit} h${pitch * bars.length}" />
        <text class="side" x=${left - 0.4 * em} y=${floor - tick * unit}>${tick}</text>`,
    )}
    <text class="side" x=${left - 0.2 * em} y=${floor + names + 0.7 * em}>phase</text>
    ${repeat(bars, ({ variable }) => variable, renderBar)}
  </svg>`;
}

function renderLegend(activity: Activity, variables: number): TemplateResult {
  const key = (kind: string, text: string) =>
    html`<span><i class="swatch ${kind}"></i>${text}</span>`;
  const keys = {
    between: [],
    analysing: [key("promised", "in this conflict, so it will gain 1")],
    updated: [key("bump", "gained"), key("decayed", `lost by decay, × ${activity.decay}`)],
  }[momentOf(activity)];
  const shown = activity.bars.length;
  return html`<p class="legend activity-legend">
    ${key("score", "free")}${key("assigned", "has a value")}${keys}
    ${shown < variables ? html`<span>The top ${shown} of ${count(variables)}.</span>` : nothing}
  </p>`;
}

export const activityView: View<CdclSnapshot> = {
  id: "activity",
  title: "Activity",
  place: "main",
  render({ snapshot: { state, event }, formula, words }) {
    const { activity } = state;
    if (!activity?.bars.length)
      return placeholder("Activity is shown while plain CDCL decides by VSIDS.");
    const decided = event?.kind === "decide" ? Math.abs(event.literal) : 0;
    return html`${sized((room) => drawBars(activity, decided, words, room))}
    ${renderLegend(activity, formula.variables)}`;
  },
};
