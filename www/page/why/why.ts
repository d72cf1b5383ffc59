// "Why is it unsatisfiable?": a core, made minimal on request, and a repair.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import type { CoreReport, Repair } from "../../engine/types.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import { count, plural } from "../../views/words.js";
import { download } from "../download.js";
import type { Source } from "../source.js";
import { Inquiry } from "./inquiry.js";
import { renderListing } from "./listing.js";
import "./why.css";

export const QUESTION = "Why is it unsatisfiable?";

const MAX_REMOVALS = 100;
const STAGES = {
  tree: "Adaptive Core Search is working on",
  cdcl: "CDCL has taken over, on",
  confirming: "Confirming a core of",
  shrinking: "Shrinking a core of",
  done: "Finishing with",
};

function renderProgress(inquiry: Inquiry): TemplateResult {
  const { progress } = inquiry;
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
      ${icon("check")} ${algorithm === "acs" ? "Adaptive Core Search" : "CDCL"} found this core, and
      a fresh solver confirmed it.
      ${minimal ? "It is minimal: drop any one clause, and the others can hold." : "It may have clauses that the contradiction does not need."}
    </p>
  `;
}

function renderRemovals(inquiry: Inquiry, { removed }: Repair): TemplateResult {
  const rest = removed.length - MAX_REMOVALS;
  return html`
    <div class="actions" role="group" aria-label="Removed clauses">
      <span class="hint">What had to go:</span>
      ${removed
        .slice(0, MAX_REMOVALS)
        .map(
          ({ clause, core }) =>
            html`<button
              aria-pressed=${inquiry.listing?.removed === clause}
              @click=${() => inquiry.show(core, clause)}
            >
              c${clause}
            </button>`,
        )}
      ${rest > 0 ? html`<span class="hint">and ${count(rest)} more, in the download</span>` : nothing}
    </div>
  `;
}

function renderButtons(inquiry: Inquiry): TemplateResult {
  const { report, file, source, busy } = inquiry;
  if (busy) return html`<button @click=${() => inquiry.cancel()}>${icon("close")}Cancel</button>`;
  if (!report)
    return html`<button class="primary" @click=${() => inquiry.ask({})}>${QUESTION}</button>`;
  if (!file) return html``;
  const [what, suffix] = report.repair ? ["the rest", ".repaired.cnf"] : ["core", ".core.cnf"];
  return html`
    ${
      report.minimal && !report.repair
        ? nothing
        : html`<button @click=${() => inquiry.ask({ minimal: true })}>
            ${report.repair ? "Show one core" : "Make it minimal"}
          </button>`
    }
    ${report.repair ? nothing : html`<button @click=${() => inquiry.ask({ repair: true })}>Repair by removing clauses</button>`}
    <button @click=${() => download(file, source.name, suffix)}>
      ${icon("download")}Download ${what}
    </button>
  `;
}

/** With `eager`, it starts without being asked. */
class Why extends LightElement {
  static override properties = { source: { attribute: false }, eager: { type: Boolean } };
  declare source: Source;
  declare eager: boolean;

  #inquiry: Inquiry | undefined;
  #hadFocus = false;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#inquiry?.cancel();
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.#hadFocus = this.matches(":focus-within");
    if (!changed.has("source")) return;
    this.#inquiry?.cancel();
    this.#inquiry = new Inquiry(this.source, () => this.requestUpdate());
    if (this.eager) void this.#inquiry.ask({});
  }

  /** The button that was pressed makes way for others, and must not take the focus with it. */
  protected override updated(): void {
    if (this.#hadFocus && !this.matches(":focus-within")) this.querySelector("button")?.focus();
  }

  protected override render(): TemplateResult | typeof nothing {
    const inquiry = this.#inquiry;
    if (!inquiry) return nothing;
    const { busy, report, listing, error } = inquiry;
    return html`
      <div class="head">
        <div class="summary">
          <div aria-live="polite">${report ? renderFinding(report) : nothing}</div>
          ${busy ? renderProgress(inquiry) : nothing}
          ${busy || report ? nothing : html`<p class="hint">A few clauses are often enough to contradict each other. They are called a core.</p>`}
        </div>
        <div class="actions">${renderButtons(inquiry)}</div>
      </div>
      ${error ? html`<p class="alert" role="alert">${error}</p>` : nothing}
      ${report?.repair ? renderRemovals(inquiry, report.repair) : nothing}
      ${listing ? renderListing(inquiry, listing) : nothing}
    `;
  }
}

define("satscope-why", Why);
