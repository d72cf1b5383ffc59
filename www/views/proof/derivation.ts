// The resolutions of the present conflict, from the false clause to the one that is learned.

import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import type { Derivation } from "../../engine/types.js";
import { scrollToEnd } from "../search/trail.js";
import type { CdclSnapshot } from "../search/types.js";
import { placeholder } from "../stage.js";
import type { View, ViewData } from "../view.js";
import { markedClause, renderResolutions, resolutionLine } from "./resolutions.js";

function ofConflict(derivation: Derivation, { snapshot, words }: ViewData<CdclSnapshot>) {
  const { event, state } = snapshot;
  const kept = state.analysis?.literals ?? [];
  const reached = (derivation.resolutions.at(-1)?.resolvent ?? derivation.start).literals;
  const isAfterMinimising = event?.kind === "minimise" || event?.kind === "learn";
  const dropped = isAfterMinimising ? reached.filter((literal) => !kept.includes(literal)) : [];
  const learned = { clause: null, lemma: null, literals: kept, length: kept.length };
  const after = [
    dropped.length > 0
      ? resolutionLine(
          "minimised",
          undefined,
          markedClause(learned, words, [], dropped),
          "minimised",
        )
      : nothing,
    event?.kind === "learn"
      ? resolutionLine(
          "learned",
          { clause: event.clause, name: words.clauseName(event.clause) },
          markedClause(learned, words),
          "learned",
        )
      : nothing,
  ];
  const last = state.analysis?.uip ? "first UIP" : "";
  return renderResolutions(derivation, words, { first: "the false clause", last, after });
}

/** The solver stops at a conflict of level 0. These are the resolutions that it then stands for. */
function ofLastConflict({ snapshot, words }: ViewData<CdclSnapshot>): TemplateResult | undefined {
  const { proof } = snapshot.history;
  const last = proof?.complete ? proof.lemmas.at(-1) : undefined;
  if (last?.clause.length !== 0) return undefined;
  return renderResolutions(last.derivation, words, { first: "false at level 0" });
}

export const derivationView: View<CdclSnapshot> = {
  id: "derivation",
  title: "Derivation",
  place: "aside",
  render(data) {
    const { derivation, conflict } = data.snapshot.state;
    const lines = derivation ? ofConflict(derivation, data) : ofLastConflict(data);
    if (!lines)
      return placeholder(
        conflict === null
          ? "At a conflict, the resolutions that lead to the learned clause are listed here."
          : "This conflict rests on no decision, so there is no clause to learn from it.",
      );
    return html`<div
      class="scroll derivation"
      tabindex="0"
      role="group"
      aria-label="Derivation"
      ${ref((element) => scrollToEnd(element))}
    >
      ${lines}
    </div>`;
  },
};
