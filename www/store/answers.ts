// A student's work on each exercise. It is in local storage, so that an answer is kept from the
// moment at which it is given, and every tab sees it.

import { fieldsOf, keysStartingWith, readJson, textOrNothing, writeJson } from "./local.js";
import { notify } from "./updates.js";

const PREFIX = "satscope.answers.1.";

export interface Work {
  student: string;
  /** As typed, in the order of the questions. An empty one was skipped. */
  answers: string[];
}

/** What the browser would not store. */
const unsaved = new Map<string, Work>();

addEventListener("storage", ({ key }) => {
  if (key?.startsWith(PREFIX)) notify();
});

/** `code` is the exercise's, from its link. */
export function workOf(code: string): Work & { isSaved: boolean } {
  const { student, answers } = fieldsOf(
    unsaved.get(code) ?? readJson("localStorage", PREFIX + code),
  );
  return {
    student: textOrNothing(student) ?? "",
    answers: Array.isArray(answers) ? answers.map(String) : [],
    isSaved: !unsaved.has(code),
  };
}

export function changeWork(code: string, change: Partial<Work>): void {
  const { student, answers } = { ...workOf(code), ...change };
  if (writeJson("localStorage", PREFIX + code, { student, answers })) unsaved.delete(code);
  else unsaved.set(code, { student, answers });
  notify();
}

/** The codes of the exercises that have been begun. */
export function begunExercises(): string[] {
  return keysStartingWith(PREFIX)
    .map((key) => key.slice(PREFIX.length))
    .sort();
}
