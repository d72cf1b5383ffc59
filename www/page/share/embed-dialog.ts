// Picking views, controls and steps beside a live preview, and taking the result away.

import { html, type PropertyValues, type TemplateResult } from "lit";
import { SatscopeError } from "../../engine/error.js";
import type { FormulaInfo } from "../../engine/types.js";
import { icon } from "../../views/icons.js";
import { define } from "../../views/light-element.js";
import { presentationFor } from "../../views/presentations.js";
import { sized } from "../../views/sized.js";
import { styleMap } from "../../views/style-map.js";
import { type Control, CONTROLS, THEMES, TOOLS } from "../../widget/attributes.js";
import { CURVES, viewsOf } from "../../widget/layout.js";
import { changeScene, type Scene, without } from "../../widget/scene.js";
import { EXPORTS, SLIDE } from "../export/index.js";
import { valueOf } from "../settings.js";
import { SharingDialog } from "./dialog.js";
import { type SharePayload, siteAddress } from "./payload.js";
import { needsFile, type Target, TARGETS, WIDGET } from "./snippets.js";

const CONTROL_NAMES: Record<Control, string> = {
  start: "to the start",
  back: "back",
  play: "play",
  step: "step",
  skip: "skip ahead",
  end: "to the end",
  timeline: "timeline",
  speed: "speed",
  fullscreen: "full screen",
};

function clamp(step: number, { from = 0, to = Infinity }: Scene): number {
  return Math.max(from, Math.min(step, to));
}

export class EmbedDialog extends SharingDialog {
  static override properties = {
    scene: { state: true },
    target: { state: true },
    code: { state: true },
  };
  /** The preview's. The code and every export are made from it. */
  declare private scene: Scene;
  declare private target: Target;
  declare private code: string;

  protected readonly heading = "Embed";
  readonly #name: string;
  readonly #limits: SharePayload["limits"];
  /** Every view that the algorithms have: its id and its title. */
  readonly #views: Map<string, string>;
  readonly #preview = document.createElement("sat-scope");
  /** The step that the user last went to. A range that is still being typed must not move it. */
  #step: number;
  #codeRequests = 0;

  constructor({ name, scene, limits }: SharePayload, info: FormulaInfo) {
    super();
    const { algorithm, compare, tabs, step = 0 } = scene;
    const presentations = [algorithm, compare?.algorithm].flatMap((id) =>
      id ? [presentationFor(id, info)] : [],
    );
    const shown = tabs ?? presentations.flatMap(({ pictures }) => pictures[0]?.id ?? []);
    const views = compare ? [...shown, CURVES] : ["clauses", ...shown.slice(0, 1)];
    this.#views = new Map(presentations.flatMap(viewsOf).map(({ id, title }) => [id, title]));
    if (compare) this.#views.set(CURVES, "Curves");
    [this.#name, this.#step, this.target, this.code] = [name, step, TARGETS[0], ""];
    this.#limits = limits;
    this.scene = this.#preview.scene = {
      ...without(scene, ["tabs"]),
      views: [...this.#views.keys()].filter((id) => views.includes(id)),
      controls: ["back", "play", "step", "timeline"],
      theme: "light",
    };
    this.#preview.addEventListener("satscope-scene", (event) => {
      const next = (event as CustomEvent<Scene>).detail;
      if ((next.step ?? 0) !== clamp(this.#step, next)) this.#step = next.step ?? 0;
      this.scene = next;
    });
  }

  protected get payload(): SharePayload {
    return { name: this.#name, scene: this.scene };
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("scene") && !changed.has("target")) return;
    const request = ++this.#codeRequests;
    this.target.code(this.payload).then(
      (code) => request === this.#codeRequests && (this.code = code),
      (error: unknown) => (this.error = SatscopeError.from(error).message),
    );
  }

  #change(change: Partial<Scene>): void {
    this.scene = this.#preview.scene = changeScene(this.scene, change);
  }

