// The search for a core of one formula, in a worker of its own, and the page of it that is shown.

import type { CoreProgress, CoreQuestion } from "../../engine/queries/core.js";
import { Engine } from "../../engine/engine.js";
import { SatscopeError } from "../../engine/error.js";
import type { ClauseId, ClauseRow, CoreReport } from "../../engine/types.js";
import type { Source } from "../source.js";

/** A formula of no more clauses is listed whole, and of a longer one just the core. */
export const PAGE_ROWS = 60;

/** A core as it is shown. */
export interface Listing {
  core: ClauseId[];
  /** The clause of it that a repair removed. */
  removed: ClauseId | undefined;
  /** The place in `core` at which `rows` start. */
  first: number;
  rows: ClauseRow[];
}

export class Inquiry {
  readonly source: Source;
  busy = false;
  progress: CoreProgress | undefined;
  report: CoreReport | undefined;
  file: Blob | undefined;
  listing: Listing | undefined;
  error: string | undefined;

  readonly #changed: () => void;
  #engine: Engine | undefined;
  #opened: Promise<unknown> | undefined;

  constructor(source: Source, changed: () => void) {
    this.source = source;
    this.#changed = changed;
  }

  /** The last answer stays until there is a new one. */
  ask(question: CoreQuestion): Promise<void> {
    [this.busy, this.progress, this.error] = [true, undefined, undefined];
    this.#changed();
    return this.#attempt(async (engine) => {
      const answer = await engine.call("core", question);
      if (!answer) return;
      const { report, dimacs } = answer;
      const [removal] = report.repair?.removed ?? [];
      const core = removal?.core ?? report.core;
      this.listing = core && (await this.#list(engine, core, removal?.clause));
      this.file = dimacs && new Blob([dimacs as Uint8Array<ArrayBuffer>], { type: "text/plain" });
      [this.report, this.busy] = [report, false];
    });
  }

  /** Without `first`, at the page of the removed clause. */
  show(core: ClauseId[], removed: ClauseId | undefined, first?: number): Promise<void> {
    return this.#attempt(async (engine) => {
      this.listing = await this.#list(engine, core, removed, first);
    });
  }

  /** Ends the worker at once. Another is started when one is needed. */
  cancel(): void {
    this.#engine?.close();
    [this.#engine, this.busy] = [undefined, false];
    this.#changed();
  }

  async #list(engine: Engine, core: ClauseId[], removed: ClauseId | undefined, from?: number) {
    const place = removed === undefined ? 0 : core.indexOf(removed);
    const first = from ?? place - (place % PAGE_ROWS);
    const { clauses } = this.source.info;
    const numbers =
      clauses <= PAGE_ROWS
        ? Array.from({ length: clauses }, (_, i) => i + 1)
        : core.slice(first, first + PAGE_ROWS);
    return { core, removed, first, rows: await engine.call("clauseRows", numbers) };
  }

  #start(): Engine {
    const engine = new Engine("worker");
    engine.onProgress = (progress) => {
      this.progress = progress as CoreProgress;
      this.#changed();
    };
    this.#opened = engine.call("open", this.source.input);
    return engine;
  }

  async #attempt(work: (engine: Engine) => Promise<void>): Promise<void> {
    const engine = (this.#engine ??= this.#start());
    try {
      await this.#opened;
      await work(engine);
    } catch (error) {
      if (engine !== this.#engine) return;
      this.error = SatscopeError.from(error).message;
      this.cancel();
    }
    this.#changed();
  }
}
