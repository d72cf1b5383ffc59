// <satscope-analysis>: the backbone, a smallest backdoor or the pure literals of one formula.

import {
  html,
  LitElement,
  nothing,
  type PropertyValues,
  type TemplateResult,
  unsafeCSS,
} from "lit";
import type { Subsolver } from "../../engine/types.js";
import type { AnalysisData } from "../../store/items.js";
import type { Source } from "../../store/source.js";
import { store } from "../../store/store.js";
import { redrawOnChange } from "../../store/updates.js";
import { analyse, analysisKey, type AnalysisTask, analysisTask } from "../../store/work.js";
import { storedAnalysis, workOn } from "../../store/work.js";
import { icon } from "../../views/icons.js";
import { define } from "../../views/light-element.js";
import theme from "../../views/theme.css?inline";
import views from "../../views/views.css?inline";
import { count, Words } from "../../views/words.js";
import { HoverHighlighter } from "../../widget/hover-highlighter.js";
import own from "./analysis.css?inline";
import { renderBackbone } from "./backbone.js";
import { renderBackdoor, SUBSOLVERS } from "./backdoor.js";
import { renderElimination } from "./pure.js";

const QUESTIONS = {
  backbone: ["Backbone", "The literals that are true in every model."],
  weak: ["Weak backdoor", "The fewest variables with some values that lead straight to a model."],
  strong: ["Strong backdoor", "The fewest variables whose every assignment leads to a verdict."],
  pure: ["Pure literals", "A literal whose negation is in no clause can be made true for free."],
} as const;

type Question = keyof typeof QUESTIONS;

function renderProgress({ progress }: AnalysisTask): TemplateResult {
  const bounds =
    progress?.at_most === undefined
      ? "Searching"
      : `Between ${count(progress.at_least ?? 0)} and ${count(progress.at_most)} variables`;
  return html`<p class="hint">
    ${bounds}${progress ? ` (${progress.seconds.toFixed(1)} s)` : ""}…
  </p>`;
}

/**
 * The formula is `source`, whose answers the store keeps, or else `formula` or the element's text.
 * With `eager` it starts without being asked, and with `fixed` it offers no other question.
 */
class Analysis extends LitElement {
  static override styles = [theme, views, own].map((sheet) => unsafeCSS(sheet));
  static override properties = {
    source: { attribute: false },
    formula: {},
    question: {},
    subsolver: {},
    eager: { type: Boolean },
    fixed: { type: Boolean },
    chosen: { state: true },
  };

  declare source: Source | undefined;
  declare formula: string | undefined;
  declare question: Question;
  declare subsolver: Subsolver;
  declare eager: boolean;
  declare fixed: boolean;
  /** The case of a strong backdoor that is drawn in full. */
  declare private chosen: number;

  /** For a formula that is not in the store, such as a lesson's. */
  #ownTask: AnalysisTask | undefined;
  #highlighter: HoverHighlighter | undefined;

  constructor() {
    super();
    [this.question, this.subsolver] = ["backbone", "up"];
    redrawOnChange(this);
  }

