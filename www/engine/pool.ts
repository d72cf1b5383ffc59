// One experiment, on a pool of workers. Its design and its statistics are Rust's.

import { Ledger } from "../generated/satscope.js";
import { Engine } from "./engine.js";
import { guarded } from "./error.js";
import type { ExperimentSummary, Trial, OptionValues } from "./types.js";

const MAX_WORKERS = 16;
const MAX_BATCH = 16;
const REPORT_MS = 100;

export interface Conduct {
  /** How many runs go on at once. The results do not depend on it. */
  workers?: number;
  /** Aborting ends the workers at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called with the results so far, ten times a second at most. */
  onProgress?: (summary: ExperimentSummary) => void;
}

function usualWorkers(): number {
  return typeof navigator === "undefined" ? 2 : navigator.hardwareConcurrency || 2;
}

export class Pool {
  readonly #ledger: Ledger;
  /** The trials that no worker has, the next one last. */
  readonly #waiting: number[];

  /** The solvers have to be loaded. Throws where the settings make no experiment. */
  constructor(name: string, settings: OptionValues) {
    const pairs = Object.entries(settings).map(([key, value]) => [key, String(value)]);
    this.#ledger = guarded(() => new Ledger(name, JSON.stringify(pairs)));
    const { total } = this.summary().design;
    this.#waiting = Array.from({ length: total }, (_, place) => total - 1 - place);
  }

  summary(): ExperimentSummary {
    return JSON.parse(this.#ledger.summary()) as ExperimentSummary;
  }

  trial(index: number): Trial {
    return JSON.parse(this.#ledger.trial(index)) as Trial;
  }

  csv(): string {
    return this.#ledger.csv();
  }

  /** Runs the trials that are left. After an abort, it can be called again. */
  async run({ workers = usualWorkers(), signal, onProgress }: Conduct): Promise<void> {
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
    this.#ledger.free();
  }

  async #feed(engine: Engine, workers: number, recorded: () => void): Promise<void> {
    while (this.#waiting.length > 0) {
      // Batches shrink towards the end, so that no worker is left with all the long runs.
      const size = Math.min(MAX_BATCH, Math.ceil(this.#waiting.length / (4 * workers)));
      const batch = this.#waiting.splice(-size).reverse();
      try {
        const trials = batch.map((index) => this.trial(index));
        for (const observation of await engine.call("runTrials", trials))
          this.#ledger.record(batch.shift() as number, observation);
      } finally {
        this.#waiting.push(...batch.reverse());
      }
      recorded();
    }
  }
}
