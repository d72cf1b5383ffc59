// Generated formulas, and the Lab's trials on them.

import { generate, TrialTask } from "../../generated/satscope.js";
import type { OptionPairs, Trial } from "../types.js";
import type { Context } from "./context.js";

const EFFORT = 4000;
/** Short trials share a message, but for no longer than this. */
const BATCH_MS = 40;

export const generatorQueries = ({ slicer }: Context) => ({
  generateFile(family: string, options: OptionPairs, seed: number): Blob {
    return new Blob([generate(family, options, seed)], { type: "text/plain" });
  },

  /** The observations of the first trials, at least one unless it is interrupted. */
  async runTrials(trials: Trial[]): Promise<Float64Array[]> {
    const observations: Float64Array[] = [];
    const end = performance.now() + BATCH_MS;
    for (const trial of trials) {
      const task = new TrialTask(trial);
      // This throws only at a trap, after which freeing would fail and hide the cause.
      const ended = await slicer.run(() => task.work(EFFORT));
      try {
        if (!ended) break;
        observations.push(task.observation());
      } finally {
        task.free();
      }
      if (performance.now() >= end) break;
    }
    return observations;
  },

  trialFormula({ family, formula_seed: seed }: Trial): string {
    return new TextDecoder().decode(generate(family.id, family.options, seed));
  },
});
