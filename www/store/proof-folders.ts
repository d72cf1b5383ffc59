// The files of large proofs last as long as the tab that made them. It holds a lock meanwhile, so
// that another tab can tell which files are left over.

import { allProofs, folderOfLane } from "../engine/proof-folder.js";
import { newId } from "./items.js";

const TAB = `tab-${newId()}`;

let hasLock = false;

/** It does nothing where the browser has no private file system, or no proof has gone there. */
async function removeFolders(goes: (name: string) => boolean | Promise<boolean>): Promise<void> {
  try {
    const all = await allProofs(false);
    for await (const name of all.keys())
      if (await goes(name)) await all.removeEntry(name, { recursive: true }).catch(() => undefined);
  } catch {
    // A later visit tries again.
  }
}

/** A name for the folders of one run. */
export function newProofFolder(): string {
  if (!hasLock && "locks" in navigator)
    navigator.locks.request(TAB, () => new Promise(() => undefined)).catch(() => undefined);
  hasLock = true;
  return `${TAB}.${newId()}`;
}

/** Removes the folders of a run, but for that of the lane whose proof is kept. */
export function removeProofFolders(run: string, keptLane?: number): Promise<void> {
  const kept = keptLane === undefined ? undefined : folderOfLane(run, keptLane);
  return removeFolders((name) => name.startsWith(`${run}.`) && name !== kept);
}

export function removeLeftOverProofs(): Promise<void> {
  return removeFolders(async (folder) => {
    const { held = [] } = await navigator.locks.query();
    return !held.some(({ name }) => folder.startsWith(`${name}.`));
  });
}
