// A canvas for SVG pictures that fits them, follows the action in large ones, and pans and zooms.

import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, type ZoomTransform } from "d3-zoom";
import { html, nothing, svg, type TemplateResult } from "lit";
import { styleMap } from "./style-map.js";
import { icon } from "./icons.js";
import { define } from "./light-element.js";
import { type Room, SizedElement } from "./sized.js";

export interface Point {
  x: number;
  y: number;
}

/** A drawing from (0, 0), in units in which text is 16 high. */
export interface Drawing {
  width: number;
  height: number;
  /** What has to stay in sight when the whole does not fit legibly. */
  focus: Point;
  /** Where a drawing that is smaller than the stage sits, from 0 (left or top) to 1. */
  align: Point;
  content: TemplateResult;
  /** For those who cannot see it. */
  label: string;
  /** What was left out. */
  note?: string;
}

/**
 * How a drawing sits in its stage, whatever the stage's size. `auto` shows all of it while its text
 * stays legible, and after that the part where the solver is at work. `whole` shows all of it,
 * however small. Otherwise the drawing's point (`x`, `y`) is in the middle, and its text is `zoom`
 * times as large as the page's.
 */
export type Fit = "auto" | "whole" | { zoom: number; x: number; y: number };

/** A drawing that lays itself out for the width that its stage has at a zoom of 1. */
export type FlexibleDrawing = (width: number) => Drawing;

export const ZOOM_RANGE = [0.01, 12] as const;

/** The height of a drawing's text, in its own units. */
const TEXT = 16;
/** The zoom to which a small drawing grows, and the zoom of one that is cropped. */
const LARGEST = 1.6;
const CROPPED = 0.55;
/** A drawing that is whole at this zoom is not worth cropping for slightly larger text. */
const CROP_BELOW = 0.45;
const MARGIN = 12;
/** The height of the note under a drawing. */
const NOTE_EM = 1.1;

/** Places an SVG group. A style, unlike an attribute, can be animated. */
export function at({ x, y }: Point): unknown {
  return styleMap({ transform: `translate(${x}px, ${y}px)` });
}

/** Where content starts along one axis: aligned if it fits, and else with `focus` in sight. */
function offset(room: number, size: number, focus: number, align: number): number {
  const spare = room - 2 * MARGIN - size;
  if (spare >= 0) return MARGIN + spare * align;
  return MARGIN + Math.max(spare, Math.min(0, room * 0.6 - focus));
}

function scaleOfWhole({ width, height }: Drawing, room: Room): number {
  const scale = Math.min((room.width - 2 * MARGIN) / width, (room.height - 2 * MARGIN) / height);
  return Math.max(scale, Number.EPSILON);
}

/** From the drawing's units to the room's pixels. `unit` is the scale at a zoom of 1. */
function place(drawing: Drawing, room: Room, unit: number, fit: Fit): ZoomTransform {
  if (typeof fit === "object") {
    return zoomIdentity
      .translate(room.width / 2, room.height / 2)
      .scale(fit.zoom * unit)
      .translate(-fit.x, -fit.y);
  }
  const { width, height, focus, align } = drawing;
  const whole = Math.min(scaleOfWhole(drawing, room), (LARGEST * room.em) / TEXT);
  const scale = fit === "whole" || whole >= CROP_BELOW * unit ? whole : CROPPED * unit;
  return zoomIdentity
    .translate(
      offset(room.width, width * scale, focus.x * scale, align.x),
      offset(room.height, height * scale, focus.y * scale, align.y),
    )
    .scale(scale);
}

/** A plain wheel and one finger are left to scroll the page, until the user has zoomed. */
export function isZoomGesture(event: MouseEvent | TouchEvent, hasZoomed: boolean): boolean {
  if (event.type === "wheel") return event.ctrlKey || event.metaKey;
  if (!("touches" in event)) return event.button === 0;
  return event.touches.length > 1 || hasZoomed;
}

export function renderZoomButtons(
  isNeeded: boolean,
  isWhole: boolean,
  zoomBy: (factor: number) => void,
  fit: () => void,
): TemplateResult {
  return html`<div class="zoom ${isNeeded ? "needed" : ""}">
    <button aria-label="Zoom out" title="Zoom out" @click=${() => zoomBy(0.8)}>
      ${icon("minus")}
    </button>
    <button aria-label="Zoom in" title="Zoom in" @click=${() => zoomBy(1.25)}>
      ${icon("plus")}
    </button>
    <button aria-label="Fit" title="Fit the whole picture" aria-pressed=${isWhole} @click=${fit}>
      ${icon("fit")}
    </button>
  </div>`;
}

