// A scene on screen: its runs, and all that the user can change while they stay the same.

import { SatscopeError } from "../engine/error.js";
import { TOPICS } from "../engine/input.js";
import { loadCatalogue, specialAlgorithms } from "../engine/module.js";
import type { BranchingRule, OptionValues } from "../engine/types.js";
import { presentationFor } from "../views/presentations.js";
import type { Presentation } from "../views/view.js";
import { type Control, CONTROLS, names } from "./attributes.js";
import { labels } from "./compare.js";
import { Hand, type HandListener, type HandLook } from "./hand.js";
import { type Layout, type LayoutChange, layOut, openTabs, showsMap, viewsOf } from "./layout.js";
import { Player, type PlayerListener } from "./player.js";
import { type RunHandle, withRuns } from "./run-handle.js";
import { sceneFromAttributes } from "./scene-attributes.js";
import { agreeIn, type Scene, without } from "./scene.js";

type Listener = PlayerListener & HandListener;

/** Together with the choices, these decide every step. */
const RUN_FIELDS = ["formula", "algorithm", "options", "seed", "decide", "compare"] as const;

function presentationsOf(runs: RunHandle[]): Presentation[] {
  return runs.map(({ algorithm, formula }) => presentationFor(algorithm, formula));
}

function layoutOf(runs: RunHandle[], { views, tabs, fit, layer }: Scene): Layout {
  const presentations = presentationsOf(runs);
  const fitted = presentations.flatMap((presentation, run) =>
    viewsOf(presentation).map(({ id }) => (run === 0 ? id : `${id}.${run + 1}`)),
  );
  const listed = Object.keys(without(fit ?? {}, ["all"])).join();
  names("fit", listed, fitted);
  return layOut(presentations, { views, tabs, fit, layer });
}

function rangeOf({ from = 0, to = Infinity }: Scene): Player["range"] {
  if (from <= to) return { from, to };
  throw new SatscopeError({ message: `from (${from}) must not be after to (${to})` });
}

function handLookOf({ hand = [], predict = TOPICS }: Scene): HandLook {
  return { tools: hand, topics: predict };
}

/** Attributes give every option as text. The runs know which are numbers and switches, and the
 * names of the variables in `decide`. */
function withTypedOptions(scene: Scene, [first, second]: RunHandle[]): Scene {
  const typed = (given: OptionValues | undefined, run: RunHandle | undefined) =>
    given &&
    Object.fromEntries(
      Object.entries(given).map(([key, value]) => [key, run?.options[key] ?? value]),
    );
  const { options, compare } = scene;
  return without({
    ...scene,
    decide: first?.decide,
    options: typed(options, first),
    compare: compare && without({ ...compare, options: typed(compare.options, second) }),
  });
}

/** Throws unless a widget could show the scene. Gives it back with its options in their types. */
export function checkScene(scene: Scene): Promise<Scene> {
  return withRuns(scene, async (runs) => {
    rangeOf(scene);
    layoutOf(runs, scene);
    await runs[0]?.engine.call("breakpoints", scene.breakpoints ?? "");
    for (const { engine } of runs) engine.close();
    return withTypedOptions(scene, runs);
  });
}

export interface Opening {
  listener: Listener;
  /** What it replaces. */
  previous: WidgetState | undefined;
  /** A run of someone else's, to show where it stands instead of starting one. */
  borrowed: RunHandle | undefined;
  rule: BranchingRule | undefined;
  signal: AbortSignal;
}

export class WidgetState {
  readonly runs: RunHandle[];
  /** Whether the run is someone else's to close, and to give the verdict of. */
  readonly borrowed: boolean;
  readonly rule: BranchingRule | undefined;
  readonly player: Player;
  readonly hand: Hand;
  /** Each run's name. */
  labels: string[] = [];
  layout: Layout;

  /** As it was last asked for. The user may have moved on since. */
  #given: Scene;
  /** How many calls of `follow` are under way. */
  #following = 0;

  private constructor(
    scene: Scene,
    runs: RunHandle[],
    { listener, previous, borrowed, rule }: Opening,
  ) {
    const engines = runs.map(({ engine }) => engine);
    this.runs = runs;
    this.rule = rule;
    this.borrowed = borrowed !== undefined;
    this.player = new Player(engines, listener);
    this.player.range = rangeOf(scene);
    this.player.speed = scene.speed ?? 1;
    this.hand = new Hand((runs as [RunHandle])[0].engine, this.player, listener);
    this.hand.setLook(handLookOf(scene));
    this.layout = this.#layOut(scene, previous);
    this.player.withEffort = showsMap(this.layout);
    this.#given = scene;
  }

