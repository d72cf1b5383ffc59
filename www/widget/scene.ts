// The scene: one value that says all that a widget shows. The page, links, snippets, the Embed
// preview and every export are made from it, so they cannot disagree.

import type { FormulaInput, OptionValues, Topic } from "../engine/types.js";
import type { Layer } from "../views/map/layers.js";
import type { Fit } from "../views/stage.js";
import type { Control, Theme, Tool } from "./attributes.js";

/** Plain data. A field that is left out has the default of the attribute of its name. */
export interface Scene {
  /** After any rewrite by a picture, such as another encoding or number of colours. */
  formula: FormulaInput;
  algorithm: string;
  options?: OptionValues;
  seed?: number;
  /** A second run beside the first, with the same seed and the same formula, perhaps in another encoding. */
  compare?: { algorithm: string; options?: OptionValues; encoding?: string };
  /** The decisions made by hand, as `"1:-3, 7:5"`. */
  choices?: string;
  /** Literals to decide first, in order. It holds no step numbers, so it outlasts other changes. */
  decide?: string;
  breakpoints?: string;
  step?: number;
  from?: number;
  to?: number;
  views?: readonly string[];
  /** Without `views`, the view that each tabbed panel is open on. */
  tabs?: readonly string[];
  /** By view. Those of the second run end in `.2`, and `all` stands for every other view. */
  fit?: Readonly<Record<string, Fit>>;
  /** What the map's colours show. */
  layer?: Layer;
  controls?: readonly Control[];
  /** The tools for solving by hand. The first is the active one. */
  hand?: readonly Tool[];
  predict?: readonly Topic[];
  /** Steps a second. */
  speed?: number;
  theme?: Theme;
}

export type SceneField = keyof Scene;

/** A scene but for its formula, which an element may have from its text, `src` or `example`. */
export type SceneSettings = Omit<Scene, "formula">;

/** A position in one run means nothing in another. */
const POSITION = ["step", "choices", "fit"] as const;

/** For each field, the others that stop making sense when it changes. */
export const DEPENDENT_FIELDS: Partial<Record<SceneField, readonly SceneField[]>> = {
  formula: [...POSITION, "breakpoints", "tabs"],
  algorithm: [...POSITION, "tabs"],
  options: POSITION,
  seed: POSITION,
  decide: POSITION,
  // The first run stays the same, and with it the choices and the step.
  compare: ["tabs", "fit"],
  views: ["tabs"],
};

/** A copy without the named fields, and without those that are `undefined`. */
export function without<T extends object>(value: T, fields: readonly string[] = []): T {
  return Object.fromEntries(
    Object.entries(value).filter(([key, field]) => field !== undefined && !fields.includes(key)),
  ) as T;
}

/** Options are text to the solvers, so `2` and `"2"` are the same, and their order is nothing. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return JSON.stringify(value.map(canonical));
  if (typeof value !== "object" || value === null) return String(value);
  const entries = Object.entries(value).map(([key, field]) => [key, canonical(field ?? {})]);
  return JSON.stringify(entries.filter(([, text]) => text !== "{}").sort()).replace(/^\[\]$/, "{}");
}

/** Whether two scenes agree in the named fields. */
export function agreeIn(a: Partial<Scene>, b: Partial<Scene>, ...fields: SceneField[]): boolean {
  return fields.every((field) =>
    field === "formula"
      ? a.formula === b.formula
      : canonical(a[field] ?? {}) === canonical(b[field] ?? {}),
  );
}

export function sameScene(a: Partial<Scene>, b: Partial<Scene>): boolean {
  return agreeIn(a, b, ...(Object.keys({ ...a, ...b }) as SceneField[]));
}

/**
 * The scene after a change. What the change outdates is dropped unless `change` gives it too: a
 * new formula starts at step 0 with no choices, for example. `undefined` removes a field.
 */
export function changeScene(scene: Scene, change: Partial<Scene>): Scene {
  const outdated = (Object.keys(change) as SceneField[])
    .filter((field) => !agreeIn(scene, change, field))
    .flatMap((field) => DEPENDENT_FIELDS[field] ?? []);
  return without({ ...without(scene, outdated), ...change });
}
