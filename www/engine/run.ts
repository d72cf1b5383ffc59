import type { Task } from "../generated/satscope.js";
import { guarded, SatscopeError } from "./error.js";
import { checkStep, readFormula, startTask } from "./input.js";
import { instantiate } from "./module.js";
import type { AnyEvent, AnySnapshot, Focus, FormulaInput, Report, RunSettings } from "./types.js";

/** A solver stepped on the calling thread. It is its own iterator, and survives a `break`. */
export interface Run<Event = AnyEvent> extends IterableIterator<Event, undefined> {
  /** The number of events so far. */
  readonly step: number;
  /** The checked result at the last step, and `null` before it. */
  readonly result: Report | null;
  /** The solver's state and history at this step. `focus` picks the rows of a long clause list. */
  snapshot(focus?: Partial<Focus>): AnySnapshot;
  /** Goes one step back. `false` at the start. */
  back(): boolean;
  /** Goes to a step, or as near to it as the run reaches, and returns the step reached. */
  seek(step: number): number;
  /** Gives its memory back now, without waiting for the garbage collector. */
  free(): void;
}

class TaskRun<Event> implements Run<Event> {
  #task: Task | undefined;
  #seconds = 0;

  constructor(task: Task) {
    this.#task = task;
  }

  get step() {
    return this.#use((task) => task.step());
  }

  get result() {
    return this.#use((task) =>
      task.done() ? (JSON.parse(task.report(this.#seconds)) as Report) : null,
    );
  }

  next(): IteratorResult<Event, undefined> {
    const event = this.#timed((task) => task.nextEvent());
    if (event === undefined) return { done: true, value: undefined };
    return { done: false, value: JSON.parse(event) as Event };
  }

  [Symbol.iterator]() {
    return this;
  }

  snapshot(focus: Partial<Focus> = {}) {
    return JSON.parse(this.#use((task) => task.snapshot(JSON.stringify(focus)))) as AnySnapshot;
  }

  back() {
    const from = this.step;
    return this.seek(from - 1) < from;
  }

  seek(step: number) {
    this.#timed((task) => task.seek(checkStep(step), Infinity));
    return this.step;
  }

  free() {
    this.#task?.free();
    this.#task = undefined;
  }

  #use<T>(call: (task: Task) => T): T {
    const task = this.#task;
    if (!task) throw new SatscopeError({ message: "this run has been freed" });
    return guarded(() => call(task));
  }

  #timed<T>(call: (task: Task) => T): T {
    const start = performance.now();
    const value = this.#use(call);
    this.#seconds += (performance.now() - start) / 1000;
    return value;
  }
}

/** Reads a formula and sets a solver before its first step. */
export async function createRun<Event = AnyEvent>(
  input: FormulaInput,
  settings: RunSettings = {},
): Promise<Run<Event>> {
  await instantiate();
  const formula = await readFormula(input, settings.format);
  try {
    const { algorithm, options, seed, assume } = settings;
    return new TaskRun(startTask(formula, { algorithm, options, seed, assume }));
  } finally {
    formula.free();
  }
}
