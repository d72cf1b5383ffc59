// Taking one step, or a range, away as figures for Beamer, PowerPoint and the like.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { SatscopeError } from "../../engine/error.js";
import type { FormulaInfo } from "../../engine/types.js";
import { icon } from "../../views/icons.js";
import { define } from "../../views/light-element.js";
import { presentationFor } from "../../views/presentations.js";
import { viewsOf } from "../../widget/layout.js";
import { without } from "../../widget/scene.js";
import { drawFigures, type Extra, type FigureRequest } from "../export/figures.js";
import { FIGURE_FORMATS, type FigureFormat } from "../export/formats.js";
import { svgFile } from "../export/svg-parts.js";
import { SharingDialog } from "./dialog.js";
import type { SharePayload } from "./payload.js";

const OPTIONS = ["heading", "legend", "sentence", "dark"] as const;
const OPTION_NAMES = {
  heading: "Heading",
  legend: "Legend",
  sentence: "Sentence",
  dark: "Dark colours",
};

export class ExportDialog extends SharingDialog {
  static override properties = Object.fromEntries(
    ["views", "options", "range", "preview", "busy"].map((name) => [name, { state: true }]),
  );

  declare private views: string[];
  declare private options: (Extra | "dark")[];
  /** As typed. An empty end is the run's. */
  declare private range: [from: string, to: string];
  declare private preview: { address: string; sentence: string } | undefined;
  declare private busy: boolean | undefined;

  protected readonly heading = "Export";
  protected readonly payload: SharePayload;
  /** Every view that the algorithms have: its id and its title. */
  readonly #views: Map<string, string>;
  #previews = 0;

  constructor(payload: SharePayload, info: FormulaInfo) {
    super();
    const { algorithm, compare, tabs, step = 0 } = payload.scene;
    const presentations = [algorithm, compare?.algorithm].flatMap((id) =>
      id ? [presentationFor(id, info)] : [],
    );
    const shown = presentations.flatMap(
      ({ pictures }, run) => tabs?.[run] ?? pictures[0]?.id ?? [],
    );
    this.#views = new Map(presentations.flatMap(viewsOf).map(({ id, title }) => [id, title]));
    [this.payload, this.views, this.options] = [payload, [...new Set(shown)], []];
    this.range = [String(step), String(step)];
  }

  /** Throws where the form says nothing that could be drawn. */
  #request(): FigureRequest {
    const { views, options, range } = this;
    const [from = 0, to] = range.map((text) => (text === "" ? undefined : Number(text)));
    const fail = (message: string) => new SatscopeError({ message });
    if (views.length === 0) throw fail("Choose at least one view.");
    if (![from, to ?? 0].every((step) => Number.isSafeInteger(step) && step >= 0))
      throw fail("A step is a whole number from 0.");
    if (from > (to ?? Infinity))
      throw fail(`The range cannot end at ${to}, before its start at ${from}.`);
    const theme = options.includes("dark") ? "dark" : "light";
    const scene = without({
      ...without(this.payload.scene, ["tabs", "breakpoints"]),
      views,
      from,
      to,
      theme,
    } as const);
    return { scene, extras: options.filter((option) => option !== "dark") };
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (["views", "options", "range"].some((name) => changed.has(name))) void this.#drawPreview();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    URL.revokeObjectURL(this.preview?.address ?? "");
  }

  /** Of the last step of the range, which mostly has the most in it. */
  async #drawPreview(): Promise<void> {
    const asked = ++this.#previews;
    const wanted = () => asked === this.#previews && this.isConnected;
    try {
      const { scene, extras } = this.#request();
      const draw = (step = 0) =>
        drawFigures(
          { scene: { ...scene, from: step, to: step }, extras },
          { progress: () => undefined, wanted },
        );
      // The range may go past the end of the run.
      const { figures } = await draw(scene.to ?? scene.from).catch(() => draw(scene.from));
      const [figure] = figures;
      if (!wanted() || !figure) return;
      URL.revokeObjectURL(this.preview?.address ?? "");
      this.preview = {
        address: URL.createObjectURL(svgFile(figure.svg)),
        sentence: figure.sentence,
      };
      this.error = undefined;
    } catch (error) {
      if (wanted()) this.error = SatscopeError.from(error).message;
    }
  }

  async #export({ make }: FigureFormat): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    await this.attempt(async () => {
      const { file, suffix, remark } = await make(this.#request(), {
        progress: (notice) => (this.notice = notice),
        wanted: () => this.isConnected,
      });
      return this.isConnected ? `${this.save(file, suffix)} ${remark ?? ""}` : "";
    });
    this.busy = false;
  }

  #renderRange(): TemplateResult {
    const bound = (name: string, place: number, placeholder: string) => {
      const typed = ({ target }: Event) => {
        const { value } = target as HTMLInputElement;
        this.range = place === 0 ? [value, this.range[1]] : [this.range[0], value];
      };
      return html`<label
        >${name}
        <input
          type="number"
          min="0"
          placeholder=${placeholder}
          .value=${this.range[place] ?? ""}
          @input=${typed}
      /></label>`;
    };
    const step = String(this.payload.scene.step ?? 0);
    return html`<fieldset>
      <legend>Steps</legend>
      ${bound("from", 0, "0")} ${bound("to", 1, "end")}
      <button @click=${() => (this.range = [step, step])}>This step</button>
      <button @click=${() => (this.range = ["0", ""])}>Whole run</button>
    </fieldset>`;
  }

  protected renderBody(): TemplateResult {
    const { preview } = this;
    const format = (format: FigureFormat) =>
      html`<div>
        <button aria-disabled=${!!this.busy} @click=${() => this.#export(format)}>
          ${icon("download")}${format.name}
        </button>
        <span class="hint">${format.hint}</span>
      </div>`;
    return html`
      <div class="embed export">
        <div class="choices">
          ${this.renderChoices("Views", [...this.#views], this.views, (views) => (this.views = views))}
          ${this.renderChoices(
            "With",
            OPTIONS.map((id) => [id, OPTION_NAMES[id]]),
            this.options,
            (options) => (this.options = options),
          )}
          ${this.#renderRange()}
        </div>
        <div class="preview">
          ${preview ? html`<img src=${preview.address} alt="Preview: ${preview.sentence}" />` : nothing}
        </div>
      </div>
      ${this.renderLeftOut(this.payload.limits)}
      <div class="formats">${FIGURE_FORMATS.map(format)}</div>
    `;
  }
}

define("satscope-export", ExportDialog);
