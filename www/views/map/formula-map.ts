// The map of one formula as it is being made. All that show the same formula share it.

import { Engine } from "../../engine/engine.js";
import { SatscopeError } from "../../engine/error.js";
import type { Groups, MapPicture, MapStart } from "../../engine/queries/map.js";
import type { ClausePage, Facts, FormulaInfo, FormulaInput } from "../../engine/types.js";

/** A formula of up to so many clauses is mapped on this thread, in less time than a worker needs. */
const MAX_CLAUSES_HERE = 500;
/** With more, the map would take memory from the solver, so it waits to be asked for. */
const MAX_CLAUSES_UNASKED = 6_000_000;
/** The points of the first picture, and the factor by which each later one has more. */
const FIRST_POINTS = 250;
const SHARPENING = 6;
/** How long a worker waits for a further question before it gives back its memory. */
const IDLE_MS = 20_000;
const MAX_KEPT = 6;
const MAX_LISTED_CLAUSES = 50;

/** Files of these sizes, in bytes, are read for the map while they are read for the solver. */
const READ_AHEAD = { least: 256 << 10, most: 16 << 20 };
const READ_AHEAD_MS = 1500;

interface OpenEngine {
  engine: Engine;
  ready: Promise<unknown>;
  users: number;
}

function openEngine(input: FormulaInput, place: "here" | "worker"): OpenEngine {
  const engine = new Engine(place);
  return { engine, ready: engine.call("open", input), users: 0 };
}

const ahead = new Map<FormulaInput, OpenEngine>();

/** For a file whose map will probably be wanted. Where it is not, the worker soon ends. */
export function readAhead(file: Blob): void {
  if (file.size < READ_AHEAD.least || file.size > READ_AHEAD.most) return;
  const open = openEngine(file, "worker");
  ahead.set(file, open);
  const giveUp = () => setTimeout(() => ahead.delete(file) && open.engine.close(), READ_AHEAD_MS);
  open.ready.then(giveUp, giveUp);
}

const kept = new Map<FormulaInput, FormulaMap>();

export class FormulaMap {
  readonly input: FormulaInput;
  start: MapStart | undefined;
  picture: MapPicture | undefined;
  communities: Groups | undefined;
  facts: Facts | undefined;
  /** By variable, as `MapFacts.gates`. */
  gates: Uint8Array | undefined;
  error: string | undefined;
  /** Whether it is too large to be made until the user asks. */
  isHeldBack: boolean;

  readonly #place: "here" | "worker";
  readonly #listeners = new Set<() => void>();
  #open: OpenEngine | undefined;
  #idle: ReturnType<typeof setTimeout> | undefined;
  readonly #work = new Set<Promise<unknown>>();
  readonly #answers = new Map<unknown, unknown>();
  #isMaking = false;

  private constructor(input: FormulaInput, { clauses }: FormulaInfo) {
    this.input = input;
    this.#place = typeof input === "string" && clauses <= MAX_CLAUSES_HERE ? "here" : "worker";
    this.isHeldBack = clauses > MAX_CLAUSES_UNASKED;
  }

