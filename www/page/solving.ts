// A full-speed run in a worker, from start to checked verdict.

import { Engine } from "../engine/engine.js";
import { SatscopeError } from "../engine/error.js";
import type { ProofVerdict } from "../engine/proof.js";
import { type LaneRunner, Race } from "../engine/race.js";
import type { AnySnapshot, Progress, Report } from "../engine/types.js";
import { scriptFor } from "../views/scripts.js";
import type { RunHandle } from "../widget/run-handle.js";
import type { Settings } from "./settings.js";
import type { Source } from "./source.js";

const MAX_SAMPLES = 400;

export type Phase = "starting" | "running" | "paused" | "checking" | "done" | "stopped";

export class Solving {
  readonly source: Source;
  readonly settings: Settings;
  phase: Phase = "starting";
  progress: Progress | undefined;
  /** Evenly spaced, and thinned as the run goes on. */
  samples: Progress[] = [];
  /** The latest, for an algorithm with live pictures. */
  snapshot: AnySnapshot | undefined;
  /** The first answer, or the latest model. */
  result: Report | undefined;
  proof: ProofVerdict | undefined;
  models = 0;
  /** Whether the search for another model has shown that there is none. */
  exhausted = false;
  error: string | undefined;
  /** The run, for a widget to look into while it is paused. */
  subject: RunHandle | undefined;

  readonly #first: Engine;
  #race: Race | undefined;
  readonly #changed: () => void;
  #reports = 0;
  #reportsASample = 1;

  /** `opened` is an engine that has read the formula already. */
  constructor(source: Source, settings: Settings, changed: () => void, opened?: Engine) {
    this.source = source;
    this.settings = settings;
    this.#changed = changed;
    this.#first = opened ?? new Engine("worker");
    void this.#attempt(async () => {
      if (!opened) await this.#engine.call("open", source.input);
      const { algorithm, options: given, seed } = settings;
      this.#race = new Race(this.#first, source.input, source.info, {
        algorithm: algorithm.id,
        options: given,
        seed: Number(seed),
        proof: algorithm.proofs,
        waiveProof: !settings.mustProve,
      });
      this.#race.onProgress = (progress) => this.#sample(progress);
      const options = await this.#race.start();
      this.subject = {
        engine: this.#engine,
        formula: source.info,
        algorithm: algorithm.id,
        options,
      };
      await this.#run();
    });
  }

  get #engine(): Engine {
    return this.#race?.engine ?? this.#first;
  }

  /** With `auto`, who has taken part. */
  get runners(): LaneRunner[] {
    return this.#race?.runners ?? [];
  }

  get busy(): boolean {
    return this.phase !== "done" && this.phase !== "stopped";
  }

  /** Whether the worker is still there to give downloads and more models. */
  get alive(): boolean {
    return !this.#engine.ended;
  }

  pause(): Promise<void> {
    return this.#attempt(() => this.#engine.call("interrupt"));
  }

  resume(): Promise<void> {
    return this.#attempt(() => this.#run());
  }

  nextModel(): Promise<void> {
    this.#enter("starting");
    return this.#attempt(async () => {
      await this.#engine.call("nextModel");
      await this.#run();
    });
  }

  /** Ends the search at once. During the check, it ends only that, and the proof is kept. */
  stop(): void {
    if (this.phase === "checking") void this.pause();
    else this.close();
  }

  close(): void {
    this.#first.close();
    this.#race?.close();
    if (this.busy) this.#enter("stopped");
  }

  proofFile(): Promise<Blob | undefined> {
    return this.#attempt(() => this.#engine.call("proofFile"));
  }

  async #run(): Promise<void> {
    this.#enter("running");
    const report = await this.#race?.solve();
    if (!report) {
      this.progress = await this.#engine.call("progress");
      this.#enter("paused");
      return;
    }
    this.progress = { seconds: report.seconds, stats: report.stats };
    await this.#look();
    if (report.status === "sat") this.models++;
    else this.exhausted = this.models > 0 && report.status === "unsat";
    if (report.status === "sat" || this.models === 0) this.result = report;
    if (this.result?.winner === "bdd-bm") this.proof = "absent";
    else if (this.result?.status === "unsat") await this.#checkProof();
    this.#enter("done");
  }

  async #checkProof(): Promise<void> {
    this.#enter("checking");
    try {
      this.proof = await this.#engine.call("checkProof");
    } catch (error) {
      // A verdict whose proof is wrong is withdrawn. One whose check ran out of memory stands.
      if (this.alive) this.result = undefined;
      else this.proof = "interrupted";
      throw new SatscopeError({
        message: `the proof could not be confirmed: ${SatscopeError.from(error).message}`,
      });
    }
  }

  async #look(): Promise<void> {
    if (!scriptFor(this.settings.algorithm.id, this.source.info).live) return;
    this.snapshot = await this.#engine.call("snapshot", { rows: 0 });
  }

  #sample(progress: Progress): void {
    this.progress = progress;
    void this.#attempt(() => this.#look());
    if (++this.#reports % this.#reportsASample === 0) this.samples = [...this.samples, progress];
    if (this.samples.length === MAX_SAMPLES) {
      this.samples = this.samples.filter((_, i) => i % 2 === 1);
      this.#reportsASample *= 2;
    }
    this.#changed();
  }

  #enter(phase: Phase): void {
    if (this.phase !== "stopped") this.phase = phase;
    this.#changed();
  }

  async #attempt<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (this.phase !== "stopped") this.error = SatscopeError.from(error).message;
      this.close();
      this.#changed();
      return undefined;
    }
  }
}
