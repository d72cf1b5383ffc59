// Finding a variable by its name, and the card that lists its clauses.

import { html, nothing, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { ClauseRow } from "../../engine/types.js";
import { icon } from "../icons.js";
import { count, plural, type Words } from "../words.js";
import type { FormulaMap } from "./formula-map.js";
import { GATES } from "./layers.js";

const MAX_LITERALS = 12;

/** The variables that `text` may mean: by name, then by number, then by a part of the name. */
export function findVariables(
  text: string,
  names: readonly string[],
  variables: number,
  most: number,
) {
  const wanted = text.trim().replace(/^[-!¬~]/, "");
  if (wanted === "") return [];
  const exact = [text.trim(), wanted].map((name) => names.indexOf(name) + 1);
  const number = Number(/^x?(\d+)$/i.exec(wanted)?.[1] ?? 0);
  const found = new Set([...exact, number].filter((it) => it >= 1 && it <= variables));
  const part = new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "i");
  for (let place = 0; place < names.length && found.size < most; place++)
    if (part.test(names[place] ?? "")) found.add(place + 1);
  return [...found].slice(0, most);
}

function factsOf(map: FormulaMap, variable: number, words: Words): string {
  const place = map.placeOf(variable);
  const community = map.communities?.groupOf[place];
  return [
    words.name(variable) === `x${variable}` ? "" : `variable ${variable}`,
    community === undefined ? "" : `community ${count(community + 1)}`,
    GATES[map.gates?.[place] ?? 0],
  ]
    .filter(Boolean)
    .join(", ");
}

/** `pick` gets another variable to go to, or none where the card is closed. */
export function renderInspector(
  map: FormulaMap,
  variable: number,
  words: Words,
  pick: (variable?: number) => void,
): TemplateResult {
  const page = map.clausesWith(variable);
  const literal = (it: number) =>
    Math.abs(it) === variable
      ? html`<b>${words.text(it)}</b>`
      : html`<button data-var=${Math.abs(it)} @click=${() => pick(Math.abs(it))}>
          ${words.text(it)}
        </button>`;
  const row = ({ id, literals, length }: ClauseRow) =>
    html`<li>
      <span class="id" data-clause=${id}>${words.clauseName(id)}</span>
      <span
        >${join(literals.slice(0, MAX_LITERALS).map(literal), " ∨ ")}${length > MAX_LITERALS ? ` ∨ ${count(length - MAX_LITERALS)} more` : ""}</span
      >
    </li>`;
  const clauses =
    page instanceof Error || !page
      ? html`<p>${page?.message ?? "Reading its clauses…"}</p>`
      : html`<p>
            In
            ${plural(page.total, "clause")}${page.total > page.rows.length ? `. The first ${page.rows.length}:` : ""}
          </p>
          ${
            page.rows.length > 0
              ? html`<ul tabindex="0" aria-label="Its clauses">
                  ${page.rows.map(row)}
                </ul>`
              : nothing
          }`;
  return html`<section class="map-inspector" aria-label="The variable ${words.name(variable)}">
    <div class="head">
      <b>${words.name(variable)}</b>
      <button class="quiet" aria-label="Close" @click=${() => pick()}>${icon("close")}</button>
    </div>
    <p>${factsOf(map, variable, words)}</p>
    ${clauses}
  </section>`;
}
