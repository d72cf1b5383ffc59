// A model, and the solution that it gives to the problem behind the clauses.

import { html, nothing, type TemplateResult } from "lit";
import type { ModelData } from "../../store/items.js";
import type { ViewData } from "../../views/view.js";
import { plural, Words } from "../../views/words.js";
import "./solution.css";

const MAX_SHOWN_LITERALS = 300;
/** Beside a picture, more values than this start out folded away. */
const MAX_UNFOLDED = 60;

function renderList(items: TemplateResult[], total: number, kind: string, rest: string) {
  return html`
    <ul class="model ${kind}" tabindex="0" aria-label=${kind ? "Values" : "Literals"}>
      ${items}
    </ul>
    ${total > items.length ? html`<p class="hint">${plural(total - items.length, "more variable")} ${rest}.</p>` : nothing}
  `;
}

function renderValues(solution: unknown): TemplateResult {
  const entries: [string, unknown][] =
    typeof solution === "object" ? Object.entries(solution ?? {}) : [["", solution]];
  const natural = new Intl.Collator("en", { numeric: true });
  const text = (value: unknown) => (typeof value === "string" ? value : JSON.stringify(value));
  const items = entries
    .slice(0, MAX_SHOWN_LITERALS)
    .sort(([a], [b]) => natural.compare(a, b))
    .map(([name, value]) => html`<li>${name ? `${name} = ` : ""}${text(value)}</li>`);
  return renderList(items, entries.length, "values", "not shown");
}

/** A model that solves a problem is shown as that problem, with its Boolean variables folded away. */
export function renderModel(
  { model, solution }: ModelData,
  names: string[],
  picture: ViewData | undefined,
): TemplateResult {
  const words = new Words({ names });
  const items = model
    .slice(0, MAX_SHOWN_LITERALS)
    .map(
      (literal) => html`<li class=${literal > 0 ? "true" : "false"}>${words.text(literal)}</li>`,
    );
  const literals = renderList(items, model.length, "", "in the download");
  if (solution === undefined)
    return html`<section class="card">
      <h2>Model</h2>
      ${literals}
    </section>`;
  return html`
    <section class="card solution">
      <h2>Solution</h2>
      ${picture ? html`<satscope-pictures .data=${picture}></satscope-pictures>` : nothing}
      <details ?open=${!picture || Object.keys(solution ?? {}).length <= MAX_UNFOLDED}>
        <summary>Values</summary>
        ${renderValues(solution)}
      </details>
      <details>
        <summary>Boolean model</summary>
        ${literals}
      </details>
    </section>
  `;
}
