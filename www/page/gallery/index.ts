// The Gallery section: each family with a picture and a line, and a search through all of it.

import { html, nothing, type TemplateResult } from "lit";
import type { Example, Family } from "../../engine/types.js";
import "../../lessons/still-picture.js";
import { algorithmOf, fits } from "../../store/algorithms.js";
import { readInfo } from "../../store/source.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import { plural } from "../../views/words.js";
import { valueOf } from "../settings.js";
import type { SharePayload } from "../share/payload.js";
import { type Card, CARDS } from "./cards.js";
import "./gallery.css";

/** The first decisions that an example is written for. */
const DECISIONS: Partial<Record<string, string>> = { labelled: "!a, !b, !c" };

/** A card, with those of its algorithms and examples that the search has found. */
interface Found {
  card: Card;
  algorithms: string[];
  examples: string[];
  /** Whether the search names some of them, and not the card as a whole. */
  isNarrowed: boolean;
}

export class Gallery extends LightElement {
  static override properties = { query: { state: true } };
  declare private query: string;

  readonly #families: Family[];
  readonly #explore: (run: SharePayload) => Promise<void>;

  constructor(families: Family[], explore: (run: SharePayload) => Promise<void>) {
    super();
    [this.#families, this.#explore, this.query] = [families, explore, ""];
  }

  #example(id: string): Example {
    const example = this.#families.flatMap(({ examples }) => examples).find((it) => it.id === id);
    if (!example) throw new Error(`there is no example ${id}`);
    return example;
  }

  async #open(wanted: string, example: string): Promise<void> {
    const { title, text } = this.#example(example);
    const info = await readInfo(text);
    const algorithm = fits(wanted, info) ? wanted : (info.algorithms?.[0] ?? wanted);
    await this.#explore({
      name: title,
      scene: { formula: text, algorithm, decide: DECISIONS[example] },
    });
  }

  #search(card: Card): Found {
    const words = this.query.toLowerCase().split(/\s+/);
    const matches = (...texts: string[]) =>
      words.every((word) => texts.join(" ").toLowerCase().includes(word));
    if (matches(card.title, card.line)) return { ...card, card, isNarrowed: false };
    const algorithms = card.algorithms.filter((id) => {
      const { name, summary } = algorithmOf(this.#families, id);
      return matches(id, name, summary);
    });
    const examples = card.examples.filter((id) => matches(id, this.#example(id).title));
    return { card, algorithms, examples, isNarrowed: true };
  }

  #renderCard({ card, algorithms, examples, isNarrowed }: Found): TemplateResult {
    const { picture } = card;
    const algorithm = (id: string) => {
      const { name, summary, example } = algorithmOf(this.#families, id);
      return html`<button title=${summary} @click=${() => this.#open(id, example)}>
        ${name}
      </button>`;
    };
    const example = (id: string) => {
      const owners = card.algorithms.filter((it) => algorithmOf(this.#families, it).example === id);
      const owner = owners.includes(picture.algorithm) ? undefined : owners[0];
      return html`<button class="quiet" @click=${() => this.#open(owner ?? picture.algorithm, id)}>
        ${this.#example(id).title}
      </button>`;
    };
    return html`<li ?hidden=${algorithms.length + examples.length === 0}>
      <div class="picture" @click=${() => this.#open(picture.algorithm, picture.example)}>
        <satscope-still-picture
          small
          inert
          .settings=${picture}
          .formula=${this.#example(picture.example).text}
        ></satscope-still-picture>
      </div>
      <h3>${card.title}</h3>
      <p>${card.line}</p>
      <div class="actions">${algorithms.map(algorithm)}</div>
      ${
        examples.length > 0
          ? html`<details ?open=${isNarrowed || card.algorithms.length === 0}>
              <summary>${plural(examples.length, "example")}</summary>
              ${examples.map(example)}
            </details>`
          : nothing
      }
    </li>`;
  }

  protected override render(): TemplateResult {
    const found = CARDS.map((card) => this.#search(card));
    const shown = found.filter(
      ({ algorithms, examples }) => algorithms.length + examples.length > 0,
    );
    return html`
      <div class="head">
        <h2>Pick an algorithm to watch</h2>
        <label>
          ${icon("search")}
          <input
            type="search"
            aria-label="Search"
            placeholder="Search, such as WalkSAT or sudoku"
            @input=${(event: Event) => (this.query = valueOf(event))}
          />
        </label>
      </div>
      <p class="hint" role="status">
        ${shown.length === 0 ? `Nothing here matches "${this.query}".` : ""}
      </p>
      <ul>
        ${found.map((it) => this.#renderCard(it))}
      </ul>
    `;
  }
}

define("satscope-gallery", Gallery);
