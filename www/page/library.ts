import type { Family } from "../engine/types.js";
import { readSource, type Source } from "./source.js";

const MAX_OWN = 6;

/** The formula that is open, and those that the user can go back to. */
export class Library {
  readonly firstAlgorithm = "cdcl";
  current: Source | undefined;
  /** What the user has typed or dropped, latest first, so that trying an example loses nothing. */
  own: Source[] = [];

  readonly #families: Family[];
  readonly #changed: () => void;

  constructor(families: Family[], changed: () => void) {
    this.#families = families;
    this.#changed = changed;
  }

  open(source: Source): void {
    if (source.example === undefined && !this.own.includes(source)) {
      this.own = [source, ...this.own.filter(({ name }) => name !== source.name)].slice(0, MAX_OWN);
    }
    this.current = source;
    this.#changed();
  }

  async openExample(id: string): Promise<void> {
    const example = this.#families
      .flatMap((family) => family.examples)
      .find((entry) => entry.id === id);
    if (example) this.open({ ...(await readSource(example.title, example.text)), example: id });
  }
}