  /** Gives only a state that works, so that a failure leaves nothing half shown. */
  static open(scene: Scene, opening: Opening): Promise<WidgetState> {
    const { borrowed } = opening;
    const prepare = async (runs: RunHandle[]) => {
      const state = new WidgetState(scene, runs, opening);
      const algorithms = (await loadCatalogue()).flatMap((family) => family.algorithms);
      state.labels = labels(runs, [...algorithms, ...specialAlgorithms()]);
      await state.hand.setBreakpoints(scene.breakpoints ?? "");
      await state.player.open(borrowed ? undefined : (scene.step ?? 0));
      return state;
    };
    return borrowed ? prepare([borrowed]) : withRuns(scene, prepare, opening);
  }

  get controls(): readonly Control[] {
    return this.#given.controls ?? CONTROLS;
  }

  get presentations(): Presentation[] {
    return presentationsOf(this.runs);
  }

  /** What is on screen. */
  get scene(): Scene {
    const { step, speed } = this.player;
    const { choices, breakpoints, hand, predict } = sceneFromAttributes(this.hand.attributes);
    const [tabs, { fit = {}, layer }] = [openTabs(this.layout), this.layout.settings];
    return without({
      ...withTypedOptions(this.#given, this.runs),
      choices,
      breakpoints,
      hand,
      predict,
      step: step > 0 ? step : undefined,
      speed: speed === 1 ? undefined : speed,
      tabs: tabs.length > 0 ? tabs : undefined,
      fit: Object.keys(fit).length > 0 ? fit : undefined,
      layer,
    });
  }

  /** Whether `follow` can show the scene, with no new run. */
  hasRunsOf(scene: Scene): boolean {
    const shown = this.scene;
    return (
      agreeIn(scene, shown, "choices") &&
      [this.#given, shown].some((own) => agreeIn(scene, own, ...RUN_FIELDS))
    );
  }

  /** Shows another scene of the same runs. */
  async follow(scene: Scene): Promise<void> {
    const { player, hand, scene: shown } = this;
    [player.range, this.layout] = [rangeOf(scene), this.#layOut(scene, this)];
    player.speed = scene.speed ?? 1;
    this.#given = scene;
    // An earlier call may still be on its way to somewhere else.
    const overtaking = this.#following++ > 0;
    const differs = (...fields: (keyof Scene)[]) => overtaking || !agreeIn(scene, shown, ...fields);
    if (differs("hand", "predict")) hand.setLook(handLookOf(scene));
    try {
      await Promise.all([
        this.#feedMap(),
        differs("breakpoints") && hand.setBreakpoints(scene.breakpoints ?? ""),
        differs("step")
          ? player.seek(scene.step ?? 0)
          : differs("from", "to", "hand", "predict") && player.move(0),
      ]);
    } finally {
      this.#following--;
    }
  }

  /** For a click on a tab, and for a pan or a zoom. */
  rearrange(change: LayoutChange): void {
    this.layout = layOut(this.presentations, { ...this.layout.settings, ...change });
    void this.#feedMap();
  }

  close(): void {
    this.player.close();
    if (!this.borrowed) for (const { engine } of this.runs) engine.close();
  }

  /** A map that has just come on show needs a frame with the solver's effort in it. */
  async #feedMap(): Promise<void> {
    const { player } = this;
    const had = player.withEffort;
    player.withEffort = showsMap(this.layout);
    if (player.withEffort && !had) await player.move(0);
  }

  /** Where the scene names no tabs, those that are open stay so, if the pictures are the same. */
  #layOut(scene: Scene, previous: WidgetState | undefined): Layout {
    const kinds = ({ runs, presentations }: WidgetState) =>
      [
        runs.map(({ algorithm }) => algorithm),
        presentations.map((own) => viewsOf(own).map(({ id }) => id)),
      ].join();
    const open = previous && kinds(previous) === kinds(this) ? openTabs(previous.layout) : [];
    return layoutOf(this.runs, { ...scene, tabs: scene.tabs ?? open });
  }
}
