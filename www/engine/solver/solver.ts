import { checkLiteral, flattenClause, flattenClauses, type Clause } from "../clauses.js";
import type { Clauses } from "../clauses.js";
import { warnOfUnknown, wholeNumber } from "../settings.js";
import { checkDimacs, checkModels, checkName, checkSolve, checkVariable } from "./arguments.js";
import { checkCount, checkMinimize } from "./arguments.js";
import { instantiate } from "./module.js";
import { type Enumeration, Session } from "./session.js";
import type { Dimacs, ModelSettings, SolverResult, SolverSettings } from "./types.js";
import type { CountSettings, MinimizeResult, WeightedLiteral } from "./types.js";
import type { SolverSolveSettings, SolverStats } from "./types.js";
import { WorkerSolver } from "./worker-solver.js";

function* drain(enumeration: Enumeration): Generator<number[], void, undefined> {
  try {
    for (let model; (model = enumeration.work()) !== null;) if (model) yield model;
  } finally {
    enumeration.free();
  }
}

function finish<Result>(work: () => Result | undefined): Result {
  for (;;) {
    const result = work();
    if (result) return result;
  }
}

/**
 * An incremental SAT solver. It keeps its clauses, and what it has learned, from one solve to the
 * next. A literal is a variable's number from 1, or its negation.
 *
 * A call that it cannot take throws a `SatscopeError`, and leaves the solver as it was.
 */
export class Solver {
  readonly #session: Session;

  private constructor(session: Session) {
    this.#session = session;
  }

  /** A solver on this thread. Its methods are synchronous. */
  static create(settings?: SolverSettings & { worker?: false }): Promise<Solver>;
  /** A solver in a worker of its own. It has the same methods, which give promises. */
  static create(settings: SolverSettings & { worker: true }): Promise<WorkerSolver>;
  static async create(
    settings: SolverSettings & { worker?: boolean } = {},
  ): Promise<Solver | WorkerSolver> {
    const { seed = 0, worker, ...unknown } = settings;
    warnOfUnknown("Solver.create", unknown);
    wholeNumber("the seed", seed);
    if (worker) return WorkerSolver.start(seed);
    await instantiate();
    return new Solver(new Session(seed));
  }

  /** Variables come into being as they are used. */
  addClause(clause: Clause): void {
    this.#session.addClauses(flattenClause(clause));
  }

  /** It adds all of them, or else none. */
  addClauses(clauses: Clauses): void {
    this.#session.addClauses(flattenClauses(clauses));
  }

  /** Adds the clauses of a DIMACS file. It gives a warning for each thing that it had to assume. */
  add(dimacs: Dimacs): string[] {
    return this.#session.add(checkDimacs(dimacs));
  }

  /**
   * Requires that at most `bound` of the literals are true. One that is listed twice counts twice.
   * The helper variables that this needs have no numbers, so they never collide with yours.
   */
  atMost(bound: number, literals: Clause, settings: CountSettings = {}): void {
    this.#session.addCount(checkCount("atMost", bound, literals, settings));
  }

  atLeast(bound: number, literals: Clause, settings: CountSettings = {}): void {
    this.#session.addCount(checkCount("atLeast", bound, literals, settings));
  }

  exactly(bound: number, literals: Clause, settings: CountSettings = {}): void {
    this.#session.addCount(checkCount("exactly", bound, literals, settings));
  }

  /**
   * The variable of this name. A new name, or none, gets the number after the highest so far. So
   * add clauses with numbers of your own first.
   */
  variable(name?: string): number {
    return this.#session.variable(checkName(name));
  }

  /** The highest variable so far. */
  variables(): number {
    return this.#session.variables();
  }

  solve(settings: SolverSolveSettings = {}): SolverResult {
    return finish(this.#session.start(checkSolve(settings)));
  }

  /**
   * Finds the model whose true literals among `terms` weigh least, for `model` and `value` to give.
   * The clauses stay as they were, so a later call may minimise something else.
   */
  minimize(terms: readonly WeightedLiteral[], settings: SolverSolveSettings = {}): MinimizeResult {
    return finish(this.#session.startMinimizing(checkMinimize(terms, settings)));
  }

  /** Whether a literal is true in the model. There is one after `sat`, until a clause is added. */
  value(literal: number): boolean {
    return this.#session.value(checkLiteral("value", literal));
  }

  /** The true literal of each variable, in order. It has been checked against every clause. */
  model(): number[] {
    return this.#session.model();
  }

  /**
   * Each combination of values that a model gives to the variables `on`, once, as literals in
   * their order. It works on a copy, so the solver stays as it was and can be used meanwhile.
   */
  models(settings: ModelSettings = {}): Generator<number[], void, undefined> {
    return drain(this.#session.enumerate(checkModels(settings)));
  }

  /**
   * Keeps a variable from being eliminated, until it has been melted as often. No answer depends
   * on this: it only saves restoring a variable that will be used again.
   */
  freeze(variable: number): void {
    this.#session.freeze(checkVariable("freeze", variable));
  }

  melt(variable: number): void {
    this.#session.melt(checkVariable("melt", variable));
  }

  /** Has the search try this literal first, when it next decides the variable. */
  setPhase(literal: number): void {
    this.#session.setPhase(checkLiteral("setPhase", literal));
  }

  stats(): SolverStats {
    return this.#session.stats();
  }

  /** Gives the memory back now, and not at garbage collection. */
  free(): void {
    this.#session.free();
  }
}
