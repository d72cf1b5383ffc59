// The items and their contents in IndexedDB, within a budget.

import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import { additions, applyChange, type Change, type Items, totalBytes } from "./change.js";
import type { Content, Item } from "./items.js";

const NAME = "satscope";
/** A later version migrates in `upgrade`. A page of an earlier one then cannot open the database. */
const VERSION = 1;
/** Some browsers never answer where storage is broken. */
const OPEN_TIMEOUT_MS = 10_000;

export const MAX_ITEM_BYTES = 128 << 20;
export const MAX_TOTAL_BYTES = 1024 << 20;

/** Storing bytes blocks the page while they are copied, so a file is stored in parts of this size. */
const PART_BYTES = 2 << 20;

interface StoredContent {
  data: Content["data"];
  hasFile: boolean;
}

interface Schema extends DBSchema {
  items: { key: string; value: Item };
  contents: { key: string; value: StoredContent };
  /** Bytes and no Blobs, which a private window refuses or keeps only as the path of a file. */
  parts: { key: [id: string, place: number]; value: ArrayBuffer };
}

function partsOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id, 0], [id, Infinity]);
}

export type Contents = ReadonlyMap<string, Content>;

const NEWER_PAGE = "a newer satscope has taken over the storage, so reload the page";

/** Why storage failed, as the end of a sentence for the user. */
export function reasonFor(error: unknown): string {
  if (!(error instanceof DOMException) && error instanceof Error) return error.message;
  const name = error instanceof DOMException ? error.name : "";
  if (name === "QuotaExceededError") return "the browser's storage is full";
  return name === "VersionError" ? NEWER_PAGE : "the browser refuses this page storage";
}

function byId(items: Item[]): Items {
  return new Map(items.map((item) => [item.id, item]));
}

/** Removing and shrinking are allowed even above the budget. */
function checkBudget(before: Items, change: Change): void {
  if (additions(before, change).some(({ bytes }) => bytes > MAX_ITEM_BYTES))
    throw new Error(`the page keeps no file above ${MAX_ITEM_BYTES >> 20} MiB`);
  if (totalBytes(applyChange(before, change)) > Math.max(MAX_TOTAL_BYTES, totalBytes(before)))
    throw new Error(`the page keeps ${MAX_TOTAL_BYTES >> 30} GiB in all, so remove something`);
}

export class Database {
  readonly #db: IDBPDatabase<Schema>;
  #superseded = false;

  private constructor(db: IDBPDatabase<Schema>) {
    this.#db = db;
    db.addEventListener("versionchange", ({ newVersion }) => {
      this.#superseded = newVersion !== null;
      db.close();
    });
  }

  static async open(): Promise<Database> {
    if (typeof indexedDB !== "object") throw new DOMException("", "NotSupportedError");
    const opening = openDB<Schema>(NAME, VERSION, {
      upgrade(db) {
        db.createObjectStore("items", { keyPath: "id" });
        db.createObjectStore("contents");
        db.createObjectStore("parts");
      },
    });
    const late = new Promise<never>((_, reject) =>
      setTimeout(reject, OPEN_TIMEOUT_MS, new Error("the browser's storage does not answer")),
    );
    return new Database(await Promise.race([opening, late]));
  }

  async items(): Promise<Items> {
    return byId(await this.#db.getAll("items"));
  }

  async content(id: string): Promise<Content | undefined> {
    const transaction = this.#db.transaction(["contents", "parts"]);
    const stored = await transaction.objectStore("contents").get(id);
    if (!stored?.hasFile) return stored && { data: stored.data };
    const blobs: Blob[] = [];
    for await (const { value } of transaction.objectStore("parts").iterate(partsOf(id)))
      blobs.push(new Blob([value]));
    return { data: stored.data, file: new Blob(blobs) };
  }

  /** Makes all of the change or none of it, and gives the items after it. */
  async write(change: Change, contents: Contents): Promise<Items> {
    if (this.#superseded) throw new Error(NEWER_PAGE);
    // A transaction ends as soon as it waits for anything else, so files are read before it. If
    // another tab removes a parent in between, its content is needed too, and this goes round again.
    const files = new Map<string, ArrayBuffer[]>();
    for (;;) {
      const transaction = this.#db.transaction(["items", "contents", "parts"], "readwrite");
      // A failure also rejects the request that is awaited.
      transaction.done.catch(() => undefined);
      const before = byId(await transaction.objectStore("items").getAll());
      checkBudget(before, change);
      const added = new Map<string, Content>();
      for (const { id } of additions(before, change)) {
        const content = contents.get(id);
        if (!content) throw new Error("its formula was removed");
        added.set(id, content);
      }
      const known = files.size;
      for (const [id, { file }] of added)
        if (file && !files.has(id)) files.set(id, await readParts(file));
      if (files.size > known) continue;

      const after = applyChange(before, change);
      try {
        await replaceItems(transaction, before, after, added, files);
        await transaction.done;
      } catch (error) {
        if (transaction.error) throw transaction.error;
        if (!(error instanceof DOMException) || error.name !== "AbortError") transaction.abort();
        throw error;
      }
      return after;
    }
  }
}

/** It waits for each request before the next, so that the page is drawn in between. */
async function replaceItems(
  transaction: IDBPTransaction<Schema, ("items" | "contents" | "parts")[], "readwrite">,
  before: Items,
  after: Items,
  added: Contents,
  files: ReadonlyMap<string, ArrayBuffer[]>,
): Promise<void> {
  const items = transaction.objectStore("items");
  const contents = transaction.objectStore("contents");
  const parts = transaction.objectStore("parts");
  for (const id of before.keys())
    if (!after.has(id))
      await Promise.all([items.delete(id), contents.delete(id), parts.delete(partsOf(id))]);
  for (const item of after.values()) {
    if (item === before.get(item.id)) continue;
    await items.put(item);
    const content = added.get(item.id);
    if (!content) continue;
    await contents.put({ data: content.data, hasFile: !!content.file }, item.id);
    for (const [place, part] of (files.get(item.id) ?? []).entries())
      await parts.put(part, [item.id, place]);
  }
}

async function readParts(file: Blob): Promise<ArrayBuffer[]> {
  const parts: ArrayBuffer[] = [];
  try {
    for (let start = 0; start < file.size; start += PART_BYTES)
      parts.push(await file.slice(start, start + PART_BYTES).arrayBuffer());
  } catch {
    throw new Error("the file has changed or gone since it was opened");
  }
  return parts;
}
