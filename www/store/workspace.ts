// What one tab has open: a formula, the scene of Explore and the settings of Solve. The sections
// draw this and the store, and change it only through these methods.

import { SatscopeError } from "../engine/error.js";
import type { Example, Failure, Family } from "../engine/types.js";
import { presentationFor } from "../views/presentations.js";
import { encodingsOf } from "../views/rewrite.js";
import { sceneFromAttributes, sceneToAttributes } from "../widget/scene-attributes.js";
import { agreeIn, changeScene, type Scene, type SceneSettings, without } from "../widget/scene.js";
import { algorithmOf, findAlgorithm, FIRST_ALGORITHM, fits } from "./algorithms.js";
import type { FormulaItem, RunSettings } from "./items.js";
import { loadPlace, migrateEditorState, type Place, savePlace } from "./place.js";
import { removeLeftOverProofs } from "./proof-folders.js";
import { exampleSource, readInfo, type Source, storedSource, storeEdit } from "./source.js";
import { store } from "./store.js";
import { notify } from "./updates.js";

const TYPING_PAUSE_MS = 250;
/** Explore shows all views and controls, and the whole run, in the page's own theme. */
const NOT_IN_EXPLORE = ["views", "controls", "from", "to", "theme"];

/** A first visit opens where CDCL's example has reached the first UIP of a conflict. */
const WELCOME_STEP = "13";

/** `usual` stands in for settings that are damaged or that this release does not know. */
function readSettings(
  families: Family[],
  attributes: Place["explore"],
  usual: string,
): SceneSettings {
  try {
    const settings = sceneFromAttributes({ algorithm: usual, ...attributes });
    const ids = [settings.algorithm, settings.compare?.algorithm ?? usual];
    if (ids.every((id) => findAlgorithm(families, id))) return without(settings, NOT_IN_EXPLORE);
    return { algorithm: usual };
  } catch {
    return { algorithm: usual };
  }
}

function exampleOf(families: Family[], id?: string): Example {
  const examples = families.flatMap((family) => family.examples);
  const first = algorithmOf(families, FIRST_ALGORITHM).example;
  const [example] = [id, first].flatMap((wanted) => examples.filter((it) => it.id === wanted));
  if (!example) throw new Error(`there is no example ${first}`);
  return example;
}

export class Workspace {
  readonly families: Family[];
  source: Source;
  scene: Scene;
  /** Why the draft does not read. */
  draftError: Failure | undefined;
  /** It grows when another formula is opened, and not when this one is edited. */
  openings = 0;
  /** A message for the top of the page. */
  error: string | undefined;
  /** Whether Explore introduces the page, which it does until the user changes something. */
  welcome: boolean;
  /** Called when the user has changed more than the position, so that a link no longer tells it. */
  onDeparture: (() => void) | undefined;

  /** What the user has picked for solving files, and what holds only for the open formula. */
  #fileSettings: RunSettings;
  #ownSettings: RunSettings | undefined;
  /** The algorithm that had to give way to one of a problem's own, such as an SMT solver. */
  #displaced: Pick<Scene, "algorithm" | "options"> | undefined;
  #typing: ReturnType<typeof setTimeout> | undefined;
  /** Only the formula that was asked for last is opened. */
  #requests = 0;

  private constructor(families: Family[], source: Source, place: Place) {
    this.families = families;
    this.source = source;
    this.welcome = !!place.welcome;
    const explore = readSettings(families, place.explore, FIRST_ALGORITHM);
    this.scene = this.#fitted({ ...explore, formula: source.input });
    const { algorithm, options, seed } = readSettings(families, place.solve, "auto");
    const { timeout, assume } = place.limits ?? {};
    this.#fileSettings = { algorithm, options, seed, timeout };
    if (assume) this.#ownSettings = { ...this.#fileSettings, assume };
  }

