// The backbone, backdoors and pure literals, as a `Host` looks for them.

import { AnalysisTask, type Input } from "../../generated/satscope.js";
import { SatscopeError } from "../error.js";
import type { AnalysisPicture, AnalysisReport, Progress, PureMethod } from "../types.js";
import type { SizeBounds, Strength, Subsolver } from "../types.js";
import { type Context, Stopwatch } from "./context.js";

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

export const analysisQueries = ({ input, slicer, onProgress }: Context) => ({
  /** Where it is interrupted, it gives what is known by then. */
  async analyse(question: AnalysisQuestion, drawn: boolean): Promise<AnalysisAnswer> {
    const clock = new Stopwatch();
    const task = start(input(), question);
    try {
      const finished = await slicer.run(() => {
        if (clock.progressIsDue())
          onProgress({ seconds: clock.seconds, stats: { steps: 0 }, ...task.bounds() });
        return clock.seconds >= (question.timeout ?? Infinity) || task.work();
      });
      const report = task.report(clock.seconds, !finished);
      return { report, picture: drawn ? task.picture() : undefined };
    } finally {
      task.free();
    }
  },
});
