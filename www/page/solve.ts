// The Solve section: a run at full speed, with its counters, plots and verdict.

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Family, Progress } from "../engine/types.js";
import { icon } from "../views/icons.js";
import { scriptFor } from "../views/scripts.js";
import { renderRace } from "../views/tuned/race.js";
import { count, plural } from "../views/words.js";
import "../widget/pictures.js";
import { viewDataOf } from "../widget/run-handle.js";
import "./analysis/analysis.js";
import { renderWarnings } from "./notices.js";
import "./plot.js";
import { menuFor, renderAlgorithm, renderOptions, type Settings } from "./settings.js";
import type { Solving } from "./solving.js";
import type { Source } from "./source.js";
import { renderDownloads, renderModel, renderVerdict } from "./verdict.js";
import "./why/why.js";

export interface SolveSection {
  families: Family[];
  source: Source;
  settings: Settings;
  solving: Solving | undefined;
  change: (settings: Settings) => void;
  start: (mustProve?: boolean) => void;
  pickFile: () => void;
}

function renderButtons({ solving, start }: SolveSection): TemplateResult {
  const paused = solving?.phase === "paused";
  const busy = solving?.busy ?? false;
  return html`
    <div class="actions">
      ${solving ? renderDownloads(solving) : nothing}
      ${solving?.result?.winner === "bdd-bm" && solving.result.status === "unsat" ? html`<button title="Run again without the BDDs, which may take far longer" @click=${() => start(true)}>${icon("check")}Find a proof</button>` : nothing}
      ${
        solving && (paused || solving.phase === "running")
          ? html`<button @click=${() => (paused ? solving.resume() : solving.pause())}>
              ${icon(paused ? "play" : "pause")}${paused ? "Resume" : "Pause"}
            </button>`
          : nothing
      }
      <button ?disabled=${!busy} @click=${() => solving?.stop()}>${icon("stop")}Stop</button>
      <button class="primary" @click=${() => start()}>${icon("bolt")}Solve</button>
    </div>
  `;
}

function renderCounters({ seconds, stats }: Progress): TemplateResult {
  // In a two-way search, nodes are decisions by another name.
  const counters = Object.entries(stats).filter(
    ([name]) => name !== "nodes" || stats.nodes !== stats.decisions,
  );
  return html`
    <dl class="counters">
      <div>
        <dt>seconds</dt>
        <dd>${seconds.toFixed(seconds < 1 ? 3 : 1)}</dd>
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

function renderPlots({ samples, settings }: Solving): TemplateResult | typeof nothing {
  if (samples.length < 3) return nothing;
  const plots = scriptFor(settings.algorithm.id).plots.map(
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
  return html`<div class="plots">${plots}</div>`;
}

function renderRunners({ runners, phase }: Solving): TemplateResult | typeof nothing {
  if (runners.length === 0 || phase === "paused") return nothing;
  return html`<section class="card">
    <h2>The race</h2>
    ${renderRace(runners)}
  </section>`;
}

function renderLive({ subject, snapshot, phase }: Solving): TemplateResult | typeof nothing {
  if (!subject || !snapshot || phase === "paused") return nothing;
  return html`<satscope-pictures .scene=${viewDataOf(subject, snapshot)}></satscope-pictures>`;
}

export function renderSolve(section: SolveSection): TemplateResult {
  const { families, source, settings, solving, change, pickFile } = section;
  const { variables, clauses, names } = source.info;
  const paused = solving?.phase === "paused";
  return html`
    <div class="solve ${paused ? "paused" : ""}">
      <div class="setup">
        <section class="card">
          <h2 class="file">${source.name}</h2>
          <p class="hint">${plural(variables, "variable")}, ${plural(clauses, "clause")}</p>
          ${renderWarnings(source)}
          ${renderAlgorithm(menuFor(families, source.info), settings, change)}
          ${renderOptions(settings, change)}
        </section>
        <button class="dropzone" @click=${pickFile}>
          ${icon("upload")}<b>Drop a file anywhere</b
          ><span>DIMACS, SMT-LIB or a typed formula, plain or as .gz, .xz or .bz2</span>
        </button>
      </div>
      <div class="results">
        <section class="card run">
          <div class="head">${renderVerdict(solving)} ${renderButtons(section)}</div>
          ${solving?.error ? html`<p class="alert" role="alert">${solving.error}</p>` : nothing}
          ${solving?.progress ? renderCounters(solving.progress) : nothing}
        </section>
        ${paused ? html`<sat-scope .run=${solving.subject} @satscope-done=${() => solving.resume()}></sat-scope>` : nothing}
        ${solving?.result?.status === "unsat" && !source.info.algorithms ? html`<satscope-why class="card" .source=${solving.source}></satscope-why>` : nothing}
        ${solving ? [renderRunners(solving), renderLive(solving), keyed(solving, renderPlots(solving))] : nothing}
        ${solving?.result?.model ? renderModel(solving.result.model, names) : nothing}
        ${source.info.algorithms || paused ? nothing : html`<satscope-analysis class="card" .source=${source}></satscope-analysis>`}
      </div>
    </div>
  `;
}
