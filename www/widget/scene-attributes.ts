// Between a scene and the element's attributes, which links and snippets are made of.

import { TOPICS } from "../engine/input.js";
import type { SceneAttribute, SharedAttributes } from "../engine/link.js";
import type { OptionValues } from "../engine/types.js";
import { LAYER_IDS } from "../views/map/layers.js";
import { MAP_ZOOM_RANGE } from "../views/map/viewport.js";
import { type Fit, ZOOM_RANGE } from "../views/stage.js";
import * as read from "./attributes.js";
import { type SceneSettings, without } from "./scene.js";

/** An attribute that is `null` is absent. */
type AttributeTexts = Partial<Record<SceneAttribute, string | null>>;

function words(text: string | null): string[] | undefined {
  return text?.match(/[^\s,]+/g) ?? undefined;
}

function unlessEmpty<T extends object>(value: T): T | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}

function readFit(entry: string): [view: string, fit: Fit] {
  const [, view = "all", value = ""] = /^(?:([\w.-]+):)?(.*)$/.exec(entry) ?? [];
  if (value === "auto" || value === "whole") return [view, value];
  const [, zoom = NaN, x = NaN, y = NaN] = /^(.+)@(.+)\/(.+)$/.exec(value)?.map(Number) ?? [];
  const [least, most] = view.startsWith("structure") ? MAP_ZOOM_RANGE : ZOOM_RANGE;
  if (zoom >= least && zoom <= most && Number.isFinite(x + y)) return [view, { zoom, x, y }];
  const expected = `like "whole", "tree:whole" or "tree:2@300/150", with a zoom from ${least} to ${most}`;
  throw read.bad("fit", expected, entry);
}

function writeFit([view, fit]: [string, Fit]): string {
  const value =
    typeof fit === "string"
      ? fit
      : `${Number(fit.zoom.toPrecision(4))}@${Number(fit.x.toFixed(1))}/${Number(fit.y.toFixed(1))}`;
  return view === "all" ? value : `${view}:${value}`;
}

/** As `key=value` pairs, where that is not ambiguous. */
function writeOptions(options: OptionValues = {}): string {
  const entries = Object.entries(options);
  return entries.flat().every((word) => /^[\w.+-]+$/.test(String(word)))
    ? entries.map(([key, value]) => `${key}=${String(value)}`).join(", ")
    : JSON.stringify(options);
}

/** Throws on a value that no formula could make right. */
export function sceneFromAttributes(attributes: AttributeTexts): SceneSettings {
  const text = (name: SceneAttribute) => attributes[name] ?? null;
  const filled = (name: SceneAttribute) => words(text(name)) && text(name)?.trim();
  const whole = (name: SceneAttribute) => read.wholeNumber(name, text(name));
  const options = (name: SceneAttribute) => unlessEmpty(read.options(text(name), name));

  const algorithm = text("algorithm")?.trim() ?? "cdcl";
  const encoding = filled("compare-encoding");
  const rival = filled("compare") ?? (encoding && algorithm);
  const predict = unlessEmpty(read.some("predict", text("predict") ?? "none", TOPICS));
  // The bar opens on `predict`, unless `hand` gives it a place by name.
  const first = predict && !text("hand")?.includes("predict") ? (["predict"] as const) : [];
  const tools = new Set([...first, ...read.some("hand", text("hand") ?? "none", read.TOOLS)]);
  return without<SceneSettings>({
    algorithm,
    options: options("options"),
    seed: whole("seed"),
    compare: rival
      ? without({ algorithm: rival, options: options("compare-options"), encoding })
      : undefined,
    decide: filled("decide"),
    choices: filled("choices"),
    breakpoints: filled("breakpoints"),
    step: whole("step"),
    from: whole("from"),
    to: whole("to"),
    views: words(text("views")),
    tabs: words(text("tabs")),
    fit: unlessEmpty(Object.fromEntries(words(text("fit"))?.map(readFit) ?? [])),
    layer: read.names("layer", text("layer") ?? "", LAYER_IDS)[0],
    controls: text("controls") === null ? undefined : read.controls(text("controls")),
    hand: unlessEmpty([...tools]),
    predict,
    speed: read.positiveNumber("speed", text("speed")),
    theme: read.names("theme", text("theme") ?? "", read.THEMES)[0],
  });
}

/** Leaves out what is the default anyway. */
export function sceneToAttributes(scene: SceneSettings): SharedAttributes {
  const unless = (usual: number | undefined, value: number | undefined) =>
    value === usual ? undefined : value?.toString();
  const all: Record<SceneAttribute, string | undefined> = {
    algorithm: scene.algorithm,
    options: writeOptions(scene.options),
    seed: unless(0, scene.seed),
    compare: scene.compare?.algorithm,
    "compare-options": writeOptions(scene.compare?.options),
    "compare-encoding": scene.compare?.encoding,
    views: scene.views?.join(),
    tabs: scene.tabs?.join(),
    fit: Object.entries(scene.fit ?? {})
      .map(writeFit)
      .join(", "),
    layer: scene.layer,
    controls: scene.controls?.length === 0 ? "none" : scene.controls?.join(),
    // A range that starts at 0 is still a range, which a deck's clicker follows.
    from: scene.from?.toString(),
    to: scene.to?.toString(),
    step: unless(0, scene.step),
    speed: unless(1, scene.speed),
    theme: scene.theme,
    decide: scene.decide,
    choices: scene.choices,
    breakpoints: scene.breakpoints,
    hand: scene.hand?.join(),
    predict: scene.predict?.join(),
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value));
}
