// The ways from a <sat-scope> to the analysis of its formula and, once it has refuted that, to a core.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import type { Report } from "../../engine/types.js";
import type { Source } from "../../store/source.js";
import { store } from "../../store/store.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import "../analysis/analysis.js";
import { QUESTION } from "./why.js";

/** The widget around it must not take these keys for its own. */
function keep(event: Event): void {
  event.stopPropagation();
}

/** It has to be inside the <sat-scope>, whose formula is `source`. */
class WhyButton extends LightElement {
  static override properties = {
    source: { attribute: false },
    refuted: { state: true },
    asked: { state: true },
    analysing: { state: true },
  };

  declare source: Source;
  declare private refuted: boolean;
  declare private asked: boolean;
  declare private analysing: boolean;

  #listening: AbortController | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#listening = new AbortController();
    this.closest("sat-scope")?.addEventListener(
      "satscope-done",
      (event) => (this.refuted ||= (event as CustomEvent<Report>).detail.status === "unsat"),
      { signal: this.#listening.signal },
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const before = changed.get("source");
    if (!changed.has("source") || before?.input === this.source.input) return;
    const { id } = this.source;
    this.asked = false;
    this.refuted =
      store.list("result", id).some(({ status }) => status === "unsat") ||
      store.list("core", id).some(({ clauses }) => clauses !== undefined);
  }

  protected override updated(): void {
    const dialog = this.querySelector("dialog");
    if (dialog && !dialog.open) dialog.showModal();
  }

  #renderDialog(): TemplateResult {
    return html`
      <dialog
        class="why"
        aria-label=${QUESTION}
        @close=${() => (this.asked = false)}
        @keydown=${keep}
      >
        <form method="dialog">
          <h2>${QUESTION}</h2>
          <button class="quiet" aria-label="Close">${icon("close")}</button>
        </form>
        <satscope-why eager .source=${this.source}></satscope-why>
      </dialog>
    `;
  }

  /** It is not modal, so that the clause list beside it can light up. */
  #renderAnalysis(): TemplateResult {
    return html`
      <div
        popover
        role="dialog"
        id="analysis"
        class="why"
        aria-label="Analysis"
        @toggle=${({ newState }: ToggleEvent) => (this.analysing = newState === "open")}
        @keydown=${keep}
      >
        <form>
          <h2>Analysis</h2>
          <button type="button" class="quiet" aria-label="Close" popovertarget="analysis">
            ${icon("close")}
          </button>
        </form>
        ${this.analysing ? html`<satscope-analysis eager .source=${this.source}></satscope-analysis>` : nothing}
      </div>
    `;
  }

  protected override render(): TemplateResult {
    return html`
      <button aria-haspopup="dialog" popovertarget="analysis">Analyse the formula</button>
      ${this.#renderAnalysis()}
      ${this.refuted ? html`<button aria-haspopup="dialog" @click=${() => (this.asked = true)}>${QUESTION}</button>` : nothing}
      ${this.asked ? this.#renderDialog() : nothing}
    `;
  }
}

define("satscope-why-button", WhyButton);