  static of(input: FormulaInput, info: FormulaInfo): FormulaMap {
    const map = kept.get(input) ?? new FormulaMap(input, info);
    kept.delete(input);
    kept.set(input, map);
    for (const [key, other] of kept)
      if (kept.size > MAX_KEPT && other !== map && other.#listeners.size === 0) kept.delete(key);
    return map;
  }

  /** The map is made while anything watches it. Gives the function that ends the watch. */
  watch(listener: () => void): () => void {
    this.#listeners.add(listener);
    this.#make();
    return () => {
      this.#listeners.delete(listener);
      // A view that only makes way for another of the same map must not start it afresh.
      setTimeout(() => this.#listeners.size === 0 && this.#close());
    };
  }

  /** Makes a map that was held back, or that has failed. */
  makeAnyway(): void {
    [this.isHeldBack, this.error] = [false, undefined];
    this.#make();
    this.#notify();
  }

  /** Resolves once nothing more is on its way. */
  async settled(): Promise<void> {
    while (this.#work.size > 0) await Promise.all(this.#work);
  }

  /** A variable's place in the tables by variable, or -1 if it is in no clause. */
  placeOf(variable: number): number {
    const variables = this.start?.variables ?? [];
    // Most formulas leave few numbers out, or none.
    const leftOut = (variables[variables.length - 1] ?? 0) - variables.length;
    let low = Math.max(variable - 1 - leftOut, 0);
    let high = Math.min(variables.length, variable - 1);
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((variables[middle] ?? 0) < variable) low = middle + 1;
      else high = middle;
    }
    return variables[low] === variable ? low : -1;
  }

  clausesWith(variable: number): ClausePage | SatscopeError | undefined {
    return this.ask(variable, (engine) => engine.call("clausesWith", variable, MAX_LISTED_CLAUSES));
  }

  variablesOf(clauses: number[]): Uint32Array | SatscopeError | undefined {
    return this.ask(clauses, (engine) => engine.call("variablesOf", clauses));
  }

  /**
   * For drawing: the answer that is kept under `key`. Where there is none yet, it is asked for, and
   * the watchers hear when it has come. A search needs a worker of its `own`, as it takes slices.
   */
  ask<T>(
    key: unknown,
    question: (engine: Engine) => Promise<T>,
    own = false,
  ): T | SatscopeError | undefined {
    if (this.#answers.has(key)) return this.#answers.get(key) as T | SatscopeError | undefined;
    this.#answers.set(key, undefined);
    const answer = own ? this.#withOwnEngine(question) : this.#withEngine(question);
    this.#track(
      answer.then(
        (value) => this.#answers.set(key, value),
        (error: unknown) =>
          this.#listeners.size > 0
            ? this.#answers.set(key, SatscopeError.from(error))
            : this.#answers.delete(key),
      ),
    );
    return undefined;
  }

  #make(): void {
    if (this.#isMaking || this.facts || this.isHeldBack || this.error !== undefined) return;
    this.#isMaking = true;
    const failed = (error: unknown) => {
      if (this.#listeners.size > 0) this.error = SatscopeError.from(error).message;
    };
    const made = this.#withEngine((engine) => this.#makeWith(engine)).catch(failed);
    this.#track(made.finally(() => (this.#isMaking = false)));
  }

  async #makeWith(engine: Engine): Promise<void> {
    this.start = await engine.call("startMap");
    for (let wanted = FIRST_POINTS; !this.picture?.isSettled;) {
      const picture = await engine.call("layOutMap", wanted);
      if (!picture) return;
      wanted = (SHARPENING * picture.points.length) / 2;
      // An earlier attempt may have got further before it lost its watchers.
      if (picture.points.length >= (this.picture?.points.length ?? 0)) this.picture = picture;
      this.#notify();
      this.communities ??= await engine.call("mapCommunities");
      this.#notify();
    }
    ({ facts: this.facts, gates: this.gates } = await engine.call("mapFacts"));
    await engine.call("endMap");
    // Most maps are never asked about, and the worker holds the whole formula.
    if (this.#open?.users === 1) this.#close();
  }

  async #withEngine<T>(work: (engine: Engine) => Promise<T>): Promise<T> {
    clearTimeout(this.#idle);
    if (!this.#open || this.#open.engine.ended) {
      this.#open = ahead.get(this.input) ?? openEngine(this.input, this.#place);
      ahead.delete(this.input);
    }
    const open = this.#open;
    open.users++;
    try {
      await open.ready;
      return await work(open.engine);
    } finally {
      if (--open.users === 0 && open === this.#open)
        this.#idle = setTimeout(() => this.#close(), IDLE_MS);
    }
  }

  async #withOwnEngine<T>(work: (engine: Engine) => Promise<T>): Promise<T> {
    const { engine, ready } = openEngine(this.input, this.#place);
    try {
      await ready;
      return await work(engine);
    } finally {
      engine.close();
    }
  }

  #track(work: Promise<unknown>): void {
    const tracked = work.finally(() => {
      this.#work.delete(tracked);
      this.#notify();
    });
    this.#work.add(tracked);
  }

  #close(): void {
    clearTimeout(this.#idle);
    this.#open?.engine.close();
    this.#open = undefined;
  }

  #notify(): void {
    for (const listener of this.#listeners) listener();
  }
}
