import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { SatscopeError } from "../engine/error.js";
import { icon } from "../views/icons.js";
import { LightElement } from "../views/light-element.js";

/** A modal dialog. It is in the page only while it is open. */
export abstract class Dialog extends LightElement {
  static override properties: PropertyDeclarations = {
    notice: { state: true },
    error: { state: true },
  };

  declare protected notice?: string;
  declare protected error?: string;
  protected abstract readonly heading: string;

  protected abstract renderBody(): TemplateResult;

  protected override firstUpdated(): void {
    // A dialog takes a moment to load, in which the user may have asked for another.
    for (const other of document.querySelectorAll("dialog")) other.close();
    this.querySelector("dialog")?.showModal();
  }

  protected close(): void {
    this.querySelector("dialog")?.close();
  }

  /** Runs what a button does, and shows what it says of itself, or its error. */
  protected async attempt(work: () => Promise<string>): Promise<void> {
    this.error = this.notice = undefined;
    try {
      this.notice = await work();
    } catch (error) {
      this.notice = undefined;
      this.error = SatscopeError.from(error).message;
    }
  }

  protected override render(): TemplateResult {
    return html`
      <dialog aria-label=${this.heading} @close=${() => this.remove()}>
        <form method="dialog">
          <h2>${this.heading}</h2>
          <p class="hint" aria-live="polite">${this.notice}</p>
          <button class="quiet" aria-label="Close">${icon("close")}</button>
        </form>
        ${this.error === undefined ? nothing : html`<p class="alert" role="alert">${this.error}</p>`}
        ${this.renderBody()}
      </dialog>
    `;
  }
}
