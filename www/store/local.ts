// Small values that the page needs before its first paint, or has to write as it closes. IndexedDB
// is asynchronous and can do neither, so these are JSON in Web Storage. Each key ends in the version
// of its format, so that an older page never overwrites what a newer one wrote.

export type StorageArea = "localStorage" | "sessionStorage";

/** `undefined` where the key is absent or damaged, or the browser forbids storage. */
export function readJson(area: StorageArea, key: string): unknown {
  try {
    return JSON.parse(globalThis[area].getItem(key) ?? "");
  } catch {
    return undefined;
  }
}

/** Writing `undefined` removes the key. Returns whether the browser took it. */
export function writeJson(area: StorageArea, key: string, value: unknown): boolean {
  try {
    if (value === undefined) globalThis[area].removeItem(key);
    else globalThis[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function keysStartingWith(prefix: string): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

/** The fields of a value that came from outside. Anything but an object has none. */
export function fieldsOf(value: unknown): Partial<Record<string, unknown>> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

export function textOrNothing(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

/** An object that all tabs share. Each field has the value that was written to it last. */
export class SharedValue<T extends object> {
  value: T;
  readonly #key: string;
  readonly #parse: (stored: unknown) => T;
  readonly #listeners = new Set<() => void>();

  /** `parse` has to make a valid value of anything. */
  constructor(key: string, parse: (stored: unknown) => T) {
    this.#key = key;
    this.#parse = parse;
    this.value = parse(readJson("localStorage", key));
    addEventListener("storage", (event) => {
      if (event.key === key) this.#set(readJson("localStorage", key));
    });
  }

  update(change: Partial<T>): void {
    const next = { ...this.value, ...change };
    writeJson("localStorage", this.#key, next);
    this.#set(next);
  }

  /** `listener` is called after each update, in this tab or another. */
  subscribe(listener: () => void): void {
    this.#listeners.add(listener);
  }

  #set(value: unknown): void {
    this.value = this.#parse(value);
    for (const listener of this.#listeners) listener();
  }
}