  /** The scene keeps the last range that made sense. */
  #changeRange(): void {
    const fields = [...this.querySelectorAll<HTMLInputElement>(".steps input")];
    const [from, to] = fields.map(({ value }) => (value === "" ? undefined : Number(value)));
    const range = { ...this.scene, from, to };
    this.error = undefined;
    if (!fields.every((field) => field.checkValidity()))
      this.error = "A step is a whole number from 0.";
    else if ((from ?? 0) > (to ?? Infinity))
      this.error = `The range cannot end at ${to}, before its start at ${from}.`;
    else this.#change({ from, to, step: clamp(this.#step, range) });
  }

  #renderSettings(): TemplateResult {
    const { views = [], controls = CONTROLS, hand = [], predict } = this.scene;
    return html`<div class="choices">
      ${this.renderChoices("Views", [...this.#views], views, (views) => this.#change({ views: views.length > 0 ? views : undefined }))}
      ${this.renderChoices(
        "Controls",
        CONTROLS.map((id) => [id, CONTROL_NAMES[id]]),
        controls,
        (controls) => this.#change({ controls }),
      )}
      ${this.renderChoices(
        "By hand",
        TOOLS.map((tool) => [tool, tool]),
        hand,
        (hand) =>
          this.#change({
            hand: hand.length > 0 ? hand : undefined,
            predict: hand.includes("predict") ? predict : undefined,
          }),
      )}
    </div>`;
  }

  #renderStepsAndTheme(): TemplateResult {
    const bound = (name: string, placeholder: string) =>
      html`<label
        >${name}
        <input
          type="number"
          min="0"
          max=${Number.MAX_SAFE_INTEGER}
          placeholder=${placeholder}
          @input=${() => this.#changeRange()}
      /></label>`;
    const pickTheme = (event: Event) =>
      this.#change({ theme: THEMES.find((theme) => theme === valueOf(event)) });
    return html`<div class="under-preview">
      <fieldset class="steps">
        <legend>Steps</legend>
        ${bound("from", "0")} ${bound("to", "end")}
      </fieldset>
      <label class="theme">
        Theme
        <select @change=${pickTheme}>
          <option>light</option>
          <option>dark</option>
          <option>auto</option>
        </select>
      </label>
    </div>`;
  }

  #renderCode(): TemplateResult {
    const tab = (target: Target) =>
      html`<button
        class="quiet"
        aria-pressed=${target === this.target}
        @click=${() => (this.target = target)}
      >
        ${target.name}
      </button>`;
    const file = needsFile(this.payload) ? ` Put ${this.#name} there too, and serve the page.` : "";
    return html`
      <div class="targets" role="group" aria-label="Where is it going?">
        <span>Where is it going?</span> ${TARGETS.map(tab)}
      </div>
      ${this.renderCopy("Code", this.code, 3)}
      <p class="hint">
        ${this.target.hint} To need no network, put
        <a href=${siteAddress(WIDGET)} download>the script</a> beside your file.${file}
      </p>
    `;
  }

  #renderExports(): TemplateResult[] {
    return EXPORTS.map(({ name, title, suffix, make }) => {
      const save = async () => {
        await this.#preview.ready;
        const { file, remark } = await make(this.scene, {
          progress: (notice) => (this.notice = notice),
          wanted: () => this.isConnected,
        });
        return this.isConnected ? `${this.save(file, suffix)} ${remark ?? ""}` : "";
      };
      return html`<button title=${title} @click=${() => this.attempt(save)}>
        ${icon("download")}${name}
      </button>`;
    });
  }

  protected renderBody(): TemplateResult {
    const slide = ({ width, height }: { width: number; height: number }) => {
      const scale = Math.min(width / SLIDE.width, height / SLIDE.height);
      const style = styleMap({ width: `${SLIDE.width}px`, height: `${SLIDE.height}px`, scale });
      return html`<div class="slide" style=${style}>${this.#preview}</div>`;
    };
    return html`
      <div class="embed">
        ${this.#renderSettings()}
        <div class="beside-choices">
          <div class="preview">${sized(slide)}</div>
          ${this.#renderStepsAndTheme()}
        </div>
      </div>
      ${this.renderLeftOut(this.#limits)} ${this.#renderCode()}
      <div class="actions">
        ${this.renderDownload()}
        <span class="hint">For decks that run no scripts:</span> ${this.#renderExports()}
      </div>
    `;
  }
}

define("satscope-embed", EmbedDialog);
