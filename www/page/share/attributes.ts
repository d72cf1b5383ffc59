// Between the page's settings and the element's attributes, which links and snippets are made of.

import { asAttributes, HAND_ATTRIBUTES, type SharedAttributes } from "../../engine/link.js";
import type { Family, FormulaInput } from "../../engine/types.js";
import { openTabs } from "../../widget/layout.js";
import { loadExample } from "../../widget/formula-source.js";
import { sceneFromAttributes } from "../../widget/scene-attributes.js";
import { checkScene, type WidgetState } from "../../widget/widget-state.js";
import { defaultSettings, type Settings } from "../settings.js";

/** A link's settings also bring what was done by hand in it. */
export interface LinkedSettings extends Settings {
  byHand?: SharedAttributes;
}

/** Only those that differ from the default, as `key=value` where that is not ambiguous. */
function optionsText({ algorithm, options }: Pick<Settings, "algorithm" | "options">): string {
  const isDefault = (key: string, value: unknown) =>
    algorithm.options.some((spec) => spec.key === key && String(spec.default) === String(value));
  const set = Object.entries(options).filter(([key, value]) => !isDefault(key, value));
  if (set.some(([, value]) => !/^[\w.+-]+$/.test(String(value))))
    return JSON.stringify(Object.fromEntries(set));
  return set.map(([key, value]) => `${key}=${String(value)}`).join(", ");
}

/** With `showing`, also the step, the pictures on screen and all that was done by hand. */
export function attributesOf(settings: Settings, showing?: WidgetState): SharedAttributes {
  const { algorithm, seed, rival } = settings;
  const attributes: SharedAttributes = {
    algorithm: algorithm.id,
    options: optionsText(settings),
    seed: seed === "0" ? "" : seed,
    compare: rival?.algorithm.id,
    "compare-options": rival && optionsText(rival),
    tabs: showing && openTabs(showing.layout).join(),
    step: showing?.player.step ? String(showing.player.step) : "",
    ...showing?.hand.attributes,
  };
  return Object.fromEntries(Object.entries(attributes).filter(([, value]) => value));
}

/** Throws unless the attributes would make a widget on this formula. */
export async function settingsFrom(
  families: Family[],
  attributes: SharedAttributes,
  formula: FormulaInput | undefined,
): Promise<LinkedSettings> {
  const settings = sceneFromAttributes(attributes);
  formula ??= await loadExample(null, settings.algorithm);
  const scene = await checkScene({ ...settings, formula });
  const [first, rival] = [scene, scene.compare].map(
    (run) => run && { ...defaultSettings(families, run.algorithm), options: run.options ?? {} },
  );
  const byHand = asAttributes(attributes, HAND_ATTRIBUTES);
  return { ...(first as Settings), seed: attributes.seed ?? "0", rival, byHand };
}
