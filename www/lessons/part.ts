// A part of a lesson: paragraphs, their exhibit, and perhaps the question.

import { html, nothing, type TemplateResult } from "lit";
import { toAddress } from "../views/experiment/request.js";
import { icon } from "../views/icons.js";
import { define, LightElement } from "../views/light-element.js";
import { styleMap } from "../views/style-map.js";
import { SatScope } from "../widget/element.js";
import { createExhibit, requestOf, type Surroundings } from "./exhibits.js";
import {
  type Choice,
  type Fact,
  NUMBER_WORDS,
  type Paragraph,
  type Part,
  type Question,
} from "./lesson.js";

/** A widget fires these when the reader has made its run another than the text's. */
const DEPARTURES = ["satscope-hand", "satscope-options", "satscope-rewrite"];

/** Fires `answered` when its question gets the right answer. */
class LessonPart extends LightElement {
  static override properties = {
    chosen: { state: true },
    anchor: { state: true },
    live: { state: true },
  };

  declare content: Part;
  declare surroundings: Surroundings;
  declare private chosen: Choice | undefined;
  /** In one column, the paragraph that the exhibit follows. */
  declare private anchor: number | undefined;
  declare private live: HTMLElement | undefined;

  #departed = false;

  protected override willUpdate(): void {
    if (this.live) return;
    this.live = createExhibit(this.content, this.surroundings);
    this.#departed = false;
    for (const type of DEPARTURES) this.live.addEventListener(type, () => (this.#departed = true));
  }

  async #show(step: number, place: number, button: HTMLElement): Promise<void> {
    if (this.#departed) this.live = undefined;
    this.anchor = place;
    await this.updateComplete;
    if (!(this.live instanceof SatScope)) return;
    await this.live.pause();
    await this.live.seek(step);
    this.live.scrollIntoView({ block: "nearest" });
    button.scrollIntoView({ block: "nearest" });
  }

  #renderFact({ text, kind, step }: Fact, place: number): TemplateResult | string {
    if (step !== undefined) {
      const show = ({ currentTarget }: Event) =>
        this.#show(step, place, currentTarget as HTMLElement);
      return html`<button class="to-step" title="Show this step" @click=${show}>${text}</button>`;
    }
    if (kind === "claim" || /^[−\d]/.test(text) || NUMBER_WORDS.includes(text)) return text;
    // Of a list, only the members are bold.
    return html`${text.split(/(, | and )/).map((word, i) => (i % 2 ? word : html`<b>${word}</b>`))}`;
  }

  #renderText(paragraph: Paragraph, place: number): unknown[] {
    // A line may break after a button, so the punctuation that follows one is tied to it.
    const stop = (piece?: string | Fact) =>
      typeof piece === "string" ? (/^[.,:;]/.exec(piece)?.[0] ?? "") : "";
    return paragraph.map((piece, i) => {
      if (typeof piece === "string") {
        const parts = piece.slice(stop(piece).length).split("*");
        return parts.map((words, i) => (i % 2 ? html`<dfn>${words}</dfn>` : words));
      }
      const both = [this.#renderFact(piece, place), stop(paragraph[i + 1])];
      return piece.kind === "step" ? html`<span class="unbroken">${both}</span>` : both;
    });
  }

  #choose(choice: Choice): void {
    this.chosen = choice;
    if (choice.right) this.dispatchEvent(new Event("answered", { bubbles: true }));
  }

  #renderQuestion({ choices }: Question, place: number): TemplateResult {
    const { chosen } = this;
    const button = (choice: Choice) =>
      html`<button aria-pressed=${choice === chosen} @click=${() => this.#choose(choice)}>
        ${choice.text}
      </button>`;
    return html`<div class="question" style=${styleMap({ order: place })}>
      <div class="choices" role="group" aria-label="Answers">${choices.map(button)}</div>
      <div aria-live="polite">
        ${
          chosen
            ? html`<p class="judged ${chosen.right ? "right" : "wrong"}">
                <strong
                  >${icon(chosen.right ? "check" : "close")}${chosen.right ? "Right." : "Not quite."}</strong
                >
                ${this.#renderText(chosen.why, place)}
              </p>`
            : nothing
        }
      </div>
    </div>`;
  }

  #renderOnward(): TemplateResult | typeof nothing {
    const { content, live } = this;
    if (content.exhibit.kind === "experiment")
      return html`<a href=${toAddress(requestOf(content.exhibit.settings))}>Open in the Lab</a>`;
    if (!(live instanceof SatScope)) return nothing;
    const open = async () => {
      await live.ready;
      const { scene } = live;
      if (scene) await this.surroundings.explore({ name: content.heading, scene });
    };
    return html`<button @click=${open}>Open in Explore</button>`;
  }

  protected override render(): TemplateResult {
    const { heading, text, question } = this.content;
    // In one column the exhibit is placed by `order`, since moving it would start its run again.
    const order = this.anchor ?? (question ? text.length - 1 : 0);
    return html`
      <div class="prose">
        <h3>${heading}</h3>
        ${text.map((paragraph, place) => html`<p style=${styleMap({ order: place })}>${this.#renderText(paragraph, place)}</p>`)}
        ${question ? this.#renderQuestion(question, text.length) : nothing}
      </div>
      <div class="exhibit" style=${styleMap({ order })}>
        ${this.live}
        <p class="onward">${this.#renderOnward()}</p>
      </div>
    `;
  }
}

define("satscope-lesson-part", LessonPart);
