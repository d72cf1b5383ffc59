// A core in the user's own clause numbers: where it lies in the file, and its clauses.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { ClauseId } from "../../engine/types.js";
import { clauseLiterals } from "../../views/clauses.js";
import { count, plural, Words } from "../../views/words.js";
import { type Inquiry, type Listing, PAGE_ROWS } from "./inquiry.js";

/** The file is cut into this many stretches at most, so that one clause in a million still shows. */
const MAX_STRETCHES = 300;

function renderMap({ core, removed }: Listing, clauses: number): TemplateResult {
  const stretches = Math.min(clauses, MAX_STRETCHES);
  const stretchOf = (clause: ClauseId) => Math.floor(((clause - 1) * stretches) / clauses);
  const lit = new Map<number, number>();
  for (const at of core.map(stretchOf)) lit.set(at, (lit.get(at) ?? 0) + 1);
  const bars = [...lit].map(([at, inCore]) => {
    const height = 0.35 + 0.65 * Math.min((inCore * stretches) / clauses, 1);
    const gone = removed !== undefined && stretchOf(removed) === at;
    return svg`<rect class=${gone ? "removed" : ""} x=${at} y=${1 - height} width="1" height=${height} />`;
  });
  return html`
    <figure class="core-map">
      <svg viewBox="0 0 ${stretches} 1" preserveAspectRatio="none" aria-hidden="true">${bars}</svg>
      <figcaption>
        <span>c1</span><span>where the core lies in the file</span><span>c${clauses}</span>
      </figcaption>
    </figure>
  `;
}

function renderPages(inquiry: Inquiry, { core, removed, first, rows }: Listing) {
  if (core.length <= PAGE_ROWS) return nothing;
  const turn = (name: string, to: number) =>
    html`<button
      ?disabled=${to < 0 || to >= core.length}
      @click=${() => inquiry.show(core, removed, to)}
    >
      ${name}
    </button>`;
  return html`
    <div class="actions">
      ${turn("Earlier clauses", first - PAGE_ROWS)} ${turn("Later clauses", first + PAGE_ROWS)}
      <span class="hint">
        ${count(first + 1)} to ${count(first + rows.length)} of ${plural(core.length, "clause")}
      </span>
    </div>
  `;
}

export function renderListing(inquiry: Inquiry, listing: Listing): TemplateResult {
  const { clauses, names } = inquiry.source.info;
  const [words, whole] = [new Words(names), clauses <= PAGE_ROWS];
  const rows = listing.rows.map((row) => {
    const inCore = !whole || listing.core.includes(row.id);
    const removed = row.id === listing.removed;
    return html`<li class=${classMap({ "in-core": inCore, removed })} data-clause=${row.id}>
      <b>c${row.id}</b>
      <span class="literals">${clauseLiterals(row, words)}</span>
      <small>${removed ? "removed" : whole && inCore ? "core" : ""}</small>
    </li>`;
  });
  return html`
    ${whole ? nothing : renderMap(listing, clauses)}
    <ul class="core-clauses" aria-label=${whole ? "Clauses" : "Clauses of the core"}>
      ${rows}
    </ul>
    ${renderPages(inquiry, listing)}
  `;
}
