// <satscope-analysis>: the backbone, a smallest backdoor or the pure literals of one formula.

import {
  html,
  LitElement,
  nothing,
  type PropertyValues,
  type TemplateResult,
  unsafeCSS,
} from "lit";
import type { AnalysisQuestion } from "../../engine/inquiries/analysis.js";
import type { Subsolver } from "../../engine/types.js";
import { icon } from "../../views/icons.js";
import { define } from "../../views/light-element.js";
import theme from "../../views/theme.css?inline";
import views from "../../views/views.css?inline";
import { count } from "../../views/words.js";
import { HoverHighlighter } from "../../widget/hover-highlighter.js";
import type { Source } from "../source.js";
import own from "./analysis.css?inline";
import { renderBackbone } from "./backbone.js";
import { renderBackdoor, SUBSOLVERS } from "./backdoor.js";
import { renderElimination } from "./pure.js";
import { type Outcome, Request } from "./request.js";

const QUESTIONS = {
  backbone: ["Backbone", "The literals that are true in every model."],
  weak: ["Weak backdoor", "The fewest variables with some values that lead straight to a model."],
  strong: ["Strong backdoor", "The fewest variables whose every assignment leads to a verdict."],
  pure: ["Pure literals", "A literal whose negation is in no clause can be made true for free."],
} as const;

type Question = keyof typeof QUESTIONS;

function renderProgress({ progress }: Request): TemplateResult {
  const bounds =
    progress?.at_most === undefined
      ? "Searching"
      : `Between ${count(progress.at_least ?? 0)} and ${count(progress.at_most)} variables`;
  return html`<p class="hint">
    ${bounds}${progress ? ` (${progress.seconds.toFixed(1)} s)` : ""}…
  </p>`;
}

/**
 * The formula is `source`, or else `formula`, or else the element's text. With `eager` it starts
 * without being asked, and with `fixed` it offers no other question.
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

  #request: Request | undefined;
  #highlighter: HoverHighlighter | undefined;

  constructor() {
    super();
    [this.question, this.subsolver] = ["backbone", "up"];
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#request?.abandon();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!Object.hasOwn(QUESTIONS, this.question)) this.question = "backbone";
    const isNew = changed.has("source") || changed.has("formula");
    if (!isNew && !changed.has("question") && !changed.has("subsolver")) return;
    const goesOn = this.eager || (!isNew && this.#request !== undefined);
    this.#request?.abandon();
    this.#request = undefined;
    if (goesOn) this.#ask();
  }

  protected override firstUpdated(): void {
    this.#highlighter = new HoverHighlighter(this.renderRoot as ShadowRoot);
  }

  protected override updated(): void {
    this.#highlighter?.refresh();
  }

  #ask(): void {
    const { question, subsolver } = this;
    const asked: AnalysisQuestion =
      question === "weak" || question === "strong"
        ? { analysis: "backdoor", strength: question, subsolver }
        : { analysis: question };
    const input = this.source?.input ?? this.formula ?? this.textContent;
    this.#request = new Request(input, asked, () => this.requestUpdate());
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

  #renderOutcome({ report, picture, words }: Outcome): [TemplateResult, TemplateResult] {
    if (report.analysis === "backbone") return renderBackbone(report, picture, words);
    if (report.analysis === "pure") return renderElimination(report, picture, words);
    const choice = { chosen: this.chosen, choose: (place: number) => (this.chosen = place) };
    return renderBackdoor(report, picture, words, choice);
  }

  protected override render(): TemplateResult {
    const request = this.#request;
    const [finding, evidence] = request?.outcome ? this.#renderOutcome(request.outcome) : [];
    const busy = request?.busy ?? false;
    // One button that stays, so that it keeps the focus.
    const action = html`<button
      class=${request ? "" : "primary"}
      @click=${() => (busy ? request?.cancel() : this.#ask())}
    >
      ${busy ? html`${icon("close")}Cancel` : "Analyse"}
    </button>`;
    const isSettled =
      this.eager && this.fixed && request?.outcome && !request.outcome.report.reason;
    return html`
      <div class="analysis" @pointerover=${(event: Event) => this.#passOn(event)}>
        <div class="asking">
          ${this.fixed ? nothing : this.#renderQuestions()}
          ${["weak", "strong"].includes(this.question) ? this.#renderSubsolvers() : nothing}
          ${isSettled && !busy ? nothing : action}
        </div>
        <div>
          <div aria-live="polite">${finding}</div>
          ${request?.busy ? renderProgress(request) : nothing}
          ${busy || finding ? nothing : html`<p class="hint">${QUESTIONS[this.question][1]}</p>`}
        </div>
        ${request?.error ? html`<p class="alert" role="alert">${request.error}</p>` : nothing}
        ${evidence}
      </div>
    `;
  }
}

define("satscope-analysis", Analysis);
