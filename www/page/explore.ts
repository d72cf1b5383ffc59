// The Explore section: one <sat-scope>, with the choice of algorithm and formula beside it.

import { html, noChange, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { listFormulas, type Source } from "../store/source.js";
import { redrawOnChange } from "../store/updates.js";
import type { Workspace } from "../store/workspace.js";
import { icon } from "../views/icons.js";
import { define, LightElement } from "../views/light-element.js";
import { Words } from "../views/words.js";
import { TOOLS } from "../widget/attributes.js";
import type { Scene } from "../widget/scene.js";
import type { Mark } from "./editor.js";
import "./explore.css";
import "./generator/index.js";
import { renderWarnings } from "./notices.js";
import { renderRival, renderRivalOptions } from "./rival.js";
import { renderAlgorithm, renderOptions, valueOf } from "./settings.js";
import { renderWelcome } from "./welcome.js";
import "./why/button.js";

type Drawer = "options" | "editor" | "generator";

export class Explore extends LightElement {
  static override properties = { drawer: { state: true } };
  declare private drawer: Drawer | undefined;

  readonly #workspace: Workspace;
  readonly #solve: () => void;
  readonly #pickFile: () => void;
  /** The scene that the widget was last given, or has last told of. */
  #widgetScene: Scene | undefined;
  #openings: number | undefined;

  /** `solve` runs the formula at full speed. */
  constructor(workspace: Workspace, solve: () => void, pickFile: () => void) {
    super();
    this.#workspace = workspace;
    this.#solve = solve;
    this.#pickFile = pickFile;
    redrawOnChange(this);
  }

  /** A formula that was left half typed opens in the editor. */
  protected override willUpdate(): void {
    const { openings, source } = this.#workspace;
    if (openings !== this.#openings && source.draft !== undefined) void this.#openDrawer("editor");
    this.#openings = openings;
  }

  async #openDrawer(drawer: Drawer | undefined): Promise<void> {
    if (drawer === "editor") await import("./editor.js");
    this.drawer = drawer;
  }

  /** The widget is given only what it does not know, since it may be a step further already. */
  #newScene(): Scene | typeof noChange {
    const { scene } = this.#workspace;
    return scene === this.#widgetScene ? noChange : (this.#widgetScene = scene);
  }

  #followWidget({ detail }: CustomEvent<Scene>): void {
    // A change of the page's that is still on its way to the widget wins.
    if (this.#widgetScene !== this.#workspace.scene) return;
    this.#widgetScene = detail;
    this.#workspace.followWidget(detail);
  }

  #openGenerated(source: Source): void {
    this.#workspace.open(source);
    if (!source.isDrawable) this.#solve();
  }

  #renderFormulas(): TemplateResult {
    const workspace = this.#workspace;
    const { source, families } = workspace;
    const own = listFormulas().filter(({ item }) => item.example === undefined);
    // It may not be stored yet, or another tab may have removed it.
    if (source.example === undefined && !own.some(({ item }) => item.id === source.id))
      own.unshift({ item: source.entry.item, label: source.name });
    const pick = (event: Event) => {
      const picked = own[Number(valueOf(event))];
      void (picked ? workspace.openStored(picked.item) : workspace.openExample(valueOf(event)));
    };
    return html`
      <div class="field">
        <label for="example">Example</label>
        <select id="example" @change=${pick}>
          ${own.map(({ item, label }, place) => html`<option value=${place} .selected=${live(item.id === source.id)}>${label}</option>`)}
          ${families.map(({ name, examples }) =>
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
    const { source, draftError, openings } = this.#workspace;
    const { input, info, draft } = source;
    if (typeof input !== "string")
      return html`<p class="hint">${source.name} is too large to edit here.</p>`;
    const marks = (): Mark[] =>
      draftError
        ? [{ severity: "error", ...draftError }]
        : info.warnings.map((warning) => ({ severity: "warning", ...warning }));
    // Each formula gets an editor of its own, so that Undo cannot put another in its place.
    const editor = html`<satscope-editor
      .text=${draft ?? input}
      .marks=${guard([draftError, info], marks)}
      @edit=${({ detail }: CustomEvent<string>) => this.#workspace.type(detail)}
    ></satscope-editor>`;
    return html`
      ${keyed(openings, editor)}
      ${
        draftError
          ? html`<p class="alert" role="alert">${draftError.message}</p>`
          : html`<p class="hint">DIMACS, or names joined by <code>! & | xor -> &lt;-></code></p>`
      }
    `;
  }

  #renderDecide(): TemplateResult {
    const change = (event: Event) =>
      this.#workspace.changeScene({ decide: valueOf(event).trim() || undefined });
    const words = new Words(this.#workspace.source.info);
    return html`<div class="field decide">
      <label for="decide">Decide first</label>
      <input
        id="decide"
        type="text"
        title="Literals to decide before the algorithm picks its own. A variable may be one that is in no clause."
        placeholder="like ${words.typed(-1)}, ${words.typed(2)}"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        .value=${this.#workspace.scene.decide ?? ""}
        @change=${change}
      />
    </div>`;
  }

  #renderSide(): TemplateResult {
    const [workspace, { drawer }] = [this.#workspace, this];
    const { families, source, scene } = workspace;
    const toggle = (which: Drawer, name: string, label = name) =>
      html`<button
        aria-label=${label}
        aria-expanded=${drawer === which}
        @click=${() => this.#openDrawer(drawer === which ? undefined : which)}
      >
        ${icon("step")}${name}
      </button>`;
    const { definitions } = source.info;
    return html`<div slot="side" class="side">
      ${renderAlgorithm(families, scene.algorithm, (id) => void workspace.changeAlgorithm(id))}
      ${renderRival(workspace)} ${this.#renderFormulas()}
      <div class="toggles">
        ${toggle("options", "Options")} ${toggle("editor", "Edit", "Edit formula")}
        ${toggle("generator", "Generate")}
        <a class="button to-gallery" href="#gallery">Gallery</a>
      </div>
      ${source.info.algorithms ? nothing : html`<satscope-why-button .source=${source}></satscope-why-button>`}
      ${drawer === "options" || scene.decide ? this.#renderDecide() : nothing}
      ${drawer === "options" ? [renderOptions(families, scene, (change) => workspace.changeScene(change)), renderRivalOptions(workspace)] : nothing}
      ${drawer === "generator" ? html`<satscope-generator @generated=${({ detail }: CustomEvent<Source>) => this.#openGenerated(detail)}></satscope-generator>` : nothing}
      ${drawer === "editor" ? this.#renderEditor() : nothing} ${renderWarnings(source)}
      ${
        definitions.length > 0
          ? html`<ul class="definitions" tabindex="0" aria-label="Tseitin's variables">
              ${definitions.slice(0, 200).map((line) => html`<li>${line}</li>`)}
            </ul>`
          : nothing
      }
    </div>`;
  }

  protected override render(): TemplateResult {
    const workspace = this.#workspace;
    const byHand = workspace.scene.hand !== undefined;
    return html`
      ${workspace.welcome ? renderWelcome(this.#pickFile, () => workspace.endWelcome()) : nothing}
      <sat-scope
        class=${classMap({ editing: this.drawer === "editor" })}
        .scene=${this.#newScene()}
        @satscope-scene=${(event: CustomEvent<Scene>) => this.#followWidget(event)}
      >
        ${this.#renderSide()}
        <button
          slot="actions"
          class="by-hand ${byHand ? "primary" : ""}"
          title="Make the decisions, predict them, or set breakpoints"
          aria-pressed=${byHand}
          @click=${() => workspace.changeScene({ hand: byHand ? undefined : TOOLS, predict: undefined })}
        >
          ${icon("pointer")}<span>By hand</span>
        </button>
        <button slot="actions" title="Run at full speed" @click=${this.#solve}>
          ${icon("bolt")}Solve
        </button>
      </sat-scope>
    `;
  }
}

define("satscope-explore", Explore);
