import { type Clauses, toDimacs } from "./clauses.js";
import { inWorker, interrupted } from "./in-worker.js";
import { Race } from "./race.js";
import { warnOfUnknown, wholeNumber, withWarnings } from "./settings.js";
import type { FormulaInput, Report, SolveSettings } from "./types.js";

function isClauses(input: FormulaInput | Clauses): input is Clauses {
  return Array.isArray(input);
}

/** Solves clauses such as `[[1, -2], [2]]` at full speed in a worker, or with `auto` in several. */
export function solve(clauses: Clauses, settings?: Omit<SolveSettings, "format">): Promise<Report>;
/** Solves a formula at full speed in a worker, or with `auto` in several. */
export function solve(input: FormulaInput, settings?: SolveSettings): Promise<Report>;
export async function solve(
  given: FormulaInput | Clauses,
  settings: SolveSettings = {},
): Promise<Report> {
  const { algorithm, options, seed, assume, maxSteps, threads, ...others } = settings;
  const { format: named, timeout, signal, onProgress, ...unknown } = others;
  const warnings = warnOfUnknown("solve", unknown);
  if (threads !== undefined) wholeNumber("threads", threads);
  const [input, format] = isClauses(given) ? [toDimacs(given), "dimacs"] : [given, named];
  // The run takes the assumptions itself, since each lane of a race opens the formula anew.
  return inWorker(input, { format, timeout, signal }, async (engine, info, sendable) => {
    const start = { algorithm, options, seed, assume, format, maxSteps, threads };
    const race = new Race(engine, sendable, info, start);
    race.onProgress = onProgress;
    try {
      await race.start();
      return withWarnings((await race.solve(timeout)) ?? interrupted(), warnings);
    } finally {
      race.close(engine);
    }
  });
}
