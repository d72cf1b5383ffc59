import { html, type TemplateResult } from "lit";
import { define } from "../../views/light-element.js";
import { OfferDialog } from "./dialog.js";
import type { Offer } from "./offer.js";

export class ShareDialog extends OfferDialog {
  protected readonly heading = "Share";
  readonly #link: string | undefined;

  constructor(offer: Offer, link: string | undefined) {
    super(offer);
    this.#link = link;
  }

  protected renderBody(): TemplateResult {
    if (this.#link === undefined) {
      return html`
        <p>
          ${this.offer.source.name} is too large for a link. Send it as one page instead, with the
          solver inside.
        </p>
        <div class="actions">${this.renderDownload(this.offer)}</div>
      `;
    }
    const opens = this.offer.section
      ? "solves this formula with these settings"
      : "opens on this very picture";
    return html`
      <p>This link ${opens}. The formula is inside the link, and is stored on no server.</p>
      ${this.renderCopy("Link", this.#link, 4)}
    `;
  }
}

define("satscope-share", ShareDialog);
