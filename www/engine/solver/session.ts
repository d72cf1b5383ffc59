// One solver in the wasm module, for arguments that have been checked. `Solver` drives it to the
// end of each call, and a worker drives it in slices.

import { RawFailure, RawSolver, Status } from "../../generated/satscope_solver_wasm.js";
import { SatscopeError } from "../error.js";
import type { CountRequest, MinimizeRequest, ModelsRequest, SolveRequest } from "./arguments.js";
import type { MinimizeResult, SolverResult, SolverStats } from "./types.js";

/** The effort between two looks at the clock: about a millisecond. */
const EFFORT = 10_000;

function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    if (!(thrown instanceof RawFailure)) throw SatscopeError.from(thrown);
    const { message, line, column, width } = thrown;
    thrown.free();
    throw new SatscopeError({
      message,
      line: line || null,
      column: column || null,
      width: width || null,
    });
  }
}

/** This is several times quicker than `Array.from`, which is most of a query's time otherwise. */
function toList(numbers: Int32Array): number[] {
  const list = new Array<number>(numbers.length);
  for (let place = 0; place < numbers.length; place++) list[place] = numbers[place] ?? 0;
  return list;
}

/** An enumeration under way. */
export interface Enumeration {
  /** One slice: a model, `null` where there are no more, or nothing where it is still searching. */
  work(): number[] | null | undefined;
  free(): void;
}

export class Session {
  #raw: RawSolver | undefined;
  readonly #names = new Map<string, number>();

  constructor(seed: number) {
    this.#raw = new RawSolver(seed);
  }

  #use<T>(call: (raw: RawSolver) => T): T {
    const raw = this.#raw;
    if (!raw) throw new SatscopeError({ message: "the solver has been freed" });
    return guarded(() => call(raw));
  }

  /** Each clause ends with a 0. */
  addClauses(flat: number[]): void {
    this.#use((raw) => raw.addClauses(new Int32Array(flat)));
  }

  add(dimacs: Uint8Array): string[] {
    return this.#use((raw) => raw.addDimacs(dimacs));
  }

  addCount({ least, most, literals, encoding }: CountRequest): void {
    this.#use((raw) => raw.addCount(least, most, new Int32Array(literals), encoding));
  }

  variable(name: string | undefined): number {
    return this.#use((raw) => {
      const variable = (name === undefined ? name : this.#names.get(name)) ?? raw.newVariable();
      if (name !== undefined) this.#names.set(name, variable);
      return variable;
    });
  }

  variables(): number {
    return this.#use((raw) => raw.variables());
  }

  /** Gives a function that works for one slice, and gives the result once there is one. */
  start({ assume, timeout, warnings }: SolveRequest): () => SolverResult | undefined {
    const deadline = timeout === Infinity ? timeout : performance.now() + 1000 * timeout;
    this.#use((raw) => raw.start(new Int32Array(assume)));
    return () =>
      this.#use((raw): SolverResult | undefined => {
        switch (raw.work(EFFORT)) {
          case Status.Sat:
            return { status: "sat", failed: [], warnings };
          case Status.Unsat:
            return { status: "unsat", failed: toList(raw.failed()), warnings };
          case Status.Searching:
            if (performance.now() < deadline) return undefined;
            raw.stop();
            return { status: "unknown", failed: [], reason: "timeout", warnings };
        }
      });
  }

  /** Like `start`. A plain solve comes first, so that the solver itself knows of any failure. */
  startMinimizing(request: MinimizeRequest): () => MinimizeResult | undefined {
    const deadline = performance.now() + 1000 * request.timeout;
    const solve = this.start(request);
    let first: SolverResult | undefined;
    return () =>
      this.#use((raw): MinimizeResult | undefined => {
        if (!first) {
          first = solve();
          if (first?.status !== "sat") return first && { ...first, optimal: false };
          raw.startMinimising(new Int32Array(request.literals), new Float64Array(request.weights));
        }
        if (!raw.minimise(EFFORT) && performance.now() < deadline) return undefined;
        const [cost, lowerBound] = raw.endMinimising();
        const optimal = cost === lowerBound;
        return { ...first, cost, optimal, lowerBound, ...(!optimal && { reason: "timeout" }) };
      });
  }

  stop(): void {
    this.#use((raw) => raw.stop());
  }

  value(literal: number): boolean {
    return this.#use((raw) => raw.value(literal));
  }

  model(): number[] {
    return this.#use((raw) => toList(raw.model()));
  }

  enumerate({ on, assume }: ModelsRequest): Enumeration {
    const variables = on ?? Array.from({ length: this.variables() }, (_, index) => index + 1);
    const models = this.#use((raw) =>
      raw.models(new Int32Array(variables), new Int32Array(assume)),
    );
    return {
      work() {
        switch (guarded(() => models.work(EFFORT))) {
          case Status.Sat:
            return toList(models.found());
          case Status.Unsat:
            return null;
          case Status.Searching:
            return undefined;
        }
      },
      free: () => models.free(),
    };
  }

  freeze(variable: number): void {
    this.#use((raw) => raw.freeze(variable));
  }

  melt(variable: number): void {
    this.#use((raw) => raw.melt(variable));
  }

  setPhase(literal: number): void {
    this.#use((raw) => raw.setPhase(literal));
  }

  stats(): SolverStats {
    return this.#use((raw) => ({
      decisions: raw.count("decisions"),
      conflicts: raw.count("conflicts"),
      propagations: raw.count("propagations"),
      restarts: raw.count("restarts"),
      eliminated: raw.count("eliminated"),
    }));
  }

  free(): void {
    const raw = this.#raw;
    this.#raw = undefined;
    guarded(() => raw?.free());
  }
}
