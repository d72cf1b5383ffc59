// The verdict of a full-speed run, how it was checked, and what can be taken away.

import { html, nothing, type TemplateResult } from "lit";
import { MAX_PROOF_BYTES } from "../engine/proof.js";
import type { Lit } from "../engine/types.js";
import { icon } from "../views/icons.js";
import { scriptFor } from "../views/scripts.js";
import type { Scene } from "../views/view.js";
import { count, plural, Words } from "../views/words.js";
import { VERDICTS } from "../widget/narration.js";
import { viewDataOf } from "../widget/run-handle.js";
import { assignmentFile, download } from "./download.js";
import "./solution.css";
import type { Solving } from "./solving.js";

const MAX_SHOWN_LITERALS = 300;
/** Beside a picture, more values than this start out folded away. */
const MAX_UNFOLDED = 60;

/** What each model solves, pictured when it was found: the search for another one moves on. */
const solved = new WeakMap<Lit[], { solution: unknown; scene: Scene | undefined }>();

function remember({ result, subject, snapshot }: Solving): void {
  if (!result?.model || result.solution === undefined || solved.has(result.model)) return;
  const scene = subject && snapshot && viewDataOf(subject, snapshot);
  solved.set(result.model, { solution: result.solution, scene: scene?.script.live && scene });
}

function headline(solving: Solving | undefined): { text: string; kind: string } {
  if (!solving) return { text: "Ready", kind: "" };
  const { phase, result } = solving;
  if (phase === "starting" || phase === "running") return { text: "Solving…", kind: "" };
  if (phase === "paused") return { text: "Paused", kind: "" };
  const status = result?.status ?? "unknown";
  return { text: VERDICTS[status], kind: status };
}

function aboutProof({ phase, proof, settings, result }: Solving): TemplateResult | string {
  if (phase === "checking") return "Checking the proof…";
  if (proof === "valid") return html`${icon("check")} The DRAT proof was checked.`;
  if (proof === "interrupted") return "Not checked: the check of the proof did not finish.";
  if (result?.winner === "bdd-bm") return "Not checked: BDDs write no proof.";
  if (!settings.algorithm.proofs) return `Not checked: ${settings.algorithm.name} writes no proof.`;
  return `Not checked: the proof outgrew ${MAX_PROOF_BYTES >> 20} MiB. The command line can write it.`;
}

function explanation(solving: Solving | undefined): TemplateResult | string {
  if (!solving) return "The solver runs on this computer. Your formula is not sent anywhere.";
  const { phase, result, models, exhausted, source } = solving;
  if (phase === "paused") return "Look inside, step either way, then resume.";
  if (phase === "starting" || phase === "running")
    return models > 0 ? `Looking for solution ${count(models + 1)}.` : "Pause to look inside.";
  if (result?.status === "unsat") return aboutProof(solving);
  // Such a problem is more than its clauses, and its own script says what was checked.
  if (result?.status === "sat" && source.info.algorithms) return "";
  if (result?.status === "sat") {
    const which = models > 1 || exhausted ? `Solution ${count(models)}` : "The model";
    return html`${icon("check")} ${which} was checked against
    ${source.info.clauses === 1 ? "the clause" : `all ${plural(source.info.clauses, "clause")}`}.
    ${result.solution === undefined ? "" : "It solves the problem as it was stated."}
    ${exhausted ? "There are no more." : ""}`;
  }
  return result?.reason
    ? `It ended at a limit: ${result.reason}.`
    : "It ended before an answer was found.";
}

export function renderVerdict(solving: Solving | undefined): TemplateResult {
  const { text, kind } = headline(solving);
  if (solving) remember(solving);
  const conclusion =
    solving?.result &&
    !solving.busy &&
    scriptFor(solving.result.algorithm).conclude?.(
      solving.result,
      new Words(solving.source.info.names),
    );
  return html`
    <div class="verdict ${kind}">
      <p role="status">${text}</p>
      <p>${explanation(solving)}</p>
      ${conclusion ? html`<p>${conclusion}</p>` : nothing}
    </div>
  `;
}

export function renderDownloads(solving: Solving): TemplateResult | typeof nothing {
  const { result, source, phase, proof, alive, exhausted } = solving;
  if (result && source.info.algorithms && !solving.busy) {
    if (!result.checks) return nothing;
    const text = () => JSON.stringify({ ...result, model: undefined, names: undefined }, null, 1);
    const save = () => download(new Blob([text()]), source.name, ".result.json");
    return html`<button @click=${save}>${icon("download")}Download result</button>`;
  }
  if (result?.model && !solving.busy) {
    const { model } = result;
    return html`
      <button ?disabled=${exhausted || !alive} @click=${() => solving.nextModel()}>
        ${icon("skip")}Next solution
      </button>
      <button
        @click=${() => download(assignmentFile(model, source.info.names, "sat"), source.name, ".model.txt")}
      >
        ${icon("download")}Download model
      </button>
    `;
  }
  if (Array.isArray(result?.best) && !solving.busy) {
    const save = () =>
      download(
        assignmentFile(result.best as Lit[], source.info.names, "unknown"),
        source.name,
        ".best.txt",
      );
    return html`<button @click=${save}>${icon("download")}Download best assignment</button>`;
  }
  if (result?.status !== "unsat" || phase !== "done" || proof === "absent" || !alive)
    return nothing;
  const save = async () => {
    const file = await solving.proofFile();
    if (file) download(file, source.name, ".drat");
  };
  return html`<button @click=${save}>${icon("download")}Download proof</button>`;
}

function renderList(items: TemplateResult[], total: number, kind: string, rest: string) {
  return html`
    <ul class="model ${kind}">
      ${items}
    </ul>
    ${total > items.length ? html`<p class="hint">${plural(total - items.length, "more variable")} ${rest}.</p>` : nothing}
  `;
}

function renderValues(solution: unknown): TemplateResult {
  const entries: [string, unknown][] =
    typeof solution === "object" ? Object.entries(solution ?? {}) : [["", solution]];
  const natural = new Intl.Collator("en", { numeric: true });
  const text = (value: unknown) => (typeof value === "string" ? value : JSON.stringify(value));
  const items = entries
    .slice(0, MAX_SHOWN_LITERALS)
    .sort(([a], [b]) => natural.compare(a, b))
    .map(([name, value]) => html`<li>${name ? `${name} = ` : ""}${text(value)}</li>`);
  return renderList(items, entries.length, "values", "not shown");
}

/** A model that solves a problem is shown as that problem, with its Boolean variables folded away. */
export function renderModel(model: Lit[], names: string[]): TemplateResult {
  const words = new Words(names);
  const items = model
    .slice(0, MAX_SHOWN_LITERALS)
    .map(
      (literal) => html`<li class=${literal > 0 ? "true" : "false"}>${words.text(literal)}</li>`,
    );
  const literals = renderList(items, model.length, "", "in the download");
  const { solution, scene } = solved.get(model) ?? {};
  if (solution === undefined)
    return html`<section class="card">
      <h2>Model</h2>
      ${literals}
    </section>`;
  return html`
    <section class="card solution">
      <h2>Solution</h2>
      ${scene ? html`<satscope-pictures .scene=${scene}></satscope-pictures>` : nothing}
      <details ?open=${!scene || Object.keys(solution ?? {}).length <= MAX_UNFOLDED}>
        <summary>Values</summary>
        ${renderValues(solution)}
      </details>
      <details>
        <summary>Boolean model</summary>
        ${literals}
      </details>
    </section>
  `;
}
