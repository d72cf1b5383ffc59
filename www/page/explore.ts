// The Explore section: one <sat-scope>, with the choice of algorithm and formula beside it.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { SatscopeError } from "../engine/error.js";
import type { SharedAttributes } from "../engine/link.js";
import type { Family, OptionValues } from "../engine/types.js";
import { icon } from "../views/icons.js";
import { define, LightElement } from "../views/light-element.js";
import type { Mark } from "./editor.js";
import "./explore.css";
import "./generator/index.js";
import { EDITED, type Library } from "./library.js";
import { renderWarnings } from "./notices.js";
import { renderRival, renderRivalOptions, withOptions, withUsualRival } from "./rival.js";
import { attributesOf, type LinkedSettings } from "./share/attributes.js";
import { fitting, menuFor, renderAlgorithm, renderOptions, type Settings } from "./settings.js";
import "./why/button.js";
import { isDrawable, readSource, type Source } from "./source.js";

const TYPING_PAUSE_MS = 250;

type Drawer = "options" | "editor" | "generator";

/** Fires `solve`, with its settings, when the user wants full speed. */
export class Explore extends LightElement {
  static override properties = {
    families: { attribute: false },
    library: { attribute: false },
    source: { attribute: false },
    settings: { attribute: false },
    arrival: { attribute: false },
    tools: { state: true },
    drawer: { state: true },
    draft: { state: true },
    marks: { state: true },
  };

  declare families: Family[];
  declare library: Library;
  declare source: Source;
  declare settings: LinkedSettings;
  /** Where a link said to stand. It holds until the run changes. */
  declare arrival: Pick<SharedAttributes, "step" | "tabs" | "choices">;
  /** Whether the bar for solving by hand is up, and with what. */
  declare private tools: Pick<SharedAttributes, "hand" | "predict">;
  declare private drawer: Drawer | undefined;
  /** The editor's text, which may not read. */
  declare private draft: string | null;
  declare private marks: Mark[];

