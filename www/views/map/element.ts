// The map with its switch of layers, its search box and its legend.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { MapPicture } from "../../engine/queries/map.js";
import { icon } from "../icons.js";
import { define, LightElement, ownTurn } from "../light-element.js";
import { type Fit, placeholder } from "../stage.js";
import { styleMap } from "../style-map.js";
import { count, plural, Words } from "../words.js";
import "./canvas.js";
import type { MapDrawing } from "./canvas.js";
import { COLOUR, cssColour } from "./colours.js";
import { FormulaMap } from "./formula-map.js";
import { type Heat, HEAT_KINDS, heatOf } from "./heat.js";
import { findVariables, renderInspector } from "./inspector.js";
import { type Colouring, type Layer, LAYER_IDS, LAYERS, pointColours } from "./layers.js";
import { type MapSubject, offers, type ShownLayer, shownLayer } from "./shown-layer.js";

const MAX_SUGGESTIONS = 8;
const MAX_QUICK_CLAUSES = 5000;
/** A running solver's changes are painted at once where they touch this share of the points. */
const STRIKING_SHARE = 0.1;

let made = 0;

/** What the picture leaves out. */
function aboutPicture({ isSettled, variablePoints, pointOf, hasAllEdges }: MapPicture): string {
  if (!isSettled) return "Sharpening…";
  const coarse = `A coarse map: ${count(variablePoints)} points stand for ${plural(pointOf.length, "variable")}.`;
  return [
    variablePoints < pointOf.length && coarse,
    !hasAllEdges && "A sample of the edges is drawn.",
  ]
    .filter(Boolean)
    .join(" ");
}

function differences(a: Uint8Array, b: Uint8Array): number {
  let found = 0;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) found++;
  return found;
}

function swatch(colour: number): TemplateResult {
  const style = styleMap({ color: cssColour(colour) });
  return html`<i class="map-swatch ${colour === COLOUR.false ? "ring" : ""}" style=${style}></i>`;
}

/**
 * Takes its fit and its layer from the `.panel` around it, and where there is none keeps its own.
 * Fires `satscope-fit` and `satscope-layer` when the user changes them.
 */
export class MapElement extends LightElement {
  static override properties = {
    ...Object.fromEntries(["subject", "fit", "layer"].map((name) => [name, { attribute: false }])),
    ...Object.fromEntries(["picked", "query", "hiddenHeat"].map((name) => [name, { state: true }])),
  };

  declare subject: MapSubject;
  declare fit: Fit | undefined;
  declare layer: Layer | undefined;
  declare private picked: number | undefined;
  declare private query: string | undefined;
  /** The names of the kinds of heat that the user has switched off. */
  declare hiddenHeat: string[] | undefined;

  readonly #listId = `map-names-${++made}`;
  #watched: { map: FormulaMap; stop: () => void } | undefined;
  #coloured:
    | (Pick<MapDrawing, "painting" | "isLive"> & {
        layer: Layer;
        source: unknown;
        colouring: Colouring;
        /** The colours that were last painted at once. */
        prompt: Uint8Array;
      })
    | undefined;
  #found: { query: string; variables: number[] } | undefined;
  #heated: { source: unknown; picture: MapPicture; heat: Heat } | undefined;

