// A write to IndexedDB is lost if the tab closes before it commits. So a small change is first
// noted in localStorage, which is synchronous, and the next page to open makes those still noted.

import type { Change } from "./change.js";
import type { Contents } from "./database.js";
import { type Content, newId, nextTime } from "./items.js";
import { fieldsOf, keysStartingWith, readJson, writeJson } from "./local.js";

const PREFIX = "satscope.journal.1.";
const MAX_NOTED_BYTES = 256 << 10;

export interface JournalEntry {
  key: string;
  change: Change;
  contents: Contents;
}

export function fitsJournal(bytes: number, { file }: Content): boolean {
  return !file && bytes <= MAX_NOTED_BYTES;
}

/** Gives the key of the note. Contents that do not fit are left out. */
export function note(change: Change, contents: Contents): string {
  const key = `${PREFIX}${nextTime()}.${newId()}`;
  const small = (change.add ?? []).flatMap(({ id, bytes }) => {
    const content = contents.get(id);
    return content && fitsJournal(bytes, content) ? [[id, content]] : [];
  });
  writeJson("localStorage", key, { change, contents: small });
  return key;
}

export function forget(key: string): void {
  writeJson("localStorage", key, undefined);
}

/** Oldest first. */
export function notedChanges(): JournalEntry[] {
  return keysStartingWith(PREFIX)
    .sort()
    .flatMap((key) => {
      const { change, contents } = fieldsOf(readJson("localStorage", key));
      if (typeof change !== "object" || change === null || !Array.isArray(contents)) return [];
      return [{ key, change, contents: new Map(contents as [string, Content][]) }];
    });
}
