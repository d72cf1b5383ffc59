const MARKS = ["data-var", "data-clause"];

/** Pointing at a variable or a clause lights it up in every view. */
export class Lights {
  readonly #root: ShadowRoot;
  #selector: string | undefined;
  readonly #rings = new CSSStyleSheet();
  #ringed = "";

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

  /** Rings what has a breakpoint. A rule also reaches the rows that scroll into sight later. */
  ring(breakpoints: readonly string[]): void {
    const selectors = breakpoints.flatMap((point) => {
      const [kind, number] = point.split(":");
      if (kind === "variable") return `:is(.literal, .cell, .chip)[data-var="${Number(number)}"]`;
      return kind === "clause" ? `.clause[data-clause="${Number(number)}"] .id` : [];
    });
    if (selectors.join() === this.#ringed) return;
    this.#ringed = selectors.join();
    this.#rings.replaceSync(this.#ringed && `${this.#ringed} { outline: 2px dotted var(--ink) }`);
    const sheets = this.#root.adoptedStyleSheets;
    if (!sheets.includes(this.#rings)) sheets.push(this.#rings);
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
