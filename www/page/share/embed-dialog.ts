// Picking views, controls and steps beside a live preview, and taking the result away.

import { html, nothing, type TemplateResult } from "lit";
import { until } from "lit/directives/until.js";
import type { SharedAttributes } from "../../engine/link.js";
import { icon } from "../../views/icons.js";
import { define } from "../../views/light-element.js";
import { scriptFor } from "../../views/scripts.js";
import { sized } from "../../views/sized.js";
import { styleMap } from "../../views/style-map.js";
import { type Control, CONTROLS, TOOLS } from "../../widget/attributes.js";
import { CURVES, viewsOf } from "../../widget/layout.js";
import { EXPORTS, SLIDE } from "../export/index.js";
import { OfferDialog } from "./dialog.js";
import { elementSnippet, iframeSnippet, type Offer, widgetAddress } from "./offer.js";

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

/** The preview starts with these, and from then on it is the preview that sets them. */
const OF_THE_PREVIEW = ["step", "choices", "breakpoints"] as const;

export class EmbedDialog extends OfferDialog {
  protected readonly heading = "Embed";
  /** Every view that the algorithms have: its id and its title. */
  readonly #known: Map<string, string>;
  readonly #views: Set<string>;
  readonly #controls = new Set<string>(["back", "play", "step", "timeline"]);
  /** For solving by hand. The widget opens on the first. */
  readonly #tools: Set<string>;
  readonly #attributes: SharedAttributes;
  readonly #preview = document.createElement("sat-scope");
  #form: "Element" | "Iframe" = "Element";

