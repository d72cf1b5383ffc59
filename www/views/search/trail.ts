// The trail, a row for each level.

import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { repeat } from "../repeat.js";
import type { SearchState, TrailEntry, TrailLevel } from "../../engine/types.js";
import { placeholder } from "../stage.js";
import type { View } from "../view.js";
import { count, plural, type Words } from "../words.js";

function renderEntry({ literal, cause, reason }: TrailEntry, words: Words): TemplateResult {
  return html`
    <span class="chip ${cause}" data-var=${Math.abs(literal)} title=${cause}>
      ${words.text(literal)}${reason === null ? nothing : html`<small data-clause=${reason}>${words.clauseLabel(reason)}</small>`}
    </span>
  `;
}

function renderLevel({ level, entries, omitted }: TrailLevel, words: Words): TemplateResult {
  const chips = entries.map((entry) => renderEntry(entry, words));
  if (omitted > 0) chips.splice(1, 0, html`<span class="omitted">${count(omitted)} more,</span>`);
  return html`<dt>level ${count(level)}</dt>
    <dd>${chips}</dd>`;
}

/** The latest entries are the ones to keep in sight. */
export function scrollToEnd(element: Element | undefined): void {
  queueMicrotask(() => element?.scrollTo({ top: element.scrollHeight }));
}

export const trailView: View<{ state: SearchState }> = {
  id: "trail",
  title: "Trail",
  place: "aside",
  render({ snapshot: { state }, words }) {
    if (state.assigned === 0)
      return placeholder("The values given so far are listed here, level by level.");
    const levels = state.trail.filter((level) => level.entries.length > 0);
    const below = state.trail[0]?.level ?? 0;
    return html`
      <div
        class="scroll"
        tabindex="0"
        role="group"
        aria-label="Trail"
        ${ref((element) => scrollToEnd(element))}
      >
        ${below > 0 ? html`<p class="legend">${plural(below, "lower level")} left out.</p>` : nothing}
        <dl class="trail">
          ${repeat(
            levels,
            ({ level }) => level,
            (level) => renderLevel(level, words),
          )}
        </dl>
      </div>
    `;
  },
};
