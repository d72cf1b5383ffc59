import { noChange } from "lit";
import { type AttributePart, Directive, directive } from "lit/directive.js";

type Styles = Record<string, string | number | null | undefined>;

/** Lit's own first writes the `style` attribute, which a strict Content-Security-Policy refuses. */
class StyleMap extends Directive {
  #names: string[] = [];

  render(styles: Styles): Styles {
    return styles;
  }

  override update(part: AttributePart, [styles]: [Styles]): typeof noChange {
    const { style } = part.element;
    const dashed = (name: string) =>
      name.startsWith("--") ? name : name.replace(/[A-Z]/g, "-$&").toLowerCase();
    for (const name of this.#names) if (!(name in styles)) style.removeProperty(dashed(name));
    for (const [name, value] of Object.entries(styles))
      style.setProperty(dashed(name), String(value ?? ""));
    this.#names = Object.keys(styles);
    return noChange;
  }
}

export const styleMap = directive(StyleMap);
