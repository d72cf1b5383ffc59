// The part of the map view that is drawn on a canvas, and that pans and zooms.

import { pointer, select } from "d3-selection";
import { type D3ZoomEvent, zoom } from "d3-zoom";
import { html, nothing, type TemplateResult } from "lit";
import type { Groups } from "../../engine/queries/map.js";
import { define, ownTurn } from "../light-element.js";
import { SizedElement } from "../sized.js";
import { type Fit, isZoomGesture, renderZoomButtons } from "../stage.js";
import { styleMap } from "../style-map.js";
import { count, plural, type Words } from "../words.js";
import { Backdrop } from "./backdrop.js";
import { COLOUR, cssColour, groupColour, Palette } from "./colours.js";
import type { FormulaMap } from "./formula-map.js";
import { drawHeat, type Heat } from "./heat.js";
import { groupAnchors, type Label, uncrowded } from "./labels.js";
import type { Painting } from "./paint.js";
import { fitAround, fitNear, MAP_ZOOM_RANGE, pointNear, pointsInSight } from "./viewport.js";
import { radiusAmong, scaleOfWhole, transformOf, type Viewport, viewportOf } from "./viewport.js";
import { xOf, yOf } from "./viewport.js";

/** With up to so many points in sight, each has its own halo, and with fewer still, its name. */
const MAX_DISTINCT = 600;
const MAX_NAMED = 150;
const MAX_GROUP_LABELS = 12;
/** Names from real files are long, and often differ only in an index at their end. */
const MAX_NAME_LENGTH = 26;
/** How far from a point the pointer may be, in pixels. */
const REACH = 14;
/** The pixels of a canvas, past which a sharper one would slow panning down. */
const MAX_PIXELS = 2_400_000;
const PAN_KEYS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};

export interface MapDrawing {
  map: FormulaMap;
  words: Words;
  painting: Omit<Painting, "palette">;
  /** Whether a change of `painting` is the solver's doing. */
  isLive: boolean;
  /** Whether drawing it could hold up the page. */
  isSlow: boolean;
  heat?: Heat;
  groups?: Groups;
  /** The point that the user has picked, and those that it shares a clause with. */
  picked?: { point: number; neighbours: number[] };
  fit: Fit;
  /** For those who cannot see it. */
  label: string;
}

/** Fires `satscope-fit` as a stage does, and `pick` with a variable, or with none. */
export class MapCanvas extends SizedElement {
  static override properties = { drawing: { attribute: false }, hovered: { state: true } };
  declare drawing: MapDrawing;
  declare private hovered: number | undefined;

  readonly #backdrop = new Backdrop(() => this.#draw());
  #palette: Palette | undefined;
  #isExported = false;
  #painting: { given: MapDrawing["painting"]; full: Painting; map: FormulaMap } | undefined;
  #anchors: { groups: Groups; picture: unknown; points: number[] } | undefined;
  /** The points in sight, where they can be told apart. */
  #distinct: number[] | undefined;

  readonly #zoom = zoom<HTMLCanvasElement, unknown>()
    .filter((event: MouseEvent | TouchEvent) =>
      isZoomGesture(event, typeof this.drawing.fit === "object"),
    )
    .clickDistance(4)
    .on("zoom", ({ transform }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
      const { room } = this;
      const [x, y] = transform.invert([room.width / 2, room.height / 2]);
      this.#setFit({ zoom: transform.k / scaleOfWhole(this.#picture, room), x, y });
    });