/**
 * Takes its fit from the `fit` property of the `.panel` around it, and where there is none keeps
 * its own. Fires `satscope-fit`, with the new fit, when the user pans, zooms or fits it.
 */
export class Stage extends SizedElement {
  static override properties = { drawing: { attribute: false } };
  declare drawing: Drawing | FlexibleDrawing;

  #ownFit: Fit = "auto";
  /** From the drawing's units to the stage's pixels, as last drawn. */
  #transform = zoomIdentity;
  #focus: Point = { x: 0, y: 0 };
  /** The scale at a zoom of 1. Text larger than the frame's leaves it, so A+ never crops a drawing. */
  #unit = 1;

  readonly #zoom = zoom<SVGSVGElement, unknown>()
    .filter((event: MouseEvent | TouchEvent) => isZoomGesture(event, typeof this.#fit === "object"))
    .on("zoom", ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      const { width, height } = this.room;
      const [x, y] = transform.invert([width / 2, height / 2]);
      this.#setFit({ zoom: transform.k / this.#unit, x, y });
    });

  get #fit(): Fit {
    return this.closest<HTMLElement & { fit?: Fit }>(".panel")?.fit ?? this.#ownFit;
  }

  #setFit(fit: Fit): void {
    this.#ownFit = fit;
    this.requestUpdate();
    this.dispatchEvent(new CustomEvent("satscope-fit", { detail: fit, bubbles: true }));
  }

  get #svg() {
    return select<Element, unknown>(this).select<SVGSVGElement>(".canvas");
  }

  /** Zooms about the place where the solver is at work, if that is in sight. */
  #zoomBy(factor: number): void {
    const { width, height } = this.room;
    const [x, y] = this.#transform.apply([this.#focus.x, this.#focus.y]);
    const inSight = x >= 0 && x <= width && y >= 0 && y <= height;
    this.#zoom.scaleBy(this.#svg, factor, inSight ? [x, y] : [width / 2, height / 2]);
  }

  protected override remeasure(): void {
    super.remeasure();
    const { fontSize } = getComputedStyle(this.closest(".frame") ?? this);
    this.#unit = Math.min(parseFloat(fontSize) || TEXT, this.room.em) / TEXT;
  }

  protected override firstUpdated(): void {
    this.#svg.call(this.#zoom);
  }

  protected override updated(): void {
    // A gesture has to start from what is on screen, and d3-zoom keeps that in this property.
    this.#svg.property("__zoom", this.#transform);
    this.#zoom.scaleExtent([ZOOM_RANGE[0] * this.#unit, ZOOM_RANGE[1] * this.#unit]);
  }

  protected override render(): TemplateResult {
    const [room, fit, unit] = [this.room, this.#fit, this.#unit];
    const drawing =
      typeof this.drawing === "function"
        ? this.drawing((room.width - 2 * MARGIN) / unit)
        : this.drawing;
    const { content, label } = drawing;
    const note = drawing.note?.trim();
    this.#focus = drawing.focus;
    const moved = typeof fit === "object";
    const clear = { ...room, height: room.height - (note ? NOTE_EM * TEXT * unit : 0) };
    const cropped = room.width > 0 && scaleOfWhole(drawing, clear) < CROP_BELOW * unit;
    const { k, x, y } = (this.#transform = place(drawing, moved ? room : clear, unit, fit));
    const camera = styleMap({ transform: `translate(${x}px, ${y}px) scale(${k})` });
    const hint = cropped && fit === "auto";
    return html`
      <svg class="canvas" viewBox="0 0 ${room.width} ${room.height}" role="img" aria-label=${label}>
        ${room.width > 0 ? svg`<svg overflow="visible"><g class="camera ${moved ? "" : "moves"}" style=${camera}>${content}</g></svg>` : nothing}
      </svg>
      <p class="note" ?hidden=${!note && !hint}>
        ${note} ${hint ? html`<span class="drag-hint">Drag to see the rest.</span>` : nothing}
      </p>
      ${renderZoomButtons(
        cropped || moved,
        fit === "whole",
        (factor) => this.#zoomBy(factor),
        () => this.#setFit(fit === "whole" ? "auto" : "whole"),
      )}
    `;
  }
}

define("satscope-stage", Stage);

declare global {
  interface HTMLElementTagNameMap {
    "satscope-stage": Stage;
  }
}

export function stage(drawing: Drawing | FlexibleDrawing): TemplateResult {
  return html`<satscope-stage .drawing=${drawing}></satscope-stage>`;
}

/** What a picture shows while it has nothing to draw. */
export function placeholder(text: string): TemplateResult {
  return html`<p class="placeholder">${text}</p>`;
}