  #typing: ReturnType<typeof setTimeout> | undefined;
  /** Each link gets a new widget, since the last one holds what the user has done in it. */
  #arrivals = 0;
  /** A link's. They hold until the formula changes. */
  #breakpoints: string | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("arrival")) {
      const { byHand, ...settings } = this.settings;
      const { choices, breakpoints, hand, predict } = byHand ?? {};
      this.settings = settings;
      this.arrival = { ...this.arrival, choices };
      this.tools = { hand, predict };
      this.#breakpoints = breakpoints;
      this.#arrivals++;
    } else if (changed.has("source")) this.#breakpoints = undefined;
    this.settings = fitting(this.families, this.settings, this.source.info);
    if (!changed.has("arrival") && (changed.has("source") || changed.has("settings")))
      this.arrival = {};
    if (changed.has("settings")) this.library.keep({ attributes: attributesOf(this.settings) });
    if (!changed.has("source")) return;
    const { input, info } = this.source;
    this.draft = typeof input === "string" ? input : null;
    this.marks = info.warnings.map((warning) => ({ severity: "warning", ...warning }));
  }

  async #change(settings: Settings): Promise<void> {
    // Each algorithm brings its own example, unless the user has picked a formula.
    const { example } = settings.algorithm;
    const switched = settings.algorithm !== this.settings.algorithm;
    const onItsOwn = this.source.example === this.settings.algorithm.example;
    const fits = this.source.info.algorithms?.includes(settings.algorithm.id) ?? true;
    // The open problem would turn an algorithm away that does not fit it, so it has to go first.
    if (!fits) await this.library.openExample(example);
    else if (onItsOwn && this.source.example !== example) void this.library.openExample(example);
    this.settings = switched ? withUsualRival(this.families, settings) : settings;
  }

  /** Opens the editor on text that was being typed and does not read yet. */
  async resumeDraft(text: string): Promise<void> {
    await this.#toggle("editor");
    await this.updateComplete;
    this.#edit(text);
  }

  #edit(text: string): void {
    this.draft = text;
    this.library.keep({ draft: text });
    clearTimeout(this.#typing);
    this.#typing = setTimeout(() => void this.#read(text), TYPING_PAUSE_MS);
  }

  async #read(text: string): Promise<void> {
    try {
      const source = await readSource(EDITED, text);
      if (text === this.draft) this.library.open(source);
    } catch (error) {
      if (text === this.draft)
        this.marks = [{ severity: "error", ...SatscopeError.from(error).toFailure() }];
    }
  }

  async #toggle(drawer: Drawer): Promise<void> {
    if (drawer === "editor") await import("./editor.js");
    this.drawer = this.drawer === drawer ? undefined : drawer;
  }

  #openGenerated(source: Source): void {
    this.library.open(source);
    if (!isDrawable(source))
      this.dispatchEvent(new CustomEvent("solve", { detail: this.settings }));
  }

  #renderFormulas(): TemplateResult {
    const { library, source } = this;
    const pick = (event: Event) => {
      const { value } = event.target as HTMLSelectElement;
      const own = library.own[Number(value)];
      if (own) library.open(own);
      else void library.openExample(value);
    };
    return html`
      <div class="field">
        <label for="example">Example</label>
        <select id="example" @change=${pick}>
          ${library.own.map((own, i) => html`<option value=${i} .selected=${live(own === source)}>${own.name}</option>`)}
          ${this.families.map(({ name, examples }) =>
            examples.length === 0
              ? nothing
              : html`<optgroup label=${name}>
                  ${examples.map(({ id, title }) => html`<option value=${id} .selected=${live(id === source.example)}>${title}</option>`)}
                </optgroup>`,
          )}
        </select>
      </div>
    `;
  }

  #renderEditor(): TemplateResult {
    if (this.draft === null)
      return html`<p class="hint">${this.source.name} is too large to edit here.</p>`;
    const error = this.marks.find((mark) => mark.severity === "error");
    return html`
      <satscope-editor
        .text=${this.draft}
        .marks=${this.marks}
        @edit=${(event: CustomEvent<string>) => this.#edit(event.detail)}
      ></satscope-editor>
      ${
        error
          ? html`<p class="alert" role="alert">${error.message}</p>`
          : html`<p class="hint">DIMACS, or names joined by <code>! & | xor -> &lt;-></code></p>`
      }
    `;
  }

  protected override render(): TemplateResult {
    const { settings, source, drawer } = this;
    const change = (next: Settings) => void this.#change(next);
    const toggle = (which: Drawer, name: string, label = name) =>
      html`<button
        aria-label=${label}
        aria-expanded=${drawer === which}
        @click=${() => this.#toggle(which)}
      >
        ${icon("step")}${name}
      </button>`;
    const { definitions } = source.info;
    const byHand = (this.tools.hand ?? this.tools.predict) !== undefined;
    const widget = html`
      <sat-scope
        class=${classMap({ editing: drawer === "editor" })}
        algorithm=${settings.algorithm.id}
        options=${JSON.stringify(settings.options)}
        seed=${settings.seed}
        compare=${settings.rival?.algorithm.id ?? nothing}
        compare-options=${settings.rival ? JSON.stringify(settings.rival.options) : nothing}
        step=${this.arrival.step ?? nothing}
        tabs=${this.arrival.tabs ?? nothing}
        choices=${this.arrival.choices ?? nothing}
        breakpoints=${this.#breakpoints ?? nothing}
        hand=${this.tools.hand ?? nothing}
        predict=${this.tools.predict ?? nothing}
        .formula=${source.input}
        @satscope-options=${({ detail }: CustomEvent<OptionValues>) => change(withOptions(settings, detail))}
      >
        <div slot="side" class="side">
          ${renderAlgorithm(this.families, settings, change)}
          ${renderRival(menuFor(this.families, source.info), settings, change)}
          ${this.#renderFormulas()}
          <div class="toggles">
            ${toggle("options", "Options")} ${toggle("editor", "Edit", "Edit formula")}
            ${toggle("generator", "Generate")}
          </div>
          ${source.info.algorithms ? nothing : html`<satscope-why-button .source=${source}></satscope-why-button>`}
          ${drawer === "options" ? [renderOptions(settings, change), renderRivalOptions(settings, change)] : nothing}
          ${drawer === "generator" ? html`<satscope-generator @generated=${({ detail }: CustomEvent<Source>) => this.#openGenerated(detail)}></satscope-generator>` : nothing}
          ${drawer === "editor" ? this.#renderEditor() : nothing} ${renderWarnings(source)}
          ${
            definitions.length > 0
              ? html`<ul class="definitions" tabindex="0" aria-label="Tseitin's variables">
                  ${definitions.slice(0, 200).map((line) => html`<li>${line}</li>`)}
                </ul>`
              : nothing
          }
        </div>
        <button
          slot="actions"
          class="by-hand ${byHand ? "primary" : ""}"
          title="Make the decisions, predict them, or set breakpoints"
          aria-pressed=${byHand}
          @click=${() => (this.tools = byHand ? {} : { hand: "all" })}
        >
          ${icon("pointer")}<span>By hand</span>
        </button>
        <button
          slot="actions"
          title="Run at full speed"
          @click=${() => this.dispatchEvent(new CustomEvent("solve", { detail: settings }))}
        >
          ${icon("bolt")}Solve
        </button>
      </sat-scope>
    `;
    return html`${keyed(this.#arrivals, widget)}`;
  }
}

define("satscope-explore", Explore);