  get #picture() {
    return this.drawing.painting.picture;
  }

  get #view(): Viewport {
    return viewportOf(this.#picture, this.room, this.drawing.fit);
  }

  get #canvas() {
    return select<Element, unknown>(this).select<HTMLCanvasElement>("canvas");
  }

  get #ratio(): number {
    const { width, height } = this.room;
    // An export is drawn at twice the size, on any screen.
    const wanted = this.#isExported ? 2 : devicePixelRatio;
    return Math.max(1, Math.min(wanted, 2, Math.sqrt(MAX_PIXELS / (width * height))));
  }

  /** Zooms in until a point can be told from those around it. */
  showPoint(point: number): void {
    this.#setFit(fitNear(this.#picture, this.room, point, 25));
  }

  showPoints(points: Iterable<number>): void {
    this.#setFit(fitAround(this.#picture, this.room, points));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#backdrop.clear();
    this.#painting = this.#palette = undefined;
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#backdrop.settled();
    return super.getUpdateComplete();
  }

  protected override remeasure(): void {
    this.#isExported = getComputedStyle(this).getPropertyValue("--exported") !== "";
    super.remeasure();
  }

  protected override async scheduleUpdate(): Promise<void> {
    if (this.drawing.isSlow) await ownTurn();
    await super.scheduleUpdate();
  }

  protected override firstUpdated(): void {
    this.#canvas.call(this.#zoom);
  }

  protected override updated(): void {
    const { room, drawing } = this;
    if (room.width === 0 || room.height === 0 || !this.isConnected) return;
    const unit = scaleOfWhole(this.#picture, room);
    // A gesture has to start from what is on screen, and d3-zoom keeps that in this property.
    this.#canvas.property("__zoom", transformOf(this.#picture, room, drawing.fit));
    this.#zoom.scaleExtent([MAP_ZOOM_RANGE[0] * unit, MAP_ZOOM_RANGE[1] * unit]);
    const [palette, before] = [(this.#palette ??= new Palette(this)), this.#painting];
    if (before && before.map !== drawing.map) this.#backdrop.clear();
    const isSame = before?.given === drawing.painting && before.full.palette === palette;
    const full = isSame ? before.full : { ...drawing.painting, palette };
    const isLive = drawing.isLive && before?.full.palette === palette;
    this.#painting = { given: drawing.painting, full, map: drawing.map };
    this.#backdrop.want(full, this.#view, this.#ratio, isLive);
    this.#draw();
  }

  #setFit(fit: Fit): void {
    this.hovered = undefined;
    this.dispatchEvent(new CustomEvent("satscope-fit", { detail: fit, bubbles: true }));
  }

  #draw(): void {
    const [canvas, palette, view, ratio] = [
      this.#canvas.node(),
      this.#palette,
      this.#view,
      this.#ratio,
    ];
    const context = canvas?.getContext("2d");
    if (!canvas || !context || !palette) return;
    const [width, height] = [Math.ceil(view.width * ratio), Math.ceil(view.height * ratio)];
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    context.setTransform(width / view.width, 0, 0, height / view.height, 0, 0);
    context.fillStyle = palette.style(COLOUR.paper);
    context.fillRect(0, 0, view.width, view.height);
    this.#backdrop.draw(context, view);
    const [picture, { heat, picked }] = [this.#picture, this.drawing];
    if (heat) drawHeat({ context, picture, view, palette }, heat, this.#distinct?.length);
    if (!picked) return;
    const at = (point: number) => [xOf(picture, view, point), yOf(picture, view, point)] as const;
    context.strokeStyle = palette.style(COLOUR.ink, 0.75);
    context.lineWidth = 1.3;
    context.beginPath();
    for (const neighbour of picked.neighbours) {
      context.moveTo(...at(picked.point));
      context.lineTo(...at(neighbour));
    }
    context.stroke();
    context.lineWidth = 2.5;
    context.beginPath();
    context.arc(...at(picked.point), this.#radius + 3, 0, 2 * Math.PI);
    context.stroke();
  }

  get #radius(): number {
    return radiusAmong(this.#distinct?.length ?? Infinity, this.room);
  }

  #variableAt(point: number | undefined): number | undefined {
    if (point === undefined || !this.#picture.counts[point]) return undefined;
    return this.drawing.map.start?.variables[this.#picture.firsts[point] ?? 0];
  }

  #pointUnder(event: MouseEvent): number | undefined {
    // A slide may be scaled, and the pointer's place is in the pixels of the screen.
    const scale = this.room.width / this.getBoundingClientRect().width;
    const [x, y] = pointer(event, this);
    return pointNear(this.#picture, this.#view, [x * scale, y * scale], REACH);
  }

  #onKey(event: KeyboardEvent): void {
    const [shift, factor] = [PAN_KEYS[event.key], { "+": 1.5, "=": 1.5, "-": 1 / 1.5 }[event.key]];
    // Until the user has zoomed, the arrows step the run.
    const pans = shift && typeof this.drawing.fit === "object";
    if ((!pans && !factor) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    const { k } = this.#view;
    if (pans) this.#zoom.translateBy(this.#canvas, shift[0] / k, shift[1] / k);
    else this.#zoom.scaleBy(this.#canvas, factor ?? 1);
  }

  #renderNames(view: Viewport): TemplateResult[] {
    const [picture, { words, picked }, distinct] = [this.#picture, this.drawing, this.#distinct];
    const near = distinct && distinct.length <= MAX_NAMED ? distinct : undefined;
    const clearance = this.#radius * (this.drawing.heat ? 2 : 1);
    const first = [this.hovered, picked?.point];
    const points = [...first, ...(distinct ? (picked?.neighbours ?? []) : []), ...(near ?? [])];
    const labels = [...new Set(points)].flatMap((point) => {
      const variable = this.#variableAt(point);
      if (point === undefined || variable === undefined) return [];
      const others = (picture.counts[point] ?? 1) - 1;
      const name = first.includes(point)
        ? words.name(variable)
        : words.label(variable, MAX_NAME_LENGTH);
      const text = others > 0 ? `${name} and ${count(others)} more` : name;
      const y = yOf(picture, view, point) - clearance - 0.75 * view.em;
      return [{ text, variable, x: xOf(picture, view, point), y, isFirst: first.includes(point) }];
    });
    return uncrowded(labels, view, MAX_NAMED).map(
      (label) =>
        html`<span
          class="map-name ${label.isFirst ? "first" : ""}"
          data-var=${label.variable}
          style=${placed(label)}
          >${label.text}</span
        >`,
    );
  }

  #renderGroups(view: Viewport): TemplateResult[] {
    const [picture, { groups }] = [this.#picture, this.drawing];
    if (!groups || groups.sizes.length < 2 || (this.#distinct?.length ?? Infinity) <= MAX_NAMED)
      return [];
    if (this.#anchors?.groups !== groups || this.#anchors.picture !== picture)
      this.#anchors = { groups, picture, points: groupAnchors(groups, picture) };
    const labels = this.#anchors.points.map((point, group) => {
      return {
        text: ` ${group + 1} `,
        group,
        x: xOf(picture, view, point),
        y: yOf(picture, view, point),
      };
    });
    const show = (group: number) =>
      this.showPoints(picture.pointOf.filter((_, place) => groups.groupOf[place] === group));
    return uncrowded(labels, { ...view, em: 1.5 * view.em }, MAX_GROUP_LABELS).map(
      ({ group, ...label }) => {
        const title = `Zoom to number ${group + 1}, of ${plural(groups.sizes[group] ?? 0, "variable")}`;
        const style = placed(label, { borderColor: cssColour(groupColour(group)) });
        return html`<button
          class="map-group"
          title=${title}
          aria-label=${title}
          style=${style}
          @click=${() => show(group)}
        >
          ${group + 1}
        </button>`;
      },
    );
  }

  protected override render(): TemplateResult {
    const [view, { label }] = [this.#view, this.drawing];
    const hasRoom = view.width > 0 && view.height > 0;
    this.#distinct = pointsInSight(this.#picture, view, MAX_DISTINCT);
    const pick = (event: MouseEvent) =>
      this.dispatchEvent(
        new CustomEvent("pick", { detail: this.#variableAt(this.#pointUnder(event)) }),
      );
    const hover = (event: PointerEvent) => {
      if (event.buttons === 0) this.hovered = this.#pointUnder(event);
    };
    // A change of theme reaches the probe's colour, whose transition tells of it.
    const restyle = () => {
      this.#palette = undefined;
      this.requestUpdate();
    };
    return html`
      <canvas
        role="img"
        tabindex="0"
        aria-label=${label}
        class=${this.hovered === undefined ? "" : "on-point"}
        @click=${pick}
        @pointermove=${hover}
        @pointerleave=${() => (this.hovered = undefined)}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
      ></canvas>
      <i class="theme-probe" @transitionend=${restyle}></i>
      ${hasRoom ? [this.#renderGroups(view), this.#renderNames(view)] : nothing}
      ${renderZoomButtons(
        true,
        false,
        (factor) => this.#zoom.scaleBy(this.#canvas, factor ** 3),
        () => this.#setFit("auto"),
      )}
    `;
  }
}

function placed({ x, y }: Label, others = {}): unknown {
  return styleMap({ left: `${x.toFixed(1)}px`, top: `${y.toFixed(1)}px`, ...others });
}

define("satscope-map-canvas", MapCanvas);

declare global {
  interface HTMLElementTagNameMap {
    "satscope-map-canvas": MapCanvas;
  }
}
