// A canvas for SVG pictures that fits them, follows the action in large ones, and pans and zooms.

import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, type ZoomTransform } from "d3-zoom";
import { html, nothing, type TemplateResult } from "lit";
import { styleMap } from "./style-map.js";
import { icon } from "./icons.js";
import { define } from "./light-element.js";
import { SizedElement } from "./sized.js";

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

const LARGEST = 1.35;
const SMALLEST = 0.55;
const MARGIN = 12;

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

class Stage extends SizedElement {
  static override properties = { drawing: { attribute: false } };
  declare drawing: Drawing;

  #user: ZoomTransform = zoomIdentity;

  readonly #zoom = zoom<SVGSVGElement, unknown>()
    .scaleExtent([0.05, 8])
    // A plain wheel and one finger are left to scroll the page, until the user has zoomed.
    .filter((event: MouseEvent | TouchEvent) => {
      if (event.type === "wheel") return event.ctrlKey || event.metaKey;
      return "touches" in event ? event.touches.length > 1 || this.#moved : event.button === 0;
    })
    .on("zoom", ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      this.#user = transform;
      this.requestUpdate();
    });

  get #moved(): boolean {
    return this.#user.k !== 1 || this.#user.x !== 0 || this.#user.y !== 0;
  }

  get #svg() {
    return select(this.querySelector(".canvas") as SVGSVGElement);
  }

  protected override firstUpdated(): void {
    this.#svg.call(this.#zoom);
  }

  protected override render(): TemplateResult {
    const { width, height, focus, align, content, label, note } = this.drawing;
    const { room } = this;
    const fit = Math.min((room.width - 2 * MARGIN) / width, (room.height - 2 * MARGIN) / height);
    const scale = Math.max((SMALLEST * room.em) / 16, Math.min((LARGEST * room.em) / 16, fit));
    const x = offset(room.width, width * scale, focus.x * scale, align.x);
    const y = offset(room.height, height * scale, focus.y * scale, align.y);
    const camera = styleMap({ transform: `translate(${x}px, ${y}px) scale(${scale})` });
    const cropped = room.width > 0 && fit < scale;
    const notes = [note, cropped && !this.#moved ? "Drag to see the rest." : ""].join(" ").trim();
    const whole = zoomIdentity
      .translate(MARGIN, MARGIN)
      .scale(fit / scale)
      .translate(-x, -y);
    const home = cropped && !this.#moved ? whole : zoomIdentity;
    return html`
      <svg class="canvas" viewBox="0 0 ${room.width} ${room.height}" role="img" aria-label=${label}>
        <g transform=${this.#user.toString()}>
          ${room.width > 0 ? html`<svg overflow="visible"><g class="moves" style=${camera}>${content}</g></svg>` : nothing}
        </g>
      </svg>
      ${notes ? html`<p class="note">${notes}</p>` : nothing}
      <div class="zoom ${cropped || this.#moved ? "needed" : ""}">
        <button
          aria-label="Zoom out"
          title="Zoom out"
          @click=${() => this.#zoom.scaleBy(this.#svg, 0.8)}
        >
          ${icon("minus")}
        </button>
        <button
          aria-label="Zoom in"
          title="Zoom in"
          @click=${() => this.#zoom.scaleBy(this.#svg, 1.25)}
        >
          ${icon("plus")}
        </button>
        <button aria-label="Fit" title="Fit" @click=${() => this.#zoom.transform(this.#svg, home)}>
          ${icon("fit")}
        </button>
      </div>
    `;
  }
}

define("satscope-stage", Stage);

export function stage(drawing: Drawing): TemplateResult {
  return html`<satscope-stage .drawing=${drawing}></satscope-stage>`;
}

/** What a picture shows while it has nothing to draw. */
export function placeholder(text: string): TemplateResult {
  return html`<p class="placeholder">${text}</p>`;
}
