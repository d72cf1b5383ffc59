// Shrinking text until it fits its box, for text that has to be read without scrolling.

import { noChange } from "lit";
import { AsyncDirective, directive, type ElementPart } from "lit/async-directive.js";

/** The factors to try, in order. Style sheets multiply their font size by `--shrink`. */
const FACTORS = [0.94, 0.88, 0.82, 0.76, 0.7, 0.64, 0.58, 0.52, 0.46, 0.4];
/** Text that is smaller than this, in pixels, cannot be read, so its box scrolls instead. */
const SMALLEST_TEXT = 9;

function overflows(box: Element): boolean {
  return box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;
}

function scrolls(box: Element): boolean {
  return getComputedStyle(box).overflowY === "auto";
}

class ShrinkToFit extends AsyncDirective {
  #element: HTMLElement | undefined;
  #resizes: ResizeObserver | undefined;

  render(wanted = true): unknown {
    return wanted;
  }

  override update({ element }: ElementPart, [wanted = true]: [boolean?]): typeof noChange {
    this.#element?.style.removeProperty("--shrink");
    this.#element = wanted && element instanceof HTMLElement ? element : undefined;
    // Two turns later, the elements inside this one have drawn themselves too.
    if (this.#element) queueMicrotask(() => queueMicrotask(() => this.#watch()));
    else this.#resizes?.disconnect();
    return noChange;
  }

  protected override disconnected(): void {
    this.#resizes?.disconnect();
  }

  protected override reconnected(): void {
    this.#watch();
  }

  #watch(): void {
    if (!this.#element || !this.isConnected) return;
    this.#resizes ??= new ResizeObserver(() => this.#shrink());
    this.#resizes.observe(this.#element);
    this.#shrink();
  }

  #shrink(): void {
    const element = this.#element;
    if (!element) return;
    element.style.removeProperty("--shrink");
    const boxes = [...element.children].filter(scrolls);
    const [first] = boxes;
    if (!first || first.clientHeight === 0) return;
    const size = parseFloat(getComputedStyle(first).fontSize);
    for (const factor of FACTORS) {
      if (!boxes.some(overflows) || size * factor < SMALLEST_TEXT) return;
      element.style.setProperty("--shrink", String(factor));
    }
  }
}

/** On an element: makes its text smaller until none of its children has to be scrolled. */
export const shrinkToFit = directive(ShrinkToFit);
