// The live elements beside a lesson's text.

import { html, nothing, type TemplateResult } from "lit";
import { SatscopeError } from "../engine/error.js";
import { asAttributes, type Shared } from "../engine/link.js";
import type { Family } from "../engine/types.js";
import "../page/lab/chart.js";
import type { Dot } from "../page/lab/figures.js";
import "../page/lab/lab.css";
import type { Order } from "../page/lab/order.js";
import { describe, renderLegend } from "../page/lab/report.js";
import { Sitting } from "../page/lab/sitting.js";
import { define, LightElement } from "../views/light-element.js";
import { count, plural } from "../views/words.js";
import type { Part } from "./lesson.js";

/** What the page lends to the lessons. */
export interface Surroundings {
  families: Family[];
  explore: (run: Shared) => Promise<void>;
}

/** The Lab's charts without its form. It runs while it is in the page. */
class Charts extends LightElement {
  static override properties = { picked: { state: true }, error: { state: true } };
  declare private picked: Dot | undefined;
  declare private error: string | undefined;

  readonly #order: Order;
  readonly #explore: Surroundings["explore"];
  #sitting: Sitting | undefined;

  constructor(order: Order, explore: Surroundings["explore"]) {
    super();
    this.#order = order;
    this.#explore = explore;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#sitting = new Sitting(this.#order, () => this.requestUpdate());
    this.#sitting.go();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#sitting?.close();
  }

  async #open(sitting: Sitting, { run }: Dot): Promise<void> {
    try {
      await this.#explore(await sitting.share(run.trial));
    } catch (error) {
      this.error = `the run could not be opened: ${SatscopeError.from(error).message}`;
    }
  }

  protected override render(): TemplateResult | typeof nothing {
    const sitting = this.#sitting;
    if (!sitting) return nothing;
    const { summary, figures } = sitting;
    const { total } = summary.design;
    const error = this.error ?? sitting.error;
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
              @open=${({ detail }: CustomEvent<Dot>) => this.#open(sitting, detail)}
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

export function orderOf({ experiment = "", ...settings }: Record<string, string>): Order {
  return { experiment, settings };
}

function formulaOf({ formula, example }: Record<string, string>, families: Family[]): string {
  const examples = families.flatMap((family) => family.examples);
  return formula ?? examples.find(({ id }) => id === example)?.text ?? "";
}

/** A widget's run at a step, with all of Explore's views and controls. */
export function sharedOf({ heading, exhibit }: Part, step: number, families: Family[]): Shared {
  const { algorithm, options, seed, compare } = exhibit.settings;
  const attributes = asAttributes({ algorithm, options, seed, compare, step: String(step) });
  const name = exhibit.settings.example ?? heading;
  return { formula: formulaOf(exhibit.settings, families), name, attributes };
}

export function createExhibit({ exhibit }: Part, { families, explore }: Surroundings): HTMLElement {
  if (exhibit.kind === "experiment") return new Charts(orderOf(exhibit.settings), explore);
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
