import { html, nothing, type TemplateResult } from "lit";
import { store } from "../store/store.js";
import { icon } from "../views/icons.js";
import type { Source } from "../store/source.js";

/** What was assumed in reading a formula. */
export function renderWarnings({ info }: Source): TemplateResult | typeof nothing {
  if (info.warnings.length === 0) return nothing;
  return html`<ul class="warnings" aria-label="Warnings">
    ${info.warnings.map(({ message }) => html`<li><b>Warning:</b> ${message}</li>`)}
  </ul>`;
}

export function renderError(message: string, dismiss: () => void): TemplateResult {
  return html`
    <div class="banner alert in-view">
      <p role="alert">${message}</p>
      <button class="quiet" aria-label="Dismiss" @click=${dismiss}>${icon("close")}</button>
    </div>
  `;
}

const UNNAMED: Partial<Record<string, string>> = {
  files: "The files of the latest table",
  profile: "The timeline of the latest run",
};

/** What a reload would lose. */
export function renderUnsaved(): TemplateResult | typeof nothing {
  const latest = [...store.unsaved.values()].findLast(
    ({ item }) => !store.unsaved.has(item.parent ?? ""),
  );
  if (!latest) return nothing;
  const { item, reason } = latest;
  const what = "name" in item ? item.name : (UNNAMED[item.kind] ?? `The latest ${item.kind}`);
  const others = [...store.unsaved.values()].filter(
    ({ item: other }) => other !== item && other.parent !== item.id,
  );
  return html`<p class="banner unsaved" role="note">
    ${what}${others.length > 0 ? ", and more of your work," : ""} will be gone after a reload, as
    ${reason}. Download what you want to keep.
  </p>`;
}