  constructor(offer: Offer) {
    super(offer);
    const { tabs, ...attributes } = offer.attributes;
    const scripts = [attributes.algorithm, attributes.compare].flatMap((id) =>
      id ? [scriptFor(id, offer.source.info)] : [],
    );
    this.#known = new Map(scripts.flatMap(viewsOf).map(({ id, title }) => [id, title]));
    if (attributes.compare) this.#known.set(CURVES, "Curves");
    const shown = tabs?.split(",") ?? scripts.flatMap(({ pictures }) => pictures[0]?.id ?? []);
    this.#views = new Set(
      attributes.compare ? [...shown, CURVES] : ["clauses", ...shown.slice(0, 1)],
    );
    this.#tools = new Set(attributes.hand?.split(","));
    this.#attributes = { ...attributes, theme: "light" };
    this.#preview.formula = offer.source.input;
    // Wherever the preview is left is where the widget starts, and what a picture shows.
    this.#preview.addEventListener("satscope-step", () => {
      this.#attributes.step = String(this.#preview.step);
      this.requestUpdate();
    });
    this.#preview.addEventListener("satscope-hand", (event) => {
      Object.assign(this.#attributes, (event as CustomEvent<SharedAttributes>).detail);
      this.requestUpdate();
    });
    for (const name of OF_THE_PREVIEW)
      this.#preview.setAttribute(name, attributes[name] ?? (name === "step" ? "0" : ""));
  }

  get #chosen(): Offer {
    const views = [...this.#known.keys()].filter((id) => this.#views.has(id)).join();
    const controls = CONTROLS.filter((name) => this.#controls.has(name)).join() || "none";
    const hand = [...this.#tools].join();
    const predict = this.#tools.has("predict") ? this.#attributes.predict : "";
    const all = Object.entries({ ...this.#attributes, views, controls, hand, predict });
    const attributes = Object.fromEntries(
      all.filter(([name, value]) => value && !(name === "step" && value === "0")),
    );
    return { source: this.offer.source, attributes };
  }

  protected override willUpdate(): void {
    const { attributes } = this.#chosen;
    const optional = ["views", "from", "to", "hand", "predict"];
    for (const name of new Set([...Object.keys(attributes), ...optional])) {
      if (OF_THE_PREVIEW.some((own) => own === name)) continue;
      const value = attributes[name as keyof SharedAttributes];
      if (value === undefined) this.#preview.removeAttribute(name);
      else this.#preview.setAttribute(name, value);
    }
  }

  #renderChoices(
    legend: string,
    choices: Iterable<[string, string]>,
    chosen: Set<string>,
  ): TemplateResult {
    const toggle = (id: string) => {
      if (!chosen.delete(id)) chosen.add(id);
      this.requestUpdate();
    };
    const box = ([id, title]: [string, string]) =>
      html`<label
        ><input
          type="checkbox"
          .checked=${chosen.has(id)}
          @change=${() => toggle(id)}
        />${title}</label
      >`;
    return html`<fieldset>
      <legend>${legend}</legend>
      ${Array.from(choices, box)}
    </fieldset>`;
  }

  #set(name: keyof SharedAttributes, event: Event): void {
    this.#attributes[name] = (event.target as HTMLInputElement).value;
    this.requestUpdate();
  }

  #renderCode(offer: Offer): TemplateResult {
    const tab = (form: "Element" | "Iframe") => {
      const choose = () => {
        this.#form = form;
        this.requestUpdate();
      };
      return html`<button class="quiet" aria-pressed=${form === this.#form} @click=${choose}>
        ${form}
      </button>`;
    };
    const copy = (text: string | undefined) =>
      text === undefined
        ? html`<p>
            This formula is too large for an iframe's address. Download the HTML, and put that in
            the iframe.
          </p>`
        : this.renderCopy("Code", text, 3);
    const beside =
      typeof offer.source.input === "string" ? "" : ` Put ${offer.source.name} beside your page.`;
    return html`
      <div class="forms">
        ${tab("Element")} ${tab("Iframe")}
        ${this.#form === "Element" ? html`<p class="hint">With no network, keep <a href=${widgetAddress()} download>the script</a> beside your slides.${beside}</p>` : nothing}
      </div>
      ${this.#form === "Element" ? copy(elementSnippet(offer)) : until(iframeSnippet(offer).then(copy))}
    `;
  }

  #renderExports(offer: Offer): TemplateResult[] {
    return EXPORTS.map(({ name, title, suffix, make }) => {
      const save = async () => {
        const { file, remark } = await make(offer, {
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
    const offer = this.#chosen;
    const bound = (name: "from" | "to", placeholder: string) =>
      html`<label
        >${name}
        <input
          type="number"
          min="0"
          placeholder=${placeholder}
          @input=${(event: Event) => this.#set(name, event)}
      /></label>`;
    const slide = ({ width, height }: { width: number; height: number }) => {
      const scale = Math.min(width / SLIDE.width, height / SLIDE.height);
      const style = styleMap({ width: `${SLIDE.width}px`, height: `${SLIDE.height}px`, scale });
      return html`<div class="slide" style=${style}>${this.#preview}</div>`;
    };
    return html`
      <div class="embed">
        <div class="choices">
          ${this.#renderChoices("Views", this.#known, this.#views)}
          ${this.#renderChoices("Controls", Object.entries(CONTROL_NAMES), this.#controls)}
          ${this.#renderChoices(
            "By hand",
            TOOLS.map((tool) => [tool, tool]),
            this.#tools,
          )}
          <fieldset>
            <legend>Steps</legend>
            ${bound("from", "0")} ${bound("to", "end")}
          </fieldset>
          <label class="theme">
            Theme
            <select @change=${(event: Event) => this.#set("theme", event)}>
              <option>light</option>
              <option>dark</option>
              <option>auto</option>
            </select>
          </label>
        </div>
        <div class="preview">${sized(slide)}</div>
      </div>
      ${this.#renderCode(offer)}
      <div class="actions">
        ${this.renderDownload(offer)}
        <span class="hint">For decks that run no scripts:</span> ${this.#renderExports(offer)}
      </div>
    `;
  }
}

define("satscope-embed", EmbedDialog);
