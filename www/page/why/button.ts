// The way to a core from a <sat-scope>: a button that appears once that has refuted its formula.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import type { Report } from "../../engine/types.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import type { Source } from "../source.js";
import { QUESTION } from "./why.js";

/** It has to be inside the <sat-scope>, whose formula is `source`. */
class WhyButton extends LightElement {
  static override properties = {
    source: { attribute: false },
    refuted: { state: true },
    asked: { state: true },
  };

  declare source: Source;
  declare private refuted: boolean;
  declare private asked: boolean;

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

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("source")) this.refuted = this.asked = false;
    this.hidden = !this.refuted;
  }

  protected override updated(): void {
    const dialog = this.querySelector("dialog");
    if (dialog && !dialog.open) dialog.showModal();
  }

  #renderDialog(): TemplateResult {
    // The widget around it must not take these keys for its own.
    const keep = (event: Event) => event.stopPropagation();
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

  protected override render(): TemplateResult {
    return html`
      <button aria-haspopup="dialog" @click=${() => (this.asked = true)}>${QUESTION}</button>
      ${this.asked ? this.#renderDialog() : nothing}
    `;
  }
}

define("satscope-why-button", WhyButton);
