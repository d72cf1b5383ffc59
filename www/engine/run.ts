import type { Task } from "../generated/satscope.js";
import { guarded, SatscopeError } from "./error.js";
import {
  checkDecisions,
  checkList,
  checkStep,
  checkText,
  readFormula,
  startTask,
  TOPICS,
  watch,
} from "./input.js";
import { instantiate } from "./module.js";
import { RuleFollower } from "./rule.js";
import { warnOfUnknown, withWarnings } from "./settings.js";
import type { AlgorithmId, EventOf, SnapshotOf } from "./types.js";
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

/** A run of an algorithm that is known by its id. */
export interface RunOf<Id extends AlgorithmId> extends Run<EventOf<Id>> {
  snapshot(focus?: Partial<Focus>): SnapshotOf<Id> & Pick<AnySnapshot, "origin">;
}

class TaskRun implements Run {
  readonly #warnings: string[];
  readonly #rule: RuleFollower | undefined;
  #task: Task | undefined;
  #seconds = 0;

  constructor(task: Task, warnings: string[], rule?: RuleFollower) {
    this.#task = task;
    this.#rule = rule;
    this.#warnings = warnings;
  }

  get step() {
    return this.#use((task) => task.step());
  }

  get result() {
    return this.#use((task) =>
      task.done() ? withWarnings(task.report(this.#seconds), this.#warnings) : null,
    );
  }

  next(): IteratorResult<AnyEvent, undefined> {
    const event = this.#timed((task) => {
      this.#rule?.settle(task.step() + 1);
      return task.nextEvent();
    });
    if (event === undefined) return { done: true, value: undefined };
    return { done: false, value: event };
  }

  [Symbol.iterator]() {
    return this;
  }

  snapshot(focus: Partial<Focus> = {}) {
    return this.#use((task) => task.snapshot(focus));
  }

  back() {
    const from = this.step;
    return this.seek(from - 1) < from;
  }

  seek(step: number) {
    this.#timed((task) => {
      this.#rule?.settle(checkStep(step));
      task.seek(checkStep(step), Infinity);
    });
    return this.step;
  }

  get choices() {
    return this.#use((task) => task.choices());
  }

  turn(topics = TOPICS) {
    return this.#use((task) => task.turn(checkList("topics", topics)));
  }

  choose(pick: number | string) {
    this.#timed((task) => task.choose(checkText("a pick", pick)));
    this.#rule?.restart();
    const event = this.#use((task) => task.event());
    if (!event) throw new SatscopeError({ message: "the choice led to no step" });
    return event;
  }

  dropChoices() {
    this.#use((task) => task.dropChoices());
    this.#rule?.restart();
  }

  until(stops: Stops) {
    return this.#timed((task) => {
      let halt: Halt | undefined;
      watch(task, stops);
      while (!halt && !task.done()) {
        this.#rule?.settle(task.step() + 1);
        halt = task.advance(Infinity);
      }
      return halt ?? null;
    });
  }

  predict(answer: number | string, topics = TOPICS) {
    const [asked, given] = [checkList("topics", topics), checkText("an answer", answer)];
    return this.#use((task) => task.judge(asked, given));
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

/**
 * Reads a formula and sets a solver before its first step. The algorithm's id decides the types of
 * its events and snapshots. That of `auto` cannot, since it stands for `smt` on a script.
 */
export function createRun<Id extends Exclude<AlgorithmId, "auto">>(
  input: FormulaInput,
  settings: CreateRunSettings & { algorithm: Id },
): Promise<RunOf<Id>>;
/** Reads a formula and sets a solver before its first step. */
export function createRun<Event = AnyEvent>(
  input: FormulaInput,
  settings?: CreateRunSettings,
): Promise<Run<Event>>;
export async function createRun(
  input: FormulaInput,
  settings: CreateRunSettings = {},
): Promise<Run> {
  const { algorithm, options, seed, assume, format, choices, decide, ...unknown } = settings;
  const warnings = warnOfUnknown("createRun", unknown);
  await instantiate();
  const formula = await readFormula(input, format);
  let task: Task | undefined;
  try {
    const rule = typeof decide === "function" ? decide : undefined;
    if (typeof decide !== "function") formula.readDecisions(checkDecisions(decide));
    task = startTask(formula, { algorithm, options, seed, assume });
    task.decideFirst(formula);
    task.plan(checkText("choices", choices ?? ""));
    while (!task.follow(Infinity));
    return new TaskRun(task, warnings, rule && new RuleFollower(rule, task, formula));
  } catch (error) {
    task?.free();
    throw SatscopeError.from(error);
  } finally {
    formula.free();
  }
}
