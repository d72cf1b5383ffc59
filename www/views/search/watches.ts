// The watch lists: for each literal, the clauses that are looked at when it becomes false.

import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "lit/directives/repeat.js";
import type { WatchList, SnapshotOf } from "../../engine/types.js";
import { valueClass } from "../clauses.js";
import { placeholder } from "../stage.js";
import type { ViewData, View } from "../view.js";
import { count } from "../words.js";

type WatchSnapshot = SnapshotOf<"cdcl" | "cdcl-tuned">;

function renderList(
  { literal, value, clauses, length }: WatchList,
  { snapshot, words }: ViewData<WatchSnapshot>,
): TemplateResult {
  const { event } = snapshot;
  const current = event !== null && "clause" in event ? event.clause : undefined;
  const left = event?.kind === "watch" && event.from === literal;
  const chip = (id: number) =>
    html`<span class="chip watch ${classMap({ current: id === current })}" data-clause=${id}
      >c${id}</span
    >`;
  return html`
    <dt>
      <span
        class="literal ${valueClass(value)}"
        data-var=${Math.abs(literal)}
        data-literal=${literal}
        >${words.text(literal)}</span
      >
    </dt>
    <dd>
      ${repeat(clauses, (id) => id, chip)}
      ${length > clauses.length ? html`<span class="omitted">${count(length - clauses.length)} more</span>` : nothing}
      ${left ? html`<span class="chip watch gone">c${event.clause} → ${words.text(event.to)}</span>` : nothing}
    </dd>
  `;
}

export const watchesView: View<WatchSnapshot> = {
  id: "watches",
  title: "Watches",
  place: "main",
  render(data) {
    const { watches } = data.snapshot.state;
    if (watches.length === 0) return placeholder("No clause is being watched at this step.");
    const shown = watches.length / 2;
    const { variables } = data.formula;
    return html`
      <div class="scroll" tabindex="0" role="group" aria-label="Watch lists">
        <dl class="watches">${watches.map((list) => renderList(list, data))}</dl>
      </div>
      <p class="legend">
        A clause is visited only when a literal that it watches turns false.
        ${shown < variables ? `Showing ${shown} of ${count(variables)} variables.` : ""}
      </p>
    `;
  },
};
