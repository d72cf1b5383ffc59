// The verdict of a full-speed run, and how it was checked.

import { html, nothing, type TemplateResult } from "lit";
import type { Family } from "../../engine/types.js";
import { findAlgorithm } from "../../store/algorithms.js";
import type { Entry } from "../../store/items.js";
import { icon } from "../../views/icons.js";
import { presentationFor } from "../../views/presentations.js";
import { count, plural, Words } from "../../views/words.js";
import { verdictOf, VERDICTS } from "../../widget/narration.js";
import { formatSeconds } from "./figures.js";
import type { Shown } from "./shown.js";

function headline({ solving, isSearching, result, results }: Shown): {
  text: string;
  kind: string;
} {
  if (isSearching) return { text: solving?.phase === "paused" ? "Paused" : "Solving…", kind: "" };
  // A stored result's content takes a moment to read.
  const item = result?.item ?? results.at(-1);
  const status = item?.status ?? (solving && "unknown");
  if (item?.settings.assume && status === "unsat")
    return { text: `${VERDICTS[status]} as assumed`, kind: status };
  return status
    ? { text: verdictOf({ ...item, status }), kind: status }
    : { text: "Ready", kind: "" };
}

function aboutProof({ item }: Entry<"result">, families: Family[]): TemplateResult | string {
  const algorithm = findAlgorithm(families, item.settings.algorithm);
  if (item.proof === "valid") return html`${icon("check")} The DRAT proof was checked.`;
  if (item.proof === "unchecked") return "Not checked: the check of the proof did not finish.";
  if (!algorithm?.proofs) return `Not checked: ${algorithm?.name} writes no proof.`;
  return "Not checked: no proof was kept. The browser may have had no room for it, and the command line can write it.";
}

function aboutModel(shown: Shown, { item }: Entry<"result">): TemplateResult | string {
  const { source, solving, model, modelIndex, models } = shown;
  const { clauses, algorithms, soft } = source.info;
  if (soft !== undefined)
    return html`${icon("check")} The solution was checked against every hard clause, and its cost
    was added up again from the input.`;
  // Such a problem is more than its clauses, and its own conclusion says what was checked.
  if (algorithms) return "";
  if (shown.isExtending) return `Looking for solution ${count(models + 1)}…`;
  const isLast = modelIndex === models - 1;
  if (isLast && solving?.gaveUp !== undefined && solving.result?.item.id === item.id)
    return `No further solution was found before the search ended at a limit: ${solving.gaveUp}. There may be more than ${count(models)}.`;
  const which = models > 1 || item.exhausted ? `Solution ${count(modelIndex + 1)}` : "The model";
  return html`${icon("check")} ${which} was checked against
  ${clauses === 1 ? "the clause" : `all ${plural(clauses, "clause")}`}.
  ${model?.solution === undefined ? "" : "It solves the problem as it was stated."}
  ${item.exhausted && isLast ? "There are no more." : ""}`;
}

function explanation(shown: Shown, families: Family[]): TemplateResult | string {
  const { solving, result } = shown;
  if (shown.isSearching) {
    const { seconds = 0, stats } = shown.progress ?? {};
    const unit = ["conflicts", "flips", "steps"].find((name) => stats?.[name]);
    const work = unit ? ` and ${count(stats?.[unit] ?? 0)} ${unit}` : "";
    return `After ${seconds.toFixed(1)} s${work}.${solving?.phase === "paused" ? "" : " Pause to go step by step."}`;
  }
  if (result?.item.status === "sat") return aboutModel(shown, result);
  if (result?.item.status === "unsat")
    return shown.isExtending
      ? html`<label class="checking"
          >Checking the proof… <progress .value=${solving?.checked ?? 0}></progress
        ></label>`
      : aboutProof(result, families);
  const reason = result?.content.data.report.reason;
  if (reason === "timeout")
    return `It reached the time limit of ${result?.item.settings.timeout} s.`;
  if (reason && reason !== "stopped") return `It ended at a limit: ${reason}.`;
  if (solving ?? result) return "It ended before an answer was found.";
  return "The solver runs on this computer. Your formula is not sent anywhere.";
}

export function renderVerdict(shown: Shown, families: Family[]): TemplateResult {
  const { text, kind } = headline(shown);
  const { solving, result, source } = shown;
  const report = result?.content.data.report;
  const conclusion =
    report && presentationFor(report.algorithm).conclude?.(report, new Words(source.info));
  const assume = (shown.isSearching ? solving?.request : result?.item)?.settings.assume;
  const lastRunFailed = result && solving && !solving.task?.running && !solving.resultId;
  return html`
    <div class="verdict ${kind}">
      <div class="headline">
        <p role="status">${text}</p>
        ${report && report.status !== "unknown" ? html`<span>in ${formatSeconds(report.seconds)} s</span>` : nothing}
      </div>
      <p>${explanation(shown, families)}</p>
      ${assume ? html`<p class="assumed">Assuming <b>${assume}</b>.${report?.status === "unsat" ? " Without that, the formula may have a model." : ""}</p>` : nothing}
      ${conclusion ? html`<p>${conclusion}</p>` : nothing}
      ${lastRunFailed ? html`<p>The last run ended without an answer, so this is the result from before.</p>` : nothing}
    </div>
  `;
}
