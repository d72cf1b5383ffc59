// The Learn section: the list of lessons at `#learn`, and each lesson at `#learn/ID`.

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { icon } from "../views/icons.js";
import { define, LightElement } from "../views/light-element.js";
import { CHAPTERS, LESSONS } from "./course/index.js";
import { formulaOf, type Surroundings } from "./exhibits.js";
import "./learn.css";
import { type Lesson, type Paper, termsOf } from "./lesson.js";
import "./part.js";
import "./still-picture.js";

function renderPaper({ authors, title, year }: Paper): TemplateResult {
  return html`<li>${authors}, <cite>${title}</cite>${year ? ` (${year})` : ""}.</li>`;
}

export class Learn extends LightElement {
  static override properties = { wanted: { state: true } };

  /** The id in the address. It is empty for the list. */
  declare private wanted: string;

  readonly #surroundings: Surroundings;
  /** The lessons whose question has been answered since the page was opened. */
  readonly #done = new Set<Lesson>();

  /** Where the reader was on leaving for Explore. */
  #left: { scroll: number; focused: Element | null } | undefined;

  constructor(surroundings: Surroundings) {
    super();
    const explore: Surroundings["explore"] = (run) => {
      this.#left = { scroll: scrollY, focused: document.activeElement };
      return surroundings.explore(run);
    };
    this.#surroundings = { ...surroundings, explore };
  }

  /** Shows what the address names: from its top, or where the reader left it for Explore. */
  async follow(): Promise<void> {
    const wanted = location.hash.replace(/^#learn\/?/, "");
    const left = wanted === this.wanted ? this.#left : undefined;
    [this.wanted, this.#left] = [wanted, undefined];
    await this.updateComplete;
    // A widget has its height only once it has started again.
    if (left) await Promise.all([...this.querySelectorAll("sat-scope")].map(({ ready }) => ready));
    scrollTo(0, left?.scroll ?? 0);
    const focused = left?.focused instanceof HTMLElement ? left.focused : this.querySelector("h2");
    focused?.focus({ preventScroll: true });
  }

  #renderEntry(lesson: Lesson): TemplateResult {
    const terms = termsOf(lesson.parts.flatMap((part) => part.text));
    const { settings } = lesson.picture;
    return html`<li>
      <satscope-still-picture
        small
        inert
        .settings=${settings}
        .formula=${formulaOf(settings, this.#surroundings.families)}
      ></satscope-still-picture>
      <h4>
        <span class="number">${LESSONS.indexOf(lesson) + 1}</span>
        <a href="#learn/${lesson.id}">${lesson.title}</a>
        ${this.#done.has(lesson) ? html`<span class="done">${icon("check")}Answered</span>` : nothing}
      </h4>
      <p>${lesson.summary}</p>
      <p class="hint">Explains: ${terms.join(", ")}</p>
    </li>`;
  }

  #renderContents(): TemplateResult {
    return html`
      ${this.wanted ? html`<p class="alert" role="alert">There is no lesson "${this.wanted.slice(0, 40)}". These are the lessons.</p>` : nothing}
      <h2 tabindex="-1">Learn how SAT solvers work</h2>
      <p class="lead">
        Short lessons around live solvers, each ending in a question. The first assumes nothing, and
        each uses only the terms of those before it. For exercises to hand in, see
        <a href="#homework">Homework</a>.
      </p>
      ${CHAPTERS.map(
        ({ title, lessons }) =>
          html`<h3 class="chapter">${title}</h3>
            <ol class="contents">
              ${lessons.map((lesson) => this.#renderEntry(lesson))}
            </ol>`,
      )}
    `;
  }

  #renderLesson(lesson: Lesson): TemplateResult {
    const place = LESSONS.indexOf(lesson);
    const neighbour = (other: Lesson | undefined, rel: string, word: string) =>
      other
        ? html`<a rel=${rel} href="#learn/${other.id}"><small>${word}</small> ${other.title}</a>`
        : nothing;
    return html`<article @answered=${() => this.#done.add(lesson)}>
      <p class="hint"><a href="#learn">All lessons</a> · ${place + 1} of ${LESSONS.length}</p>
      <h2 tabindex="-1">${lesson.title}</h2>
      <p class="lead">${lesson.summary}</p>
      ${lesson.parts.map((part) => html`<satscope-lesson-part .content=${part} .surroundings=${this.#surroundings}></satscope-lesson-part>`)}
      <h3>Read more</h3>
      <ul class="papers">
        ${lesson.papers.map(renderPaper)}
      </ul>
      <nav aria-label="Lessons">
        ${neighbour(LESSONS[place - 1], "prev", "Previous")}
        ${neighbour(LESSONS[place + 1], "next", "Next")}
      </nav>
    </article>`;
  }

  protected override render(): unknown {
    const lesson = LESSONS.find(({ id }) => id === this.wanted);
    return lesson ? keyed(lesson, this.#renderLesson(lesson)) : this.#renderContents();
  }
}

define("satscope-learn", Learn);
