import type { ReactiveController, ReactiveControllerHost } from "lit";

/** Knows whether an element can be seen, so that it can start late and rest while hidden. */
export class VisibilityController implements ReactiveController {
  /** Whether it has come into view, or been asked for, at least once. */
  wanted = false;

  readonly #host: ReactiveControllerHost & Element;
  #intersecting = false;

  readonly #observer = new IntersectionObserver((entries) => {
    this.#intersecting = entries.at(-1)?.isIntersecting ?? false;
    if (this.#intersecting) this.want();
  });

  constructor(host: ReactiveControllerHost & Element) {
    this.#host = host;
    host.addController(this);
  }

  /** Decks keep the slides next to the current one in place, but transparent. */
  get visible(): boolean {
    return (
      this.#intersecting &&
      this.#host.checkVisibility({ opacityProperty: true, visibilityProperty: true })
    );
  }

  readonly want = (): void => {
    if (this.wanted) return;
    this.wanted = true;
    this.#host.requestUpdate();
  };

  /** Tab would pass over a widget further down that has no controls yet. */
  readonly #onKey = ({ key }: KeyboardEvent): void => {
    if (key === "Tab" && !this.wanted && this.#host.checkVisibility()) this.want();
  };

  hostConnected(): void {
    this.#observer.observe(this.#host);
    // A small run starts within this event's microtasks, which is in time for the printer.
    addEventListener("beforeprint", this.want);
    addEventListener("keydown", this.#onKey, true);
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
    this.#intersecting = false;
    removeEventListener("beforeprint", this.want);
    removeEventListener("keydown", this.#onKey, true);
  }
}
