// One experiment, on a pool of workers. Its design and its statistics are Rust's.

import { ExperimentResults } from "../generated/satscope.js";
import { Engine } from "./engine.js";
import { guarded } from "./error.js";
import { optionPairs } from "./input.js";
import type { ExperimentSummary, Trial, OptionValues } from "./types.js";

const MAX_WORKERS = 16;
const MAX_BATCH = 16;
const REPORT_MS = 100;

export interface PoolSettings {
  /** How many runs go on at once. The results do not depend on it. */
  workers?: number;
  /** Aborting ends the workers at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called with the results so far, ten times a second at most. */
  onProgress?: (summary: ExperimentSummary) => void;
}

/**
 * The trials that have ended. The page stores these, so the endings keep their numbers: 0 is
 * satisfiable, 1 unsatisfiable, 2 the limit on steps, and 3 an algorithm that gave up.
 */
export type Observations = [trial: number, ending: number, cost: number, steps: number][];

export function usualWorkers(): number {
  return Math.min(
    typeof navigator === "undefined" ? 2 : navigator.hardwareConcurrency || 2,
    MAX_WORKERS,
  );
}

export class Pool {
  readonly #results: ExperimentResults;
  readonly #observations: Observations = [];
  /** The trials that no worker has, the next one last. */
  readonly #waiting: number[];

  /**
   * The solvers have to be loaded. Throws where the settings make no experiment. The trials of
   * `recorded` are not run again.
   */
  constructor(name: string, settings: OptionValues, recorded: Observations = []) {
    this.#results = guarded(() => new ExperimentResults(name, optionPairs(settings)));
    for (const [trial, ...observation] of recorded) this.#record(trial, observation);
    const { total } = this.summary().design;
    const trials = Array.from({ length: total }, (_, place) => total - 1 - place);
    const done = new Set(recorded.map(([trial]) => trial));
    this.#waiting = trials.filter((trial) => !done.has(trial));
  }

  observations(): Observations {
    return [...this.#observations];
  }

  summary(): ExperimentSummary {
    return this.#results.summary();
  }

  trial(index: number): Trial {
    return this.#results.trial(index);
  }

  csv(): string {
    return this.#results.csv();
  }

  /** Runs the trials that are left. After an abort, it can be called again. */
  async run({ workers = usualWorkers(), signal, onProgress }: PoolSettings): Promise<void> {
    signal?.throwIfAborted();
    const length = Math.min(workers, MAX_WORKERS, this.#waiting.length);
    const engines = Array.from({ length }, () => new Engine("worker"));
    const close = () => engines.forEach((engine) => engine.close());
    const failures: unknown[] = [];
    const fail = (error: unknown) => {
      failures.push(error);
      close();
    };
    let timer: ReturnType<typeof setTimeout> | undefined;
    let pause = REPORT_MS;
    const report = () => {
      const start = performance.now();
      timer = undefined;
      try {
        onProgress?.(this.summary());
      } catch (error) {
        fail(error);
      }
      // A large summary comes less often, so that this thread is mostly free.
      pause = Math.max(REPORT_MS, 20 * (performance.now() - start));
    };
    const recorded = () => (timer ??= setTimeout(report, pause));
    signal?.addEventListener("abort", close);
    await Promise.all(engines.map((engine) => this.#feed(engine, length, recorded).catch(fail)));
    signal?.removeEventListener("abort", close);
    clearTimeout(timer);
    close();
    signal?.throwIfAborted();
    if (failures.length > 0) throw failures[0];
  }

  /** No run may be under way. */
  free(): void {
    this.#results.free();
  }

  #record(trial: number, observation: ArrayLike<number>): void {
    const numbers = Float64Array.from(observation);
    guarded(() => this.#results.record(trial, numbers));
    const [ending = 0, cost = 0, steps = 0] = numbers;
    this.#observations.push([trial, ending, cost, steps]);
  }

  async #feed(engine: Engine, workers: number, recorded: () => void): Promise<void> {
    while (this.#waiting.length > 0) {
      // Batches shrink towards the end, so that no worker is left with all the long runs.
      const size = Math.min(MAX_BATCH, Math.ceil(this.#waiting.length / (4 * workers)));
      const batch = this.#waiting.splice(-size).reverse();
      try {
        const trials = batch.map((index) => this.trial(index));
        const observations = await engine.call("runTrials", trials);
        for (const [place, trial] of batch.splice(0, observations.length).entries())
          this.#record(trial, observations[place] ?? []);
      } finally {
        this.#waiting.push(...batch.reverse());
      }
      recorded();
    }
  }
}
