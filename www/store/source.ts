// A formula that has been read, with the item that holds it in the store.

import { Engine } from "../engine/engine.js";
import type { Example, FormulaInfo } from "../engine/types.js";
import { placeFor } from "../widget/run-handle.js";
import { baseOf, type Content, type Entry, type FormulaItem } from "./items.js";
import { store } from "./store.js";

const MAX_DRAWN = { variables: 100, clauses: 500 };
/** A problem with a picture of its own stays legible for far longer than its clauses do. */
const MAX_PICTURED = { variables: 1000, clauses: 20_000 };
const TYPED_NAME = "Your formula";
/** Files are compared in parts of so many bytes, so that the page goes on answering. */
const COMPARED_AT_ONCE = 4 << 20;

/** Text where it is short or was typed, and else a file. */
export type SourceInput = string | Blob;

export class Source {
  readonly entry: Entry<"formula">;
  readonly input: SourceInput;
  readonly info: FormulaInfo;

  constructor(entry: Entry<"formula">, info: FormulaInfo) {
    this.entry = entry;
    this.input = inputOf(entry.content);
    this.info = info;
  }

  get id(): string {
    return this.entry.item.id;
  }

  get name(): string {
    return (store.get("formula", this.id) ?? this.entry.item).name;
  }

  /** The id of the teaching example that it is. */
  get example(): string | undefined {
    return this.entry.item.example;
  }

  /** What was typed after its text, and does not read or has not been read yet. */
  get draft(): string | undefined {
    return this.entry.content.data.draft;
  }

  get isDrawable(): boolean {
    const { info } = this;
    const { variables, clauses } = info.origin && !info.algorithms ? MAX_PICTURED : MAX_DRAWN;
    return info.text !== null && info.variables <= variables && info.clauses <= clauses;
  }

  /** Stores something that belongs to it. Ancestors come first in `entries`. */
  add(...entries: Entry[]): Promise<boolean> {
    return store.add([this.entry, ...entries]);
  }
}

export function inputOf({ data, file }: Content<"formula">): SourceInput {
  return file ?? data.text ?? "";
}

/** It throws where the formula does not read. With `engine`, it leaves the formula open there. */
export async function readInfo(input: SourceInput, engine?: Engine): Promise<FormulaInfo> {
  const reader = engine ?? new Engine(placeFor(input));
  try {
    return await reader.call("open", input);
  } finally {
    if (!engine) reader.close();
  }
}

type Identity = Pick<FormulaItem, "name" | "origin" | "example"> & { lineage?: string };

export function formulaEntry(
  { name, origin, example, lineage }: Identity,
  content: Content<"formula">,
  info?: FormulaInfo,
): Entry<"formula"> {
  const base = baseOf(content);
  const item: FormulaItem = {
    ...base,
    kind: "formula",
    name,
    firstName: name,
    origin,
    example,
    lineage: lineage ?? base.id,
    variables: info?.variables,
    clauses: info?.clauses,
    hasDraft: content.data.draft !== undefined,
  };
  return { item, content };
}

async function sameInput(a: SourceInput, b: SourceInput): Promise<boolean> {
  if (typeof a === "string" || typeof b === "string") return a === b;
  if (a.size !== b.size) return false;
  for (let start = 0; start < a.size; start += COMPARED_AT_ONCE) {
    const part = async (file: Blob) =>
      new Uint8Array(await file.slice(start, start + COMPARED_AT_ONCE).arrayBuffer());
    const [first, second] = await Promise.all([part(a), part(b)]);
    for (let place = 0; place < first.length; place++)
      if (first[place] !== second[place]) return false;
  }
  return true;
}

/** The same formula as it was stored before, with its results, or else a new one. */
export async function sourceFor(
  identity: Identity,
  given: SourceInput,
  info: FormulaInfo,
): Promise<Source> {
  const input = typeof given === "string" ? given : (info.text ?? given);
  const content = typeof input === "string" ? { data: { text: input } } : { data: {}, file: input };
  const entry = formulaEntry(identity, content, info);
  for (const item of store.list("formula").reverse()) {
    const { firstName, bytes, example } = entry.item;
    if (item.firstName !== firstName || item.bytes !== bytes || item.example !== example) continue;
    const stored = await store.read(item).catch(() => undefined);
    if (stored && (await sameInput(inputOf(stored), input).catch(() => false)))
      return new Source({ item, content: stored }, info);
  }
  return new Source(entry, info);
}

export async function exampleSource({ id, title, text }: Example): Promise<Source> {
  return sourceFor({ name: title, origin: "example", example: id }, text, await readInfo(text));
}

export async function storedSource(item: FormulaItem): Promise<Source> {
  const content = await store.read(item);
  return new Source({ item, content }, await readInfo(inputOf(content)));
}

/** `wanted`, with a number after it where a stored formula has that name. */
export function unusedName(wanted = TYPED_NAME): string {
  const taken = new Set(store.list("formula").map(({ name }) => name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
  return name;
}

/**
 * Stores an edit. It takes the place of a formula that the user has typed. Beside any other, or
 * where it is given a `name`, it is a formula of its own.
 */
export function storeEdit(
  before: Source,
  data: Content<"formula">["data"],
  info: FormulaInfo,
  name?: string,
): Source {
  const { origin, lineage } = before.entry.item;
  const replaces = origin === "typed" && name === undefined;
  const usual = origin === "example" ? TYPED_NAME : `${before.name} (edited)`;
  const identity = replaces ? { name: before.name, lineage } : { name: unusedName(name ?? usual) };
  const entry = formulaEntry({ ...identity, origin: "typed" }, { data }, info);
  void store.add([entry], replaces ? before.id : undefined);
  return new Source(entry, info);
}

/** The user's formulas, latest first. Of two with one name, the label tells which is older. */
export function listFormulas(): { item: FormulaItem; label: string }[] {
  const seen = new Map<string, number>();
  return store
    .list("formula")
    .reverse()
    .map((item) => {
      const newer = seen.get(item.name) ?? 0;
      seen.set(item.name, newer + 1);
      const note = newer === 0 ? "" : ` (older${newer > 1 ? ` ${newer}` : ""})`;
      return { item, label: item.name + note };
    });
}
