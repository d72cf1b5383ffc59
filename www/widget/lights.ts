const MARKS = ["data-var", "data-clause"];

/** Pointing at a variable or a clause lights it up in every view. */
export class Lights {
  readonly #root: ShadowRoot;
  #selector: string | undefined;

  constructor(root: ShadowRoot) {
    this.#root = root;
    root.addEventListener("pointerover", ({ target }) => this.#point(target as Element));
    root.host.addEventListener("pointerleave", () => this.#point(undefined));
  }

  /** Lights the right elements again, after the views have been redrawn. */
  refresh(): void {
    for (const element of this.#root.querySelectorAll("[data-lit]"))
      element.removeAttribute("data-lit");
    if (this.#selector === undefined) return;
    for (const element of this.#root.querySelectorAll(this.#selector))
      element.setAttribute("data-lit", "");
  }

  #point(target: Element | undefined): void {
    const marked = target?.closest(MARKS.map((mark) => `[${mark}]`).join());
    const mark = MARKS.find((name) => marked?.hasAttribute(name));
    const selector = mark && `[${mark}="${Number(marked?.getAttribute(mark))}"]`;
    if (selector === this.#selector) return;
    this.#selector = selector;
    this.refresh();
  }
}
