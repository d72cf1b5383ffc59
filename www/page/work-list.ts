// The list of the user's formulas, tables and experiments: open, rename, download, remove.

import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "../views/repeat.js";
import { Batch } from "../store/batch.js";
import { MAX_ITEM_BYTES, MAX_TOTAL_BYTES } from "../store/database.js";
import { totalBytes } from "../store/change.js";
import type { BatchItem, Entry, ExperimentItem, FormulaItem, Item } from "../store/items.js";
import { inputOf, listFormulas } from "../store/source.js";
import { store } from "../store/store.js";
import { redrawOnChange } from "../store/updates.js";
import { cancelWorkOn, workOn } from "../store/work.js";
import type { Workspace } from "../store/workspace.js";
import { fromAddress } from "../views/experiment/request.js";
import { type Icon, icon } from "../views/icons.js";
import { define } from "../views/light-element.js";
import { count, plural } from "../views/words.js";
import { VERDICTS } from "../widget/narration.js";
import { Dialog } from "./dialog.js";
import { downloadAs } from "./download.js";
import { valueOf } from "./settings.js";
import "./work-list.css";

function size(bytes: number): string {
  if (bytes >= 1 << 30) return `${Number((bytes / (1 << 30)).toFixed(1))} GiB`;
  return bytes < 1 << 20
    ? `${Math.ceil(bytes / 1024)} KiB`
    : `${Math.round(bytes / (1 << 20))} MiB`;
}

function describe({ id, variables, clauses, hasDraft }: FormulaItem): string {
  const results = store.list("result", id);
  // A refutation under assumptions says nothing of the formula.
  const own = results.filter(({ settings, status }) => !settings.assume || status === "sat");
  const verdict = own.findLast(({ status }) => status !== "unknown") ?? own.at(-1);
  const [cores, analyses] = [store.list("core", id).length, store.list("analysis", id).length];
  const [{ solving }, checked] = [workOn(id), store.list("evidence", id).length];
  const facts = [
    variables !== undefined &&
      `${plural(variables, "variable")}, ${plural(clauses ?? 0, "clause")}`,
    hasDraft && "with an unfinished edit",
    verdict && VERDICTS[verdict.status],
    solving?.busy && (solving.phase === "paused" ? "a run is paused" : "being solved"),
    checked > 0 && plural(checked, "checked file"),
    cores > 0 && plural(cores, "core"),
    analyses > 0 && `${count(analyses)} ${analyses > 1 ? "analyses" : "analysis"}`,
    store.unsaved.has(id) && "not kept after a reload",
  ];
  return facts.filter(Boolean).join(" · ");
}

function experimentName({ address }: ExperimentItem): string {
  const { experiment = address, settings = {} } = fromAddress(address) ?? {};
  return [experiment, ...Object.entries(settings).map((pair) => pair.join(" "))].join(", ");
}

function action(name: Icon, title: string, label: string, act: () => unknown): TemplateResult {
  return html`<button class="quiet" aria-label="${title} ${label}" @click=${act}>
    ${icon(name)}${title}
  </button>`;
}

export class WorkList extends Dialog {
  static override properties = { renaming: { state: true }, removed: { state: true } };
  declare private renaming: string | undefined;
  /** What was removed last, for as long as the dialog is open. */
  declare private removed: { label: string; entries: Entry[] } | undefined;

  protected readonly heading = "Your work";
  readonly #workspace: Workspace;
  readonly #opened: () => void;

  /** `opened` is called once a formula of the list is the open one. */
  constructor(workspace: Workspace, opened: () => void) {
    super();
    this.#workspace = workspace;
    this.#opened = opened;
    redrawOnChange(this);
  }

  async #open(item: FormulaItem): Promise<void> {
    this.close();
    if (await this.#workspace.openStored(item)) this.#opened();
  }

