// A branching rule that the user has written. Its decisions become the run's choices, so going
// back and forth replays them, and it is asked once for each.

import type { Input, Task } from "../generated/satscope.js";
import { SatscopeError } from "./error.js";
import { show } from "./settings.js";
import type { BranchingRule } from "./types.js";

const VALUES = [undefined, true, false];

export class RuleFollower {
  readonly #rule: BranchingRule;
  readonly #task: Task;
  readonly #clauses: (readonly number[])[] = [];
  /** The rule has had its say on every step up to this one. */
  #settled = 0;
  #hasEnded = false;

  constructor(rule: BranchingRule, task: Task, input: Input) {
    if (task.turn("").picks !== "literal")
      throw new SatscopeError({
        message: "this algorithm does not decide literals, so it cannot follow a branching rule",
      });
    [this.#rule, this.#task] = [rule, task];
    const clause: number[] = [];
    for (const literal of input.allClauses()) {
      if (literal !== 0) clause.push(literal);
      else this.#clauses.push(Object.freeze(clause.splice(0)));
    }
    Object.freeze(this.#clauses);
    this.restart();
  }

  /** For when the choices have changed: it takes over after the last of them. */
  restart(): void {
    const last = Number(/(\d+):[^:]*$/.exec(this.#task.choices())?.[1] ?? 0);
    [this.#settled, this.#hasEnded] = [Math.max(last, this.#task.step()), false];
  }

  /** Settles one more step, and goes there. `true` once it has settled `step`, or the run's last. */
  settleNext(step: number): boolean {
    const task = this.#task;
    if (this.#hasEnded || this.#settled >= step) return true;
    task.seek(this.#settled, Infinity);
    this.#hasEnded = task.done();
    if (this.#hasEnded) return true;
    if (task.turn("").open) this.#decide();
    this.#settled++;
    return false;
  }

  /** Settles all up to `step`, and stays where the run was. */
  settle(step: number): void {
    const here = this.#task.step();
    try {
      while (!this.settleNext(step));
    } finally {
      this.#task.seek(here, Infinity);
    }
  }

  #decide(): void {
    const values = Array.from(this.#task.variableStates(), (state) => VALUES[state & 3]);
    const fault = (what: string, error?: unknown) => {
      const cause = error === undefined ? "" : `: ${SatscopeError.from(error).message}`;
      const message = `at step ${this.#settled + 1}, the branching rule ${what}${cause}`;
      return new SatscopeError({ message });
    };
    let literal: unknown;
    try {
      literal = this.#rule(this.#clauses, values);
    } catch (error) {
      throw fault("failed", error);
    }
    if (literal === undefined) return;
    if (typeof literal !== "number" && typeof literal !== "string")
      throw fault(`gave ${show(literal)}, which is no literal`);
    try {
      this.#task.choose(String(literal));
    } catch (error) {
      throw fault(`gave ${show(literal)}`, error);
    }
  }
}
