// What the user has made: formulas, with their results, cores and analyses, experiments and batches.
// An item is listed only once it would survive a reload, or else with the reason why it would not.

import { additions, applyChange, type Change, type Items, progressOf } from "./change.js";
import { type Contents, Database, reasonFor } from "./database.js";
import type { Content, Entry, Item, ItemOf, Kind } from "./items.js";
import { fitsJournal, forget, note, notedChanges } from "./journal.js";
import { notify } from "./updates.js";

const CHANNEL = "satscope.store";
const MAX_CACHED = 24;

/** An item that storage did not take. It lasts as long as the tab. */
interface Unsaved extends Entry {
  reason: string;
}

/** A change that is on its way to the database. */
interface PendingChange {
  change: Change;
  contents: Contents;
  /** Whether the journal holds it, so that it can be shown already. */
  noted: boolean;
}

class Store {
  /** Why nothing at all can be stored, or else why the last removal or renaming could not be. */
  failure: string | undefined;

  #database: Database | undefined;
  #stored: Items = new Map();
  readonly #unsaved = new Map<string, Unsaved>();
  readonly #pending = new Set<PendingChange>();
  #items: Items = new Map();
  /** Contents that were used lately, the latest last. `undefined` while one is being read. */
  readonly #cache = new Map<string, Content | undefined>();
  /** Reads of the list and writes take turns, so that an older list never replaces a newer one. */
  #queue: Promise<unknown> = Promise.resolve();
  #channel: BroadcastChannel | undefined;

