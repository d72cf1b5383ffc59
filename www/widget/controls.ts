// The bar of buttons and the timeline.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { styleMap } from "../views/style-map.js";
import { type Icon, icon } from "../views/icons.js";
import { count } from "../views/words.js";
import type { Control } from "./attributes.js";
import type { Player, SlowMove } from "./player.js";

const SPEEDS = [0.5, 1, 2, 4, 10, 30, 100, 1000, 10_000, 100_000, 250_000];

export type Action = "start" | "back" | "play" | "step" | "skip" | "end";

export const KEYS: Partial<Record<string, Action>> = {
  Home: "start",
  ArrowLeft: "back",
  " ": "play",
  ArrowRight: "step",
  n: "skip",
  End: "end",
};

export function act(player: Player, action: Action): void {
  if (action === "play" && !player.playing) {
    player.play();
    return;
  }
  player.pause();
  if (action === "start") void player.seek(player.first);
  else if (action === "back") void player.move(-1);
  else if (action === "step") void player.move(1);
  else if (action === "skip") void player.milestone();
  else if (action === "end") void player.seek(player.last);
}

function renderTimeline(player: Player, milestone: string): TemplateResult {
  const { first, last, step } = player;
  const share = (at: number) => (at - first) / Math.max(last - first, 1);
  const marks = player.frames.flatMap(({ timeline }, run) =>
    (timeline.stride === 1 ? timeline.milestones : [])
      .filter((at) => at >= first && at <= last)
      .map((at) => ({ at, run })),
  );
  const scrub = (event: Event) => {
    player.pause();
    void player.seek((event.target as HTMLInputElement).valueAsNumber);
  };
  return html`
    <div class="timeline" data-milestone=${milestone} style=${styleMap({ "--at": share(step) })}>
      ${marks.map(({ at, run }) => html`<i data-run=${player.frames.length > 1 ? run : nothing} style=${styleMap({ "--at": share(at) })}></i>`)}
      ${player.chosenSteps.filter((at) => at >= first && at <= last).map((at) => html`<i class="chosen" style=${styleMap({ "--at": share(at) })}></i>`)}
      <input
        type="range"
        aria-label="Timeline"
        min=${first}
        max=${last}
        .value=${live(String(step))}
        @input=${scrub}
      />
    </div>
    <span class="position"
      ><span class="word">step </span
      ><b>${count(step)}</b>${player.lastIsEnd ? ` of ${count(last)}` : ""}</span
    >
  `;
}

function renderSpeed(player: Player, changed: () => void): TemplateResult {
  const speeds = [...new Set([...SPEEDS, player.speed])].sort((a, b) => a - b);
  const choose = (event: Event) => {
    player.speed = Number((event.target as HTMLSelectElement).value);
    changed();
  };
  return html`
    <select aria-label="Speed" title="Steps a second" @change=${choose}>
      ${speeds.map((speed) => html`<option value=${speed} .selected=${speed === player.speed}>${speed < 1000 ? speed : `${speed / 1000}k`}/s</option>`)}
    </select>
  `;
}

export interface Bar {
  player: Player;
  shown: readonly Control[];
  milestone: string;
  /** The bar for solving by hand, which goes above the buttons. */
  hand: TemplateResult | typeof nothing;
  changed: () => void;
  fullscreen: () => void;
}

export function renderControls({
  player,
  shown,
  milestone,
  hand,
  changed,
  fullscreen,
}: Bar): TemplateResult {
  const atStart = player.step <= player.first;
  // Not `disabled`, which would drop the keyboard's focus at either end of the run.
  const button = (action: Action, picture: Icon, name: string, kind: string, idle: boolean) =>
    shown.includes(action)
      ? html`
          <button
            class="${action} ${kind}"
            title=${name}
            aria-disabled=${idle}
            @click=${() => act(player, action)}
          >
            ${icon(picture)}<span class=${kind === "quiet" ? "unseen" : "name"}>${name}</span>
          </button>
        `
      : nothing;
  return html`
    <div class="controls" ?hidden=${shown.length === 0 && hand === nothing}>
      ${hand}
      <div class="buttons" ?hidden=${shown.length === 0}>
        ${button("start", "start", "To the start", "quiet", atStart)}
        ${button("back", "back", "Back", "", atStart)}
        ${player.playing ? button("play", "pause", "Pause", "primary", false) : button("play", "play", "Play", "primary", false)}
        ${button("step", "step", "Step", "", player.atEnd)}
        ${button("skip", "skip", `Next ${milestone}`, "", player.atEnd)}
        ${button("end", "end", player.lastIsEnd ? "To the end" : "Far ahead", "quiet", player.atEnd)}
      </div>
      <div class="rest" ?hidden=${shown.length === 0}>
        ${shown.includes("timeline") ? renderTimeline(player, milestone) : nothing}
        ${shown.includes("speed") ? renderSpeed(player, changed) : nothing}
        ${
          shown.includes("fullscreen") && document.fullscreenEnabled
            ? html`<button
                class="quiet fullscreen"
                aria-label="Full screen"
                title="Full screen"
                @click=${fullscreen}
              >
                ${icon("expand")}
              </button>`
            : nothing
        }
        <slot name="actions"></slot>
      </div>
    </div>
  `;
}

export function renderSlowMove(move: SlowMove | undefined): TemplateResult | typeof nothing {
  if (!move) return nothing;
  const { step, target, seconds, stop } = move;
  return html`<p class="slow-move">
    <label>
      On the way to step ${count(target)}: at step ${count(step)} after ${seconds.toFixed(0)} s
      <progress max=${target} .value=${step}></progress>
    </label>
    <button @click=${stop}>Stop here</button>
  </p>`;
}
