// The archives among a set of files.

import type { Engine } from "../../engine/engine.js";
import { SatscopeError } from "../../engine/error.js";
import type { NamedFile } from "../../engine/queries/archive.js";
import { type FileSet, fileSet, MAX_FILES } from "../drop.js";

/** Each archive gives way to its files. One that is damaged becomes a file with an error. */
export async function withArchivesUnpacked(
  { name, files }: FileSet,
  engine: Engine,
): Promise<FileSet> {
  const all: NamedFile[] = [];
  for (const given of files) {
    try {
      const inner = await engine.call("unpack", given.file, MAX_FILES + 1 - all.length);
      all.push(...(inner?.map((it) => ({ ...it, name: `${given.name}/${it.name}` })) ?? [given]));
    } catch (error) {
      if (engine.ended) throw error;
      all.push({ name: given.name, file: new Blob(), error: SatscopeError.from(error).message });
    }
  }
  return fileSet(all, name);
}
