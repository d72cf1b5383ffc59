// Several files, solved side by side on workers into one table. It is kept in the store as it grows.

import { Engine } from "../engine/engine.js";
import { SatscopeError } from "../engine/error.js";
import { usualWorkers } from "../engine/pool.js";
import type { NamedFile } from "../engine/queries/archive.js";
import type { Family, FormulaInfo } from "../engine/types.js";
import { findAlgorithm } from "./algorithms.js";
import { baseOf, type BatchData, type BatchItem, type BatchRow, type Entry } from "./items.js";
import { store } from "./store.js";
import { Task } from "./task.js";
import { notify } from "./updates.js";
import { busySolvings } from "./work.js";

/** Rows so far are stored this often. */
const STORE_MS = 2000;
/** A solver looks at the clock between its slices. One that is this late has its worker ended. */
const GRACE_SECONDS = 5;
/** A worker's memory never shrinks, so one that has grown past this makes way for a new one. */
const MAX_REUSED_BYTES = 128 << 20;

export interface BatchJob {
  file: number;
  algorithm: string;
}

const open = new Map<string, Batch>();

export const keyOf = ({ file, algorithm }: Pick<BatchRow, "file" | "algorithm">) =>
  `${file} ${algorithm}`;

export class Batch {
  data: BatchData;
  task: Task<void> | undefined;
  readonly running = new Set<BatchJob>();

  #item: BatchItem;
  /** `undefined` where they were too large to be kept, and the page has been loaded again since. */
  readonly #files: Blob[] | undefined;
  #storing: ReturnType<typeof setTimeout> | undefined;

