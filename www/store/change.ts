// The one way in which the set of items changes. The same function gives what the page shows and,
// inside a transaction, what the database holds, so it decides every conflict between tabs.

import type { FormulaItem, Item, ResultItem } from "./items.js";

export type Items = ReadonlyMap<string, Item>;

/** Applying a change twice has the effect of applying it once. */
export interface Change {
  /** Parents come before their children. An item that is there already stays as it is. */
  add?: Item[];
  /** The formula that the added one is an edit of. It stays if anything belongs to it. */
  replace?: string;
  update?: { id: string } & Partial<
    Pick<FormulaItem, "name"> & Pick<ResultItem, "proof" | "exhausted">
  >;
  /** An item, with all that belongs to it. */
  remove?: string;
}

/** For an item whose content grows under the same id, how far it has come. */
export function progressOf(item: Item): number | undefined {
  if (item.kind === "experiment") return item.done;
  return item.kind === "batch" ? item.revision : undefined;
}

/** Of two tabs that run the same experiment or batch, the one that is further on wins. */
function isNews(item: Item, present: Item | undefined): boolean {
  return !present || (progressOf(item) ?? 0) > (progressOf(present) ?? 0);
}

function removeWithChildren(items: Map<string, Item>, id: string): void {
  items.delete(id);
  for (const item of items.values()) if (item.parent === id) removeWithChildren(items, item.id);
}

/** Items that the change leaves alone are the same objects as before. */
export function applyChange(before: Items, { add = [], replace, update, remove }: Change): Items {
  const items = new Map(before);
  for (const item of add) if (isNews(item, items.get(item.id))) items.set(item.id, item);
  if (replace !== undefined && ![...items.values()].some(({ parent }) => parent === replace))
    items.delete(replace);
  const updated = update && items.get(update.id);
  if (updated) items.set(updated.id, { ...updated, ...update });
  if (remove !== undefined) removeWithChildren(items, remove);
  return items;
}

/** The items of a change that it would really add. */
export function additions(before: Items, { add = [] }: Change): Item[] {
  return add.filter((item) => isNews(item, before.get(item.id)));
}

export function totalBytes(items: Items): number {
  return [...items.values()].reduce((sum, { bytes }) => sum + bytes, 0);
}
