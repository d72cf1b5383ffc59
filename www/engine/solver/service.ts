// A `Session` as a worker offers it: calls take their turns, and long ones can be stopped.

import { SatscopeError } from "../error.js";
import { Slicer } from "../slices.js";
import type { CountRequest, MinimizeRequest, ModelsRequest, SolveRequest } from "./arguments.js";
import { type Enumeration, Session } from "./session.js";

/** Models go to the other thread in batches of up to so many. */
const MAX_BATCH = 64;

export function createService() {
  let session: Session | undefined;
  let last: Promise<unknown> = Promise.resolve();
  const slicer = new Slicer();
  /** Each solve and enumeration has a number, by which it is stopped. */
  const running = new Set<number>();
  const enumerations = new Map<number, Enumeration>();

  /** Has `call` wait for the calls before it. */
  function inTurn<T>(call: (session: Session) => T | Promise<T>): Promise<T> {
    const result = last.then(() => {
      if (!session) throw new SatscopeError({ message: "the solver has been freed" });
      return call(session);
    });
    last = result.catch(() => undefined);
    return result;
  }

  /** Works in slices. It gives nothing where it was stopped. */
  function search<T>(id: number, start: (session: Session) => () => T | undefined) {
    running.add(id);
    return inTurn(async (it) => {
      const work = start(it);
      let result: T | undefined;
      await slicer.run(() => !running.has(id) || !!(result = work()));
      running.delete(id);
      it.stop();
      return result;
    });
  }

  return {
    open: (seed: number) => void (session = new Session(seed)),
    addClauses: (flat: number[]) => inTurn((it) => it.addClauses(flat)),
    add: (dimacs: Uint8Array) => inTurn((it) => it.add(dimacs)),
    addCount: (request: CountRequest) => inTurn((it) => it.addCount(request)),
    variable: (name: string | undefined) => inTurn((it) => it.variable(name)),
    variables: () => inTurn((it) => it.variables()),
    value: (literal: number) => inTurn((it) => it.value(literal)),
    model: () => inTurn((it) => it.model()),
    freeze: (variable: number) => inTurn((it) => it.freeze(variable)),
    melt: (variable: number) => inTurn((it) => it.melt(variable)),
    setPhase: (literal: number) => inTurn((it) => it.setPhase(literal)),
    stats: () => inTurn((it) => it.stats()),

    solve: (id: number, request: SolveRequest) => search(id, (it) => it.start(request)),
    minimize: (id: number, request: MinimizeRequest) =>
      search(id, (it) => it.startMinimizing(request)),

    enumerate(id: number, request: ModelsRequest) {
      running.add(id);
      return inTurn((it) => void enumerations.set(id, it.enumerate(request)));
    },

    /** The next model and those that follow it at once. None where there are no more. */
    nextModels: (id: number) =>
      inTurn(async () => {
        const found: number[][] = [];
        await slicer.run(() => {
          const model = running.has(id) ? enumerations.get(id)?.work() : null;
          if (model) found.push(model);
          return model === null || found.length >= (model ? MAX_BATCH : 1);
        });
        return found;
      }),

    /** It does not wait for its turn. */
    stop(id: number) {
      running.delete(id);
      last = last.then(() => {
        enumerations.get(id)?.free();
        enumerations.delete(id);
      });
    },

    free() {
      slicer.interrupt();
      for (const enumeration of enumerations.values()) enumeration.free();
      enumerations.clear();
      session?.free();
      session = undefined;
    },
  };
}

export type SolverService = ReturnType<typeof createService>;
