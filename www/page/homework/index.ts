// The Homework section: setting and marking at `#homework`, and an exercise at `#exercise=CODE`.

import { html, nothing, type TemplateResult } from "lit";
import { SatscopeError } from "../../engine/error.js";
import { Exercise } from "../../engine/exercise.js";
import type { NamedFile } from "../../engine/queries/archive.js";
import type { TextTable } from "../../engine/types.js";
import { begunExercises, workOf } from "../../store/answers.js";
import { Task } from "../../store/task.js";
import { redrawOnChange } from "../../store/updates.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import { plural } from "../../views/words.js";
import { csvFile } from "../csv.js";
import { downloadAs } from "../download.js";
import { EXERCISE_ADDRESS } from "./address.js";
import { ExercisePage } from "./exercise.js";
import "./homework.css";
import { ExerciseMaker } from "./maker.js";
import { renderMarks } from "./marks.js";

export class Homework extends LightElement {
  static override properties = Object.fromEntries(
    ["open", "failure", "marking"].map((name) => [name, { state: true }]),
  );

  declare private open: ExercisePage | undefined;
  /** Why the exercise in the address did not open. */
  declare private failure: string | undefined;
  declare private marking: Task<TextTable> | undefined;

  readonly #maker = new ExerciseMaker();
  readonly #pickFiles: () => void;
  /** Files that are dropped one after another make one table. */
  #files: NamedFile[] = [];

  constructor(pickFiles: () => void) {
    super();
    this.#pickFiles = pickFiles;
    redrawOnChange(this);
  }

  /** Shows what the address names. */
  follow(): void {
    [this.open, this.failure] = [undefined, undefined];
    if (!location.hash.startsWith(EXERCISE_ADDRESS)) return;
    // Text around a link often leaves its full stop or bracket at the end.
    const code = location.hash.slice(EXERCISE_ADDRESS.length).replace(/[.,;:)"]+$/, "");
    try {
      this.open = new ExercisePage(new Exercise(code));
    } catch (error) {
      this.failure = `The link could not be opened: ${SatscopeError.from(error).message}.`;
    }
  }

  /** A file replaces an earlier one of its name and size, so that dropping it twice gives one row. */
  grade(added: NamedFile[]): void {
    const isReplaced = ({ name, file }: NamedFile) =>
      added.some((other) => other.name === name && other.file.size === file.size);
    const files = (this.#files = [...this.#files.filter((it) => !isReplaced(it)), ...added]);
    this.marking?.cancel();
    this.marking = new Task(({ engine }) => engine().call("grade", files));
    void this.marking.settled.then(async () => {
      await this.updateComplete;
      this.querySelector(".marking")?.scrollIntoView({ block: "nearest" });
    });
  }

  #renderBegun(): TemplateResult | typeof nothing {
    const begun = begunExercises().map((code) => {
      const name = code.split(".")[2];
      return html`<li>
        <a href=${EXERCISE_ADDRESS + code}>${name}</a>,
        ${plural(workOf(code).answers.length, "answer")}
      </li>`;
    });
    if (begun.length === 0) return nothing;
    return html`<section>
      <h3>Exercises that you have begun</h3>
      <ul class="links">
        ${begun}
      </ul>
    </section>`;
  }

  #renderMarking(): TemplateResult {
    const table = this.marking?.result;
    const clear = () => ([this.#files, this.marking] = [[], undefined]);
    const withTable = (table: TextTable) => html`
      <button class="primary" @click=${() => downloadAs(csvFile(table), "marks.csv")}>
        ${icon("download")}Download CSV
      </button>
      <button @click=${clear}>Clear the table</button>
    `;
    return html`<section class="marking">
      <h3>Mark the answers</h3>
      <p>
        Drop the students' answer files, or their folder or zip, anywhere on the page. A
        <i>sound</i>
        answer differs from the solver's, and counts as correct.
      </p>
      <div class="actions">
        <button @click=${this.#pickFiles}>${icon("upload")}Pick answer files</button>
        ${table ? withTable(table) : nothing}
      </div>
      ${this.marking?.error ? html`<p class="alert" role="alert">${this.marking.error}</p>` : nothing}
      ${table ? renderMarks(table) : nothing}
    </section>`;
  }

  protected override render(): unknown {
    return (
      this.open ??
      html`<div class="overview">
        ${this.failure ? html`<p class="alert" role="alert">${this.failure}</p>` : nothing}
        <h2>Homework</h2>
        <p class="lead">
          Give each student a formula of their own, of the same difficulty, and have the answers
          marked. This page contains the solver, so it cannot prevent cheating.
        </p>
        ${this.#renderBegun()}
        <section>
          <h3>Make a set</h3>
          <p>
            Each exercise comes as a link and a <code>.cnf</code> file, with a sheet to print and a
            key.
          </p>
          ${this.#maker}
        </section>
        ${this.#renderMarking()}
      </div>`
    );
  }
}

define("satscope-homework", Homework);