  get #panel() {
    return this.closest<HTMLElement & { fit?: Fit; layer?: Layer }>(".panel");
  }

  get #isSlow(): boolean {
    return !!this.subject.effort?.isLive || this.subject.formula.clauses > MAX_QUICK_CLAUSES;
  }

  get #hiddenHeat(): string[] {
    return this.hiddenHeat ?? (this.subject.hidesLocalSearch ? ["flips", "false clauses"] : []);
  }

  /** The layer on show. */
  get shownLayer(): Layer {
    const wanted = this.#panel ? this.#panel.layer : this.layer;
    return wanted && offers(this.subject, wanted) ? wanted : this.subject.usualLayer;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#watched?.stop();
    this.#watched = undefined;
  }

  /** It waits for the finished map, so that a widget is `ready` only when it can be exported. */
  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#watched?.map.settled();
    await super.getUpdateComplete();
    const canvas = this.querySelector("satscope-map-canvas");
    while (canvas && !(await canvas.updateComplete));
    return super.getUpdateComplete();
  }

  protected override async scheduleUpdate(): Promise<void> {
    if (this.#isSlow) await ownTurn();
    await super.scheduleUpdate();
  }

  protected override willUpdate(): void {
    const { input, formula } = this.subject;
    if (!this.isConnected || this.#watched?.map.input === input) return;
    if (this.#watched) this.fit = this.picked = this.query = undefined;
    this.#watched?.stop();
    const map = FormulaMap.of(input, formula);
    this.#watched = { map, stop: map.watch(() => this.requestUpdate()) };
  }

  #setLayer(layer: Layer): void {
    this.layer = layer;
    this.dispatchEvent(new CustomEvent("satscope-layer", { detail: layer, bubbles: true }));
  }

  #goTo(variable: number | undefined): void {
    const { map } = this.#watched ?? {};
    const point = variable === undefined ? undefined : map?.picture?.pointOf[map.placeOf(variable)];
    const canvas = this.querySelector("satscope-map-canvas");
    // The button that was pressed is about to go, and must not take the focus with it.
    if (this.querySelector(".map-inspector:focus-within"))
      canvas?.querySelector("canvas")?.focus({ preventScroll: true });
    this.picked = variable;
    if (point !== undefined) canvas?.showPoint(point);
  }

  #colour(picture: MapPicture, layer: Layer, { source, colour }: ShownLayer) {
    const before = this.#coloured;
    const isSameLayer = before?.layer === layer && before.painting.picture === picture;
    if (isSameLayer && before.source === source) return before;
    const colouring = colour();
    const colours = pointColours(colouring, picture);
    const isUnchanged = isSameLayer && differences(colours, before.painting.colours) === 0;
    const painting = isUnchanged ? before.painting : { picture, colours, on: colouring.on };
    const isLive =
      isSameLayer &&
      layer === "effort" &&
      !!this.subject.effort?.isLive &&
      differences(colours, before.prompt) < STRIKING_SHARE * colours.length;
    const prompt = isLive ? before.prompt : colours;
    return (this.#coloured = { layer, source, colouring, painting, isLive, prompt });
  }

  #heat(map: FormulaMap, picture: MapPicture): Heat | undefined {
    const { effort } = this.subject;
    if (!effort) return undefined;
    if (this.#heated?.source !== effort.heat || this.#heated.picture !== picture)
      this.#heated = { source: effort.heat, picture, heat: heatOf(map, picture, effort) };
    return this.#heated.heat;
  }

  #pickedPoints(map: FormulaMap, { pointOf }: MapPicture): MapDrawing["picked"] {
    const point = this.picked === undefined ? undefined : pointOf[map.placeOf(this.picked)];
    if (this.picked === undefined || point === undefined) return undefined;
    const page = map.clausesWith(this.picked);
    const literals = page && "rows" in page ? page.rows.flatMap((row) => row.literals) : [];
    const neighbours = literals.flatMap((literal) => pointOf[map.placeOf(Math.abs(literal))] ?? []);
    return { point, neighbours: [...new Set(neighbours)] };
  }

  #renderTools(layer: Layer, words: Words): TemplateResult {
    const { subject, query = "" } = this;
    const layers = LAYER_IDS.filter((id) => offers(subject, id));
    const find = (text: string) =>
      findVariables(text, subject.formula.names, subject.formula.variables, MAX_SUGGESTIONS);
    const found = this.#found?.query === query ? this.#found.variables : find(query);
    this.#found = { query, variables: found };
    const submit = (event: Event) => {
      event.preventDefault();
      if (found.length > 0) this.#goTo(found[0]);
    };
    const type = (event: Event) => {
      this.query = (event.target as HTMLInputElement).value;
      // A suggestion that is picked from the list is not typed.
      if (!(event instanceof InputEvent) || event.inputType === "insertReplacementText")
        this.#goTo(find(this.query)[0]);
    };
    return html`<div class="map-tools">
      <div class="switch" role="group" aria-label="What the map shows">
        ${layers.map((id) => html`<button aria-pressed=${id === layer} @click=${() => this.#setLayer(id)}>${LAYERS[id]}</button>`)}
      </div>
      <select
        aria-label="What the map shows"
        @change=${(event: Event) => this.#setLayer(layers[(event.target as HTMLSelectElement).selectedIndex] ?? layer)}
      >
        ${layers.map((id) => html`<option .selected=${live(id === layer)}>${LAYERS[id]}</option>`)}
      </select>
      <form class="map-search" @submit=${submit}>
        <span aria-live="polite"
          >${query.trim() && found.length === 0 ? "No such variable" : ""}</span
        >
        ${icon("search")}
        <input
          type="search"
          aria-label="Find a variable"
          placeholder="Find a variable"
          autocomplete="off"
          list=${this.#listId}
          .value=${query}
          @input=${type}
        />
        <datalist id=${this.#listId}>
          ${found.map((variable) => html`<option value=${words.name(variable)}></option>`)}
        </datalist>
      </form>
    </div>`;
  }

  #renderHeatKeys({ spots, crossed }: Heat): unknown[] {
    const hiddenHeat = this.#hiddenHeat;
    const key = (name: string, mark: unknown) => {
      const isOn = !hiddenHeat.includes(name);
      const toggle = () =>
        (this.hiddenHeat = isOn ? [...hiddenHeat, name] : hiddenHeat.filter((it) => it !== name));
      return html`<button
        class="map-key"
        title="Show or hide the ${name}"
        aria-pressed=${isOn}
        @click=${toggle}
      >
        ${mark}${name}
      </button>`;
    };
    return [
      HEAT_KINDS.filter((_, kind) => spots[kind]?.points.length).map(({ name, colour }) =>
        key(name, swatch(colour)),
      ),
      crossed.length > 0 ? key("false clauses", html`<b class="map-cross">✕</b>`) : nothing,
    ];
  }

  #renderMap(map: FormulaMap, picture: MapPicture, layer: Layer, words: Words): TemplateResult {
    const shown = shownLayer(map, this.subject, layer);
    const { colouring, painting, isLive } = this.#colour(picture, layer, shown);
    const heat = layer === "effort" ? this.#heat(map, picture) : undefined;
    const isOn = (name = "") => !this.#hiddenHeat.includes(name);
    const about = `The map of ${plural(picture.pointOf.length, "variable")}. ${LAYERS[layer]}.`;
    const drawing: MapDrawing = {
      map,
      words,
      painting,
      isLive,
      isSlow: this.#isSlow,
      heat: heat && {
        spots: heat.spots.filter((_, kind) => isOn(HEAT_KINDS[kind]?.name)),
        crossed: isOn("false clauses") ? heat.crossed : [],
      },
      groups: colouring.groups,
      picked: this.#pickedPoints(map, picture),
      fit: this.#panel?.fit ?? this.fit ?? "auto",
      label: about,
    };
    const showCore = () =>
      this.querySelector("satscope-map-canvas")?.showPoints(
        picture.pointOf.filter((_, place) => colouring.colours[place] === COLOUR.conflict),
      );
    const action =
      shown.action ??
      (layer === "core" && shown.source ? { label: "Zoom to it", run: showCore } : undefined);
    return html`
      <div class="map-stage">
        <satscope-map-canvas
          .drawing=${drawing}
          @satscope-fit=${({ detail }: CustomEvent<Fit>) => (this.fit = detail)}
          @pick=${({ detail }: CustomEvent<number | null>) => (this.picked = detail ?? undefined)}
        ></satscope-map-canvas>
        ${this.picked === undefined ? nothing : renderInspector(map, this.picked, words, (variable) => this.#goTo(variable))}
      </div>
      <p class="legend map-legend">
        ${heat ? this.#renderHeatKeys(heat) : nothing}
        ${colouring.keys.map(({ colour, text }) => html`<span>${swatch(colour)}${text}</span>`)}
        <span>${shown.note} ${aboutPicture(picture)} ${map.error}</span>
        ${action ? html`<button @click=${action.run}>${action.label}</button>` : nothing}
      </p>
    `;
  }

  protected override render(): TemplateResult | typeof nothing {
    const { map } = this.#watched ?? {};
    if (!map) return nothing;
    const [{ picture }, { formula }] = [map, this.subject];
    if (map.isHeldBack || (map.error !== undefined && !picture)) {
      const reason = map.isHeldBack
        ? `A map of ${plural(formula.clauses, "clause")} takes much memory.`
        : `The map could not be made: ${map.error}.`;
      return html`<p class="placeholder">
        ${reason}
        <button @click=${() => map.makeAnyway()}>
          ${map.isHeldBack ? "Draw it" : "Try again"}
        </button>
      </p>`;
    }
    if (picture?.pointOf.length === 0)
      return placeholder("No clause has a variable, so the map is empty.");
    const [layer, words] = [this.shownLayer, new Words(formula)];
    this.dataset.state = picture?.isSettled ? "settled" : picture ? "coarse" : "waiting";
    return html`${this.#renderTools(layer, words)}
    ${picture ? this.#renderMap(map, picture, layer, words) : placeholder("Laying out the map…")}`;
  }
}

define("satscope-map", MapElement);

declare global {
  interface HTMLElementTagNameMap {
    "satscope-map": MapElement;
  }
}
