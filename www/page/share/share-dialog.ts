import { html, type TemplateResult } from "lit";
import { define } from "../../views/light-element.js";
import { SharingDialog } from "./dialog.js";
import type { SharePayload } from "./payload.js";

export class ShareDialog extends SharingDialog {
  protected readonly heading = "Share";
  protected readonly payload: SharePayload;
  readonly #link: string | undefined;

  constructor(payload: SharePayload, link: string | undefined) {
    super();
    this.payload = payload;
    this.#link = link;
  }

  protected renderBody(): TemplateResult {
    if (this.#link === undefined) {
      return html`
        <p>
          ${this.payload.name} is too large for a link. Send it as one page instead, with the solver
          inside.
        </p>
        ${this.renderLeftOut(this.payload.limits)}
        <div class="actions">${this.renderDownload()}</div>
      `;
    }
    const opens = this.payload.section
      ? "solves this formula with these settings"
      : "opens on this very picture";
    return html`
      <p>This link ${opens}. The formula is inside the link, and is stored on no server.</p>
      ${this.renderCopy("Link", this.#link, 4)}
    `;
  }
}

define("satscope-share", ShareDialog);
