// The items and their contents in IndexedDB, within a budget.

import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { additions, applyChange, type Change, type Items, totalBytes } from "./change.js";
import type { Content, Item } from "./items.js";

const NAME = "satscope";
/** A later version migrates in `upgrade`. A page of an earlier one then cannot open the database. */
const VERSION = 1;
/** Some browsers never answer where storage is broken. */
const OPEN_TIMEOUT_MS = 10_000;

export const MAX_ITEM_BYTES = 128 << 20;
export const MAX_TOTAL_BYTES = 1024 << 20;

/** A file is stored as bytes: Safari's private windows refuse a Blob, and a File may change. */
interface StoredContent {
  data: Content["data"];
  bytes?: ArrayBuffer;
}

interface Schema extends DBSchema {
  items: { key: string; value: Item };
  contents: { key: string; value: StoredContent };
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
    const stored = await this.#db.get("contents", id);
    return stored && { data: stored.data, file: stored.bytes && new Blob([stored.bytes]) };
  }

  /** Makes all of the change or none of it, and gives the items after it. */
  async write(change: Change, contents: Contents): Promise<Items> {
    if (this.#superseded) throw new Error(NEWER_PAGE);
    // A transaction ends as soon as it waits for anything else, so files are read before it. If
    // another tab removes a parent in between, its content is needed too, and this goes round again.
    const prepared = new Map<string, StoredContent>();
    for (;;) {
      const transaction = this.#db.transaction(["items", "contents"], "readwrite");
      const [items, stored] = [
        transaction.objectStore("items"),
        transaction.objectStore("contents"),
      ];
      // A failure also rejects the request that is awaited.
      transaction.done.catch(() => undefined);
      const before = byId(await items.getAll());
      checkBudget(before, change);
      const added = additions(before, change);
      const unread: [string, Content["data"], Blob][] = [];
      for (const { id } of added.filter(({ id }) => !prepared.has(id))) {
        const content = contents.get(id);
        if (!content) throw new Error("its formula was removed");
        if (content.file) unread.push([id, content.data, content.file]);
        else prepared.set(id, { data: content.data });
      }
      for (const [id, data, file] of unread)
        prepared.set(id, { data, bytes: await readBytes(file) });
      if (unread.length > 0) continue;

      const after = applyChange(before, change);
      const requests: Promise<unknown>[] = [];
      try {
        for (const id of before.keys())
          if (!after.has(id)) requests.push(items.delete(id), stored.delete(id));
        for (const [id, content] of prepared)
          if (after.has(id) && after.get(id) !== before.get(id))
            requests.push(stored.put(content, id));
        for (const item of after.values())
          if (item !== before.get(item.id)) requests.push(items.put(item));
      } catch (error) {
        void Promise.allSettled(requests);
        transaction.abort();
        throw error;
      }
      await Promise.all([...requests, transaction.done]).catch((error: unknown) => {
        throw transaction.error ?? error;
      });
      return after;
    }
  }
}

function readBytes(file: Blob): Promise<ArrayBuffer> {
  return file.arrayBuffer().catch(() => {
    throw new Error("the file has changed or gone since it was opened");
  });
}
