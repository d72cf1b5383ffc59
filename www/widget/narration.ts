import { html, type TemplateResult } from "lit";
import type { Halt, Report } from "../engine/types.js";
import { shrinkToFit } from "../views/shrink.js";
import type { ViewData } from "../views/view.js";
import { isUsers, plural, spellCost } from "../views/words.js";

export const VERDICTS = { sat: "Satisfiable", unsat: "Unsatisfiable", unknown: "Unknown" };

/** A MaxSAT solution is known to be the cheapest, or is not. */
export function verdictOf({
  status,
  cost,
  optimal,
}: Pick<Report, "status" | "cost" | "optimal">): string {
  if (cost === undefined) return VERDICTS[status];
  return `${optimal ? "Optimum" : "Best found"}: ${spellCost(cost)}`;
}

function sentence(data: ViewData): TemplateResult {
  const { snapshot, formula } = data;
  const { event } = snapshot;
  // Any search that takes the user's literal says so in the same way.
  if (event?.kind === "decide" && isUsers(event) && "literal" in event) {
    const [{ words }, literal] = [data, Number(event.literal)];
    return html`You decide that ${words.variable(literal)} is ${words.truth(literal)}, in the
    algorithm's place.`;
  }
  if (event) return data.presentation.narrate(data);
  if (snapshot.step > 0)
    return html`Paused after ${plural(snapshot.step, "step")} at full speed. Step on from here.`;
  if (data.presentation.opening) return html`${data.presentation.opening}`;
  return html`Can ${plural(formula.variables, "variable")} be given values that satisfy
  ${formula.clauses === 1 ? "this clause" : `all ${plural(formula.clauses, "clause")}`}?`;
}

/**
 * The sentence on this step, after the verdict if there is one. A `borrowed` run's verdict is
 * its owner's to announce. While `hurried`, a screen reader could not keep up.
 */
export function renderNarration(
  data: ViewData,
  result: Report | null,
  borrowed: boolean,
  hurried: boolean,
  halt?: Halt,
): TemplateResult {
  const stopped = halt?.breakpoint ? html`<b class="halt">Breakpoint: ${halt.reason}.</b> ` : "";
  return html`
    <div class="narration" ${shrinkToFit()}>
      <span role=${borrowed ? "none" : "status"} class="verdict ${result?.status ?? ""}"
        >${result ? verdictOf(result) : ""}</span
      >
      <p aria-live=${hurried ? "off" : "polite"} aria-atomic="true">${stopped}${sentence(data)}</p>
    </div>
  `;
}
