// Doing an exercise. Each question is asked once, no answer is marked, and nothing steps ahead.

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { SatscopeError } from "../../engine/error.js";
import type { Exercise } from "../../engine/exercise.js";
import type { ExerciseQuestion } from "../../engine/types.js";
import "../../lessons/still-picture.js";
import { changeWork, workOf } from "../../store/answers.js";
import { redrawOnChange } from "../../store/updates.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import { downloadAs } from "../download.js";
import { valueOf } from "../settings.js";

const MAX_LETTERS = 200;

/** Beside the clauses. GSAT has none, since its picture works out the best flip. */
function pictureFor({ algorithm, topic }: ExerciseQuestion): string | undefined {
  if (topic === null || topic === "flip") return undefined;
  return algorithm === "cdcl" ? "graph" : "tree";
}

export class ExercisePage extends LightElement {
  static override properties = { refusal: { state: true } };
  declare private refusal: string | undefined;

  readonly exercise: Exercise;
  /** The question on screen. */
  #shown: number | undefined;

  constructor(exercise: Exercise) {
    super();
    this.exercise = exercise;
    redrawOnChange(this);
  }

  /** An empty answer skips the question. */
  #answer(place: number, answer: string): void {
    const { exercise } = this;
    try {
      if (answer !== "") exercise.checkForm(place, answer);
    } catch (error) {
      this.refusal = `${SatscopeError.from(error).message}. That does not count as your answer.`;
      return;
    }
    const { answers } = workOf(exercise.code);
    // Another tab may have answered it a moment ago.
    if (answers.length === place) changeWork(exercise.code, { answers: [...answers, answer] });
    else this.requestUpdate();
  }

  #download(): void {
    const { exercise } = this;
    const { student, answers } = workOf(exercise.code);
    const who = student
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-")
      .slice(0, 40);
    const name = [exercise.info.name, who, "answers.txt"].filter(Boolean).join(".");
    downloadAs(exercise.answerFile(student, answers), name);
  }

  protected override willUpdate(): void {
    if (workOf(this.exercise.code).answers.length !== this.#shown) this.refusal = undefined;
  }

  protected override updated(): void {
    const place = workOf(this.exercise.code).answers.length;
    const hasMoved = this.#shown !== undefined && this.#shown !== place;
    if (hasMoved)
      this.querySelector<HTMLElement>("#answer, #student")?.focus({ preventScroll: true });
    this.#shown = place;
  }

  #renderQuestion(question: ExerciseQuestion, place: number): TemplateResult {
    const { formula, algorithm, step, text, hint } = question;
    const submit = (event: SubmitEvent) => {
      event.preventDefault();
      const answer = this.querySelector<HTMLInputElement>("#answer")?.value.trim() ?? "";
      if (answer !== "") this.#answer(place, answer);
    };
    // The second click of a double click would skip the next question too.
    const skip = ({ detail }: MouseEvent) => {
      if (detail < 2) this.#answer(place, "");
    };
    const picture = (views: string) =>
      html`<satscope-still-picture
        asking
        class=${views}
        .settings=${{ algorithm, views, step: String(step) }}
        .formula=${formula}
      ></satscope-still-picture>`;
    const beside = pictureFor(question);
    return html`
      <form @submit=${submit}>
        <h2 id="question">${text}</h2>
        <p class="hint" id="how">${hint}</p>
        <div class="actions">
          <input
            id="answer"
            type="text"
            aria-label="Your answer"
            aria-describedby="question how"
            maxlength=${MAX_LETTERS}
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
          />
          <button class="primary">Answer</button>
          <button type="button" @click=${skip}>Skip</button>
        </div>
        ${this.refusal ? html`<p class="alert" role="alert">${this.refusal}</p>` : nothing}
      </form>
      <div class="pictures">${picture("clauses")} ${beside ? picture(beside) : nothing}</div>
    `;
  }

  protected override render(): TemplateResult {
    const { code, info } = this.exercise;
    const { student, answers, isSaved } = workOf(code);
    const [place, question] = [answers.length, info.questions[answers.length]];
    const finished = html`<div class="finished">
      <h2>That was the last question.</h2>
      <p>Give your name, download your answers, and hand the file in as it is.</p>
    </div>`;
    return html`
      <div class="task">
        ${question ? keyed(place, this.#renderQuestion(question, place)) : finished}
      </div>
      <div class="hand-in">
        <h2>${info.title} <small>${info.name}</small></h2>
        <p role="status">
          ${question ? `Question ${place + 1} of ${info.questions.length}` : `All ${place} questions are done.`}
        </p>
        <p class="hint">
          Each question is asked once, and you are not told whether you were right. The next one
          goes on from what the solver did. ${isSaved ? "Your answers stay in this browser." : ""}
        </p>
        ${isSaved ? nothing : html`<p class="alert" role="alert">This browser does not let the page keep your answers. Download them before you leave.</p>`}
        <ol aria-label="Your answers so far" ?hidden=${place === 0}>
          ${answers.map((answer) => html`<li>${answer === "" ? html`<i>skipped</i>` : answer}</li>`)}
        </ol>
        <label for="student">Your name</label>
        <input
          id="student"
          type="text"
          maxlength=${MAX_LETTERS}
          autocomplete="name"
          .value=${student}
          @input=${(event: Event) => changeWork(code, { student: valueOf(event) })}
        />
        <button class=${question ? "" : "primary"} @click=${() => this.#download()}>
          ${icon("download")}Download answers
        </button>
      </div>
    `;
  }
}

define("satscope-exercise", ExercisePage);
