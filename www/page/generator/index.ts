// The form that makes a formula of a family, from the generators' own declarations.

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { wholeNumber } from "../../engine/settings.js";
import { listGenerators } from "../../engine/module.js";
import type { Generator, OptionPairs, OptionValues } from "../../engine/types.js";
import { readInfo, sourceFor } from "../../store/source.js";
import { Task } from "../../store/task.js";
import { redrawOnChange } from "../../store/updates.js";
import { define, LightElement } from "../../views/light-element.js";
import { renderFields, renderSeed } from "../settings.js";
import "./generator.css";

/** Fires `generated`, with a `Source`. The solvers have to be loaded. */
class GeneratorForm extends LightElement {
  static override properties = Object.fromEntries(
    ["family", "options", "seed", "making"].map((name) => [name, { state: true }]),
  );

  declare private family: Generator | undefined;
  declare private options: OptionValues;
  declare private seed: number;
  declare private making: Task<void> | undefined;

  readonly #families = listGenerators();

  constructor() {
    super();
    this.#pick(0);
    this.seed = 0;
    redrawOnChange(this);
  }

  #pick(index: number): void {
    this.family = this.#families[index];
    this.options = {};
    if (!this.making?.running) this.making = undefined;
  }

  #make({ id, name, options: specs, seeded }: Generator): void {
    const options: OptionPairs = specs.map(({ key, default: usual }) => [
      key,
      String(this.options[key] ?? usual),
    ]);
    const seed = seeded ? this.seed : 0;
    const title = [
      name,
      ...options.map((pair) => pair.join(" ")),
      ...(seeded ? [`seed ${seed}`] : []),
    ];
    this.making = new Task(async (context) => {
      const engine = context.engine();
      const file = await engine.call("generateFile", id, options, wholeNumber("the seed", seed));
      const identity = { name: title.join(", "), origin: "generated" } as const;
      const source = await sourceFor(identity, file, await readInfo(file, engine));
      context.signal.throwIfAborted();
      // Where the user has gone elsewhere meanwhile, it is only listed.
      if (this.isConnected) this.dispatchEvent(new CustomEvent("generated", { detail: source }));
      else await source.add();
    });
  }

  protected override render(): TemplateResult | typeof nothing {
    const { family, making } = this;
    if (!family) return nothing;
    const pick = (event: Event) => this.#pick((event.target as HTMLSelectElement).selectedIndex);
    const set = (options: OptionValues) => (this.options = options);
    return html`
      <div class="options">
        <label>
          <span>Family</span>
          <select @change=${pick}>
            ${this.#families.map(({ name }) => html`<option>${name}</option>`)}
          </select>
        </label>
        <p>${family.summary}</p>
        ${keyed(family, renderFields(family, this.options, set))}
        ${family.seeded ? renderSeed(this.seed, (seed) => (this.seed = seed)) : nothing}
        <button @click=${() => (making?.running ? making.cancel() : this.#make(family))}>
          ${making?.running ? "Cancel" : "Make the formula"}
        </button>
        ${making?.error === undefined ? nothing : html`<p class="alert" role="alert">${making.error}</p>`}
      </div>
    `;
  }
}

define("satscope-generator", GeneratorForm);
