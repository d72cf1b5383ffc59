// The search for a core, as a `Host` runs it.

import { clauseRows, CoreTask } from "../../generated/satscope.js";
import { optionPairs } from "../input.js";
import type { ClauseRow, CoreReport, CoreStatus, OptionValues, Progress } from "../types.js";
import { type Context, Stopwatch } from "./context.js";

export type CoreProgress = Progress & CoreStatus;

export interface CoreQuestion {
  /** `auto`, the default, picks among `acs`, `abr`, `clause-tree`, `cdcl` and `cdcl-tuned`. */
  algorithm?: string;
  options?: OptionValues;
  /** Shrink the core until every clause of it is needed. */
  minimal?: boolean;
  /** Remove a clause of one core after another, until the rest is satisfiable. */
  repair?: boolean;
  /** In seconds. */
  timeout?: number;
}

export interface CoreAnswer {
  report: CoreReport;
  /** As DIMACS: what a repair leaves, or else the core. */
  dimacs: Uint8Array<ArrayBuffer> | undefined;
}

export const coreQueries = ({ input, slicer, onProgress }: Context) => ({
  /** `null` where it was interrupted. */
  async core(question: CoreQuestion): Promise<CoreAnswer | null> {
    const clock = new Stopwatch();
    const task = new CoreTask(input(), {
      algorithm: question.algorithm ?? "auto",
      options: optionPairs(question.options),
      minimal: question.minimal ?? false,
      repair: question.repair ?? false,
    });
    try {
      const finished = await slicer.run(() => {
        if (clock.progressIsDue())
          onProgress({ seconds: clock.seconds, stats: task.stats(), ...task.status() });
        return clock.seconds >= (question.timeout ?? Infinity) || task.work();
      });
      return finished ? { report: task.report(clock.seconds), dimacs: task.dimacs() } : null;
    } finally {
      task.free();
    }
  },

  clauseRows: (numbers: number[]): ClauseRow[] => clauseRows(input(), Uint32Array.from(numbers)),
});
