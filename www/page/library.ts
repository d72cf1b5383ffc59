import type { Family } from "../engine/types.js";
import { defaultSettings } from "./settings.js";
import { type Kept, loadKept, saveKept } from "./kept.js";
import { readSource, type Source } from "./source.js";

const MAX_OWN = 6;
export const EDITED = "Your formula";

/** The formula that is open, and those that the user can go back to. */
export class Library {
  readonly firstAlgorithm = "cdcl";
  current: Source | undefined;
  /** What the user has typed or dropped, latest first, so that trying an example loses nothing. */
  own: Source[] = [];

  /** What a reload brings back. */
  kept: Kept = loadKept();

  readonly #families: Family[];
  readonly #changed: () => void;

  constructor(families: Family[], changed: () => void) {
    this.#families = families;
    this.#changed = changed;
  }

  keep(change: Partial<Kept>): void {
    this.kept = { ...this.kept, ...change };
    saveKept(this.kept);
  }

  /** Brings back the user's last formula. Unless it was open then, it is only listed. */
  async restore(): Promise<void> {
    const { formula, name, example } = this.kept;
    const own =
      formula === undefined
        ? undefined
        : await readSource(name ?? EDITED, formula).catch(() => undefined);
    if (own) this.own = [own];
    this.current = example === undefined ? own : await this.#read(example);
    this.current ??= await this.#read(
      defaultSettings(this.#families, this.firstAlgorithm).algorithm.example,
    );
  }

  /** A `lent` formula, such as a link's, does not take the place of the user's own on a reload. */
  open(source: Source, lent = false): void {
    const { example, name, input } = source;
    if (example !== undefined) this.keep({ example, draft: undefined });
    else if (!lent && typeof input === "string")
      this.keep({ formula: input, name, example, draft: undefined });
    if (source.example === undefined && !this.own.includes(source)) {
      this.own = [source, ...this.own.filter(({ name }) => name !== source.name)].slice(0, MAX_OWN);
    }
    this.current = source;
    this.#changed();
  }

  async openExample(id: string): Promise<void> {
    const source = await this.#read(id);
    if (source) this.open(source);
  }

  async #read(id: string): Promise<Source | undefined> {
    const example = this.#families
      .flatMap((family) => family.examples)
      .find((entry) => entry.id === id);
    return example && { ...(await readSource(example.title, example.text)), example: id };
  }
}
