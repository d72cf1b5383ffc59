// How the page knows homework when it is brought: by its link, or by an answer file.

import type { NamedFile } from "../../engine/queries/archive.js";

export const EXERCISE_ADDRESS = "#exercise=";
/** Among many files, only the first so many are looked at. */
const LOOKED_AT = 20;

/** A damaged one still has its name, and a renamed one its first line. */
async function isAnswerFile({ name, file }: NamedFile): Promise<boolean> {
  if (/\.answers\b/.test(name)) return true;
  const opening = await file
    .slice(0, 80)
    .text()
    .catch(() => "");
  // UTF-16 has a zero beside each letter.
  return /^\W*satscope answers/.test(opening.replaceAll("\0", ""));
}

export async function hasAnswerFile(files: NamedFile[]): Promise<boolean> {
  return (await Promise.all(files.slice(0, LOOKED_AT).map(isAnswerFile))).includes(true);
}
