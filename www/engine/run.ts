import type { Task } from "../generated/satscope.js";
import { guarded, SatscopeError } from "./error.js";
import { checkList, checkStep, checkText, readFormula, startTask, TOPICS, watch } from "./input.js";
import { instantiate } from "./module.js";
import type { AnyEvent, AnySnapshot, Focus, FormulaInput, Report } from "./types.js";
import type { CreateRunSettings, Halt, Judgement, Stops, Topic, Turn } from "./types.js";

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
  /** The decisions made by hand, as `createRun` takes them. */
  readonly choices: string;
  /** Whether the next step can be chosen, and the question on it, if any. */
  turn(topics?: readonly Topic[]): Turn;
  /** Takes the next step with this literal, clause or variable. Throws where it is illegal. */
  choose(pick: number | string): Event;
  /** Leaves every decision after this step to the algorithm. */
  dropChoices(): void;
  /** Steps on to the first of `stops`. `null` where the run ends first. */
  until(stops: Stops): Halt | null;
  /** Judges an answer to the question of `turn`, and stays at this step. */
  predict(answer: number | string, topics?: readonly Topic[]): Judgement;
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

  get choices() {
    return this.#use((task) => task.choices());
  }

  turn(topics = TOPICS) {
    return JSON.parse(this.#use((task) => task.turn(checkList("topics", topics)))) as Turn;
  }

  choose(pick: number | string) {
    this.#timed((task) => task.choose(checkText("a pick", pick)));
    return JSON.parse(this.#use((task) => task.event() ?? "")) as Event;
  }

  dropChoices() {
    this.#use((task) => task.dropChoices());
  }

  until(stops: Stops) {
    return this.#timed((task) => {
      let halt: string | undefined;
      watch(task, stops);
      while (!halt && !task.done()) halt = task.advance(Infinity);
      return halt ? (JSON.parse(halt) as Halt) : null;
    });
  }

  predict(answer: number | string, topics = TOPICS) {
    const [asked, given] = [checkList("topics", topics), checkText("an answer", answer)];
    return JSON.parse(this.#use((task) => task.judge(asked, given))) as Judgement;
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
  settings: CreateRunSettings = {},
): Promise<Run<Event>> {
  await instantiate();
  const formula = await readFormula(input, settings.format);
  let task: Task | undefined;
  try {
    const { algorithm, options, seed, assume } = settings;
    task = startTask(formula, { algorithm, options, seed, assume });
    task.plan(checkText("choices", settings.choices ?? ""));
    while (!task.follow(Infinity));
    return new TaskRun(task);
  } catch (error) {
    task?.free();
    throw SatscopeError.from(error);
  } finally {
    formula.free();
  }
}
