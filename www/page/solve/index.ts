// The Solve section: a run at full speed, and the results that the store has of the formula.

import { html, nothing, type TemplateResult } from "lit";
import type { Engine } from "../../engine/engine.js";
import type { AnySnapshot } from "../../engine/types.js";
import { algorithmOf, findAlgorithm } from "../../store/algorithms.js";
import { checkEvidence, showsEvidence } from "../../store/evidence.js";
import type { ResultItem } from "../../store/items.js";
import type { Source } from "../../store/source.js";
import type { Task } from "../../store/task.js";
import { redrawOnChange } from "../../store/updates.js";
import { findAnotherModel, solve } from "../../store/work.js";
import type { Workspace } from "../../store/workspace.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import { FormulaMap } from "../../views/map/formula-map.js";
import { namedGridView } from "../../views/circuit/named-grid.js";
import type { ViewData } from "../../views/view.js";
import { Words } from "../../views/words.js";
import { verdictOf } from "../../widget/narration.js";
import "../../widget/pictures.js";
import { viewDataOf } from "../../widget/run-handle.js";
import { without } from "../../widget/scene.js";
import "../analysis/analysis.js";
import { renderFacts } from "../profile/facts.js";
import "../profile/index.js";
import "../why/why.js";
import { renderDownloads } from "./downloads.js";
import { formatSeconds, renderCounters, renderRunners } from "./figures.js";
import { renderModel } from "./model.js";
import "./samples.js";
import { renderSetup } from "./setup.js";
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
  static override properties = Object.fromEntries(
    ["selection", "saving", "isStepping"].map((name) => [name, { state: true }]),
  );
  declare private selection: Selection;
  declare private saving: Task<void> | undefined;
  /** Whether a paused run is shown in the classroom's views. */
  declare private isStepping: boolean | undefined;

  readonly #workspace: Workspace;
  readonly #pickFile: () => void;
  #formula: string | undefined;
  #watched: { map: FormulaMap; stop: () => void } | undefined;

  constructor(workspace: Workspace, pickFile: () => void) {
    super();
    this.#workspace = workspace;
    this.#pickFile = pickFile;
    this.selection = {};
    redrawOnChange(this);
  }

  /** Solves the open formula. `opened` is an engine that has read it already. */
  start(opened?: Engine): void {
    const { families, source, solveSettings } = this.#workspace;
    const settings = without({
      ...solveSettings,
      assume: solveSettings.assume?.trim() || undefined,
    });
    [this.selection, this.isStepping] = [{}, false];
    solve({ source, algorithm: algorithmOf(families, settings.algorithm), settings }, opened);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#watch(undefined);
  }

  #watch(map: FormulaMap | undefined): void {
    if (map === this.#watched?.map) return;
    this.#watched?.stop();
    this.#watched = map && { map, stop: map.watch(() => this.requestUpdate()) };
  }

  protected override willUpdate(): void {
    const { id, input, info } = this.#workspace.source;
    this.#watch(info.algorithms || !this.isConnected ? undefined : FormulaMap.of(input, info));
    if (id !== this.#formula) [this.#formula, this.selection, this.saving] = [id, {}, undefined];
  }

  /** The buttons stay while they cannot be pressed, so that they keep the keyboard's focus. */
  #renderModelButtons({ source, result, modelIndex, models, solving }: Shown): unknown {
    if (!result || models === 0 || source.info.algorithms) return nothing;
    const { id, settings, exhausted } = result.item;
    const isLast = modelIndex === models - 1;
    const isBarred = isLast && (!!exhausted || !!solving?.task?.running);
    const next = () => {
      if (isBarred) return;
      this.selection = { result: id, model: modelIndex + 1 };
      const algorithm = algorithmOf(this.#workspace.families, settings.algorithm);
      if (isLast) findAnotherModel({ source, algorithm, settings }, result);
    };
    const previous = () => (this.selection = { result: id, model: Math.max(modelIndex - 1, 0) });
    return html`
      ${models > 1 ? html`<button aria-disabled=${modelIndex === 0} @click=${previous}>${icon("back")}Previous</button>` : nothing}
      <button aria-disabled=${isBarred} @click=${next}>${icon("skip")}Next solution</button>
    `;
  }

  #renderButtons(shown: Shown): TemplateResult {
    const { solving } = shown;
    const phase = solving?.busy ? solving.phase : undefined;
    const paused = phase === "paused";
    return html`
      <div class="actions">
        ${this.#renderModelButtons(shown)} ${renderDownloads(shown, (task) => (this.saving = task))}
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
    const row = ({ id, settings, seconds, ...verdict }: ResultItem) =>
      html`<button
        aria-pressed=${id === result?.item.id}
        ?disabled=${isSearching}
        @click=${() => (this.selection = { result: id })}
      >
        <b>${verdictOf(verdict)}${settings.assume ? " as assumed" : ""}</b>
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

  #renderDropzone(): TemplateResult {
    return html`<button class="dropzone" @click=${this.#pickFile}>
      ${icon("upload")}<b>Drop a file anywhere</b
      ><span
        >DIMACS, WCNF, SMT-LIB or a typed formula, plain or packed. Several files, a folder or an
        archive make a table. A proof or a model is checked against the open formula.</span
      >
    </button>`;
  }

  #renderEvidencePicker({ source }: Shown): TemplateResult | typeof nothing {
    if (source.info.algorithms) return nothing;
    const pick = () => {
      const input = Object.assign(document.createElement("input"), { type: "file" });
      input.onchange = () => input.files?.[0] && checkEvidence(source, input.files[0]);
      input.click();
    };
    return html`<button title="A DRAT or LRAT proof, or a model, from any solver" @click=${pick}>
      ${icon("check")}Check a proof or a model
    </button>`;
  }

  #renderSamples(compact: boolean): TemplateResult {
    const open = ({ detail }: CustomEvent<Source>) => {
      this.#workspace.open(detail);
      scrollTo(0, 0);
      this.start();
    };
    return html`<satscope-samples
      role="group"
      aria-label="Samples"
      ?compact=${compact}
      @generated=${open}
    ></satscope-samples>`;
  }

  #renderSide(shown: Shown, isEmpty: boolean): TemplateResult {
    const facts = this.#watched?.map.facts;
    return html`<div class="setup">
      ${renderSetup(this.#workspace, () => this.start())} ${this.#renderEvidencePicker(shown)}
      ${this.#renderResultList(shown)}
      ${
        facts
          ? html`<section class="card">
              <h2>Facts</h2>
              ${renderFacts(facts, new Words(shown.source.info))}
            </section>`
          : nothing
      }
      ${
        isEmpty
          ? nothing
          : html`${this.#renderDropzone()}
              <div class="more-samples">
                <span class="hint">Or try a sample:</span>${this.#renderSamples(true)}
              </div>`
      }
    </div>`;
  }

  #renderDetails(shown: Shown): TemplateResult {
    const { source, solving, result, model, progress } = shown;
    const algorithm = result?.item.settings.algorithm ?? solving?.request.algorithm.id ?? "";
    const picture = pictureOf(shown, model?.snapshot ?? shown.snapshot);
    const isPlain = !source.info.algorithms;
    // The card of a solution has the picture in it.
    const isPictureAlone = picture && model?.solution === undefined;
    // A grid that is only guessed from the names comes after the map, and not with a refutation.
    const isGuessed = picture?.presentation.live?.every((view) => view === namedGridView);
    const pictures =
      isPictureAlone && !(isGuessed && result?.item.status === "unsat")
        ? html`<satscope-pictures .data=${picture}></satscope-pictures>`
        : nothing;
    const name = findAlgorithm(this.#workspace.families, algorithm)?.name ?? algorithm;
    return html`
      ${model ? renderModel(model, source.info.names, picture) : nothing}
      ${result?.item.status === "unsat" && isPlain ? html`<satscope-why class="card" .source=${source} .assume=${result.item.settings.assume}></satscope-why>` : nothing}
      ${isGuessed ? nothing : pictures}
      <satscope-inside .shown=${shown} .map=${this.#watched?.map} .name=${name}></satscope-inside>
      ${isGuessed ? pictures : nothing}
      ${renderRunners(result?.content.data.runners ?? solving?.runners ?? [])}
      ${
        progress
          ? html`<section class="card">
              <h2>Counters</h2>
              ${renderCounters(progress)}
            </section>`
          : nothing
      }
      ${isPlain ? html`<satscope-analysis class="card" .source=${source}></satscope-analysis>` : nothing}
    `;
  }

  #renderPauseTabs(): TemplateResult {
    const tab = (title: string, isStepping: boolean) =>
      html`<button
        aria-pressed=${isStepping === !!this.isStepping}
        @click=${() => (this.isStepping = isStepping)}
      >
        ${title}
      </button>`;
    return html`<div class="switch" role="group" aria-label="How to look at the paused run">
      ${tab("Map and timeline", false)}${tab("Step by step", true)}
    </div>`;
  }

  protected override render(): TemplateResult {
    const shown = shownOf(this.#workspace.source, this.selection);
    const { source, solving, results } = shown;
    const isPaused = shown.isSearching && solving?.phase === "paused";
    const isStepping = isPaused && !!this.isStepping;
    const hasEvidence = showsEvidence(source);
    if (hasEvidence) void import("../evidence/index.js");
    const isEmpty =
      source.example !== undefined && !solving && results.length === 0 && !hasEvidence;
    const error = solving?.task?.error ?? this.saving?.error;
    return html`
      <div class="solve ${isStepping ? "stepping" : ""}">
        ${this.#renderSide(shown, isEmpty)}
        <div class="results">
          ${error ? html`<p class="alert in-view" role="alert">${error}</p>` : nothing}
          ${isEmpty ? html`<div class="invitation">${this.#renderDropzone()}${this.#renderSamples(false)}</div>` : nothing}
          ${hasEvidence && !isStepping ? html`<satscope-evidence .source=${source}></satscope-evidence>` : nothing}
          <section class="card run">
            <div class="head">
              ${renderVerdict(shown, this.#workspace.families)}
              ${isPaused ? this.#renderPauseTabs() : nothing} ${this.#renderButtons(shown)}
            </div>
          </section>
          ${isStepping ? html`<sat-scope .run=${solving.run} @satscope-done=${() => solving.resume()}></sat-scope>` : nothing}
          <div class="details" ?hidden=${isStepping}>${this.#renderDetails(shown)}</div>
        </div>
      </div>
    `;
  }
}

define("satscope-solve", Solve);
