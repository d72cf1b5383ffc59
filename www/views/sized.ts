import { html, nothing, type TemplateResult } from "lit";
import { define, LightElement } from "./light-element.js";

/** The room that a picture has, in pixels, and the size of its text. */
export interface Room {
  width: number;
  height: number;
  em: number;
}

/** An element that knows its room, and draws again when that changes. */
export class SizedElement extends LightElement {
  protected room: Room = { width: 0, height: 0, em: 16 };

  readonly #resizes = new ResizeObserver(() => this.remeasure());
  /** One em wide, so that a change of text size is observed even where the room stays the same. */
  readonly #ruler = Object.assign(document.createElement("span"), { className: "em-ruler" });

  override connectedCallback(): void {
    this.prepend(this.#ruler);
    super.connectedCallback();
    this.#resizes.observe(this);
    this.#resizes.observe(this.#ruler);
    // The observer reports only at the next frame, which is too late for the widget's `ready`.
    queueMicrotask(() => this.remeasure());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  protected remeasure(): void {
    const em = parseFloat(getComputedStyle(this).fontSize) || 16;
    this.room = { width: this.clientWidth, height: this.clientHeight, em };
    this.requestUpdate();
  }
}

class Sized extends SizedElement {
  static override properties = { draw: { attribute: false } };
  declare draw: (room: Room) => TemplateResult;

  protected override render(): TemplateResult | typeof nothing {
    return this.room.width > 0 && this.room.height > 0 ? this.draw(this.room) : nothing;
  }
}

define("satscope-sized", Sized);

/** A picture that fills its panel and lays itself out for the room there, as a chart does. */
export function sized(draw: (room: Room) => TemplateResult): TemplateResult {
  return html`<satscope-sized .draw=${draw}></satscope-sized>`;
}