  get #task(): AnalysisTask | undefined {
    return this.source ? workOn(this.source.id).analyses.get(analysisKey(this)) : this.#ownTask;
  }

  get #answer(): AnalysisData | undefined {
    const item = this.source && storedAnalysis(this.source, this);
    return this.source ? item && store.peek(item)?.data : this.#ownTask?.result;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!Object.hasOwn(QUESTIONS, this.question)) this.question = "backbone";
    const isNew = changed.has("source") || changed.has("formula");
    if (!isNew && !changed.has("question") && !changed.has("subsolver")) return;
    const { source } = this;
    if (isNew && source && !this.hasUpdated) this.#showLatest(source);
    // Once the user has asked one question, picking another asks that too.
    const hasAsked = source ? workOn(source.id).analyses.size > 0 : this.#ownTask !== undefined;
    const isKnown = source && (!!this.#task?.running || !!storedAnalysis(source, this));
    this.#ownTask?.cancel();
    [this.#ownTask, this.chosen] = [undefined, 0];
    if ((this.eager || (!isNew && hasAsked)) && !isKnown) this.#ask();
  }

  /** It opens on the question that is being worked on, or else on the last that was answered. */
  #showLatest({ id }: Source): void {
    const latest = workOn(id).lastAnalysis ?? store.list("analysis", id).at(-1);
    if (latest) [this.question, this.subsolver] = [latest.question, latest.subsolver ?? "up"];
  }

  protected override firstUpdated(): void {
    this.#highlighter = new HoverHighlighter(this.renderRoot as ShadowRoot);
  }

  protected override updated(): void {
    this.#highlighter?.refresh();
  }

  #ask(): void {
    const { question, subsolver } = this;
    if (this.source) analyse(this.source, { question, subsolver });
    else this.#ownTask = analysisTask(this.formula ?? this.textContent, { question, subsolver });
    this.chosen = 0;
    this.requestUpdate();
  }

  /** A <sat-scope> around it sees only this element, which so stands in for what is pointed at. */
  #passOn({ target }: Event): void {
    const marked = (target as Element).closest("[data-var], [data-clause]");
    for (const mark of ["data-var", "data-clause"]) {
      const value = marked?.getAttribute(mark);
      if (value) this.setAttribute(mark, value);
      else this.removeAttribute(mark);
    }
    this.dispatchEvent(new Event("pointerover", { bubbles: true }));
  }

  #renderQuestions(): TemplateResult {
    const choices = Object.entries(QUESTIONS).map(
      ([id, [name]]) =>
        html`<label>
          <input
            type="radio"
            name="question"
            .checked=${id === this.question}
            @change=${() => (this.question = id as Question)}
          />${name}
        </label>`,
    );
    return html`<div class="questions" role="radiogroup" aria-label="Question">${choices}</div>`;
  }

  #renderSubsolvers(): TemplateResult {
    const pick = ({ target }: Event) =>
      (this.subsolver = (target as HTMLSelectElement).value as Subsolver);
    return html`<select aria-label="Subsolver" @change=${pick}>
      ${Object.entries(SUBSOLVERS).map(([id, name]) => html`<option value=${id} .selected=${id === this.subsolver}>for ${name}</option>`)}
    </select>`;
  }

  #renderAnswer({ report, picture }: AnalysisData): [TemplateResult, TemplateResult] {
    const words = new Words({ names: report.names ?? [], labels: this.source?.info.labels });
    if (report.analysis === "backbone")
      return renderBackbone(report, picture, words, this.source?.name ?? "formula");
    if (report.analysis === "pure") return renderElimination(report, picture, words);
    const choice = { chosen: this.chosen, choose: (place: number) => (this.chosen = place) };
    return renderBackdoor(report, picture, words, choice);
  }

  protected override render(): TemplateResult {
    const [task, answer] = [this.#task, this.#answer];
    const [finding, evidence] = answer ? this.#renderAnswer(answer) : [];
    const busy = task?.running ?? false;
    // One button that stays, so that it keeps the focus.
    const action = html`<button
      class=${(task ?? answer) ? "" : "primary"}
      @click=${() => (busy ? task?.stop() : this.#ask())}
    >
      ${busy ? html`${icon("close")}Cancel` : "Analyse"}
    </button>`;
    const isSettled = this.eager && this.fixed && answer && !answer.report.reason;
    return html`
      <div class="analysis" @pointerover=${(event: Event) => this.#passOn(event)}>
        <div class="asking">
          ${this.fixed ? nothing : this.#renderQuestions()}
          ${["weak", "strong"].includes(this.question) ? this.#renderSubsolvers() : nothing}
          ${isSettled && !busy ? nothing : action}
        </div>
        <div>
          <div aria-live="polite">${finding}</div>
          ${task?.running ? renderProgress(task) : nothing}
          ${busy || finding ? nothing : html`<p class="hint">${QUESTIONS[this.question][1]}</p>`}
        </div>
        ${task?.error ? html`<p class="alert" role="alert">${task.error}</p>` : nothing} ${evidence}
      </div>
    `;
  }
}

define("satscope-analysis", Analysis);