  private constructor({ item, content }: Entry<"batch">, files: Blob[] | undefined) {
    [this.#item, this.data, this.#files] = [item, content.data, files];
    open.set(item.id, this);
  }

  static async create(
    name: string,
    files: NamedFile[],
    settings: Pick<BatchData, "algorithms" | "timeout">,
  ): Promise<Batch> {
    const rows = files.flatMap(({ error }, file): BatchRow[] =>
      error === undefined
        ? []
        : [{ file, timeout: settings.timeout, status: "error", note: error }],
    );
    const content = {
      data: {
        ...settings,
        rows,
        files: files.map(({ name, file }) => ({ name, size: file.size })),
      },
    };
    const item: BatchItem = {
      ...baseOf(content),
      kind: "batch",
      name,
      files: files.length,
      revision: 1,
    };
    const blobs = files.map(({ file }) => file);
    const batch = new Batch({ item, content }, blobs);
    await store.add([{ item, content }]);
    // On their own, so that the table is kept even where the files are too large to be.
    const joined = { data: null, file: new Blob(blobs) };
    void store.add([
      { item, content },
      { item: { ...baseOf(joined, item.id), kind: "files" }, content: joined },
    ]);
    return batch;
  }

  /** As it stands in the store, unless this tab is at work on it or is further on. */
  static async restore(id: string): Promise<Batch> {
    const [item, known] = [store.get("batch", id), open.get(id)];
    if (known && item && (known.task?.running || known.#item.revision >= item.revision))
      return known;
    if (!item) throw new Error("it is not in this browser, or has been removed");
    const content = await store.read(item);
    const [kept] = store.list("files", id);
    const joined = kept && (await store.read(kept)).file;
    let end = 0;
    const files = joined && content.data.files.map(({ size }) => joined.slice(end, (end += size)));
    return new Batch({ item, content }, files ?? (known && known.#files));
  }

  /** For one that is about to be removed. */
  static close(id: string): void {
    const batch = open.get(id);
    open.delete(id);
    batch?.stop();
  }

  get id(): string {
    return this.#item.id;
  }

  get name(): string {
    return this.#item.name;
  }

  fileAt(place: number): Blob | undefined {
    return this.#files?.[place];
  }

  /** The rows of the algorithms that are chosen. */
  get rows(): BatchRow[] {
    const { rows, algorithms } = this.data;
    return rows.filter(
      ({ algorithm }) => algorithm === undefined || algorithms.includes(algorithm),
    );
  }

  /** What has no row yet, or ran out of a shorter time than it would now have. */
  get waiting(): BatchJob[] {
    const { files, algorithms, rows, timeout } = this.data;
    const isFinal = (row: BatchRow) => row.note !== "timeout" || row.timeout >= timeout;
    const taken = new Set([...rows.filter(isFinal), ...this.running].map(keyOf));
    return files.flatMap((_, file) =>
      taken.has(keyOf({ file }))
        ? []
        : algorithms
            .map((algorithm) => ({ file, algorithm }))
            .filter((job) => !taken.has(keyOf(job))),
    );
  }

  change(settings: Partial<Pick<BatchData, "algorithms" | "timeout">>): void {
    this.data = { ...this.data, ...settings };
    void this.#store();
    notify();
  }

  /** Solves what is waiting. Other runs make way, as they would spoil its times. */
  go(families: Family[]): void {
    if (this.task?.running || !this.#files) return;
    for (const solving of busySolvings()) solving.pause();
    for (const other of open.values()) other.stop();
    const idle = this.task?.settled;
    this.task = new Task(async ({ signal }) => {
      await idle;
      await Promise.all(Array.from({ length: usualWorkers() }, () => this.#work(families, signal)));
      await this.#store();
    });
  }

  stop(): void {
    this.task?.cancel();
  }

  async #work(families: Family[], signal: AbortSignal): Promise<void> {
    let engine: Engine | undefined;
    const close = () => engine?.close();
    signal.addEventListener("abort", close);
    for (let [job] = this.waiting; job && !signal.aborted; [job] = this.waiting) {
      if (!engine || engine.ended) engine = new Engine("worker");
      this.running.add(job);
      notify();
      const row = await this.#solve(engine, job, !!findAlgorithm(families, job.algorithm)?.proofs);
      this.running.delete(job);
      // An error may be no more than the end of its worker.
      if (row.status !== "error" || this.task?.running) this.#keep(row);
      if ((await engine.call("reset").catch(() => 0)) > MAX_REUSED_BYTES) close();
    }
    close();
  }

  async #solve(
    engine: Engine,
    { file, algorithm }: BatchJob,
    hasProofs: boolean,
  ): Promise<BatchRow> {
    const { timeout } = this.data;
    let info: FormulaInfo | undefined;
    const late = new AbortController();
    late.signal.addEventListener("abort", () => engine.close());
    const row = (rest: Omit<BatchRow, "file" | "timeout">): BatchRow => ({
      file,
      timeout,
      ...(info && { algorithm, variables: info.variables, clauses: info.clauses }),
      ...rest,
    });
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      info = await engine.call("open", this.#files?.[file] ?? "");
      // A longer delay than a timer can hold would fire at once.
      timer = setTimeout(
        () => late.abort(),
        Math.min(1000 * (1.2 * timeout + GRACE_SECONDS), 2 ** 31 - 1),
      );
      await engine.call("start", {
        algorithm,
        proof: hasProofs && !info.algorithms,
      });
      const report = await engine.call("solve", timeout);
      clearTimeout(timer);
      if (!report) throw new SatscopeError({ message: "the solver was stopped" });
      const { status, seconds, reason, stats, cost, optimal } = report;
      const isUnchecked = status === "unsat" && (await engine.call("checkProof")) !== "valid";
      const notes = [
        isUnchecked && "no proof was checked",
        ...info.warnings.map(({ message }) => message),
      ];
      const priced = cost !== undefined && `${optimal ? "optimum" : "cost"} ${cost}`;
      const note = [priced, ...(reason ? [reason] : notes)].filter(Boolean).join("; ");
      return row({ status, seconds, conflicts: stats.conflicts, note });
    } catch (error) {
      if (late.signal.aborted) return row({ status: "unknown", seconds: timeout, note: "timeout" });
      return row({ status: "error", note: SatscopeError.from(error).message });
    } finally {
      clearTimeout(timer);
    }
  }

  #keep(row: BatchRow): void {
    const others = this.data.rows.filter(
      (other) => other.file !== row.file || other.algorithm !== row.algorithm,
    );
    this.data = { ...this.data, rows: [...others, row] };
    this.#storing ??= setTimeout(() => void this.#store(), STORE_MS);
    notify();
  }

  async #store(): Promise<void> {
    clearTimeout(this.#storing);
    this.#storing = undefined;
    // It may have been removed, here or in another tab.
    if (open.get(this.id) !== this || !store.get("batch", this.id)) return;
    const content = { data: this.data };
    this.#item = { ...this.#item, bytes: baseOf(content).bytes, revision: this.#item.revision + 1 };
    await store.add([{ item: this.#item, content }]);
  }
}
