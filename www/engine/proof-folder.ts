// Where a large proof is kept: the browser's private file system, in a folder for each lane of a run.

import type { WriteFile } from "./proof-bytes.js";

/** Only a worker has this. It is the one way to write a file that all browsers offer. */
interface SyncFileHandle extends FileSystemFileHandle {
  createSyncAccessHandle(): Promise<{ write(bytes: ArrayBuffer): number; close(): void }>;
}

export async function allProofs(create: boolean): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle("satscope-proofs", { create });
}

export function folderOfLane(run: string, lane: number): string {
  return `${run}.${lane}`;
}

export function filesIn(folder: string): WriteFile {
  let files = 0;
  return async (bytes) => {
    const directory = await (await allProofs(true)).getDirectoryHandle(folder, { create: true });
    const handle = (await directory.getFileHandle(String(files++), {
      create: true,
    })) as SyncFileHandle;
    const [content, access] = [await bytes.arrayBuffer(), await handle.createSyncAccessHandle()];
    try {
      if (access.write(content) !== bytes.size) throw new Error("the storage is full");
    } finally {
      access.close();
    }
    return handle.getFile();
  };
}
