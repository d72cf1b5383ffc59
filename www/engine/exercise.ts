// One exercise, on this thread. The module has to be instantiated.

import { answerFile, checkAnswerForm, exerciseInfo } from "../generated/satscope.js";
import { guarded } from "./error.js";
import type { ExerciseInfo } from "./types.js";

export class Exercise {
  readonly code: string;
  readonly info: ExerciseInfo;

  /** Throws where the code is damaged. */
  constructor(code: string) {
    this.code = code;
    this.info = guarded(() => exerciseInfo(code));
  }

  /** Throws where the text is no answer of the right form. It does not tell whether it is right. */
  checkForm(place: number, answer: string): void {
    guarded(() => checkAnswerForm(this.code, place, answer));
  }

  answerFile(student: string, answers: string[]): Blob {
    return new Blob([guarded(() => answerFile(this.code, student, answers))], {
      type: "text/plain",
    });
  }
}
