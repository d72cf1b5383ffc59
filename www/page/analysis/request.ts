// One question about one formula, in a worker that lasts as long as it does.

import { Engine } from "../../engine/engine.js";
import { SatscopeError } from "../../engine/error.js";
import type { AnalysisProgress, AnalysisQuestion } from "../../engine/inquiries/analysis.js";
import type { AnalysisPicture, AnalysisReport, FormulaInput } from "../../engine/types.js";
import { Words } from "../../views/words.js";

export type ReportOf<A> = AnalysisReport & { analysis: A };

export interface Outcome {
  report: AnalysisReport;
  picture: AnalysisPicture;
  words: Words;
}

export class Request {
  busy = true;
  progress: AnalysisProgress | undefined;
  outcome: Outcome | undefined;
  error: string | undefined;

  readonly #engine = new Engine("worker");
  readonly #changed: () => void;
  #cancelled = false;

  constructor(input: FormulaInput, question: AnalysisQuestion, changed: () => void) {
    this.#changed = changed;
    this.#engine.onProgress = (progress) => {
      this.progress = progress;
      changed();
    };
    void this.#run(input, question);
  }

  /** A search that is under way gives what it has found. Otherwise, or if asked twice, it ends. */
  cancel(): void {
    if (this.progress && !this.#cancelled) this.#engine.call("interrupt").catch(() => undefined);
    else this.abandon();
    this.#cancelled = true;
  }

  abandon(): void {
    this.busy = false;
    this.#engine.close();
    this.#changed();
  }

  async #run(input: FormulaInput, question: AnalysisQuestion): Promise<void> {
    try {
      const { names } = await this.#engine.call("open", input);
      const { report, picture } = await this.#engine.call("analyse", question, true);
      this.outcome = picture && { report, picture, words: new Words(names) };
    } catch (error) {
      if (this.busy) this.error = SatscopeError.from(error).message;
    }
    this.abandon();
  }
}
