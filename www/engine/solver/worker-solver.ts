import script from "../../generated/solver-worker.js?raw";
import { checkLiteral, flattenClause, flattenClauses, type Clause } from "../clauses.js";
import type { Clauses } from "../clauses.js";
import { SatscopeError } from "../error.js";
import { Remote } from "../remote.js";
import { checkDimacs, checkModels, checkName, checkSettings, checkSolve } from "./arguments.js";
import { checkCount, checkMinimize, checkVariable } from "./arguments.js";
import { compile, instantiate } from "./module.js";
import { createService, type SolverService } from "./service.js";
import type { Dimacs, ModelSettings, SolverResult, SolverSolveSettings } from "./types.js";
import type { CountSettings, MinimizeResult, SolverStats, WeightedLiteral } from "./types.js";

interface Abortable {
  /** Aborting rejects with the signal's reason. The solver keeps its clauses, and can go on. */
  signal?: AbortSignal;
}

function stopped(): never {
  throw new SatscopeError({ message: "the solver was stopped" });
}

/**
 * A `Solver` in a worker. Its methods are those of `Solver`, with promises. Calls are carried out
 * in the order in which they were made, so they need not be awaited one by one.
 */
export class WorkerSolver {
  readonly #remote = new Remote<SolverService>("worker", {
    script,
    compile,
    startHere: () => instantiate().then(createService),
  });
  #nextId = 0;

  /** @internal */
  static async start(seed: number): Promise<WorkerSolver> {
    const solver = new WorkerSolver();
    await solver.#remote.call("open", seed);
    return solver;
  }

  async addClause(clause: Clause): Promise<void> {
    return this.#remote.call("addClauses", flattenClause(clause));
  }

  async addClauses(clauses: Clauses): Promise<void> {
    return this.#remote.call("addClauses", flattenClauses(clauses));
  }

  async add(dimacs: Dimacs): Promise<string[]> {
    return this.#remote.call("add", checkDimacs(dimacs));
  }

  async atMost(bound: number, literals: Clause, settings: CountSettings = {}): Promise<void> {
    return this.#remote.call("addCount", checkCount("atMost", bound, literals, settings));
  }

  async atLeast(bound: number, literals: Clause, settings: CountSettings = {}): Promise<void> {
    return this.#remote.call("addCount", checkCount("atLeast", bound, literals, settings));
  }

  async exactly(bound: number, literals: Clause, settings: CountSettings = {}): Promise<void> {
    return this.#remote.call("addCount", checkCount("exactly", bound, literals, settings));
  }

  async variable(name?: string): Promise<number> {
    return this.#remote.call("variable", checkName(name));
  }

  variables(): Promise<number> {
    return this.#remote.call("variables");
  }

  async solve(settings: SolverSolveSettings & Abortable = {}): Promise<SolverResult> {
    const { signal, ...others } = checkSettings("solve", settings);
    const [id, request] = [this.#nextId++, checkSolve(others)];
    const result = await this.#unlessAborted(id, signal, () =>
      this.#remote.call("solve", id, request),
    );
    return result ?? stopped();
  }

  async minimize(
    terms: readonly WeightedLiteral[],
    settings: SolverSolveSettings & Abortable = {},
  ): Promise<MinimizeResult> {
    const { signal, ...others } = checkSettings("minimize", settings);
    const [id, request] = [this.#nextId++, checkMinimize(terms, others)];
    const result = await this.#unlessAborted(id, signal, () =>
      this.#remote.call("minimize", id, request),
    );
    return result ?? stopped();
  }

  async value(literal: number): Promise<boolean> {
    return this.#remote.call("value", checkLiteral("value", literal));
  }

  model(): Promise<number[]> {
    return this.#remote.call("model");
  }

  /** For `for await`. It sees the clauses that there are when the loop starts. */
  async *models(
    settings: ModelSettings & Abortable = {},
  ): AsyncGenerator<number[], void, undefined> {
    const { signal, ...others } = checkSettings("models", settings);
    const id = this.#nextId++;
    await this.#remote.call("enumerate", id, checkModels(others));
    try {
      for (;;) {
        const batch = await this.#unlessAborted(id, signal, () =>
          this.#remote.call("nextModels", id),
        );
        if (batch.length === 0) return;
        for (const model of batch) {
          signal?.throwIfAborted();
          yield model;
        }
      }
    } finally {
      this.#stop(id);
    }
  }

  async freeze(variable: number): Promise<void> {
    return this.#remote.call("freeze", checkVariable("freeze", variable));
  }

  async melt(variable: number): Promise<void> {
    return this.#remote.call("melt", checkVariable("melt", variable));
  }

  async setPhase(literal: number): Promise<void> {
    return this.#remote.call("setPhase", checkLiteral("setPhase", literal));
  }

  stats(): Promise<SolverStats> {
    return this.#remote.call("stats");
  }

  /** Ends the worker at once. Calls under way are rejected. */
  free(): void {
    this.#remote.close();
  }

  async #unlessAborted<T>(
    id: number,
    signal: AbortSignal | undefined,
    call: () => Promise<T>,
  ): Promise<T> {
    signal?.throwIfAborted();
    const stop = () => this.#stop(id);
    signal?.addEventListener("abort", stop);
    try {
      const result = await call();
      signal?.throwIfAborted();
      return result;
    } finally {
      signal?.removeEventListener("abort", stop);
    }
  }

  #stop(id: number): void {
    // It fails only where the worker has ended, and so has stopped already.
    this.#remote.call("stop", id).catch(() => undefined);
  }
}
