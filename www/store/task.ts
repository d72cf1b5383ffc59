// Work in workers, with progress, a result, an error and a way to cancel. A task belongs to no
// section of the page, so it goes on whatever the user looks at.

import { Engine } from "../engine/engine.js";
import { SatscopeError } from "../engine/error.js";
import { notify, notifyOfProgress } from "./updates.js";

/** How long work that was asked to stop has for handing over what it has found. */
const GRACE_MS = 2000;

/** What a task lends to its work. */
export interface TaskContext<Progress> {
  /** It aborts when the task ends, in whatever way. */
  signal: AbortSignal;
  /** A new engine in a worker. It is closed when the task ends. */
  engine: () => Engine;
  report: (progress: Progress) => void;
  /** Says how `stop` can get a partial result out of the work. */
  onStop: (handler: (() => unknown) | undefined) => void;
}

export class Task<Result = unknown, Progress = never> {
  state: "running" | "done" | "failed" | "cancelled" = "running";
  progress: Progress | undefined;
  result: Result | undefined;
  /** A message for the user. */
  error: string | undefined;
  /** Resolves when the work has returned or thrown, and never rejects. */
  readonly settled: Promise<void>;

  readonly #ended = new AbortController();
  #onStop: (() => unknown) | undefined;

  constructor(work: (context: TaskContext<Progress>) => Promise<Result>) {
    const { signal } = this.#ended;
    const context: TaskContext<Progress> = {
      signal,
      engine: () => {
        const engine = new Engine("worker");
        if (signal.aborted) engine.close();
        else signal.addEventListener("abort", () => engine.close());
        return engine;
      },
      report: (progress) => {
        this.progress = progress;
        notifyOfProgress();
      },
      onStop: (handler) => (this.#onStop = handler),
    };
    // The work starts once the caller has stored the task, which those who are notified may draw.
    this.settled = Promise.resolve(context)
      .then(work)
      .then(
        (result) => this.#end("done", { result }),
        (error: unknown) => this.#end("failed", { error: SatscopeError.from(error).message }),
      );
    queueMicrotask(notify);
  }

  get running(): boolean {
    return this.state === "running";
  }

  /** Asks the work to finish with what it has. If it cannot, or was asked before, this cancels it. */
  stop(): void {
    const handler = this.#onStop;
    this.#onStop = undefined;
    if (!handler || !this.running) {
      this.cancel();
      return;
    }
    setTimeout(() => this.cancel(), GRACE_MS);
    Promise.resolve(handler()).catch(() => this.cancel());
    notify();
  }

  /** Ends its workers at once. */
  cancel(): void {
    this.#end("cancelled");
  }

  #end(state: this["state"], outcome: { result?: Result; error?: string } = {}): void {
    if (!this.running) return;
    this.state = state;
    this.result = outcome.result;
    this.error = outcome.error;
    this.#ended.abort();
    notify();
  }
}
