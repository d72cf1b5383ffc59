// The counters, plots and race of a run, live or as they were stored.

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { LaneRunner } from "../../engine/race.js";
import type { Progress } from "../../engine/types.js";
import { presentationFor } from "../../views/presentations.js";
import { renderRace } from "../../views/tuned/race.js";
import { count } from "../../views/words.js";
import "./plot.js";

export function formatSeconds(seconds: number): string {
  return seconds.toFixed(seconds < 1 ? 3 : 1);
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

export function renderPlots(algorithm: string, samples: Progress[]): unknown {
  if (samples.length < 3) return nothing;
  const plots = presentationFor(algorithm).plots.map(
    (plot) => html`
      <section class="card">
        <h2>${plot.title}</h2>
        <satscope-plot
          role="img"
          aria-label="${plot.title}, over time"
          .plot=${plot}
          .samples=${samples}
        ></satscope-plot>
      </section>
    `,
  );
  return keyed(algorithm, html`<div class="plots">${plots}</div>`);
}

export function renderRunners(runners: LaneRunner[]): TemplateResult | typeof nothing {
  if (runners.length === 0) return nothing;
  return html`<section class="card">
    <h2>The race</h2>
    ${renderRace(runners)}
  </section>`;
}
