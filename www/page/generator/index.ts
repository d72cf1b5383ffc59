// The form that makes a formula of a family, from the generators' own declarations.

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { Engine } from "../../engine/engine.js";
import { SatscopeError } from "../../engine/error.js";
import { compile, listGenerators } from "../../engine/module.js";
import type { Generator, OptionValues } from "../../engine/types.js";
import { define, LightElement } from "../../views/light-element.js";
import { renderFields, renderSeed } from "../settings.js";
import { openSource, type Source } from "../source.js";
import "./generator.css";
import "./rewrite.js";
import type { Delivery, Order } from "./worker.js";

async function make(order: Omit<Order, "module">, name: string, signal: AbortSignal) {
  const module = await compile();
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const engine = new Engine("worker");
  const read = async (delivery: Delivery): Promise<Source> => {
    if (typeof delivery === "string") throw new SatscopeError({ message: delivery });
    return openSource(engine, name, new File([delivery], `${name}.cnf`));
  };
  return new Promise<Source | undefined>((resolve, reject) => {
    signal.addEventListener("abort", () => resolve(undefined));
    worker.onmessage = ({ data }: MessageEvent<Delivery>) => void read(data).then(resolve, reject);
    worker.onerror = () => reject(new Error("the generator's worker could not run"));
    worker.postMessage({ ...order, module } satisfies Order);
  }).finally(() => {
    worker.terminate();
    engine.close();
  });
}

/** Fires `generated`, with a `Source`. The solvers have to be loaded. */
class GeneratorForm extends LightElement {
  static override properties = Object.fromEntries(
    ["family", "options", "seed", "making", "error"].map((name) => [name, { state: true }]),
  );

  declare private family: Generator | undefined;
  declare private options: OptionValues;
  declare private seed: string;
  declare private making: AbortController | undefined;
  declare private error: string | undefined;

  readonly #families = listGenerators();

  constructor() {
    super();
    this.#pick(0);
    this.seed = "0";
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.making?.abort();
  }

  #pick(index: number): void {
    this.family = this.#families[index];
    this.options = {};
    this.error = undefined;
  }

  async #make({ id, name, options: specs, seeded }: Generator): Promise<void> {
    const options = specs.map(({ key, default: usual }): [string, string] => [
      key,
      String(this.options[key] ?? usual),
    ]);
    const seed = seeded ? Number(this.seed) : 0;
    const title = [
      name,
      ...options.map((pair) => pair.join(" ")),
      ...(seeded ? [`seed ${seed}`] : []),
    ];
    const { signal } = (this.making = new AbortController());
    this.error = undefined;
    try {
      if (!Number.isSafeInteger(seed) || seed < 0)
        throw new Error(`the seed must be a whole number from 0, not ${this.seed}`);
      const detail = await make({ family: id, options, seed }, title.join(", "), signal);
      if (detail) this.dispatchEvent(new CustomEvent("generated", { detail }));
    } catch (error) {
      this.error = SatscopeError.from(error).message;
    }
    this.making = undefined;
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
        ${keyed(family, renderFields(family.options, this.options, set))}
        ${family.seeded ? renderSeed(this.seed, (seed) => (this.seed = seed)) : nothing}
        <button @click=${() => (making ? making.abort() : this.#make(family))}>
          ${making ? "Cancel" : "Make the formula"}
        </button>
        ${this.error === undefined ? nothing : html`<p class="alert" role="alert">${this.error}</p>`}
      </div>
    `;
  }
}

define("satscope-generator", GeneratorForm);
