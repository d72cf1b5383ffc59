import { css, html, LitElement, type TemplateResult } from "lit";
import { define } from "../views/light-element.js";
import type { ViewData } from "../views/view.js";
import { fixed, renderPanel } from "./layout.js";
import { styles } from "./styles.js";

/** The pictures that stay live while a run goes at full speed, side by side and with no controls. */
class LivePictures extends LitElement {
  static override styles = [
    styles,
    css`
      .live {
        --move: 0s;
        display: grid;
        grid-auto-rows: 20em;
        grid-template-columns: repeat(auto-fit, minmax(min(22em, 100%), 1fr));
      }
    `,
  ];

  static override properties = { data: { attribute: false } };
  declare data: ViewData;

  protected override render(): TemplateResult {
    const panels = (this.data.presentation.live ?? []).map((view) =>
      renderPanel(fixed(view), this.data),
    );
    return html`<div class="live">${panels}</div>`;
  }
}

define("satscope-pictures", LivePictures);
