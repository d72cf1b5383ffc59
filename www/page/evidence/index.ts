// A dropped proof or model: whether it holds, and why.

import { html, LitElement, nothing, type TemplateResult, unsafeCSS } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { ProofFinding } from "../../engine/queries/evidence.js";
import type { ModelFinding } from "../../engine/types.js";
import type { EvidenceItem } from "../../store/items.js";
import type { Source } from "../../store/source.js";
import { store } from "../../store/store.js";
import { redrawOnChange } from "../../store/updates.js";
import { workOn } from "../../store/work.js";
import { clauseLiterals } from "../../views/clauses.js";
import { icon } from "../../views/icons.js";
import { define } from "../../views/light-element.js";
import { count, plural, Words } from "../../views/words.js";
import { styles } from "../../widget/styles.js";
import own from "./evidence.css?inline";
import "./stepper.js";

function finding(holds: boolean, headline: string, detail: string): TemplateResult {
  return html`<p class="finding ${holds ? "holds" : "fails"}" role="status">
    <b>${icon(holds ? "check" : "close")}${headline}</b> ${detail}
  </p>`;
}

function aboutProof({ lrat, lemmas, refuted, fault, error }: ProofFinding): TemplateResult {
  const checked = plural(lemmas, `${lrat ? "LRAT" : "DRAT"} lemma`);
  if (fault) {
    const before = lemmas > 1 ? "Every lemma before it holds." : "";
    return finding(false, `Lemma ${count(lemmas)}, at ${fault}, does not hold.`, before);
  }
  if (error) return finding(false, `The proof cannot be read past ${checked}.`, `${error}.`);
  return refuted
    ? finding(
        true,
        "The proof holds.",
        `It has ${checked}, each checked, so the formula is unsatisfiable.`,
      )
    : finding(
        false,
        "The proof ends without a contradiction.",
        `It has ${checked}, with no fault. It may be cut short.`,
      );
}

function aboutModel({ holds, missing, extra, failing, rows }: ModelFinding, source: Source) {
  const words = new Words(source.info);
  const notes = [
    missing > 0 ? `It gives no value to ${plural(missing, "variable")}.` : "",
    extra > 0 ? `It has ${plural(extra, "variable")} that the formula lacks.` : "",
  ].join(" ");
  if (holds)
    return finding(
      true,
      "The model holds.",
      `Every clause has a true literal, so the formula is satisfiable. ${notes}`,
    );
  const first = rows.length < failing ? `These are the first ${rows.length}.` : "";
  return html`${finding(false, `The model leaves ${plural(failing, "clause")} without a true literal.`, `${notes} ${first}`)}
    <div class="false-clauses" role="list">
      ${rows.map(
        (row) =>
          html`<div class="clause false" role="listitem">
            <span class="id">${words.clauseName(row.id)}</span
            ><span>${clauseLiterals(row, words)}</span>
          </div>`,
      )}
    </div>`;
}

class EvidenceCard extends LitElement {
  static override styles = [styles, unsafeCSS(own)];
  static override properties = { source: { attribute: false }, picked: { state: true } };
  declare source: Source;
  /** The file on show and the latest one at that time, since a later one takes over. */
  declare private picked: { id: string; latest?: string } | undefined;

  constructor() {
    super();
    redrawOnChange(this);
  }

  #renderWork(): TemplateResult | typeof nothing {
    const { name, task } = workOn(this.source.id).evidence ?? {};
    if (task?.error) return html`<p class="alert" role="alert">${name}: ${task.error}</p>`;
    if (!task?.running) return nothing;
    return html`<div class="checking">
      <label>Checking ${name}… <progress .value=${task.progress ?? 0}></progress></label>
      <button @click=${() => task.cancel()}>${icon("stop")}Cancel</button>
    </div>`;
  }

  #renderFile(item: EvidenceItem, all: EvidenceItem[]): TemplateResult {
    const { data, file } = store.peek(item) ?? {};
    const pick = ({ target }: Event) =>
      (this.picked = { id: (target as HTMLSelectElement).value, latest: all.at(-1)?.id });
    const option = ({ id, name }: EvidenceItem, place: number) =>
      html`<option value=${id} .selected=${id === item.id}>${place + 1}. ${name}</option>`;
    const stepper =
      data?.proof && data.proof.lemmas > 0 && file
        ? html`<satscope-proof-stepper
            .source=${this.source}
            .file=${file}
            .finding=${data.proof}
          ></satscope-proof-stepper>`
        : nothing;
    return html`<div class="file">
        <h2>${item.name}, checked against ${this.source.name}</h2>
        ${
          all.length > 1
            ? html`<select aria-label="Checked file" @change=${pick}>
                ${all.map(option)}
              </select>`
            : nothing
        }
        <button
          class="quiet"
          aria-label="Remove ${item.name}"
          @click=${() => store.remove(item.id)}
        >
          ${icon("trash")}
        </button>
      </div>
      ${data?.proof && aboutProof(data.proof)} ${data?.model && aboutModel(data.model, this.source)}
      ${keyed(item.id, stepper)}`;
  }

  protected override render(): TemplateResult {
    const all = store.list("evidence", this.source.id);
    const picked = this.picked?.latest === all.at(-1)?.id && store.get("evidence", this.picked?.id);
    const item = picked || all.at(-1);
    const isChecking = workOn(this.source.id).evidence?.task.running;
    return html`${this.#renderWork()}${item && !isChecking ? this.#renderFile(item, all) : nothing}`;
  }
}

define("satscope-evidence", EvidenceCard);
