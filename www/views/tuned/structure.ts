// One sentence for each step that finds structure in the clauses, or takes clauses from another lane.

import { html, type TemplateResult } from "lit";
import type { Equalities, Technique } from "../../engine/types.js";
import { count, plural, type Words } from "../words.js";

type Kind =
  "reload" | "lucky" | "congruence" | "sweep" | "parity" | "count" | "symmetry" | "import";

function conclusion(found: Equalities, words: Words): TemplateResult {
  const { equal, pairs, fixed, units, contradictory } = found;
  const [[pair], [unit]] = [pairs, units];
  if (contradictory) return html`the clauses contradict each other`;
  const first = pair
    ? html`${words.variable(pair[0])} equals ${words.literal(pair[1])}`
    : html`${words.literal(unit ?? 0)} is true in every model`;
  const more = equal + fixed - 1;
  return html`${first}${more > 0 ? `, and likewise for ${plural(more, "more variable")}` : ""}`;
}

export function narrateStructure(
  event: Extract<Technique, { kind: Kind }>,
  words: Words,
): TemplateResult {
  switch (event.kind) {
    case "reload":
      return html`There is no answer after ${plural(event.conflicts, "conflict")}, so start again
      from the given clauses, and look for gates, parities and counting arguments in them.`;
    case "lucky":
      return html`Trying ${event.value ? "true" : "false"} for each variable, from the
      ${event.forward ? "first" : "last"}, leads to a model. Its values become the saved phases.`;
    case "congruence":
      return html`Gates that compute the same function of equal inputs have equal outputs. So
      ${conclusion(event.found, words)}.`;
    case "sweep":
      return html`A small solver examines ${plural(event.swept, "neighbourhood")} of the clauses,
      each around one variable. It finds that ${conclusion(event.found, words)}.`;
    case "parity":
      return html`The clauses encode ${plural(event.equations, "parity equation")}.
      ${
        event.contradictory > 0
          ? `Gaussian elimination finds ${count(event.contradictory)} that add up to 0 = 1.`
          : "Gaussian elimination solves them, and the solution becomes the saved phases."
      }`;
    case "count":
      return html`${plural(event.count, "clause")} each need a true literal of their own, but at
      most ${count(event.count - 1)} of those literals can be true together.`;
    case "symmetry":
      return html`Renamings that leave the formula as it is allow
      ${plural(event.count, "more clause")}, which rule out only mirror images of other assignments.
      A further CDCL searches with them.`;
    case "import":
      return html`Add ${plural(event.count, "clause")} that the other workers have learned.`;
  }
}
