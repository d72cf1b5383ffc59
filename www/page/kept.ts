// The editor's state, kept in the browser across reloads.

import { asAttributes, type SharedAttributes } from "../engine/link.js";

export interface Kept {
  /** The user's last formula that read, and its name. */
  formula?: string;
  name?: string;
  /** What was typed after it and does not read. */
  draft?: string;
  /** The example that was open instead. */
  example?: string;
  attributes: SharedAttributes;
}

/** The version is in the key, so that an older page never overwrites what a newer one kept. */
const KEY = "satscope.editor.1";

export function loadKept(): Kept {
  try {
    const kept = Object(JSON.parse(localStorage.getItem(KEY) ?? "{}")) as Record<string, unknown>;
    const [formula, name, draft, example] = [kept.formula, kept.name, kept.draft, kept.example].map(
      (value) => (typeof value === "string" ? value : undefined),
    );
    return { formula, name, draft, example, attributes: asAttributes(kept.attributes) };
  } catch {
    return { attributes: {} };
  }
}

export function saveKept(kept: Kept): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(kept));
  } catch {
    // Storage is forbidden or full. The page works without it.
  }
}
