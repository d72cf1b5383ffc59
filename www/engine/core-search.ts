// The search for a core, as a `Host` runs it.

import { CoreTask, type Input } from "../generated/satscope.js";
import { guarded } from "./error.js";
import type { Slicer } from "./slices.js";
import type { CoreReport, CoreRequest, CoreStatus, OptionValues } from "./types.js";
import type { Progress, SolveSettings, Stats } from "./types.js";

const PROGRESS_MS = 100;

export type CoreProgress = Progress & CoreStatus;

export interface CoreSettings extends Pick<SolveSettings, "format" | "timeout" | "signal"> {
  /** `auto`, the default, is ACS and then CDCL. Or `acs`, `abr`, `clause-tree` or `cdcl`. */
  algorithm?: string;
  options?: OptionValues;
  /** Shrink the core until every clause of it is needed. */
  minimal?: boolean;
  /** Remove a clause of one core after another, until the rest is satisfiable. */
  repair?: boolean;
  /** Called about ten times a second. */
  onProgress?: (progress: CoreProgress) => void;
}

/** The settings that can be sent to a worker. */
export type CoreQuestion = Omit<CoreSettings, "format" | "signal" | "onProgress">;

export interface CoreAnswer {
  report: CoreReport;
  /** As DIMACS: what a repair leaves, or else the core. */
  dimacs: Uint8Array | undefined;
}

/** `null` where it was interrupted. */
export async function searchCore(
  input: Input,
  question: CoreQuestion,
  slicer: Slicer,
  onProgress: (progress: CoreProgress) => void,
): Promise<CoreAnswer | null> {
  const request: CoreRequest = {
    algorithm: question.algorithm ?? "auto",
    options: Object.entries(question.options ?? {}).map(([key, value]) => [key, String(value)]),
    minimal: question.minimal ?? false,
    repair: question.repair ?? false,
  };
  const start = performance.now();
  const seconds = () => (performance.now() - start) / 1000;
  const task = guarded(() => new CoreTask(input, JSON.stringify(request)));
  let reportAt = start + PROGRESS_MS;
  try {
    const finished = await slicer.run(() => {
      if (performance.now() >= reportAt) {
        reportAt = performance.now() + PROGRESS_MS;
        const [status, stats] = JSON.parse(task.progress()) as [CoreStatus, Stats];
        onProgress({ seconds: seconds(), stats, ...status });
      }
      return seconds() >= (question.timeout ?? Infinity) || guarded(() => task.work());
    });
    if (!finished) return null;
    return { report: JSON.parse(task.report(seconds())) as CoreReport, dimacs: task.dimacs() };
  } finally {
    task.free();
  }
}
