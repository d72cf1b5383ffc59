// The Lab section: an experiment's form, and its charts as the results arrive.

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { SatscopeError } from "../../engine/error.js";
import { listExperiments, listGenerators } from "../../engine/module.js";
import type { Family } from "../../engine/types.js";
import { redrawOnChange } from "../../store/updates.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import { count, plural } from "../../views/words.js";
import type { SharePayload } from "../share/payload.js";
import { download } from "../download.js";
import "../../views/experiment/chart.js";
import type { Dot } from "../../views/experiment/figures.js";
import { type Menus, renderForm } from "./form.js";
import "../../views/experiment/axes.css";
import "../../views/experiment/experiment.css";
import {
  fromAddress,
  type ExperimentRequest,
  toAddress,
  toCommand,
} from "../../views/experiment/request.js";
import {
  describe,
  renderFindings,
  renderLegend,
  renderTable,
} from "../../views/experiment/report.js";
import { ExperimentSession } from "../../store/experiment.js";

const HINT =
  "Each mark is a run, and a large one the median. Click one to open it in Explore, or use the arrow keys and Enter.";

export class Lab extends LightElement {
  static override properties = Object.fromEntries(
    ["request", "session", "picked", "tabled", "copied", "error"].map((name) => [
      name,
      { state: true },
    ]),
  );

  /** What the form says, which may not have been run. */
  declare private request: ExperimentRequest;
  declare private session: ExperimentSession | undefined;
  declare private picked: Dot | undefined;
  declare private tabled: boolean | undefined;
  declare private copied: boolean | undefined;
  declare private error: string | undefined;

  readonly #menus: Menus;
  readonly #explore: (run: SharePayload) => Promise<void>;
  /** Whether the experiment waits for the user to come back. */
  #held = false;
  /** What was on show before the present experiment, until that has a result. */
  #previous: ExperimentSession | undefined;
  #starts = 0;

  /** The solvers have to be loaded. `explore` shows a run. */
  constructor(families: Family[], explore: (run: SharePayload) => Promise<void>) {
    super();
    this.#explore = explore;
    redrawOnChange(this);
    this.#menus = {
      experiments: listExperiments(),
      algorithms: families.flatMap((family) => family.algorithms),
      families: listGenerators(),
    };
    this.request = { experiment: this.#menus.experiments[0]?.id ?? "", settings: {} };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.#held) this.session?.go();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#held = this.session?.running ?? false;
    this.session?.stop();
  }

  /** A setting may fail only when it is run. Then the experiment from before comes back. */
  protected override willUpdate(): void {
    const { session } = this;
    const error = session?.task?.error;
    if (!session || !this.#previous || (error === undefined && session.summary.done === 0)) return;
    const failed = session.summary.done === 0;
    (failed ? session : this.#previous).close();
    if (failed) [this.session, this.error] = [this.#previous, error];
    this.#previous = undefined;
    this.#showAddress();
  }

  #showAddress(): void {
    if (this.session && this.isConnected)
      history.replaceState(null, "", toAddress(this.session.request));
  }

  /** Runs the experiment that the address names, unless it is the one on show. */
  follow(): void {
    const present = this.session?.request;
    const request = fromAddress(location.hash) ?? present ?? this.request;
    if (!present || toAddress(request) !== toAddress(present)) void this.#start(request);
    else history.replaceState(null, "", toAddress(request));
  }

  async #start(request: ExperimentRequest): Promise<void> {
    const start = ++this.#starts;
    this.request = request;
    this.error = this.picked = this.copied = undefined;
    try {
      const session = await ExperimentSession.restore(request);
      if (start !== this.#starts) {
        session.close();
        return;
      }
      if (this.#previous) this.session?.close();
      else this.#previous = this.session;
      this.#previous?.stop();
      this.session = session;
      if (this.isConnected) session.go();
      else this.#held = true;
      this.#showAddress();
    } catch (error) {
      this.error = SatscopeError.from(error).message;
    }
  }

  async #open(session: ExperimentSession, trial: number): Promise<void> {
    try {
      await this.#explore(await session.trial(trial));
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

  #renderHead(session: ExperimentSession): TemplateResult {
    const { summary, running } = session;
    const { experiment, total } = summary.design;
    const entry = this.#menus.experiments.find(({ id }) => id === experiment);
    // Once a setting is changed, the preset's name may no longer say what was run.
    const { preset, ...changed } = session.request.settings;
    const named =
      Object.keys(changed).length === 0 && entry?.presets.find(({ id }) => id === preset);
    const finished = summary.done === total;
    const state = finished || running ? "" : "Stopped at ";
    return html`
      <div class="head">
        <h2>${entry?.name}</h2>
        <span class="progress">
          <progress aria-label="Runs done" max=${total} value=${summary.done}></progress>
          ${state}${finished ? "" : `${count(summary.done)} of `}${plural(total, "run")}
        </span>
        <button aria-disabled=${finished} @click=${() => (running ? session.stop() : session.go())}>
          ${running || finished ? html`${icon("stop")}Stop` : html`${icon("play")}Continue`}
        </button>
        <button title="Copy a link that runs this experiment" @click=${() => this.#copyLink()}>
          ${icon(this.copied ? "check" : "link")}${this.copied ? "Copied" : "Link"}
        </button>
        <button @click=${() => download(session.csv(), experiment, ".csv")}>
          ${icon("download")}CSV
        </button>
      </div>
      <p class="hint">${named ? html`<b>${named.name}.</b> ` : nothing}${entry?.summary}</p>
    `;
  }

  #renderResults(session: ExperimentSession): TemplateResult {
    const { summary, figures } = session;
    const open = (trial: number) => void this.#open(session, trial);
    const toggled = (event: Event) => (this.tabled = (event.target as HTMLDetailsElement).open);
    return html`
      <section class="card outcome" aria-label="Results">
        ${this.#renderHead(session)} ${renderLegend(summary)}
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
        <p><code>${toCommand(session.request)}</code></p>
        <div class="scrolls">
          ${this.tabled ? guard([summary], () => renderTable(summary, open)) : nothing}
        </div>
      </details>
    `;
  }

  protected override render(): TemplateResult {
    const error = this.error ?? this.session?.task?.error;
    return html`
      ${renderForm(
        this.#menus,
        this.request,
        (request) => (this.request = request),
        (request) => void this.#start(request),
      )}
      <div class="results">
        ${error === undefined ? nothing : html`<p class="alert in-view" role="alert">${error}</p>`}
        ${this.session ? this.#renderResults(this.session) : nothing}
      </div>
    `;
  }
}

define("satscope-lab", Lab);
