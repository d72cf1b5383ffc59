// Drawing all that a widget shows.

import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { keyed } from "lit/directives/keyed.js";
import { renderChart } from "../views/chart.js";
import { type Contender, sharedChart, TONES } from "./compare.js";
import { renderControls } from "./controls.js";
import { clicked, renderHand } from "./hand-bar.js";
import { type Panel, renderPanel } from "./layout.js";
import { renderNarration } from "./narration.js";
import { viewDataOf } from "./run-handle.js";
import type { WidgetState } from "./widget-state.js";

/** Above this speed, animations would only lag behind. */
const HURRIED = 4;

export interface FrameActions {
  changed: () => void;
  fullscreen: () => void;
  replaceChoices: (decide: string) => void;
}

export function contendersOf({ runs, labels, player }: WidgetState): Contender[] {
  return player.frames.flatMap((frame, i) => {
    const run = runs[i];
    if (!run) return [];
    const { snapshot, effort, result } = frame;
    const data = { ...viewDataOf(run, snapshot), run: { input: run.input, effort, result } };
    return [{ label: labels[i] ?? "", data, frame }];
  });
}

export function renderFrame(
  state: WidgetState,
  actions: FrameActions,
): TemplateResult | typeof nothing {
  const { borrowed, player, hand, layout, controls } = state;
  const contenders = contendersOf(state);
  const [first] = contenders;
  if (!first) return nothing;
  const compared = contenders.length > 1;
  const hurried = player.playing && player.speed > HURRIED;

  const panels = (list: Panel[], { data }: Contender) =>
    keyed(
      state,
      list.map((panel) =>
        renderPanel(panel, data, (change) => {
          state.rearrange(change);
          actions.changed();
        }),
      ),
    );
  const run = (contender: Contender, i: number) => html`
    <div class="run ${state.runs[i]?.encoding ? "apart" : ""}">
      ${compared ? html`<p class="contender"><i class="series ${TONES[i]}"></i>${contender.label}</p>` : nothing}
      <div class="main">${panels(layout.main[i] ?? [], contender)}</div>
      ${renderNarration(contender.data, contender.frame.result, borrowed || i > 0, hurried, i === 0 ? player.halt : undefined)}
    </div>
  `;
  const milestone =
    new Set(contenders.map(({ data }) => data.presentation.milestone)).size > 1
      ? "milestone"
      : first.data.presentation.milestone;
  const showRows = (event: CustomEvent<number>) => void player.showRows(event.detail);
  const byHand = { hand, player, data: first.data, ...actions, hasRule: !!state.rule };
  const asking = hand.turn?.question?.topic === "propagation" && !hand.answered;
  const open = hand.tool === "choose" && !!hand.turn?.open && !player.playing;
  return html`
    <div
      class="frame ${classMap({ hurried: hurried || player.isRushed, compared, asking, still: controls.length === 0, "turn-open": open })}"
      tabindex="-1"
      data-clicks=${hand.clicks ?? nothing}
      @satscope-rows=${showRows}
      @click=${(event: MouseEvent) => clicked(event, byHand)}
    >
      <div class="list" ?hidden=${layout.list.length === 0}>
        <slot name="side"></slot>
        ${compared ? html`<p class="contender"><i class="series first"></i>${first.label}</p>` : nothing}
        ${panels(layout.list, first)}
      </div>
      <div class="runs">${contenders.map(run)}</div>
      ${layout.curves ? html`<div class="curves" data-view="curves">${renderChart(sharedChart(contenders))}</div>` : nothing}
      <div class="aside" ?hidden=${layout.aside.length === 0}>${panels(layout.aside, first)}</div>
      ${renderControls({ player, shown: controls, milestone, hand: renderHand(byHand), ...actions })}
    </div>
  `;
}
