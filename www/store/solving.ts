// A run at full speed, from its start to a checked verdict in the store, and on to further models.

import { Engine } from "../engine/engine.js";
import { SatscopeError } from "../engine/error.js";
import { type LaneRunner, Race } from "../engine/race.js";
import type { Algorithm, AnySnapshot, Progress, Report } from "../engine/types.js";
import { presentationFor } from "../views/presentations.js";
import type { RunHandle } from "../widget/run-handle.js";
import { baseOf, type Entry, type ResultItem, type RunSettings } from "./items.js";
import { newProofFolder, removeProofFolders } from "./proof-folders.js";
import { RunProfile } from "./profile.js";
import type { Source } from "./source.js";
import { store } from "./store.js";
import { Task, type TaskContext } from "./task.js";
import { notify, notifyOfProgress } from "./updates.js";

const MAX_SAMPLES = 400;

export type Phase = "starting" | "running" | "paused" | "checking" | "stopping";

export interface SolveRequest {
  source: Source;
  algorithm: Algorithm;
  settings: RunSettings;
}

export class Solving {
  readonly request: SolveRequest;
  /** The latest search: for the verdict, or for a further model. */
  task: Task<void, Progress> | undefined;
  /** Where that search stands, while it runs. */
  phase: Phase = "starting";
  /** Evenly spaced, and thinned as the run goes on. */
  samples: Progress[] = [];
  /** That of the search for the verdict, once it has started. */
  profile: RunProfile | undefined;
  /** The latest, for an algorithm with live pictures. */
  snapshot: AnySnapshot | undefined;
  /** The run, for a widget to look into while it is paused. */
  run: RunHandle | undefined;
  /** Its verdict, once that is in the store. */
  result: Entry<"result"> | undefined;
  /** The id of that verdict. It is set first, since the store lists a verdict while it writes it. */
  resultId: string | undefined;
  /** The limit at which the search for a further model gave up. */
  gaveUp: string | undefined;
  /** The share of its proof that has been checked. */
  checked = 0;

  readonly #proofFolder = newProofFolder();
  /** The lane whose proof is in the store. */
  #provingLane: number | undefined;
  #race: Race | undefined;
  #resume: (() => void) | undefined;
  #reports = 0;
  #reportsASample = 1;

  /** With `result`, it looks for further models of a verdict that is in the store already. */
  constructor(request: SolveRequest, result?: Entry<"result">) {
    this.request = request;
    this.result = result;
    this.resultId = result?.item.id;
  }

  get busy(): boolean {
    return !!this.task?.running && this.phase !== "stopping";
  }

  /** With `auto`, who has taken part. */
  get runners(): LaneRunner[] {
    return this.#race?.runners ?? [];
  }

