// A core in the user's own clause numbers: where it lies in the file, and its clauses.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { ClauseId, FormulaInfo } from "../../engine/types.js";
import type { CoreData } from "../../store/items.js";
import { MAX_LISTED_WHOLE } from "../../store/work.js";
import { clauseLiterals } from "../../views/clauses.js";
import { count, plural, Words } from "../../views/words.js";

const PAGE_ROWS = 60;

/** A core as it is shown. */
export interface Listing {
  core: ClauseId[];
  /** The clause of it that a repair removed. */
  removed: ClauseId | undefined;
  /** The page of a long core, from 0. Without it, that of the removed clause. */
  page: number | undefined;
}

/** The file is cut into this many stretches at most, so that one clause in a million still shows. */
const MAX_STRETCHES = 300;

function renderMap({ core, removed }: Listing, clauses: number, words: Words): TemplateResult {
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
        <span>${words.clauseName(1)}</span><span>where the core lies in the file</span
        ><span>${words.clauseName(clauses)}</span>
      </figcaption>
    </figure>
  `;
}

function renderPages(length: number, page: number, turnTo: (page: number) => void) {
  if (length <= PAGE_ROWS) return nothing;
  const turn = (name: string, to: number) =>
    html`<button ?disabled=${to < 0 || to * PAGE_ROWS >= length} @click=${() => turnTo(to)}>
      ${name}
    </button>`;
  const [first, last] = [page * PAGE_ROWS + 1, Math.min((page + 1) * PAGE_ROWS, length)];
  return html`
    <div class="actions">
      ${turn("Earlier clauses", page - 1)} ${turn("Later clauses", page + 1)}
      <span class="hint">${count(first)} to ${count(last)} of ${plural(length, "clause")}</span>
    </div>
  `;
}

export function renderListing(
  info: FormulaInfo,
  { rows }: CoreData,
  listing: Listing,
  turnTo: (page: number) => void,
): TemplateResult {
  const [{ core, removed }, { clauses }] = [listing, info];
  const [words, whole] = [new Words(info), clauses <= MAX_LISTED_WHOLE];
  const page = listing.page ?? Math.floor(Math.max(core.indexOf(removed ?? 0), 0) / PAGE_ROWS);
  const numbers = whole
    ? rows.map(({ id }) => id)
    : core.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS);
  const known = new Map(rows.map((row) => [row.id, row]));
  const items = numbers.map((id) => {
    const [row, inCore] = [known.get(id), !whole || core.includes(id)];
    return html`<li
      class=${classMap({ "in-core": inCore, removed: id === removed })}
      data-clause=${id}
    >
      <b>${words.clauseName(id)}</b>
      <span class="literals"
        >${row ? clauseLiterals(row, words) : html`<i>too far on to list</i>`}</span
      >
      <small>${id === removed ? "removed" : whole && inCore ? "core" : ""}</small>
    </li>`;
  });
  return html`
    ${whole ? nothing : renderMap(listing, clauses, words)}
    <ul class="core-clauses" aria-label=${whole ? "Clauses" : "Clauses of the core"}>
      ${items}
    </ul>
    ${renderPages(core.length, page, turnTo)}
  `;
}
