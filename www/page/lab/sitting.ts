import { Engine } from "../../engine/engine.js";
import { SatscopeError } from "../../engine/error.js";
import type { Shared } from "../../engine/link.js";
import { Pool } from "../../engine/pool.js";
import type { ExperimentSummary } from "../../engine/types.js";
import { type Figure, figuresOf } from "./figures.js";
import type { Order } from "./order.js";

/** An experiment that the Lab has started. It can be stopped, and go on from there. */
export class Sitting {
  readonly order: Order;
  summary: ExperimentSummary;
  figures: Figure[];
  error: string | undefined;

  readonly #pool: Pool;
  readonly #changed: () => void;
  #stopper: AbortController | undefined;
  /** Settles when no worker is left. */
  #idle = Promise.resolve();

  /** Throws where the order makes no experiment. */
  constructor(order: Order, changed: () => void) {
    this.order = order;
    this.#pool = new Pool(order.experiment, order.settings);
    this.#changed = changed;
    this.summary = this.#pool.summary();
    this.figures = figuresOf(this.summary);
  }

  get running(): boolean {
    return this.#stopper !== undefined;
  }

  go(): void {
    if (this.running) return;
    const stopper = (this.#stopper = new AbortController());
    this.error = undefined;
    this.#idle = this.#idle.then(async () => {
      const { signal } = stopper;
      try {
        await this.#pool.run({ signal, onProgress: (summary) => this.#show(summary) });
      } catch (error) {
        if (!signal.aborted) this.error = SatscopeError.from(error).message;
      }
      if (this.#stopper === stopper) this.#stopper = undefined;
      this.#show(this.#pool.summary());
    });
    this.#changed();
  }

  stop(): void {
    this.#stopper?.abort();
    this.#stopper = undefined;
    this.#changed();
  }

  close(): void {
    this.stop();
    void this.#idle.then(() => this.#pool.free());
  }

  csv(): Blob {
    return new Blob([this.#pool.csv()], { type: "text/csv" });
  }

  /** The formula and the settings that make this trial again. */
  async share(index: number): Promise<Shared> {
    const trial = this.#pool.trial(index);
    const { family, algorithm } = trial;
    const engine = new Engine("worker");
    const formula = await engine.call("trialFormula", trial).finally(() => engine.close());
    const name = [
      family.id,
      ...family.options.map((pair) => pair.join(" ")),
      `seed ${trial.formula_seed}`,
    ];
    const options = JSON.stringify(Object.fromEntries(algorithm.options));
    const attributes = { algorithm: algorithm.id, options, seed: String(trial.seed) };
    return { formula, name: name.join(", "), attributes };
  }

  #show(summary: ExperimentSummary): void {
    this.summary = summary;
    this.figures = figuresOf(summary);
    this.#changed();
  }
}
