// The live elements beside a lesson's text.

import { html, nothing, type TemplateResult } from "lit";
import { SatscopeError } from "../engine/error.js";
import type { Family } from "../engine/types.js";
import "../views/experiment/chart.js";
import type { Dot } from "../views/experiment/figures.js";
import "../views/experiment/axes.css";
import "../views/experiment/experiment.css";
import type { ExperimentRequest } from "../views/experiment/request.js";
import { describe, renderLegend } from "../views/experiment/report.js";
import { ExperimentSession } from "../store/experiment.js";
import { redrawOnChange } from "../store/updates.js";
import { define, LightElement } from "../views/light-element.js";
import { count, plural } from "../views/words.js";
import type { Scene } from "../widget/scene.js";
import type { Part } from "./lesson.js";

/** What the page lends to the lessons. */
export interface Surroundings {
  families: Family[];
  explore: (run: { name: string; scene: Scene }) => Promise<void>;
}

/** The Lab's charts without its form. It runs while it is in the page. */
class Charts extends LightElement {
  static override properties = { picked: { state: true }, error: { state: true } };
  declare private picked: Dot | undefined;
  declare private error: string | undefined;

  readonly #request: ExperimentRequest;
  readonly #explore: Surroundings["explore"];
  #session: ExperimentSession | undefined;

  constructor(request: ExperimentRequest, explore: Surroundings["explore"]) {
    super();
    this.#request = request;
    this.#explore = explore;
    redrawOnChange(this);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#session = new ExperimentSession(this.#request);
    this.#session.go();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#session?.close();
  }

  async #open(session: ExperimentSession, { run }: Dot): Promise<void> {
    try {
      await this.#explore(await session.trial(run.trial));
    } catch (error) {
      this.error = `the run could not be opened: ${SatscopeError.from(error).message}`;
    }
  }

  protected override render(): TemplateResult | typeof nothing {
    const session = this.#session;
    if (!session) return nothing;
    const { summary, figures } = session;
    const { total } = summary.design;
    const error = this.error ?? session.task?.error;
    return html`
      ${error === undefined ? nothing : html`<p class="alert" role="alert">${error}</p>`}
      <div class="head">
        ${summary.design.series.length > 1 ? renderLegend(summary) : nothing}
        <span class="progress"
          >${summary.done < total ? `${count(summary.done)} of ` : ""}${plural(total, "run")}</span
        >
      </div>
      <div class="charts">
        ${figures.map(
          (figure) =>
            html`<satscope-lab-chart
              .figure=${figure}
              .trial=${this.picked?.run.trial}
              @point=${({ detail }: CustomEvent<Dot | null>) => (this.picked = detail ?? undefined)}
              @open=${({ detail }: CustomEvent<Dot>) => this.#open(session, detail)}
            ></satscope-lab-chart>`,
        )}
      </div>
      <p class="hint picked" aria-live="polite">
        ${this.picked ? describe(summary.design, this.picked) : "Point at a mark, or use the arrow keys, to read it. A click or Enter opens its run."}
      </p>
    `;
  }
}

define("satscope-lesson-charts", Charts);

export function requestOf({
  experiment = "",
  ...settings
}: Record<string, string>): ExperimentRequest {
  return { experiment, settings };
}

export function formulaOf(
  { formula, example }: Record<string, string>,
  families: Family[],
): string {
  const examples = families.flatMap((family) => family.examples);
  return formula ?? examples.find(({ id }) => id === example)?.text ?? "";
}

export function createExhibit({ exhibit }: Part, { families, explore }: Surroundings): HTMLElement {
  if (exhibit.kind === "experiment") return new Charts(requestOf(exhibit.settings), explore);
  const isRun = exhibit.kind === "run";
  const element = document.createElement(isRun ? "sat-scope" : "satscope-analysis");
  const usual: Record<string, string> = isRun
    ? { controls: "start,back,play,step,end,timeline" }
    : { eager: "", fixed: "" };
  for (const [name, value] of Object.entries({ ...usual, ...exhibit.settings }))
    if (name !== "formula" && name !== "example") element.setAttribute(name, value);
  element.textContent = formulaOf(exhibit.settings, families);
  return element;
}