  /** Never rejects: without a database, all that is added is unsaved. */
  async open(): Promise<void> {
    try {
      const database = await Database.open();
      this.#stored = await database.items();
      this.#database = database;
      this.#channel = new BroadcastChannel(CHANNEL);
      this.#channel.onmessage = () => this.#refresh();
      // A tab that the browser froze has missed the messages.
      document.addEventListener("visibilitychange", () => this.#refresh());
    } catch (error) {
      this.failure = reasonFor(error);
    }
    for (const { key, change, contents } of notedChanges())
      if ((await this.#write({ change, contents, noted: false })) || this.#database) forget(key);
    this.#publish();
  }

  get items(): Items {
    return this.#items;
  }

  get<K extends Kind>(kind: K, id: string | undefined): ItemOf<K> | undefined {
    const item = id === undefined ? undefined : this.#items.get(id);
    return item?.kind === kind ? (item as ItemOf<K>) : undefined;
  }

  /** Oldest first. Without `parent`, the items that belong to nothing. */
  list<K extends Kind>(kind: K, parent?: string): ItemOf<K>[] {
    return [...this.#items.values()]
      .filter((item): item is ItemOf<K> => item.kind === kind && item.parent === parent)
      .sort((a, b) => a.time - b.time);
  }

  /** The items that a reload would lose, each with the reason. */
  get unsaved(): ReadonlyMap<string, { item: Item; reason: string }> {
    return this.#unsaved;
  }

  async read<I extends Item>({ id }: I): Promise<Content<I["kind"]>> {
    const content = this.#inMemory(id) ?? (await this.#database?.content(id));
    if (!content) throw new Error("it has been removed");
    return content;
  }

  /** For drawing: the content if it is at hand. Otherwise it is read, and the page drawn again. */
  peek<I extends Item>(item: I): Content<I["kind"]> | undefined {
    const content = this.#inMemory(item.id) ?? this.#cache.get(item.id);
    if (!content && !this.#cache.has(item.id)) {
      this.read(item).then(
        (read) => {
          this.#remember(item.id, read);
          notify();
        },
        () => this.#refresh(),
      );
    }
    this.#remember(item.id, content);
    return content;
  }

  /**
   * Adds the last of `entries`. The others are its ancestors, which are added again if another tab
   * has removed them. Like all changes, it gives whether it was stored, and never rejects.
   */
  add(entries: Entry[], replace?: string): Promise<boolean> {
    for (const { item, content } of entries)
      if (item.kind !== "formula" && progressOf(item) === undefined)
        this.#remember(item.id, content);
    // An unsaved ancestor may have been renamed or updated since the caller got it.
    const add = entries.map(({ item }) => this.#unsavedAncestor(item) ?? item);
    const contents = new Map(entries.map(({ item, content }) => [item.id, content]));
    return this.#commit({ add, replace }, contents);
  }

  update(update: NonNullable<Change["update"]>): Promise<boolean> {
    return this.#commit({ update });
  }

  async remove(id: string): Promise<void> {
    await this.#commit({ remove: id });
    // There may be room for these again.
    for (const id of [...this.#unsaved.keys()]) {
      const entry = this.#unsaved.get(id);
      if (entry && !this.#unsaved.has(entry.item.parent ?? "")) await this.add([entry]);
    }
  }

  /** An item and all that belongs to it, parents first: what `add` needs to undo its removal. */
  async readAll(item: Item): Promise<Entry[]> {
    const children = [...this.#items.values()].filter(({ parent }) => parent === item.id);
    const below = await Promise.all(children.map((child) => this.readAll(child)));
    return [{ item, content: await this.read(item) }, ...below.flat()];
  }

  #unsavedAncestor(item: Item): Item | undefined {
    return progressOf(item) === undefined ? this.#unsaved.get(item.id)?.item : undefined;
  }

  #inMemory(id: string): Content | undefined {
    const pending = [...this.#pending].findLast(({ contents }) => contents.has(id));
    return pending?.contents.get(id) ?? this.#unsaved.get(id)?.content;
  }

  #remember(id: string, content: Content | undefined): void {
    this.#cache.delete(id);
    this.#cache.set(id, content);
    const [oldest] = this.#cache.keys();
    if (oldest !== undefined && this.#cache.size > MAX_CACHED) this.#cache.delete(oldest);
  }

  #commit(change: Change, contents: Contents = new Map()): Promise<boolean> {
    const noted = additions(this.#items, change).every(({ id, bytes }) => {
      const content = contents.get(id);
      return content && fitsJournal(bytes, content);
    });
    const key = noted && this.#database ? note(change, contents) : undefined;
    const pending = { change, contents, noted };
    this.#pending.add(pending);
    this.#publish();
    return this.#enqueue(async () => {
      const stored = await this.#write(pending);
      if (key !== undefined) forget(key);
      this.#pending.delete(pending);
      this.#publish();
      return stored;
    });
  }

  /** What the database does not take goes to `#unsaved`. */
  async #write({ change, contents }: PendingChange): Promise<boolean> {
    const before = this.#settled();
    const after = applyChange(before, change);
    let reason = this.#database ? undefined : this.failure;
    try {
      if (this.#database) {
        this.#stored = await this.#database.write(change, contents);
        this.failure = undefined;
        this.#channel?.postMessage(null);
      }
    } catch (error) {
      reason = reasonFor(error);
      if (!change.add) this.failure = reason;
    }
    for (const [id, unsaved] of this.#unsaved) {
      const item = after.get(id);
      if (!item || (reason === undefined && contents.has(id))) this.#unsaved.delete(id);
      else unsaved.item = item;
    }
    if (reason === undefined) return true;
    for (const item of additions(before, change)) {
      const content = contents.get(item.id);
      if (content) this.#unsaved.set(item.id, { item, content, reason });
    }
    return false;
  }

  #refresh(): void {
    void this.#enqueue(async () => {
      this.#stored = (await this.#database?.items().catch(() => undefined)) ?? this.#stored;
      this.#publish();
    });
  }

  #enqueue<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(reportError);
    return done;
  }

  #settled(): Items {
    const items = new Map(this.#stored);
    for (const { item } of this.#unsaved.values()) items.set(item.id, item);
    return items;
  }

  #publish(): void {
    this.#items = [...this.#pending]
      .filter(({ noted }) => noted)
      .reduce((items, { change }) => applyChange(items, change), this.#settled());
    notify();
  }
}

export const store = new Store();