  /** Opens the store, and goes back to where the user was. One who came by a link needs no welcome. */
  static async restore(families: Family[], byLink: boolean): Promise<Workspace> {
    await store.open();
    void removeLeftOverProofs();
    const place = (await migrateEditorState((id) => exampleOf(families, id))) ?? loadPlace();
    const item =
      store.get("formula", place.formula) ??
      store.list("formula").findLast(({ lineage }) => lineage === place.lineage);
    let error: string | undefined;
    const own = await (item && storedSource(item))?.catch((cause: unknown) => {
      error = `${item.name} could not be opened: ${SatscopeError.from(cause).message}`;
    });
    const source = own ?? (await exampleSource(exampleOf(families, place.example)));
    // A step or a choice means nothing in another formula.
    const isSame =
      source.id === place.formula || (!!source.example && source.example === place.example);
    const kept = isSame
      ? place.explore
      : without(place.explore, ["step", "choices", "decide", "breakpoints", "tabs", "fit"]);
    const welcome = place.welcome && !byLink && store.list("formula").length === 0;
    const explore = welcome ? { step: WELCOME_STEP, ...kept } : kept;
    const limits = without(place.limits ?? {}, isSame ? [] : ["assume"]);
    const workspace = new Workspace(families, source, { ...place, explore, limits, welcome });
    workspace.error = error;
    workspace.#save();
    await workspace.#readDraft();
    return workspace;
  }

  /** What the user has picked for solving files. */
  get fileSettings(): RunSettings {
    return this.#fileSettings;
  }

  get solveSettings(): RunSettings {
    const { info } = this.source;
    const settings = this.#ownSettings ?? this.#fileSettings;
    if (fits(settings.algorithm, info)) return settings;
    const options = info.auto_options && { options: Object.fromEntries(info.auto_options) };
    return { algorithm: info.algorithms?.[0] ?? "auto", ...options, timeout: settings.timeout };
  }

  /** Settings that the user has `picked` for plain clauses hold for later files too, but for the assumptions. */
  setSolveSettings(settings: RunSettings, picked: boolean): void {
    this.#ownSettings = settings;
    if (picked && !this.source.info.algorithms) this.#fileSettings = without(settings, ["assume"]);
    this.#changed();
  }

  endWelcome(): void {
    this.#changed();
  }

  setError(message: string | undefined): void {
    this.error = message;
    notify();
  }

  /** Opens a formula, in Explore's present settings or in those given, and keeps it in the store. */
  open(source: Source, settings?: SceneSettings): void {
    this.#requests++;
    this.openings++;
    if (source.example === undefined) void source.add();
    // The list outlasts edits of a formula, but means nothing in another.
    this.scene = changeScene(this.scene, { decide: undefined });
    this.#setSource(source);
    if (settings) {
      this.scene = this.#fitted({ ...without(settings, NOT_IN_EXPLORE), formula: source.input });
      this.#displaced = undefined;
    }
    this.#changed();
    void this.#readDraft();
  }

  openExample(id?: string): Promise<boolean> {
    return this.#openWhenRead(exampleSource(exampleOf(this.families, id)));
  }

  openStored(item: FormulaItem): Promise<boolean> {
    return this.#openWhenRead(storedSource(item));
  }

