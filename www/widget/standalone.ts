// A widget with the `standalone` attribute is the whole of its page, such as an exported one or an
// iframe's. It takes the page's keys, and hands the clicker's on to a deck around the frame.

import type { ReactiveController } from "lit";
import type { SatScope } from "./element.js";

const DECK_METHODS: Partial<Record<string, string>> = { PageDown: "next", PageUp: "prev" };

export function isClickerKey({ key }: KeyboardEvent): boolean {
  return key in DECK_METHODS;
}

function passToParent(event: KeyboardEvent): void {
  event.preventDefault();
  // Further presses go straight to the page around the frame.
  parent.focus();
  // A frame of another origin cannot reach that page, but reveal.js listens to messages.
  if (!frameElement) parent.postMessage(JSON.stringify({ method: DECK_METHODS[event.key] }), "*");
  else frameElement.dispatchEvent(new KeyboardEvent(event.type, event));
}

export class StandaloneController implements ReactiveController {
  readonly #host: SatScope;

  constructor(host: SatScope) {
    this.#host = host;
  }

  readonly #onKey = (event: KeyboardEvent): void => {
    const host = this.#host;
    if (!host.hasAttribute("standalone")) return;
    if (isClickerKey(event) && parent !== window) passToParent(event);
    else if (!event.composedPath().includes(host)) host.handleKey(event);
  };

  hostConnected(): void {
    addEventListener("keydown", this.#onKey);
  }

  hostDisconnected(): void {
    removeEventListener("keydown", this.#onKey);
  }
}
