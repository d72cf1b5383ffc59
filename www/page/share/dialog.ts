import { html, nothing, type TemplateResult } from "lit";
import { icon } from "../../views/icons.js";
import { Dialog } from "../dialog.js";
import { download } from "../download.js";
import type { SharePayload } from "./payload.js";
import { standalonePage } from "./snippets.js";

/** A dialog in which a scene is handed on. */
export abstract class SharingDialog extends Dialog {
  /** What is handed on, as it stands. */
  protected abstract readonly payload: SharePayload;

  protected save(file: Blob, suffix: string): string {
    download(file, this.payload.name, suffix);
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

  protected renderChoices<Id extends string>(
    legend: string,
    choices: (readonly [Id, string])[],
    chosen: readonly Id[],
    change: (chosen: Id[]) => void,
  ): TemplateResult {
    const toggle = (id: Id) =>
      change(
        choices
          .map(([other]) => other)
          .filter((other) => chosen.includes(other) !== (other === id)),
      );
    const box = ([id, title]: readonly [Id, string]) =>
      html`<label
        ><input
          type="checkbox"
          .checked=${chosen.includes(id)}
          @change=${() => toggle(id)}
        />${title}</label
      >`;
    return html`<fieldset>
      <legend>${legend}</legend>
      ${choices.map(box)}
    </fieldset>`;
  }

  protected renderLeftOut({ assume }: SharePayload["limits"] = {}):
    TemplateResult | typeof nothing {
    if (!assume) return nothing;
    return html`<p class="hint">A widget runs the formula without assuming <b>${assume}</b>.</p>`;
  }

  protected renderDownload(): TemplateResult {
    const save = async () => this.save(await standalonePage(this.payload), ".html");
    return html`<button
      title="One file that works without a network"
      @click=${() => this.attempt(save)}
    >
      ${icon("download")}Download HTML
    </button>`;
  }
}
