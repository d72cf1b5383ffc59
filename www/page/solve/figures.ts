// The counters and the race of a run, live or as they were stored.

import { html, nothing, type TemplateResult } from "lit";
import type { LaneRunner } from "../../engine/race.js";
import type { Progress } from "../../engine/types.js";
import { renderRace } from "../../views/tuned/race.js";
import { count } from "../../views/words.js";

export function formatSeconds(seconds: number): string {
  return seconds.toFixed(seconds < 1 ? 3 : 1);
}

/** Only nothing is 0%, and only everything is 100%. */
export function percent(share: number): string {
  if (share > 0 && share < 0.005) return "<1%";
  return share < 1 && share >= 0.995 ? ">99%" : `${Math.round(100 * share) || 0}%`;
}

export function renderCounters({ seconds, stats }: Progress): TemplateResult {
  // In a two-way search, nodes are decisions by another name.
  const counters = Object.entries(stats).filter(
    ([name]) => name !== "nodes" || stats.nodes !== stats.decisions,
  );
  return html`
    <dl class="counters">
      <div>
        <dt>seconds</dt>
        <dd>${formatSeconds(seconds)}</dd>
      </div>
      ${counters.map(
        ([name, value]) =>
          html`<div>
            <dt>${name.replaceAll("_", " ")}</dt>
            <dd>${count(value ?? 0)}</dd>
          </div>`,
      )}
    </dl>
  `;
}

export function renderRunners(runners: LaneRunner[]): TemplateResult | typeof nothing {
  if (runners.length === 0) return nothing;
  return html`<section class="card">
    <h2>The race</h2>
    ${renderRace(runners)}
  </section>`;
}
