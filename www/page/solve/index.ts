// The Solve section: a run at full speed, and the results that the store has of the formula.

import { html, nothing, type TemplateResult } from "lit";
import type { Engine } from "../../engine/engine.js";
import type { AnySnapshot } from "../../engine/types.js";
import { algorithmOf, findAlgorithm } from "../../store/algorithms.js";
import type { ResultItem, RunSettings } from "../../store/items.js";
import { isByBdds } from "../../store/solving.js";
import type { Task } from "../../store/task.js";
import { redrawOnChange } from "../../store/updates.js";
import { findAnotherModel, solve } from "../../store/work.js";
import type { Workspace } from "../../store/workspace.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import type { ViewData } from "../../views/view.js";
import { plural } from "../../views/words.js";
import { VERDICTS } from "../../widget/narration.js";
import "../../widget/pictures.js";
import { viewDataOf } from "../../widget/run-handle.js";
import "../analysis/analysis.js";
import { renderWarnings } from "../notices.js";
import { menuFor, renderAlgorithm, renderOptions } from "../settings.js";
import "../why/why.js";
import { renderDownloads } from "./downloads.js";
import { formatSeconds, renderCounters, renderPlots, renderRunners } from "./figures.js";
import { renderModel } from "./model.js";
import { type Selection, type Shown, shownOf } from "./shown.js";
import { renderVerdict } from "./verdict.js";

/** The live pictures at a snapshot, where the algorithm or the problem has any. */
function pictureOf(
  { source, result, solving }: Shown,
  snapshot: AnySnapshot | undefined,
): ViewData | undefined {
  const data = result?.content.data;
  const stored = data && {
    formula: source.info,
    algorithm: data.report.algorithm,
    options: data.options,
  };
  const run = stored ?? solving?.run;
  const picture = run && snapshot && viewDataOf(run, snapshot);
  return picture?.presentation.live && picture;
}

export class Solve extends LightElement {
  static override properties = { selection: { state: true }, saving: { state: true } };
  declare private selection: Selection;
  declare private saving: Task<void> | undefined;

  readonly #workspace: Workspace;
  readonly #pickFile: () => void;
  #formula: string | undefined;

  constructor(workspace: Workspace, pickFile: () => void) {
    super();
    this.#workspace = workspace;
    this.#pickFile = pickFile;
    this.selection = {};
    redrawOnChange(this);
  }

  /** Solves the open formula. `opened` is an engine that has read it already. */
  start({ mustProve = false, opened }: { mustProve?: boolean; opened?: Engine } = {}): void {
    const { families, source, solveSettings: settings } = this.#workspace;
    this.selection = {};
    solve(
      { source, algorithm: algorithmOf(families, settings.algorithm), settings, mustProve },
      opened,
    );
  }

  protected override willUpdate(): void {
    const { id } = this.#workspace.source;
    if (id !== this.#formula) [this.#formula, this.selection, this.saving] = [id, {}, undefined];
  }

  #findProof({ settings }: ResultItem): void {
    this.#workspace.setSolveSettings(settings, false);
    this.start({ mustProve: true });
  }

  /** The buttons stay while they cannot be pressed, so that they keep the keyboard's focus. */
  #renderModelButtons({ source, result, modelIndex, models, solving }: Shown): unknown {
    if (!result || models === 0 || source.info.algorithms) return nothing;
    const { id, settings, mustProve, exhausted } = result.item;
    const isLast = modelIndex === models - 1;
    const isBarred = isLast && (!!exhausted || !!solving?.task?.running);
    const next = () => {
      if (isBarred) return;
      this.selection = { result: id, model: modelIndex + 1 };
      const algorithm = algorithmOf(this.#workspace.families, settings.algorithm);
      if (isLast) findAnotherModel({ source, algorithm, settings, mustProve }, result);
    };
    const previous = () => (this.selection = { result: id, model: Math.max(modelIndex - 1, 0) });
    return html`
      ${models > 1 ? html`<button aria-disabled=${modelIndex === 0} @click=${previous}>${icon("back")}Previous</button>` : nothing}
      <button aria-disabled=${isBarred} @click=${next}>${icon("skip")}Next solution</button>
    `;
  }

