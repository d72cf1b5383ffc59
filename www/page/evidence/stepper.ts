// A checked proof, one lemma at a time.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { Engine } from "../../engine/engine.js";
import { SatscopeError } from "../../engine/error.js";
import type { ProofFinding } from "../../engine/queries/evidence.js";
import type { LemmaPicture } from "../../engine/types.js";
import type { Source } from "../../store/source.js";
import { type Icon, icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import { clauseLiterals } from "../../views/clauses.js";
import { count, Words } from "../../views/words.js";
import { renderLemma } from "./lemma.js";

/** So many lemmas are fetched at once, since going back reads the proof again from its start. */
const FETCHED = 100;
const LISTED = 10;
const KEYS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

class ProofStepper extends LightElement {
  static override properties = {
    place: { state: true },
    fetched: { state: true },
    error: { state: true },
  };

  declare source: Source;
  declare file: Blob;
  declare finding: ProofFinding;
  /** The lemma on show, from 0. */
  declare private place: number;
  declare private fetched: { first: number; lemmas: LemmaPicture[] } | undefined;
  declare private error: string | undefined;

  #engine: Engine | undefined;
  #isFetching = false;

  override connectedCallback(): void {
    super.connectedCallback();
    const { fault, error, lemmas } = this.finding;
    this.#go(this.hasUpdated ? this.place : (fault ?? error) ? lemmas - 1 : 0);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#engine?.close();
    this.#engine = undefined;
  }

  #go(place: number): void {
    this.place = Math.max(0, Math.min(Math.floor(place) || 0, this.finding.lemmas - 1));
    if (!this.#isFetching) void this.#fetch();
  }

  get #first(): number {
    return this.place - (this.place % FETCHED);
  }

  async #fetch(): Promise<void> {
    this.#isFetching = true;
    try {
      while (this.isConnected && this.fetched?.first !== this.#first) {
        const engine = this.#engine ?? (await this.#open());
        const first = this.#first;
        const count = Math.min(FETCHED, this.finding.lemmas - first);
        this.fetched = { first, lemmas: await engine.call("lemmas", first, count) };
      }
      this.error = undefined;
    } catch (error) {
      if (this.#engine) this.error = SatscopeError.from(error).message;
    } finally {
      this.#isFetching = false;
    }
  }

  async #open(): Promise<Engine> {
    const engine = (this.#engine = new Engine("worker"));
    await engine.call("open", this.source.input);
    await engine.call("openProof", this.file);
    return engine;
  }

  #pressed(event: KeyboardEvent): void {
    const step = KEYS[event.key];
    if (!step || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    this.#go(this.place + step);
  }

  #renderControls(): TemplateResult {
    const [{ place }, all] = [this, this.finding.lemmas];
    const button = (name: Icon, label: string, to: number) =>
      html`<button
        aria-label=${label}
        title=${label}
        aria-disabled=${to === place || to < 0 || to >= all}
        @click=${() => this.#go(to)}
      >
        ${icon(name)}
      </button>`;
    const typed = ({ target }: Event) => {
      this.#go((target as HTMLInputElement).valueAsNumber - 1);
      this.requestUpdate();
    };
    const value = live(String(place + 1));
    return html`<div class="moves-through">
      ${button("start", "First lemma", 0)}${button("back", "Previous lemma", place - 1)}
      ${button("step", "Next lemma", place + 1)}${button("end", "Last lemma", all - 1)}
      <input
        type="range"
        aria-label="Place in the proof"
        min="1"
        max=${all}
        .value=${value}
        @input=${typed}
      />
      <label
        >Lemma <input type="number" min="1" max=${all} .value=${value} @change=${typed}
      /></label>
      of ${count(all)}
    </div>`;
  }

  #renderList(first: number, lemmas: LemmaPicture[], words: Words): TemplateResult {
    const start = this.place - (this.place % LISTED);
    const row = ({ clause, literals, fault }: LemmaPicture, offset: number) =>
      html`<button
        class=${fault ? "fails" : ""}
        aria-pressed=${start + offset === this.place}
        @click=${() => this.#go(start + offset)}
      >
        <small>${words.clauseLabel(clause)}</small
        ><span
          >${clauseLiterals({ literals: literals.slice(0, 12), length: literals.length }, words)}</span
        >
      </button>`;
    return html`<div class="lemmas" role="group" aria-label="Lemmas">
      ${lemmas.slice(start - first, start - first + LISTED).map(row)}
    </div>`;
  }

  protected override render(): TemplateResult {
    const words = new Words(this.source.info);
    const { first = 0, lemmas = [] } = this.fetched ?? {};
    const lemma = lemmas[this.place - first];
    return html`<div @keydown=${(event: KeyboardEvent) => this.#pressed(event)}>
      ${this.error ? html`<p class="alert" role="alert">${this.error}</p>` : nothing}
      <div class="stepper">
        ${
          lemma
            ? html`${this.#renderList(first, lemmas, words)}
                <div class="lemma">${renderLemma(lemma, words)}</div>`
            : html`<p class="placeholder">
                Reading the proof up to lemma ${count(this.place + 1)}…
              </p>`
        }
      </div>
      ${this.#renderControls()}
    </div>`;
  }
}

define("satscope-proof-stepper", ProofStepper);
