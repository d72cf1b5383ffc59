// What the user has picked within one picture, such as a lemma to open. It is not part of the scene.

import type { TemplateResult } from "lit";
import { AsyncDirective, directive } from "lit/async-directive.js";

type Draw = (picked: number | undefined, pick: (value?: number) => void) => TemplateResult;

class Picked extends AsyncDirective {
  #subject: unknown;
  #picked: number | undefined;

  render(subject: unknown, draw: Draw): TemplateResult {
    if (subject !== this.#subject) [this.#subject, this.#picked] = [subject, undefined];
    return draw(this.#picked, (value) => {
      this.#picked = value;
      this.setValue(this.render(subject, draw));
    });
  }
}

/** Draws again at each pick, and forgets the pick when `subject` changes. */
export const withPick = directive(Picked);
