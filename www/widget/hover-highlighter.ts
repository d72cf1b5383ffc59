const ATTRIBUTES = ["data-var", "data-clause"];

function isApart(element: Element | undefined): boolean {
  return !!element?.closest(".run.apart");
}

/** Pointing at a variable or a clause highlights it in every view. */
export class HoverHighlighter {
  readonly #root: ShadowRoot;
  #selector: string | undefined;
  /** A run in another encoding has other clauses and helpers under the same numbers. */
  #isApart = false;
  readonly #outlines = new CSSStyleSheet();
  #outlined = "";

  constructor(root: ShadowRoot) {
    this.#root = root;
    root.addEventListener("pointerover", ({ target }) => this.#highlight(target as Element));
    root.host.addEventListener("pointerleave", () => this.#highlight(undefined));
  }

  /** Highlights the right elements again, after the views have been redrawn. */
  refresh(): void {
    for (const element of this.#root.querySelectorAll("[data-lit]"))
      element.removeAttribute("data-lit");
    if (this.#selector === undefined) return;
    for (const element of this.#root.querySelectorAll(this.#selector))
      if (isApart(element) === this.#isApart) element.setAttribute("data-lit", "");
  }

  /** Uses a style rule, which also reaches the rows that scroll into sight later. */
  outlineBreakpoints(breakpoints: readonly string[]): void {
    const selectors = breakpoints.flatMap((point) => {
      const [kind, number] = point.split(":");
      if (kind === "variable") return `:is(.literal, .cell, .chip)[data-var="${Number(number)}"]`;
      return kind === "clause" ? `.clause[data-clause="${Number(number)}"] .id` : [];
    });
    if (selectors.join() === this.#outlined) return;
    this.#outlined = selectors.join();
    this.#outlines.replaceSync(
      this.#outlined && `${this.#outlined} { outline: 2px dotted var(--ink) }`,
    );
    const sheets = this.#root.adoptedStyleSheets;
    if (!sheets.includes(this.#outlines)) sheets.push(this.#outlines);
  }

  #highlight(target: Element | undefined): void {
    const marked = target?.closest(ATTRIBUTES.map((attribute) => `[${attribute}]`).join());
    const attribute = ATTRIBUTES.find((name) => marked?.hasAttribute(name));
    const selector = attribute && `[${attribute}="${Number(marked?.getAttribute(attribute))}"]`;
    if (selector === this.#selector && isApart(target) === this.#isApart) return;
    [this.#selector, this.#isApart] = [selector, isApart(target)];
    this.refresh();
  }
}
