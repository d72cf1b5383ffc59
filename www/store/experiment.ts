// An experiment that has been started. It can be stopped, and go on from there.

import { Engine } from "../engine/engine.js";
import { type Observations, Pool } from "../engine/pool.js";
import type { ExperimentSummary } from "../engine/types.js";
import { type Figure, figuresOf } from "../views/experiment/figures.js";
import { type ExperimentRequest, toAddress } from "../views/experiment/request.js";
import type { Scene } from "../widget/scene.js";
import { baseOf } from "./items.js";
import { store } from "./store.js";
import { Task } from "./task.js";
import { notify } from "./updates.js";

/** Results so far are stored this often. */
const STORE_MS = 2000;

function itemId(request: ExperimentRequest): string {
  return `experiment:${toAddress(request)}`;
}

export class ExperimentSession {
  readonly request: ExperimentRequest;
  summary: ExperimentSummary;
  figures: Figure[];
  task: Task<void> | undefined;

  readonly #pool: Pool;
  readonly #isStored: boolean;
  #storedAt = performance.now();

  /** Throws where the request makes no experiment. With `recorded`, it keeps its results in the store. */
  constructor(request: ExperimentRequest, recorded?: Observations) {
    this.request = request;
    this.#pool = new Pool(request.experiment, request.settings, recorded);
    this.#isStored = recorded !== undefined;
    this.summary = this.#pool.summary();
    this.figures = figuresOf(this.summary);
  }

  /** A session with the results that the store has of this experiment. */
  static async restore(request: ExperimentRequest): Promise<ExperimentSession> {
    const item = store.get("experiment", itemId(request));
    const content = item && (await store.read(item).catch(() => undefined));
    return new ExperimentSession(request, content?.data ?? []);
  }

  get running(): boolean {
    return this.task?.running ?? false;
  }

  go(): void {
    if (this.running) return;
    // The workers of a stopped run have to hand their trials back first.
    const idle = this.task?.settled;
    this.task = new Task(async ({ signal }) => {
      await idle;
      try {
        await this.#pool.run({ signal, onProgress: (summary) => this.#progress(summary) });
      } finally {
        await this.#store();
        this.#show(this.#pool.summary());
      }
    });
  }

  stop(): void {
    this.task?.cancel();
  }

  close(): void {
    this.stop();
    void Promise.resolve(this.task?.settled).then(() => this.#pool.free());
  }

  csv(): Blob {
    return new Blob([this.#pool.csv()], { type: "text/csv" });
  }

  /** The formula and the settings that make this trial again. */
  async trial(index: number): Promise<{ name: string; scene: Scene }> {
    const trial = this.#pool.trial(index);
    const { family, algorithm, seed } = trial;
    const engine = new Engine("worker");
    const formula = await engine.call("trialFormula", trial).finally(() => engine.close());
    const name = [
      family.id,
      ...family.options.map((pair) => pair.join(" ")),
      `seed ${trial.formula_seed}`,
    ];
    const options = Object.fromEntries(algorithm.options);
    return { name: name.join(", "), scene: { formula, algorithm: algorithm.id, options, seed } };
  }

  #progress(summary: ExperimentSummary): void {
    // The last results are shown only once they are stored.
    if (summary.done < summary.design.total) this.#show(summary);
    if (performance.now() - this.#storedAt > STORE_MS) void this.#store();
  }

  async #store(): Promise<void> {
    this.#storedAt = performance.now();
    const content = { data: this.#pool.observations() };
    if (!this.#isStored || content.data.length === 0) return;
    const [done, { total }] = [content.data.length, this.summary.design];
    const [id, address] = [itemId(this.request), toAddress(this.request)];
    await store.add([
      { item: { ...baseOf(content), id, kind: "experiment", address, done, total }, content },
    ]);
  }

  #show(summary: ExperimentSummary): void {
    this.summary = summary;
    this.figures = figuresOf(summary);
    notify();
  }
}
