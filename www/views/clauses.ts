// The clause list, for every algorithm. A long one draws only the rows in sight.

import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { join } from "lit/directives/join.js";
import { repeat } from "./repeat.js";
import { styleMap } from "./style-map.js";
import type { ClauseRow } from "../engine/types.js";
import { define } from "./light-element.js";
import { SizedElement } from "./sized.js";
import { placeholder } from "./stage.js";
import type { ViewData, View } from "./view.js";
import { count, spellCost, type Words } from "./words.js";

/** Asks the widget for a snapshot whose rows start at `detail`. */
const ROWS_WANTED = "satscope-rows";

const ROW_EM = 1.875;
/** No literal and its ∨ are narrower. */
const LITERAL_EM = 1.75;
/** Browsers cannot scroll much further, so past this a pixel stands for more than one. */
const MAX_HEIGHT = 8_000_000;
const STATUS_WORDS = { open: "", satisfied: "✓", unit: "unit", false: "false" };

export function valueClass(value: boolean | null | undefined): string {
  return value === true ? "true" : value === false ? "false" : "free";
}

/** A clause's literals, each showing its value. */
export function clauseLiterals(
  row: Pick<ClauseRow, "literals" | "length"> & Partial<ClauseRow>,
  words: Words,
): TemplateResult {
  const literals = row.literals.map((literal, i) => {
    const classes = {
      [valueClass(row.values?.[i])]: true,
      watched: !!row.watched?.includes(literal),
    };
    return html`<span
      class="literal ${classMap(classes)}"
      data-var=${Math.abs(literal)}
      data-literal=${literal}
      >${words.text(literal)}</span
    >`;
  });
  const rest = row.length - row.literals.length;
  if (rest > 0) literals.push(html`<i>${count(rest)} more</i>`);
  return row.length === 0
    ? html`<i>empty</i>`
    : html`${join(literals, html`<span class="or"> ∨ </span>`)}`;
}

function renderRow(row: ClauseRow, current: boolean, words: Words): TemplateResult {
  return html`
    <div
      role="listitem"
      class="clause ${classMap({ [row.status]: true, current, learned: row.learned, optional: row.weight !== undefined })}"
      data-clause=${row.id}
    >
      <span class="id" title=${row.learned ? "learned" : nothing}
        >${words.clauseName(row.id)}${row.learned ? "*" : ""}</span
      >
      <span class="literals">${clauseLiterals(row, words)}</span>
      ${row.lbd === undefined ? nothing : html`<span class="lbd" title="The number of levels that its literals were on">LBD ${row.lbd}</span>`}
      ${row.weight === undefined ? nothing : html`<span class="cost" title="A soft clause, and what it costs to leave it false">${spellCost(row.weight)}</span>`}
      <span class="status"
        >${row.weight !== undefined && row.status === "false" ? "paid" : STATUS_WORDS[row.status]}</span
      >
    </div>
  `;
}

class ClauseList extends SizedElement {
  static override properties = { data: { attribute: false } };
  declare data: ViewData;

  #shownStep = -1;
  /** `scrollTop`, which cannot be read without laying out every picture first. */
  #scrolled = 0;

  constructor() {
    super();
    this.addEventListener("scroll", () => this.remeasure());
  }

  protected override remeasure(): void {
    this.#scrolled = this.scrollTop;
    super.remeasure();
  }

  get #isWhole(): boolean {
    const { rows, total } = this.data.snapshot.clauses;
    return rows.length === total;
  }

  /** The geometry of a long list, whose rows all have one height. */
  #measure() {
    const { total } = this.data.snapshot.clauses;
    const row = ROW_EM * this.room.em;
    const height = Math.min(total * row, MAX_HEIGHT);
    const inSight = this.room.height / row;
    const pixelsARow = Math.max(height - this.room.height, 1) / Math.max(total - inSight, 1);
    return { row, height, inSight, pixelsARow, top: this.#scrolled / pixelsARow };
  }

  protected override render(): TemplateResult {
    const { snapshot, words } = this.data;
    const { rows, first, current, total } = snapshot.clauses;
    // A row of a long list is one line, so what is far past its end need not be made.
    const fitting = this.#isWhole
      ? Infinity
      : Math.ceil(this.room.width / this.room.em / LITERAL_EM);
    const list = (from: number, to: number) =>
      repeat(
        rows.slice(from, to).map((row) => ({ ...row, literals: row.literals.slice(0, fitting) })),
        (row) => row.id,
        (row, i) => renderRow(row, first + from + i === current, words),
      );
    if (this.#isWhole) return html`<div role="list">${list(0, total)}</div>`;

    const { row, height, inSight, top } = this.#measure();
    const from = Math.max(Math.floor(top) - first, 0);
    const to = Math.max(Math.ceil(top + inSight) + 1 - first, 0);
    const shift = this.#scrolled - (top - first - from) * row;
    return html`
      <div class="long" style=${styleMap({ height: `${height}px` })}>
        <div role="list" style=${styleMap({ transform: `translateY(${shift}px)` })}>
          ${list(from, to)}
        </div>
      </div>
    `;
  }

  protected override updated(): void {
    // Scrolling needs a layout, which can wait until the other pictures have changed too.
    queueMicrotask(() => this.#follow());
  }

  #follow(): void {
    const { step, clauses } = this.data.snapshot;
    if (step !== this.#shownStep && clauses.current !== null) this.#reveal(clauses.current);
    this.#shownStep = step;
    if (this.#isWhole) return;
    const { top, inSight } = this.#measure();
    const end = Math.min(Math.ceil(top + inSight), clauses.total);
    if (Math.floor(top) >= clauses.first && end <= clauses.first + clauses.rows.length) return;
    const spare = Math.max(clauses.rows.length - inSight - 2, 0);
    const first = Math.max(Math.floor(top - spare / 2), 0);
    if (first !== clauses.first)
      this.dispatchEvent(new CustomEvent(ROWS_WANTED, { detail: first, bubbles: true }));
  }

  /** Not `scrollIntoView`, which would move the page around the widget too. */
  #reveal(index: number): void {
    if (!this.#isWhole) {
      const { top, inSight, pixelsARow } = this.#measure();
      if (index >= top && index + 1 <= top + inSight) return;
      this.scrollTop = (index - inSight / 2) * pixelsARow;
      this.#scrolled = this.scrollTop;
      return;
    }
    const row = this.querySelector<HTMLElement>(".current");
    if (!row) return;
    const lowest = row.offsetTop + row.offsetHeight - this.clientHeight;
    this.scrollTop = Math.min(Math.max(this.scrollTop, lowest), row.offsetTop);
  }
}

define("satscope-clauses", ClauseList);

export const clausesView: View = {
  id: "clauses",
  title: "Clauses",
  place: "list",
  render(data) {
    const { rows, total } = data.snapshot.clauses;
    if (total === 0)
      return placeholder(
        data.formula.clauses > 0 ? "No clause is left." : "This formula has no clauses.",
      );
    return html`
      <satscope-clauses
        tabindex="0"
        role="group"
        aria-label="Clause list"
        .data=${data}
      ></satscope-clauses>
      <p class="legend">
        <span class="literal true">true</span>
        <span class="literal false">false</span>
        ${rows.some((row) => row.watched.length > 0) ? html`<span class="literal watched">watched</span>` : nothing}
        ${data.formula.soft ? html`<span><span class="cost">5</span> soft, and its weight</span>` : nothing}
        ${rows.some((row) => row.learned) ? html`<span class="learned">* learned</span>` : nothing}
      </p>
    `;
  },
};
