// The backbone, backdoors and pure literals, as a `Host` looks for them.

import { AnalysisTask, type Input } from "../../generated/satscope.js";
import { guarded, SatscopeError } from "../error.js";
import type { AnalysisPicture, AnalysisReport, Progress, PureMethod } from "../types.js";
import type { SizeBounds, Strength, Subsolver } from "../types.js";
import type { Context } from "./context.js";

const PROGRESS_MS = 100;

export type AnalysisQuestion = { timeout?: number } & (
  | { analysis: "backbone" }
  | { analysis: "backdoor"; strength?: Strength; subsolver?: Subsolver; budget?: number }
  | { analysis: "pure"; method?: PureMethod }
);

/** The bounds are on the size of the backbone, or of the smallest backdoor, once there are any. */
export type AnalysisProgress = Progress & Partial<SizeBounds>;

export interface AnalysisAnswer {
  report: AnalysisReport;
  picture: AnalysisPicture | undefined;
}

/** A caller without types may pass anything, and the module refuses it by name. */
const word = (value: unknown) => String(value);

function start(input: Input, question: AnalysisQuestion): AnalysisTask {
  if (question.analysis === "backbone") return AnalysisTask.backbone(input);
  if (question.analysis === "pure") return AnalysisTask.pure(input, question.method?.toString());
  const { strength = "weak", subsolver = "up", budget } = question;
  if (budget !== undefined && !(typeof budget === "number" && budget >= 0))
    throw new SatscopeError({ message: `budget must be 0 or more, not ${String(budget)}` });
  return AnalysisTask.backdoor(input, word(strength), word(subsolver), budget);
}

/** Where it is interrupted, it gives what is known by then. */
async function analyse(
  { input, slicer, onProgress }: Context,
  question: AnalysisQuestion,
  drawn: boolean,
): Promise<AnalysisAnswer> {
  const began = performance.now();
  const seconds = () => (performance.now() - began) / 1000;
  const task = guarded(() => start(input(), question));
  let reportAt = began + PROGRESS_MS;
  try {
    const finished = await slicer.run(() => {
      if (performance.now() >= reportAt) {
        reportAt = performance.now() + PROGRESS_MS;
        const bounds = JSON.parse(task.bounds()) as SizeBounds | null;
        onProgress({ seconds: seconds(), stats: { steps: 0 }, ...bounds });
      }
      return seconds() >= (question.timeout ?? Infinity) || guarded(() => task.work());
    });
    return {
      report: JSON.parse(task.report(seconds(), !finished)) as AnalysisReport,
      picture: drawn ? (JSON.parse(task.picture()) as AnalysisPicture) : undefined,
    };
  } finally {
    task.free();
  }
}

export const analysis = { analyse };
