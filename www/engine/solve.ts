import { inWorker } from "./in-worker.js";
import { wholeNumber } from "./input.js";
import { Race } from "./race.js";
import type { FormulaInput, Report, SolveSettings } from "./types.js";

/** Solves a formula at full speed in a worker of its own, or with `auto` in several. */
export function solve(input: FormulaInput, settings: SolveSettings = {}): Promise<Report> {
  const { algorithm, options, seed, assume, format, maxSteps, threads } = settings;
  return inWorker(input, settings, async (engine, info, sendable) => {
    if (threads !== undefined) wholeNumber("threads", threads);
    const given = { algorithm, options, seed, assume, format, maxSteps, threads };
    const race = new Race(engine, sendable, info, given);
    race.onProgress = settings.onProgress;
    try {
      await race.start();
      // Nothing else can reach these engines to interrupt them.
      return (await race.solve(settings.timeout)) as Report;
    } finally {
      race.close();
    }
  });
}