  /** `opened` is an engine that has read the formula already. */
  solve(opened?: Engine): void {
    this.#begin(async (context) => {
      const race = await this.#start(context, opened);
      const report = await this.#search(race, this.request.settings.timeout);
      const isWorthKeeping = this.phase !== "stopping" || hasPartialAnswer(report);
      if (isWorthKeeping && !context.signal.aborted) await this.#keep(race, report);
      return report.status === "sat" && !this.request.source.info.algorithms;
    });
  }

  /** Looks for a model that is not in the store yet. */
  findAnother(): void {
    const { result, request } = this;
    if (!result) return;
    this.gaveUp = undefined;
    this.#begin(async (context) => {
      const stored = await Promise.all(
        store.list("model", result.item.id).map((it) => store.read(it)),
      );
      const models = [result.content.data.report.model, ...stored.map(({ data }) => data.model)];
      const known = new Set(models.map(String));
      // After a reload the run starts afresh, and passes over the models that it had found.
      const warm = this.#race?.engine.ended === false ? this.#race : undefined;
      const race = warm ?? (await this.#start(context));
      race.onProgress = (progress) => this.#sample(context, progress);
      let report = warm ? undefined : await this.#search(race);
      while (!report || (report.model && known.has(String(report.model)))) {
        await race.engine.call("nextModel");
        report = await this.#search(race);
      }
      const { model, solution, status, reason } = report;
      if (status === "unsat") await store.update({ id: result.item.id, exhausted: true });
      if (status === "unknown" && this.phase !== "stopping") this.gaveUp = reason;
      if (!model) return false;
      const content = { data: { model, solution, snapshot: this.snapshot } };
      await request.source.add(result, {
        item: { ...baseOf(content, result.item.id), kind: "model" },
        content,
      });
      return true;
    });
  }

  pause(): void {
    if (this.busy && this.phase === "running") this.#interrupt();
  }

  resume(): void {
    this.#resume?.();
  }

  /** Ends the search, and keeps what it has answered. During the check, it ends only that. */
  stop(): void {
    if (this.phase === "starting") this.task?.cancel();
    else this.task?.stop();
  }

  /** Ends its workers, also the one that waits to look for a further model. */
  close(): void {
    this.task?.cancel();
    this.#race?.close();
  }

  /** `work` says whether the worker should stay, to look for a further model. */
  #begin(work: (context: TaskContext<Progress>) => Promise<boolean>): void {
    this.phase = "starting";
    this.task = new Task(async (context) => {
      let stays = false;
      context.signal.addEventListener("abort", () => {
        if (!stays) this.#race?.close();
        this.resume();
      });
      context.onStop(() => {
        this.phase = "stopping";
        this.#interrupt();
        this.resume();
      });
      stays = await work(context);
    });
    void this.task.settled.then(() => removeProofFolders(this.#proofFolder, this.#provingLane));
  }

  async #start(context: TaskContext<Progress>, opened?: Engine): Promise<Race> {
    const { source, algorithm, settings } = this.request;
    const engine = opened ?? new Engine("worker");
    const close = () => engine.close();
    context.signal.addEventListener("abort", close);
    if (context.signal.aborted) close();
    if (!opened) await engine.call("open", source.input);
    const assume = settings.assume?.trim() ? await readAssumptions(engine, settings.assume) : [];
    // From here on the race has the engine.
    context.signal.removeEventListener("abort", close);
    const proof = algorithm.proofs && !this.result;
    const race = new Race(engine, source.input, source.info, {
      ...settings,
      assume,
      proof,
      proofFolder: this.#proofFolder,
      profile: !this.result,
    });
    race.onUpdate = (...update) => {
      (this.profile ??= new RunProfile()).add(...update);
      notifyOfProgress();
    };
    this.#race = race;
    race.onProgress = (progress) => this.#sample(context, progress);
    const options = await race.start();
    this.run = {
      engine,
      input: source.input,
      formula: source.info,
      algorithm: algorithm.id,
      options,
    };
    return race;
  }

  /** Runs to the end, through any pauses. Where it is stopped, it gives what is known by then. */
  async #search(race: Race, timeout?: number): Promise<Report> {
    let report: Report | null = null;
    while (!report && this.#enter("running")) {
      report = await race.solve(timeout);
      if (!report && this.#enter("paused"))
        await new Promise<void>((resolve) => (this.#resume = resolve));
    }
    if (!report) {
      const partial = await race.report();
      report = partial.reason === "timeout" ? { ...partial, reason: "stopped" } : partial;
    }
    await this.#look(race.engine);
    return report;
  }

  async #keep(race: Race, report: Report): Promise<void> {
    const { source, algorithm, settings } = this.request;
    const { snapshot, samples, runners } = this;
    const content = {
      data: { report, options: this.run?.options ?? {}, snapshot, samples, runners },
    };
    const { status, seconds, cost, optimal } = report;
    const hasProof = status === "unsat" && algorithm.proofs;
    const file = hasProof ? await race.engine.call("proofFile") : undefined;
    const proof = status === "unsat" ? (file ? "unchecked" : "absent") : undefined;
    const item: ResultItem = {
      ...baseOf(content, source.id),
      kind: "result",
      settings,
      status,
      seconds,
      ...(cost !== undefined && { cost, optimal }),
      proof,
    };
    const result = { item, content };
    this.resultId = item.id;
    await source.add(result);
    this.result = result;
    const profile = this.profile?.toContent();
    if (profile)
      void source.add(result, {
        item: { ...baseOf(profile, item.id), kind: "profile" },
        content: profile,
      });
    if (!file) return;
    this.#provingLane = race.lane;
    const proofContent = { data: null, file };
    const stored = source.add(result, {
      item: { ...baseOf(proofContent, item.id), kind: "proof" },
      content: proofContent,
    });
    const isValid = this.#enter("checking") && (await this.#check(race.engine, item));
    await stored;
    if (isValid) await store.update({ id: item.id, proof: "valid" });
  }

  async #check(engine: Engine, { id }: ResultItem): Promise<boolean> {
    engine.onProgress = ({ checked = this.checked }) => {
      this.checked = checked;
      notifyOfProgress();
    };
    try {
      return (await engine.call("checkProof")) === "valid";
    } catch (error) {
      // A verdict whose proof is wrong is withdrawn. One whose check ran out of memory stands.
      if (!engine.ended) {
        this.result = this.resultId = undefined;
        await store.remove(id);
      }
      const { message } = SatscopeError.from(error);
      throw new SatscopeError({ message: `the proof could not be confirmed: ${message}` });
    }
  }

  async #look(engine: Engine): Promise<void> {
    const { algorithm, source } = this.request;
    if (presentationFor(algorithm.id, source.info).live)
      this.snapshot = await engine.call("snapshot", { rows: 0 });
  }

  #sample(context: TaskContext<Progress>, progress: Progress): void {
    // A failure of the worker also ends the search, which reports it.
    if (this.#race) this.#look(this.#race.engine).catch(() => undefined);
    if (++this.#reports % this.#reportsASample === 0) this.samples = [...this.samples, progress];
    if (this.samples.length === MAX_SAMPLES) {
      this.samples = this.samples.filter((_, i) => i % 2 === 1);
      this.#reportsASample *= 2;
    }
    context.report(progress);
  }

  #interrupt(): void {
    this.#race?.engine.call("interrupt").catch(() => undefined);
  }

  /** `false` where the search has been told to stop. */
  #enter(phase: Phase): boolean {
    if (this.phase === "stopping") return false;
    this.phase = phase;
    notify();
    return true;
  }
}

function readAssumptions(engine: Engine, text: string): Promise<number[]> {
  return engine.call("literals", text).catch((error: unknown) => {
    const { message } = SatscopeError.from(error);
    throw new SatscopeError({ message: `the assumptions could not be read: ${message}` });
  });
}

/** The checks that a script has answered, or the best assignment of a local search. */
function hasPartialAnswer({ status, checks = [], best }: Report): boolean {
  return status !== "unknown" || !!best || checks.some((check) => check.status !== "unknown");
}
