import { html, nothing, type TemplateResult } from "lit";
import { SatscopeError } from "../../engine/error.js";
import { icon } from "../../views/icons.js";
import { LightElement } from "../../views/light-element.js";
import { download } from "../download.js";
import { type Offer, standalonePage } from "./offer.js";

/** A modal dialog about an offer. It is in the page only while it is open. */
export abstract class OfferDialog extends LightElement {
  static override properties = { notice: { state: true }, error: { state: true } };

  declare protected notice?: string;
  declare protected error?: string;
  protected readonly offer: Offer;
  protected abstract readonly heading: string;

  constructor(offer: Offer) {
    super();
    this.offer = offer;
  }

  protected abstract renderBody(): TemplateResult;

  protected override firstUpdated(): void {
    this.querySelector("dialog")?.showModal();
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

  protected save(file: Blob, suffix: string): string {
    download(file, this.offer.source.name, suffix);
    return "Saved.";
  }

  /** Text to take away, selected when clicked, with a button that copies it. */
  protected renderCopy(label: string, text: string, rows: number): TemplateResult {
    const copy = async () => {
      this.querySelector("textarea")?.select();
      // There is no clipboard on a page that is served without HTTPS.
      const copied = await Promise.resolve()
        .then(() => navigator.clipboard.writeText(text))
        .then(
          () => true,
          () => false,
        );
      return copied ? "Copied." : "Selected: press Ctrl-C or ⌘C to copy it.";
    };
    return html`
      <div class="copy">
        <textarea
          readonly
          aria-label=${label}
          rows=${rows}
          .value=${text}
          @focus=${(event: Event) => (event.target as HTMLTextAreaElement).select()}
        ></textarea>
        <button class="primary" @click=${() => this.attempt(copy)}>${icon("copy")}Copy</button>
      </div>
    `;
  }

  protected renderDownload(offer: Offer): TemplateResult {
    const save = async () => this.save(await standalonePage(offer), ".html");
    return html`<button
      title="One file that works without a network"
      @click=${() => this.attempt(save)}
    >
      ${icon("download")}Download HTML
    </button>`;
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
