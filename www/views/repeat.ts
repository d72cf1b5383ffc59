// Lit's `repeat`, without its leak. In lit-html 3.3, an item that goes leaves its end marker in the
// document, so a list that keeps changing gains a comment node for every item that it ever had.

import type { ChildPart } from "lit";
import { type Directive, directive, type PartInfo } from "lit/directive.js";
import { getCommittedValue, getDirectiveClass } from "lit/directive-helpers.js";
// eslint-disable-next-line no-restricted-imports -- this is the file that the others import instead
import { repeat as leakyRepeat, type RepeatDirectiveFn } from "lit/directives/repeat.js";

const LeakyRepeat = getDirectiveClass(leakyRepeat([], () => undefined)) as new (
  part: PartInfo,
) => Directive;

class Repeat extends LeakyRepeat {
  render(...values: unknown[]): unknown {
    return (LeakyRepeat.prototype as Directive).render.apply(this, values);
  }

  override update(list: ChildPart, values: unknown[]): unknown {
    const committed = getCommittedValue(list);
    // Lit strikes parts out of its own array as it goes.
    const before = Array.isArray(committed) ? [...(committed as ChildPart[])] : [];
    const result = super.update(list, values);
    for (const { startNode, endNode } of before)
      if (!startNode?.parentNode) endNode?.parentNode?.removeChild(endNode);
    return result;
  }
}

export const repeat = directive(Repeat) as RepeatDirectiveFn;
