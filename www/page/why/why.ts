// "Why is it unsatisfiable?": a core, made minimal on request, and a repair.

import { html, nothing, type TemplateResult } from "lit";
import type { CoreProgress } from "../../engine/queries/core.js";
import type { ClauseId, CoreReport, Repair } from "../../engine/types.js";
import type { Content, CoreItem } from "../../store/items.js";
import type { Source } from "../../store/source.js";
import { store } from "../../store/store.js";
import { redrawOnChange } from "../../store/updates.js";
import { coresOf, findCore, workOn } from "../../store/work.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import { count, plural, Words } from "../../views/words.js";
import { download } from "../download.js";
import { valueOf } from "../settings.js";
import { type Listing, renderListing } from "./listing.js";
import "./why.css";

export const QUESTION = "Why is it unsatisfiable?";

const MAX_REMOVALS = 100;
const SEARCHES: Partial<Record<string, string>> = {
  auto: "Automatic",
  cdcl: "CDCL",
  "cdcl-tuned": "Tuned CDCL",
  acs: "Adaptive Core Search",
  abr: "Adaptive branching",
  "clause-tree": "Clause-based tree",
};
const GOALS = { any: "Core of", minimal: "Minimal core of", repair: "Repair without" };
const STAGES = {
  tree: "The tree search is working on",
  cdcl: "CDCL is working on",
  confirming: "Confirming a core of",
  shrinking: "Shrinking a core of",
  done: "Finishing with",
};

function renderProgress(progress: CoreProgress | undefined): TemplateResult {
  const removed = progress?.removed ? `, ${count(progress.removed)} removed so far` : "";
  return html`
    <p class="hint">
      ${progress ? `${STAGES[progress.stage]} ${plural(progress.size, "clause")}${removed} (${progress.seconds.toFixed(1)} s).` : "Looking for a core…"}
    </p>
  `;
}

function renderFinding({ core, clauses, minimal, algorithm, repair }: CoreReport): TemplateResult {
  if (!core) return html`<p class="finding">This formula is satisfiable, so it has no core.</p>`;
  if (repair) {
    const { length } = repair.removed;
    return html`
      <p class="finding">
        Without ${plural(length, "clause")}, the other ${count(clauses - length)} can all hold.
      </p>
      <p class="hint">
        ${icon("check")} A model of them was checked. No removed clause can come back, because it
        would complete the core that is shown with it.
      </p>
    `;
  }
  const which = core.length === clauses ? "The formula's" : "These";
  return html`
    <p class="finding">
      ${core.length === 1 ? `Clause ${core[0]} cannot hold.` : `${which} ${count(core.length)}${core.length < clauses ? ` of the ${count(clauses)}` : ""} clauses cannot all hold.`}
    </p>
    <p class="hint">
      ${icon("check")} ${SEARCHES[algorithm]} found this core, and a fresh solver confirmed it.
      ${minimal ? "It is minimal: drop any one clause, and the others can hold." : "It may have clauses that the contradiction does not need."}
    </p>
  `;
}

/** With `eager`, it starts without being asked, unless the store has a core of the formula. */
class Why extends LightElement {
  static override properties = {
    source: { attribute: false },
    assume: { attribute: false },
    eager: { type: Boolean },
    algorithm: { state: true },
    picked: { state: true },
  };

  declare source: Source;
  /** The assumptions under which it is unsatisfiable. */
  declare assume: string | undefined;
  declare eager: boolean;
  declare private algorithm: string;
  /** What the user has picked to look at. Without it, the start of the latest result is shown. */
  declare private picked: { core?: string; removed?: ClauseId; page?: number };

  #hadFocus = false;
  #formula: string | undefined;

  constructor() {
    super();
    [this.algorithm, this.picked] = ["auto", {}];
    redrawOnChange(this);
  }

