// Files and folders that are dropped anywhere on the page.

import type { NamedFile } from "../engine/queries/archive.js";
import { isNamedAsEvidence } from "../store/evidence.js";
import { count } from "../views/words.js";

export const MAX_FILES = 5000;

/** Several files, and what to call them. */
export interface FileSet {
  name: string;
  files: NamedFile[];
}

export interface DropListener {
  /** Whether files are being held over the page. */
  hovering(over: boolean): void;
  dropped(file: File): void;
  droppedSeveral(listing: Promise<FileSet>): void;
}

/** Throws where there are none, or too many. */
export function fileSet(files: NamedFile[], name?: string): FileSet {
  if (files.length > MAX_FILES)
    throw new Error(
      `there are more than ${count(MAX_FILES)} files: the command line takes any number`,
    );
  const [first] = files;
  if (!first) throw new Error(`${name ?? "the folder"} has no files`);
  return { name: name ?? `${first.name} and ${count(files.length - 1)} more`, files };
}

/** The two files, where they are a formula and its proof or model. */
export function formulaWithEvidence({ files }: FileSet): [File, File] | undefined {
  const having = (isEvidence: boolean) =>
    files.find(({ name }) => isNamedAsEvidence(name) === isEvidence)?.file;
  const [formula, evidence] = [having(false), having(true)];
  if (files.length === 2 && formula instanceof File && evidence instanceof File)
    return [formula, evidence];
  return undefined;
}

/** Adds the files at and under `entry`, but for hidden ones, until there are too many. */
async function list(entry: FileSystemEntry, found: NamedFile[]): Promise<void> {
  const name = entry.fullPath.replace(/^\//, "");
  if (entry.isFile) {
    const reading = new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    const failed = (error: unknown) => ({ name, file: new Blob(), error: String(error) });
    found.push(await reading.then((file) => ({ name, file }), failed));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A reader gives a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (entries.length === 0) return;
    for (const inner of entries.filter((it) => !it.name.startsWith("."))) {
      if (found.length > MAX_FILES) return;
      await list(inner, found);
    }
  }
}

async function listAll(files: File[], entries: (FileSystemEntry | null)[]): Promise<FileSet> {
  const found: NamedFile[] = [];
  for (const [place, file] of files.entries()) {
    const entry = entries[place];
    if (entry?.isDirectory) await list(entry, found);
    else found.push({ name: file.name, file });
  }
  return fileSet(found, files.length === 1 ? files[0]?.name : undefined);
}

export function watchDrops(listener: DropListener): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    listener.hovering(true);
  });
  addEventListener("dragleave", (event) => {
    if (event.relatedTarget === null) listener.hovering(false);
  });
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    listener.hovering(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    // These can be had only during the event.
    const items = [...(event.dataTransfer?.items ?? [])].filter(({ kind }) => kind === "file");
    const entries = items.map((item) => item.webkitGetAsEntry());
    if (files.length > 1 || entries[0]?.isDirectory)
      listener.droppedSeveral(listAll(files, entries));
    else if (files[0]) listener.dropped(files[0]);
  });
}
