import { LitElement } from "lit";

/** An element without a shadow root of its own, so that its host's styles and highlights reach it. */
export class LightElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}

/** Defines an element, unless another copy of this script has done so. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}

let lastTurn: Promise<unknown> = Promise.resolve();

/**
 * For `scheduleUpdate`. Elements that are slow to draw wait here, one after another, so that the page
 * can answer between them.
 */
export function ownTurn(): Promise<unknown> {
  return (lastTurn = lastTurn.then(() => new Promise((resolve) => setTimeout(resolve, 1))));
}
