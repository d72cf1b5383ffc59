// The Lab section: an experiment's form, and its charts as the results arrive.

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { SatscopeError } from "../../engine/error.js";
import type { Shared } from "../../engine/link.js";
import type { Experiment, Family, Generator } from "../../engine/types.js";
import { experiments, generators } from "../../generated/satscope.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import { count, plural } from "../../views/words.js";
import { download } from "../download.js";
import "./chart.js";
import type { Dot } from "./figures.js";
import { type Menus, renderForm } from "./form.js";
import "./lab.css";
import { fromAddress, type Order, toAddress, toCommand } from "./order.js";
import { describe, renderFindings, renderLegend, renderTable } from "./report.js";
import { Sitting } from "./sitting.js";

const HINT =
  "Each mark is a run, and a large one the median. Click one to open it in Explore, or use the arrow keys and Enter.";

export class Lab extends LightElement {
  static override properties = Object.fromEntries(
    ["order", "sitting", "picked", "tabled", "copied", "error"].map((name) => [
      name,
      { state: true },
    ]),
  );

  /** What the form says, which may not have been run. */
  declare private order: Order;
  declare private sitting: Sitting | undefined;
  declare private picked: Dot | undefined;
  declare private tabled: boolean | undefined;
  declare private copied: boolean | undefined;
  declare private error: string | undefined;

  readonly #menus: Menus;
  readonly #explore: (run: Shared) => Promise<void>;
  /** Whether the experiment waits for the user to come back. */
  #held = false;

  /** The solvers have to be loaded. `explore` shows a run. */
  constructor(families: Family[], explore: (run: Shared) => Promise<void>) {
    super();
    this.#explore = explore;
    this.#menus = {
      experiments: experiments(),
      algorithms: families.flatMap((family) => family.algorithms),
      families: generators(),
    };
    this.order = { experiment: this.#menus.experiments[0]?.id ?? "", settings: {} };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.#held) this.sitting?.go();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#held = this.sitting?.running ?? false;
    this.sitting?.stop();
  }

  /** Runs the experiment that the address names, unless it is the one on show. */
  follow(): void {
    const present = this.sitting?.order;
    const order = fromAddress(location.hash) ?? present ?? this.order;
    if (!present || toAddress(order) !== toAddress(present)) this.#start(order);
    else history.replaceState(null, "", toAddress(order));
  }

  #start(order: Order): void {
    this.order = order;
    this.error = this.picked = this.copied = undefined;
    try {
      const sitting = new Sitting(order, () => this.requestUpdate());
      this.sitting?.close();
      this.sitting = sitting;
      sitting.go();
      history.replaceState(null, "", toAddress(order));
    } catch (error) {
      this.error = SatscopeError.from(error).message;
    }
  }

  async #open(sitting: Sitting, trial: number): Promise<void> {
    try {
      await this.#explore(await sitting.share(trial));
    } catch (error) {
      this.error = `the run could not be opened: ${SatscopeError.from(error).message}`;
    }
  }

  async #copyLink(): Promise<void> {
    try {
      await navigator.clipboard.writeText(location.href);
      this.copied = true;
    } catch {
      this.error = "the browser refused to copy: the link is this page's address";
    }
  }

  #renderHead(sitting: Sitting): TemplateResult {
    const { summary, running } = sitting;
    const { experiment, total } = summary.design;
    const entry = this.#menus.experiments.find(({ id }) => id === experiment);
    const finished = summary.done === total;
    const state = finished || running ? "" : "Stopped at ";
    return html`
      <div class="head">
        <h2>${entry?.name}</h2>
        <span class="progress">
          <progress aria-label="Runs done" max=${total} value=${summary.done}></progress>
          ${state}${finished ? "" : `${count(summary.done)} of `}${plural(total, "run")}
        </span>
        <button aria-disabled=${finished} @click=${() => (running ? sitting.stop() : sitting.go())}>
          ${running || finished ? html`${icon("stop")}Stop` : html`${icon("play")}Continue`}
        </button>
        <button title="Copy a link that runs this experiment" @click=${() => this.#copyLink()}>
          ${icon(this.copied ? "check" : "link")}${this.copied ? "Copied" : "Link"}
        </button>
        <button @click=${() => download(sitting.csv(), experiment, ".csv")}>
          ${icon("download")}CSV
        </button>
      </div>
      <p class="hint">${entry?.summary}</p>
    `;
  }

  #renderResults(sitting: Sitting): TemplateResult {
    const { summary, figures } = sitting;
    const open = (trial: number) => void this.#open(sitting, trial);
    const toggled = (event: Event) => (this.tabled = (event.target as HTMLDetailsElement).open);
    return html`
      <section class="card outcome" aria-label="Results">
        ${this.#renderHead(sitting)} ${renderLegend(summary)}
        <div class="charts">
          ${figures.map(
            (figure) =>
              html`<satscope-lab-chart
                .figure=${figure}
                .trial=${this.picked?.run.trial}
                @point=${({ detail }: CustomEvent<Dot | null>) => (this.picked = detail ?? undefined)}
                @open=${({ detail }: CustomEvent<Dot>) => open(detail.run.trial)}
              ></satscope-lab-chart>`,
          )}
        </div>
        <p class="hint picked" aria-live="polite">
          ${this.picked ? describe(summary.design, this.picked) : HINT}
        </p>
        ${renderFindings(summary)}
      </section>
      <details class="card numbers" @toggle=${toggled}>
        <summary>Table, and the same on the command line</summary>
        <p><code>${toCommand(sitting.order)}</code></p>
        <div class="scrolls">
          ${this.tabled ? guard([summary], () => renderTable(summary, open)) : nothing}
        </div>
      </details>
    `;
  }

  protected override render(): TemplateResult {
    const error = this.error ?? this.sitting?.error;
    return html`
      ${renderForm(
        this.#menus,
        this.order,
        (order) => (this.order = order),
        (order) => this.#start(order),
      )}
      <div class="results">
        ${error === undefined ? nothing : html`<p class="alert" role="alert">${error}</p>`}
        ${this.sitting ? this.#renderResults(this.sitting) : nothing}
      </div>
    `;
  }
}

define("satscope-lab", Lab);
