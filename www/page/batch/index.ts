// The Solve section for several files: their table, a cactus plot, and the algorithms to compare.

import { html, nothing, type TemplateResult } from "lit";
import type { Family } from "../../engine/types.js";
import { findAlgorithm } from "../../store/algorithms.js";
import type { Batch } from "../../store/batch.js";
import { redrawOnChange } from "../../store/updates.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import { count, plural } from "../../views/words.js";
import { download } from "../download.js";
import { renderAlgorithmGroups, renderTimeLimit, valueOf } from "../settings.js";
import "./batch.css";
import { isSolved, renderCactus } from "./cactus.js";
import { type Line, linesOf, type Order, renderTable, toCsv } from "./table.js";

export { Batch } from "../../store/batch.js";
export { withArchivesUnpacked } from "./unpack.js";

const LINES_A_PAGE = 200;

/** The files on which one algorithm found a model and another found that there is none. */
function disputed({ rows, data }: Batch): string[] {
  const satisfiable = new Set(
    rows.filter(({ status }) => status === "sat").map(({ file }) => file),
  );
  return rows
    .filter(({ file, status }) => status === "unsat" && satisfiable.has(file))
    .map(({ file }) => data.files[file]?.name ?? "");
}

export class BatchPage extends LightElement {
  static override properties = { order: { state: true }, limit: { state: true } };
  declare private order: Order;
  declare private limit: number;

  readonly batch: Batch;
  readonly #families: Family[];
  readonly #open: (file: File, algorithm: string) => void;

  constructor(batch: Batch, families: Family[], open: (file: File, algorithm: string) => void) {
    super();
    [this.batch, this.#families, this.#open] = [batch, families, open];
    [this.order, this.limit] = [{ by: "file", descending: false }, LINES_A_PAGE];
    redrawOnChange(this);
  }

  readonly #nameOf = (id: string) => findAlgorithm(this.#families, id)?.name ?? id;

  #openLine({ place, file: path, algorithm = "auto" }: Line): void {
    const file = this.batch.fileAt(place);
    if (file) this.#open(new File([file], path.split("/").at(-1) ?? path), algorithm);
  }

  #renderSetup(): TemplateResult {
    const { batch } = this;
    const { algorithms, timeout, files } = batch.data;
    const others = this.#families.map((family) => ({
      ...family,
      algorithms: family.algorithms.filter(({ id }) => !algorithms.includes(id)),
    }));
    const add = (event: Event) => {
      batch.change({ algorithms: [...algorithms, valueOf(event)] });
      (event.target as HTMLSelectElement).selectedIndex = 0;
      batch.go(this.#families);
    };
    const chosen = (id: string) =>
      html`<li>
        ${this.#nameOf(id)}
        <button
          class="quiet"
          aria-label="Remove ${this.#nameOf(id)}"
          ?disabled=${algorithms.length === 1}
          @click=${() => batch.change({ algorithms: algorithms.filter((it) => it !== id) })}
        >
          ${icon("close")}
        </button>
      </li>`;
    return html`<section class="card">
      <h2 class="file">${batch.name}</h2>
      <p class="hint">${plural(files.length, "file")}, each on one worker</p>
      <ul class="batch-algorithms" aria-label="Algorithms">
        ${algorithms.map(chosen)}
      </ul>
      <select aria-label="Add an algorithm" @change=${add}>
        <option value="">Compare with…</option>
        ${renderAlgorithmGroups(others, undefined)}
      </select>
      ${renderTimeLimit(timeout, (seconds) => seconds && batch.change({ timeout: seconds }))}
      <p class="hint">
        The limit is for each run. With a longer one, those that ran out are solved again.
      </p>
    </section>`;
  }

  #renderHead(lines: Line[]): TemplateResult {
    const { batch } = this;
    const { rows, data, task } = batch;
    const files = (kept: typeof rows) => new Set(kept.map(({ file }) => file)).size;
    const [left, hasFiles] = [batch.waiting.length + batch.running.size, !!batch.fileAt(0)];
    const counts = [
      [files(rows.filter(({ status }) => status === "sat")), "satisfiable"],
      [files(rows.filter(({ status }) => status === "unsat")), "unsatisfiable"],
      [files(rows.filter(({ status }) => status === "error")), "with an error"],
      [left, left === 1 ? "run to go" : "runs to go"],
    ] as const;
    const summary = counts.filter(([n]) => n > 0).map(([n, what]) => `${count(n)} ${what}`);
    return html`<div class="head">
      <div class="verdict">
        <p role="status">
          ${task?.running ? "Solving…" : `${count(files(rows.filter(isSolved)))} of ${count(data.files.length)} solved`}
        </p>
        <p>
          ${summary.join(", ")}${summary.length > 0 ? "." : ""}
          ${hasFiles ? "" : "The files were not kept: drop them again to solve more."}
        </p>
      </div>
      <div class="actions">
        <button
          ?disabled=${rows.length === 0}
          @click=${() => download(toCsv(lines), batch.name, ".csv")}
        >
          ${icon("download")}Download CSV
        </button>
        ${
          task?.running
            ? html`<button @click=${() => batch.stop()}>${icon("stop")}Stop</button>`
            : left > 0 && hasFiles
              ? html`<button class="primary" @click=${() => batch.go(this.#families)}>
                  ${icon("bolt")}Solve the rest
                </button>`
              : nothing
        }
      </div>
    </div>`;
  }

  protected override render(): TemplateResult {
    const { batch, order, limit } = this;
    const { rows, data } = batch;
    const [lines, disputes] = [linesOf(batch, order), disputed(batch)];
    const series = data.algorithms.map((id) => ({
      name: this.#nameOf(id),
      rows: rows.filter(({ algorithm }) => algorithm === id),
    }));
    const actions = {
      sort: (next: Order) => (this.order = next),
      open: batch.fileAt(0) && ((line: Line) => this.#openLine(line)),
      nameOf: this.#nameOf,
    };
    const error =
      batch.task?.error ??
      (disputes.length > 0 &&
        `The algorithms disagree on ${disputes.join(", ")}. Its model was checked, so it is satisfiable.`);
    return html`<div class="solve">
      <div class="setup">${this.#renderSetup()}</div>
      <div class="results">
        ${error ? html`<p class="alert" role="alert">${error}</p>` : nothing}
        <section class="card run">${this.#renderHead(lines)}</section>
        ${
          rows.some(isSolved)
            ? html`<section class="card">
                <h2>Cactus plot</h2>
                ${renderCactus(series, data.files.length)}
              </section>`
            : nothing
        }
        <section class="card">
          ${renderTable(lines.slice(0, limit), order, actions)}
          ${lines.length > limit ? html`<button @click=${() => (this.limit += LINES_A_PAGE)}>Show more of the ${count(lines.length)} rows</button>` : nothing}
        </section>
      </div>
    </div>`;
  }
}

define("satscope-batch", BatchPage);