  get #cores(): CoreItem[] {
    return coresOf(this.source, this.assume);
  }

  protected override willUpdate(): void {
    this.#hadFocus = this.matches(":focus-within");
    const { id } = this.source;
    const formula = `${id} ${this.assume}`;
    if (formula === this.#formula) return;
    [this.#formula, this.picked] = [formula, {}];
    if (this.eager && this.#cores.length === 0 && !workOn(id).core?.running) this.#ask("any");
  }

  /** The button that was pressed makes way for others, and must not take the focus with it. */
  protected override updated(): void {
    if (this.#hadFocus && !this.matches(":focus-within")) this.querySelector("button")?.focus();
  }

  #ask(goal: CoreItem["goal"]): void {
    const known = this.#cores.find(
      (core) => core.goal === goal && core.algorithm === this.algorithm,
    );
    this.picked = { core: known?.id };
    if (!known) findCore(this.source, { algorithm: this.algorithm, goal, assume: this.assume });
  }

  #renderSearches(shown: CoreItem | undefined): TemplateResult {
    const pick = (event: Event) => {
      this.algorithm = valueOf(event);
      if (shown ?? workOn(this.source.id).core?.running) this.#ask(shown?.goal ?? "any");
    };
    return html`<select
      aria-label="Search for the core by"
      title="The search that finds the core"
      @change=${pick}
    >
      ${Object.entries(SEARCHES).map(([id, name]) => html`<option value=${id} .selected=${id === this.algorithm}>${name}</option>`)}
    </select>`;
  }

  #renderButtons(content: Content<"core"> | undefined): TemplateResult | typeof nothing {
    const task = workOn(this.source.id).core;
    if (task?.running)
      return html`<button @click=${() => task.cancel()}>${icon("close")}Cancel</button>`;
    if (!content)
      return html`<button class="primary" @click=${() => this.#ask("any")}>${QUESTION}</button>`;
    const {
      file,
      data: { report },
    } = content;
    if (!file) return nothing;
    const [what, suffix] = report.repair ? ["the rest", ".repaired.cnf"] : ["core", ".core.cnf"];
    return html`
      ${
        report.minimal && !report.repair
          ? nothing
          : html`<button @click=${() => this.#ask("minimal")}>
              ${report.repair ? "Show one core" : "Make it minimal"}
            </button>`
      }
      ${report.repair ? nothing : html`<button @click=${() => this.#ask("repair")}>Repair by removing clauses</button>`}
      <button @click=${() => download(file, this.source.name, suffix)}>
        ${icon("download")}Download ${what}
      </button>
    `;
  }

  #renderEarlier(shown: CoreItem | undefined): TemplateResult | typeof nothing {
    const cores = this.#cores.filter(({ clauses }) => clauses !== undefined);
    if (cores.length < 2) return nothing;
    const button = ({ id, goal, clauses = 0, algorithm }: CoreItem) =>
      html`<button
        class="quiet"
        aria-pressed=${id === shown?.id}
        @click=${() => (this.picked = { core: id })}
      >
        ${GOALS[goal]} ${count(clauses)}${algorithm === "auto" ? "" : ` (${SEARCHES[algorithm]})`}
      </button>`;
    return html`<div class="actions earlier" role="group" aria-label="Found so far">
      <span class="hint">Found so far:</span>${cores.map(button)}
    </div>`;
  }

  #renderRemovals({ removed }: Repair, shown: ClauseId | undefined): TemplateResult {
    const words = new Words(this.source.info);
    const rest = removed.length - MAX_REMOVALS;
    const show = (clause: ClauseId) => (this.picked = { core: this.picked.core, removed: clause });
    return html`
      <div class="actions" role="group" aria-label="Removed clauses">
        <span class="hint">What had to go:</span>
        ${removed.slice(0, MAX_REMOVALS).map(({ clause }) => html`<button aria-pressed=${shown === clause} @click=${() => show(clause)}>${words.clauseName(clause)}</button>`)}
        ${rest > 0 ? html`<span class="hint">and ${count(rest)} more, in the download</span>` : nothing}
      </div>
    `;
  }

  #listingOf({ core, repair }: CoreReport): Listing | undefined {
    const { removed, page } = this.picked;
    const removal = repair?.removed.find(({ clause }) => clause === removed) ?? repair?.removed[0];
    const listed = removal?.core ?? core;
    return listed && { core: listed, removed: removal?.clause, page };
  }

  protected override render(): TemplateResult {
    const task = workOn(this.source.id).core;
    const item = store.get("core", this.picked.core) ?? this.#cores.at(-1);
    const content = item && store.peek(item);
    const report = content?.data.report;
    const listing = report && this.#listingOf(report);
    const turnTo = (page: number) => (this.picked = { ...this.picked, page });
    return html`
      <div class="head">
        <div class="summary">
          <div aria-live="polite">${report ? renderFinding(report) : nothing}</div>
          ${report && this.assume ? html`<p class="hint">The clauses after ${new Words(this.source.info).clauseName(this.source.info.clauses)} are the assumptions.</p>` : nothing}
          ${task?.running ? renderProgress(task.progress) : nothing}
          ${task?.running || item ? nothing : html`<p class="hint">A few clauses are often enough to contradict each other. They are called a core.</p>`}
        </div>
        <div class="actions">${this.#renderSearches(item)} ${this.#renderButtons(content)}</div>
      </div>
      ${task?.error ? html`<p class="alert" role="alert">${task.error}</p>` : nothing}
      ${this.#renderEarlier(item)}
      ${report?.repair ? this.#renderRemovals(report.repair, listing?.removed) : nothing}
      ${content && listing ? renderListing({ ...this.source.info, clauses: content.data.report.clauses }, content.data, listing, turnTo) : nothing}
    `;
  }
}

define("satscope-why", Why);