  async #download(item: FormulaItem): Promise<string> {
    const content = await store.read(item);
    const file = new Blob([content.data.draft ?? inputOf(content)]);
    // A file keeps the ending that it came with, unless the page has unpacked it.
    const ending =
      /(\.\w{1,6})+$/.exec(item.firstName)?.[0] ?? (item.origin === "generated" ? ".cnf" : ".txt");
    const name = item.name.endsWith(ending) ? item.name : item.name + ending;
    downloadAs(file, content.file ? name : name.replace(/\.(gz|xz|bz2|zip|tar|tgz)\b/gi, ""));
    return "Saved.";
  }

  async #remove(item: Item, label: string): Promise<string> {
    const entries = await store.readAll(item);
    cancelWorkOn(item.id);
    Batch.close(item.id);
    await store.remove(item.id);
    if (item.id === this.#workspace.source.id) await this.#workspace.openExample();
    this.removed = { label, entries };
    await this.updateComplete;
    this.querySelector<HTMLElement>(".removed button")?.focus();
    return "";
  }

  #undo(entries: Entry[]): void {
    this.removed = undefined;
    void store.add(entries);
  }

  async #startRenaming({ id }: FormulaItem): Promise<void> {
    this.renaming = id;
    await this.updateComplete;
    this.querySelector("input")?.select();
  }

  #renderNameField({ id, name }: FormulaItem): TemplateResult {
    const finish = (event: Event, keep: boolean) => {
      const typed = valueOf(event).trim();
      if (this.renaming === id && keep && typed) void store.update({ id, name: typed });
      this.renaming = undefined;
    };
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== "Enter" && event.key !== "Escape") return;
      // Escape would close the dialog as well.
      event.preventDefault();
      finish(event, event.key === "Enter");
      this.querySelector<HTMLElement>("li:has(input) .quiet")?.focus();
    };
    return html`<input
      aria-label="Name"
      maxlength="200"
      .value=${name}
      @keydown=${onKey}
      @blur=${(event: Event) => finish(event, true)}
    />`;
  }

  #renderFormula(item: FormulaItem, label: string): TemplateResult {
    return html`<li>
      <div class="about">
        ${this.renaming === item.id ? this.#renderNameField(item) : html`<button class="name" @click=${() => this.#open(item)}>${label}</button>`}
        <span class="hint">${describe(item)}</span>
      </div>
      ${action("edit", "Rename", label, () => this.#startRenaming(item))}
      ${action("download", "Download", label, () => this.attempt(() => this.#download(item)))}
      ${action("trash", "Remove", label, () => this.attempt(() => this.#remove(item, label)))}
    </li>`;
  }

  #renderExperiment(item: ExperimentItem): TemplateResult {
    const label = experimentName(item);
    return html`<li>
      <div class="about">
        <a class="name" href=${item.address} @click=${() => this.close()}>${label}</a>
        <span class="hint"
          >${item.done < item.total ? `${count(item.done)} of ` : ""}${plural(item.total, "run")}</span
        >
      </div>
      ${action("trash", "Remove", label, () => this.attempt(() => this.#remove(item, label)))}
    </li>`;
  }

  #renderBatch(item: BatchItem): TemplateResult {
    return html`<li>
      <div class="about">
        <a class="name" href="#solve/files/${item.id}" @click=${() => this.close()}>${item.name}</a>
        <span class="hint">${plural(item.files, "file")}</span>
      </div>
      ${action("trash", "Remove", item.name, () => this.attempt(() => this.#remove(item, item.name)))}
    </li>`;
  }

  protected renderBody(): TemplateResult {
    const [formulas, experiments] = [listFormulas(), store.list("experiment").reverse()];
    const [{ removed }, batches] = [this, store.list("batch").reverse()];
    return html`
      ${store.failure === undefined ? nothing : html`<p class="alert" role="alert">Changes are not stored, as ${store.failure}.</p>`}
      ${removed ? html`<p class="removed">${removed.label} was removed. <button @click=${() => this.#undo(removed.entries)}>Undo</button></p>` : nothing}
      ${formulas.length === 0 ? html`<p>Formulas that you type, drop or generate are listed here, with their results.</p>` : nothing}
      <ul aria-label="Your formulas">
        ${repeat(
          formulas,
          ({ item }) => item.id,
          ({ item, label }) => this.#renderFormula(item, label),
        )}
      </ul>
      ${
        batches.length === 0
          ? nothing
          : html`<h3>Tables of several files</h3>
              <ul aria-label="Your tables">
                ${batches.map((item) => this.#renderBatch(item))}
              </ul>`
      }
      ${
        experiments.length === 0
          ? nothing
          : html`<h3>Experiments</h3>
              <ul aria-label="Your experiments">
                ${experiments.map((item) => this.#renderExperiment(item))}
              </ul>`
      }
      <p class="hint">
        All of it is kept in this browser only: ${size(totalBytes(store.items))} of
        ${size(MAX_TOTAL_BYTES)}, with no file above ${size(MAX_ITEM_BYTES)}.
      </p>
    `;
  }
}

define("satscope-work", WorkList);