  /** For each keystroke. The text is stored at once, and read when the typing pauses. */
  type(text: string): void {
    const { source } = this;
    if (typeof source.input !== "string") return;
    this.#requests++;
    this.source = storeEdit(source, { text: source.input, draft: text }, source.info);
    clearTimeout(this.#typing);
    this.#typing = setTimeout(() => void this.#readDraft(), TYPING_PAUSE_MS);
    this.#changed();
  }

  changeScene(change: Partial<SceneSettings>): void {
    this.scene = changeScene(this.scene, change);
    this.#changed();
  }

  /** It brings the algorithm's own example, unless the user has picked a formula that it can take. */
  async changeAlgorithm(algorithm: string): Promise<void> {
    const { families, source, scene } = this;
    const usualRival = (id: string) => presentationFor(id).rival;
    const rival = usualRival(algorithm);
    const pickedRival = scene.compare?.algorithm !== usualRival(scene.algorithm);
    const { encoding } = scene.compare ?? {};
    const usual = rival ? { algorithm: rival } : undefined;
    const compare = encoding ? { algorithm, encoding } : pickedRival ? scene.compare : usual;
    const { example } = algorithmOf(families, algorithm);
    const onItsExample = source.example === algorithmOf(families, scene.algorithm).example;
    if (!fits(algorithm, source.info) || (onItsExample && source.example !== example)) {
      const request = ++this.#requests;
      const next = await exampleSource(exampleOf(families, example));
      if (request !== this.#requests) return;
      this.open(next);
    }
    this.#displaced = undefined;
    this.scene = this.#fitted(changeScene(this.scene, { algorithm, options: undefined, compare }));
    this.#changed();
  }

  /** Takes in what the user has done in Explore's widget. A picture may even rewrite the formula. */
  followWidget(scene: Scene): void {
    const [before, { source }] = [this.scene, this];
    this.scene = scene;
    if (scene.formula !== before.formula && typeof scene.formula === "string")
      void this.#keepRewrite(source, scene.formula);
    if (agreeIn(before, scene, "options", "compare", "choices", "decide", "breakpoints", "hand"))
      this.#save();
    else this.#changed();
  }

  async #keepRewrite(before: Source, text: string): Promise<void> {
    const info = await readInfo(text);
    if (this.scene.formula !== text) return;
    // A draft that does not read has to stay, so the rewrite goes beside it.
    const beside = before.entry.item.origin !== "typed" || before.draft !== undefined;
    this.#setSource(
      storeEdit(this.source, { text }, info, beside ? `${before.name} (edited)` : undefined),
    );
    this.#changed();
  }

  async #openWhenRead(reading: Promise<Source>): Promise<boolean> {
    const request = ++this.#requests;
    try {
      const source = await reading;
      if (request !== this.#requests) return false;
      this.open(source);
      return true;
    } catch (error) {
      this.setError(`the formula could not be opened: ${SatscopeError.from(error).message}`);
      return false;
    }
  }

  /** A draft that reads becomes the formula. */
  async #readDraft(): Promise<void> {
    const { source } = this;
    const text = source.draft;
    if (text === undefined) return;
    try {
      const info = await readInfo(text);
      if (source !== this.source) return;
      this.#setSource(storeEdit(source, { text }, info));
      this.#changed();
    } catch (error) {
      if (source === this.source) this.draftError = SatscopeError.from(error).toFailure();
      notify();
    }
  }

  #setSource(source: Source): void {
    const leavesProblem = this.source.info.algorithms && !source.info.algorithms;
    const back =
      leavesProblem && (this.#displaced ?? { algorithm: FIRST_ALGORITHM, options: undefined });
    if (source.id !== this.source.id) this.#ownSettings = undefined;
    if (back) this.#displaced = undefined;
    [this.source, this.draftError] = [source, undefined];
    const compare = back ? { compare: undefined } : {};
    this.scene = this.#fitted(
      changeScene(this.scene, { formula: source.input, ...back, ...compare }),
    );
  }

  /** The scene, without the algorithms that cannot take the open formula. */
  #fitted(scene: Scene): Scene {
    const { info } = this.source;
    const { algorithm: rival, encoding } = scene.compare ?? {};
    if ((rival && !fits(rival, info)) || (encoding && !encodingsOf(info).includes(encoding)))
      scene = changeScene(scene, { compare: undefined });
    if (fits(scene.algorithm, info)) return scene;
    const [algorithm = FIRST_ALGORITHM] = info.algorithms ?? [];
    if (info.algorithms && fits(scene.algorithm, { ...info, algorithms: undefined }))
      this.#displaced ??= { algorithm: scene.algorithm, options: scene.options };
    return changeScene(scene, { algorithm, options: undefined });
  }

  #changed(): void {
    this.welcome = false;
    this.#save();
    this.onDeparture?.();
    notify();
  }

  #save(): void {
    const { id, lineage, example } = this.source.entry.item;
    const [explore, solve] = [sceneToAttributes(this.scene), sceneToAttributes(this.#fileSettings)];
    const limits = { timeout: this.#fileSettings.timeout, assume: this.#ownSettings?.assume };
    savePlace({ formula: id, lineage, example, explore, solve, limits, welcome: this.welcome });
  }
}
