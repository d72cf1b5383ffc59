// The four encodings side by side, and what each clause and variable has become in this one.

import { html, nothing, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { NbCode, NbGroup, NbSize, NbTies } from "../../engine/types.js";
import { clauseLiterals } from "../clauses.js";
import { placeholder } from "../stage.js";
import { styleMap } from "../style-map.js";
import type { ViewData, View } from "../view.js";
import { count, numberFormat, plural } from "../words.js";
import { problemClause, type ProblemSnapshot } from "./filling.js";
import { rewrite } from "../rewrite.js";

/** The reader's limit, and where sizes stop being counted. */
const MAX_LITERALS = 30_000_000;
const UNCOUNTED = 1e15;
/** A bar is cut off past this many times the shortest, which it would otherwise flatten. */
const REACH = 12;
const PARTS = [
  ["kernel", "kernel"],
  ["at_least_one", "at least one"],
  ["at_most_one", "at most one"],
] as const;

const compact = numberFormat({ notation: "compact", maximumSignificantDigits: 3 });

function figure(n: number): string {
  return n < 100_000 ? count(n) : `${n >= UNCOUNTED ? "≥" : ""}${compact.format(n)}`;
}

function renderSizes({ sizes, encoding, variables, original }: NbTies, { formula }: ViewData) {
  const totals = sizes.map(({ total }) => total.literals);
  const longest = Math.max(1, ...totals.filter((total) => total <= REACH * Math.min(...totals)));
  const width = (literals: number, of = longest) =>
    styleMap({ width: `${(100 * literals) / of}%` });
  const row = (size: NbSize) => {
    const { literals, clauses } = size.total;
    const current = size.encoding === encoding;
    const bars = PARTS.map(
      ([key, label]) =>
        html`<i
          class=${key}
          title="${label}: ${figure(size[key].literals)}"
          style=${width(size[key].literals, Math.max(longest, literals))}
        ></i>`,
    );
    return html`<tr class=${current ? "current" : ""}>
      <th scope="row">
        <button
          aria-pressed=${current}
          ?disabled=${formula.text === null || literals > MAX_LITERALS}
          @click=${({ target }: Event) => current || rewrite(target, formula, "encoding", size.encoding)}
        >
          ${size.encoding}</button
        ><span>${size.encoding}</span>
      </th>
      <td>${figure(size.variables)}</td>
      <td>${figure(clauses)}</td>
      <td>${figure(literals)}</td>
      <td class="bars"><div class=${literals > longest ? "cut" : ""}>${bars}</div></td>
    </tr>`;
  };
  return html`<table class="nb-sizes">
    <tr>
      <td></td>
      <th scope="col">variables</th>
      <th scope="col">clauses</th>
      <th scope="col">literals</th>
      <th scope="col" class="bars">
        ${PARTS.map(([key, label]) => html`<span><i class=${key}></i>${label}</span> `)}
      </th>
    </tr>
    <tr>
      <th scope="row" class="original">non-Boolean</th>
      <td>${figure(variables)}</td>
      <td>${figure(original.clauses)}</td>
      <td>${figure(original.literals)}</td>
      <td class="bars">
        <div><i class="kernel" style=${width(Math.min(original.literals, longest))}></i></div>
      </td>
    </tr>
    ${sizes.map(row)}
  </table>`;
}

function renderGroup({ count: total, rows }: NbGroup, none: string, { words, snapshot }: ViewData) {
  const current = snapshot.clauses.current ?? -1;
  return html`<div class="booleans">
    ${rows.map(
      (row) =>
        html`<div
          class="boolean ${row.status} ${row.id === current + 1 ? "current" : ""}"
          data-clause=${row.id}
        >
          <span class="id">${words.clauseName(row.id)}</span
          ><span>${clauseLiterals(row, words)}</span>
        </div>`,
    )}
    ${total > rows.length ? html`<i>and ${count(total - rows.length)} more</i>` : nothing}
    ${total === 0 ? html`<i>${none}</i>` : nothing}
  </div>`;
}

function tie(left: string, right: TemplateResult): TemplateResult {
  return html`<div class="tie">
    <div>${left}</div>
    ${right}
  </div>`;
}

function renderValues({ name, size, values }: NbCode, { words }: ViewData): TemplateResult {
  const codes = values.map(([value, literals]) => {
    const conjuncts = join(
      literals.map((literal) => words.literal(literal)),
      " ∧ ",
    );
    return html`<div>${value} <i>is</i> ${literals.length > 0 ? conjuncts : "true"}</div>`;
  });
  const rest =
    size > values.length ? html`<i>and ${count(size - values.length)} more</i>` : nothing;
  return tie(`The values of ${name}`, html`<div class="booleans codes">${codes}${rest}</div>`);
}

function renderCode(code: NbCode, unary: boolean, data: ViewData): TemplateResult {
  const { name, size, at_least_one: least, at_most_one: most } = code;
  const unsaid = (sign: string) => `Left out, as no clause has ${name}${sign}…`;
  const single = size === 1 ? "None: it has only one." : unsaid("=");
  return html`
    ${tie(`${name} has a value`, renderGroup(least, unary ? unsaid("≠") : "None: every code is a value.", data))}
    ${unary ? tie(`${name} has at most one`, renderGroup(most, single, data)) : nothing}
  `;
}

export const encodingView: View<ProblemSnapshot> = {
  id: "encoding",
  title: "Encoding",
  place: "main",
  render(data) {
    const { ties } = data.snapshot.origin;
    if (!ties) return placeholder("This problem was written as clauses, and has no encoding.");
    const unary = ties.encoding.startsWith("unary");
    // Domains of one size have the same codes.
    const keys = ties.codes.filter(
      (code) => code === ties.codes.find(({ size }) => size === code.size),
    );
    const more = (total: number, shown: number, noun: string) =>
      total > shown
        ? html`<p class="nb-more">and ${plural(total - shown, `more ${noun}`)}</p>`
        : nothing;
    return html`
      <div class="nb-encoding scroll" tabindex="0" role="group" aria-label="Encodings">
        ${renderSizes(ties, data)}
        <div class="tie heads">
          <div>The problem says</div>
          <div>In ${ties.encoding}, that is</div>
        </div>
        ${unary ? nothing : keys.slice(0, 2).map((code) => renderValues(code, data))}
        ${ties.clauses.map(
          ({ clause, booleans }) =>
            html`<div
              class="tie ${clause.holds === false ? "false" : ""}"
              data-number=${clause.number}
            >
              <div>
                <span class="id">${clause.number}</span><span>${problemClause(clause)}</span>
              </div>
              ${renderGroup(booleans, "None: it always holds.", data)}
            </div>`,
        )}
        ${more(ties.original.clauses, ties.clauses.length, "clause")}
        ${ties.codes.map((code) => renderCode(code, unary, data))}
        ${more(ties.variables, ties.codes.length, "variable")}
      </div>
    `;
  },
};
