// The files of an archive.

import { unpackArchive } from "../../generated/satscope.js";
import { guarded } from "../error.js";
import { byteSource, pieces } from "../input.js";

/** On all the files of an archive together. */
const MAX_UNPACKED_BYTES = 1 << 30;

export interface NamedFile {
  /** Its path, within the folder or the archive that it came in. */
  name: string;
  file: Blob;
  /** Why it could not be had whole. */
  error?: string;
}

export const archiveQueries = {
  /** `undefined` where the file is no archive. It stops after `most` files. */
  async unpack(archive: Blob, most: number): Promise<NamedFile[] | undefined> {
    const source = byteSource(await pieces(archive));
    const found: { name: string; parts: Blob[]; error?: string }[] = [];
    const sink = {
      open: (name: string) => found.length < most && found.push({ name, parts: [] }) > 0,
      write: (bytes: Uint8Array) => void found.at(-1)?.parts.push(new Blob([bytes.slice()])),
      fail: (error: string) => void Object.assign(found.at(-1) ?? {}, { error, parts: [] }),
    };
    if (!guarded(() => unpackArchive(source, MAX_UNPACKED_BYTES, sink))) return undefined;
    return found.map(({ parts, ...others }) => ({ ...others, file: new Blob(parts) }));
  },
};
