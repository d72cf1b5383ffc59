import { html, nothing, type TemplateResult } from "lit";
import { icon } from "../views/icons.js";
import type { Source } from "./source.js";

/** What was assumed in reading a formula. */
export function renderWarnings({ info }: Source): TemplateResult | typeof nothing {
  if (info.warnings.length === 0) return nothing;
  return html`<ul class="warnings" aria-label="Warnings">
    ${info.warnings.map(({ message }) => html`<li><b>Warning:</b> ${message}</li>`)}
  </ul>`;
}

export function renderError(message: string, dismiss: () => void): TemplateResult {
  return html`
    <div class="banner alert">
      <p role="alert">${message}</p>
      <button class="quiet" aria-label="Dismiss" @click=${dismiss}>${icon("close")}</button>
    </div>
  `;
}
