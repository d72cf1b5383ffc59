// Where the user was: the open formula and the settings. A tab has its own, which outlives a reload,
// and a new tab starts from that of the tab which was used last.

import { asAttributes, asLimits, type SharedAttributes, type SolveLimits } from "../engine/link.js";
import type { Example } from "../engine/types.js";
import { fieldsOf, readJson, textOrNothing, writeJson } from "./local.js";
import { formulaEntry, unusedName } from "./source.js";
import { store } from "./store.js";

const KEY = "satscope.place.1";
/** What the first releases kept: one formula, a draft, the open example and Explore's settings. */
const EDITOR_KEY = "satscope.editor.1";

export interface Place {
  /** The id of a stored formula, and its lineage in case another tab has edited it since. */
  formula?: string;
  lineage?: string;
  example?: string;
  explore: SharedAttributes;
  /** The settings that the user has picked for solving files. */
  solve: SharedAttributes;
  /** The time limit for files, and the assumptions for this formula. */
  limits?: SolveLimits;
  /** Whether the user is new, and has changed nothing yet. */
  welcome?: boolean;
}

export function savePlace(place: Place): void {
  writeJson("sessionStorage", KEY, place);
  writeJson("localStorage", KEY, { ...place, explore: { ...place.explore, step: undefined } });
}

export function loadPlace(): Place {
  const found = readJson("sessionStorage", KEY) ?? readJson("localStorage", KEY);
  const stored = fieldsOf(found);
  const welcome = found === undefined || stored.welcome === true;
  const [formula, lineage, example] = [stored.formula, stored.lineage, stored.example].map(
    textOrNothing,
  );
  const [explore, solve] = [asAttributes(stored.explore), asAttributes(stored.solve)];
  return { formula, lineage, example, explore, solve, limits: asLimits(stored.limits), welcome };
}

/**
 * Moves the editor state of version 1 into the store, and gives the place that it stood for.
 * `exampleOf` gives the example that was open, or the first one for an id that it does not know.
 */
export async function migrateEditorState(
  exampleOf: (id?: string) => Example,
): Promise<Place | undefined> {
  const stored = readJson("localStorage", EDITOR_KEY);
  if (stored === undefined) return undefined;
  const old = fieldsOf(stored);
  const [text, name, draft, example] = [old.formula, old.name, old.draft, old.example].map(
    textOrNothing,
  );
  const place: Place = { example, explore: asAttributes(old.attributes), solve: {} };
  const writes: boolean[] = [];
  const add = async (data: { text: string; draft?: string }, isOpen: boolean, name?: string) => {
    const entry = formulaEntry({ name: unusedName(name), origin: "typed" }, { data });
    writes.push(await store.add([entry]));
    if (isOpen) place.formula = entry.item.id;
  };
  // The draft was typed over whatever was open.
  const ownIsOpen = text !== undefined && example === undefined;
  if (text !== undefined) await add(ownIsOpen ? { text, draft } : { text }, ownIsOpen, name);
  if (draft !== undefined && !ownIsOpen) await add({ text: exampleOf(example).text, draft }, true);
  if (writes.every(Boolean)) writeJson("localStorage", EDITOR_KEY, undefined);
  return place;
}