  #renderButtons(shown: Shown): TemplateResult {
    const { solving, result } = shown;
    const phase = solving?.busy ? solving.phase : undefined;
    const paused = phase === "paused";
    const lacksProof = result?.item.status === "unsat" && isByBdds(result.content.data.report);
    return html`
      <div class="actions">
        ${this.#renderModelButtons(shown)} ${renderDownloads(shown, (task) => (this.saving = task))}
        ${lacksProof ? html`<button title="Run again without the BDDs, which may take far longer" @click=${() => this.#findProof(result.item)}>${icon("check")}Find a proof</button>` : nothing}
        ${
          paused || (shown.isSearching && phase === "running")
            ? html`<button
                class=${paused ? "primary" : ""}
                @click=${() => (paused ? solving?.resume() : solving?.pause())}
              >
                ${icon(paused ? "play" : "pause")}${paused ? "Resume" : "Pause"}
              </button>`
            : nothing
        }
        <button ?disabled=${!phase} @click=${() => solving?.stop()}>${icon("stop")}Stop</button>
        <button class=${paused ? "" : "primary"} @click=${() => this.start()}>
          ${icon("bolt")}${paused ? "Start again" : "Solve"}
        </button>
      </div>
    `;
  }

  #renderResultList({ results, result, isSearching }: Shown): TemplateResult | typeof nothing {
    if (results.length < (isSearching ? 1 : 2)) return nothing;
    const row = ({ id, status, settings, seconds }: ResultItem) =>
      html`<button
        aria-pressed=${id === result?.item.id}
        ?disabled=${isSearching}
        @click=${() => (this.selection = { result: id })}
      >
        <b>${VERDICTS[status]}</b>
        <span
          >${findAlgorithm(this.#workspace.families, settings.algorithm)?.name},
          ${formatSeconds(seconds)} s</span
        >
      </button>`;
    return html`<section class="card">
      <h2>Results of this formula</h2>
      <div class="result-list">${results.toReversed().map(row)}</div>
    </section>`;
  }

  #renderSetup(shown: Shown): TemplateResult {
    const workspace = this.#workspace;
    const { families, source, solveSettings: settings } = workspace;
    const change = (next: RunSettings) => workspace.setSolveSettings(next, true);
    return html`<div class="setup">
      <section class="card">
        <h2 class="file">${source.name}</h2>
        <p class="hint">
          ${plural(source.info.variables, "variable")}, ${plural(source.info.clauses, "clause")}
        </p>
        ${renderWarnings(source)}
        ${renderAlgorithm(menuFor(families, source.info), settings.algorithm, (algorithm) => change({ algorithm, seed: settings.seed }))}
        ${renderOptions(families, settings, (next) => change({ ...settings, ...next }))}
      </section>
      ${this.#renderResultList(shown)}
      <button class="dropzone" @click=${this.#pickFile}>
        ${icon("upload")}<b>Drop a file anywhere</b
        ><span>DIMACS, SMT-LIB or a typed formula, plain or as .gz, .xz or .bz2</span>
      </button>
    </div>`;
  }

  #renderDetails(shown: Shown): TemplateResult {
    const { source, solving, result, model } = shown;
    const data = result?.content.data;
    const algorithm = result?.item.settings.algorithm ?? solving?.request.algorithm.id;
    const picture = pictureOf(shown, model?.snapshot ?? shown.snapshot);
    const isPlain = !source.info.algorithms;
    // The card of a solution has the picture in it.
    const isPictureAlone = picture && model?.solution === undefined;
    return html`
      ${result?.item.status === "unsat" && isPlain ? html`<satscope-why class="card" .source=${source}></satscope-why>` : nothing}
      ${renderRunners(data?.runners ?? solving?.runners ?? [])}
      ${isPictureAlone ? html`<satscope-pictures .data=${picture}></satscope-pictures>` : nothing}
      ${algorithm ? renderPlots(algorithm, data?.samples ?? solving?.samples ?? []) : nothing}
      ${model ? renderModel(model, source.info.names, picture) : nothing}
      ${isPlain ? html`<satscope-analysis class="card" .source=${source}></satscope-analysis>` : nothing}
    `;
  }

  protected override render(): TemplateResult {
    const shown = shownOf(this.#workspace.source, this.selection);
    const { solving, progress } = shown;
    const paused = shown.isSearching && solving?.phase === "paused";
    const error = solving?.task?.error ?? this.saving?.error;
    return html`
      <div class="solve ${paused ? "paused" : ""}">
        ${this.#renderSetup(shown)}
        <div class="results">
          ${error ? html`<p class="alert in-view" role="alert">${error}</p>` : nothing}
          <section class="card run">
            <div class="head">
              ${renderVerdict(shown, this.#workspace.families)} ${this.#renderButtons(shown)}
            </div>
            ${progress ? renderCounters(progress) : nothing}
          </section>
          ${paused ? html`<sat-scope .run=${solving.run} @satscope-done=${() => solving.resume()}></sat-scope>` : this.#renderDetails(shown)}
        </div>
      </div>
    `;
  }
}

define("satscope-solve", Solve);
