// What an element is asked to show. The attributes say how to start. Over them lies what a script
// has set as the `scene`, and what the user has done since, until an attribute changes again.

import { SCENE_ATTRIBUTES, type SceneAttribute } from "../engine/link.js";
import type { BranchingRule, FormulaInput } from "../engine/types.js";
import { loadExample, loadSrc } from "./formula-source.js";
import { sceneFromAttributes, sceneToAttributes } from "./scene-attributes.js";
import { DEPENDENT_FIELDS, type Scene, type SceneField, type SceneSettings } from "./scene.js";

export const ATTRIBUTES = [...SCENE_ATTRIBUTES, "src", "example"] as const;

export type Attribute = (typeof ATTRIBUTES)[number];

/** What the user can change while the runs stay the same. */
const USERS: readonly SceneAttribute[] = [
  "step",
  "choices",
  "breakpoints",
  "tabs",
  "fit",
  "layer",
  "speed",
  "hand",
  "predict",
];

/** For each input, the attributes that count again once it changes. */
const RESTORES: Partial<Record<Attribute | "formula", readonly (Attribute | SceneField)[]>> = {
  ...DEPENDENT_FIELDS,
  "compare-options": DEPENDENT_FIELDS.compare,
  "compare-encoding": DEPENDENT_FIELDS.compare,
  choices: ["step"],
  hand: ["predict"],
  predict: ["hand"],
};

export class SceneInputs {
  /** From a script, or from a picture that has rewritten it. It wins over all other sources. */
  formula: FormulaInput | undefined;

  /** A script may have set the property of an attribute's name to any type. */
  readonly #attributes = new Map<Attribute, unknown>();
  /** `null` hides the attribute. */
  readonly #overrides = new Map<string, string | null>();
  /** The formula that the overrides are about. */
  #overridden: FormulaInput | undefined;
  /** So that the same `src` gives the same formula, and is fetched once. */
  #loaded: { src: string; formula: FormulaInput } | undefined;

  get(name: Attribute): unknown {
    return this.#attributes.get(name);
  }

  /** The attribute as the author gave it. */
  text(name: Attribute): string | null {
    const value = this.get(name) as string | number | object | null | undefined;
    if (value === undefined || value === null || typeof value === "function") return null;
    if (name === "decide" && Array.isArray(value)) return value.join(", ");
    return typeof value === "object" ? JSON.stringify(value) : String(value);
  }

  /** A script may set `decide` to a function. No attribute, and so no link, can give one. */
  get rule(): BranchingRule | undefined {
    const value = this.get("decide");
    return typeof value === "function" ? (value as BranchingRule) : undefined;
  }

  set(name: Attribute, value: unknown): void {
    this.#attributes.set(name, value);
    this.#overrides.delete(name);
    this.restore(name);
  }

  /** Drops the overrides that a change of `input` makes meaningless. */
  restore(input: Attribute | "formula"): void {
    for (const name of RESTORES[input] ?? []) this.#overrides.delete(name);
  }

  setScene(scene: Scene): void {
    this.formula = scene.formula;
    this.#override(scene, SCENE_ATTRIBUTES);
  }

  /** Keeps what the user has done in the scene on screen. */
  remember(scene: Scene): void {
    this.#override(scene, USERS);
  }

  /** Puts a list of first decisions in the place of the choices. */
  replaceChoices(decide: string): void {
    this.#overrides.set("decide", decide).set("choices", null);
  }

  /** Whether no other source comes before the element's own text. */
  get takesText(): boolean {
    return this.formula === undefined && (this.text("src") ?? this.text("example")) === null;
  }

  /** The formula from any source but the element's text. */
  async findFormula(): Promise<FormulaInput> {
    if (this.formula !== undefined) return this.formula;
    const src = this.text("src");
    if (src === null) return loadExample(this.text("example"), this.#settings().algorithm);
    const loaded = this.#loaded?.src === src ? this.#loaded : { src, formula: await loadSrc(src) };
    if (src === this.text("src")) this.#loaded = loaded;
    return loaded.formula;
  }

  /** Throws where an attribute is bad. */
  sceneWith(formula: FormulaInput): Scene {
    if (formula !== this.#overridden) this.restore("formula");
    this.#overridden = formula;
    return { formula, ...this.#settings() };
  }

  #settings(): SceneSettings {
    const given = SCENE_ATTRIBUTES.map((name) => [name, this.text(name)] as const);
    return sceneFromAttributes(Object.fromEntries([...given, ...this.#overrides]));
  }

  #override(scene: Scene, names: readonly SceneAttribute[]): void {
    const attributes = sceneToAttributes(scene);
    for (const name of names) this.#overrides.set(name, attributes[name] ?? null);
    this.#overridden = scene.formula;
  }
}
