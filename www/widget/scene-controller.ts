// Keeps an element's picture in step with its inputs, and tells of what the user changes.

import type { ReactiveController, ReactiveControllerHost } from "lit";
import { SatscopeError } from "../engine/error.js";
import { explainFailure, type OwnText, ownText } from "./own-text.js";
import type { SlowMove } from "./player.js";
import type { RunHandle } from "./run-handle.js";
import { SceneInputs } from "./scene-inputs.js";
import { agreeIn, sameScene, type Scene } from "./scene.js";
import type { VisibilityController } from "./visibility.js";
import { WidgetState } from "./widget-state.js";

type Host = ReactiveControllerHost & HTMLElement & { autoplay?: boolean | string };

/** The parser may not have reached the element's text yet. */
async function documentParsed(): Promise<void> {
  if (document.readyState !== "loading") return;
  await new Promise((resolve) => {
    document.addEventListener("DOMContentLoaded", resolve, { once: true });
  });
}

export class SceneController implements ReactiveController {
  /** Change them only within `edit`. */
  readonly inputs = new SceneInputs();
  /** A run that someone else owns, to show in place of one of its own. */
  borrowed: RunHandle | undefined;
  state: WidgetState | undefined;
  /** An error, or a doubt about the formula on screen. */
  message: string | undefined;
  slowMove: SlowMove | undefined;
  /** Resolves when the latest attempt to show the inputs has ended. */
  attempt = Promise.resolve();

  readonly #host: Host;
  readonly #visibility: VisibilityController;
  readonly #textEdits = new MutationObserver(() => {
    if (this.inputs.takesText && !this.borrowed) this.edit(() => undefined);
  });
  /** `undefined` while the inputs wait for an attempt. */
  #attempting: AbortController | undefined;
  /** Whether the state shows the inputs as they are. */
  #upToDate = false;
  /** The scene that the host's owner last gave, or heard of. */
  #known: Scene | undefined;

  constructor(host: Host, visibility: VisibilityController) {
    this.#host = host;
    this.#visibility = visibility;
    host.addController(this);
  }

  /** What is on screen, or on its way there. */
  get scene(): Scene | undefined {
    if (this.borrowed) return undefined;
    if (this.#upToDate) return this.state?.scene;
    const { formula } = this.inputs;
    try {
      return formula === undefined ? undefined : this.inputs.sceneWith(formula);
    } catch {
      // The attempt to show it reports the bad attribute.
      return undefined;
    }
  }

  set scene(scene: Scene | undefined) {
    if (!scene) return;
    const before = this.scene;
    this.#known = scene;
    if (!before || !sameScene(before, scene)) this.edit(() => this.inputs.setScene(scene));
  }

  /** Changes the inputs. What the user has done stays, as far as it still makes sense. */
  edit(change: () => void): void {
    if (this.#upToDate && this.state) this.inputs.remember(this.state.scene);
    change();
    this.#upToDate = false;
    this.#attempting?.abort();
    this.#attempting = undefined;
    this.#host.requestUpdate();
  }

  /** For any change to the state. `moved` says whether it is at another step. */
  readonly changed = (moved = false): void => {
    this.#host.requestUpdate();
    const { state } = this;
    if (!state) return;
    if (moved) state.hand.clear();
    this.#announceScene();
    if (!moved) return;
    const { frames, step } = state.player;
    const event = frames.find(({ snapshot }) => snapshot.step === step)?.snapshot.event ?? null;
    this.#fire("satscope-step", { step, event });
    if (frames.every(({ result }) => result)) this.#fire("satscope-done", frames[0]?.result);
  };

  readonly failed = (error: unknown): void => {
    this.message = SatscopeError.from(error).message;
    this.#host.requestUpdate();
  };

  hostConnected(): void {
    this.#textEdits.observe(this.#host, { childList: true, characterData: true, subtree: true });
  }

  hostDisconnected(): void {
    this.#textEdits.disconnect();
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (!this.#host.isConnected) this.edit(() => this.#show(undefined));
    });
  }

  hostUpdate(): void {
    if (this.#attempting || !this.#host.isConnected || !this.#visibility.wanted) return;
    this.#attempting = new AbortController();
    this.attempt = this.#showInputs(this.#attempting.signal);
  }

  async #showInputs(signal: AbortSignal): Promise<void> {
    const { inputs, borrowed } = this;
    let text: OwnText | undefined;
    let scene: Scene | undefined;
    try {
      await documentParsed();
      text = inputs.takesText && !borrowed ? ownText(this.#host) : undefined;
      const found = borrowed ? "" : (text?.formula ?? (await inputs.findFormula()));
      signal.throwIfAborted();
      scene = inputs.sceneWith(found);
      await this.#showScene(scene, signal);
      signal.throwIfAborted();
      [this.#upToDate, this.message] = [
        true,
        text?.doubt ?? this.state?.runs.find(({ doubt }) => doubt)?.doubt,
      ];
      this.changed();
    } catch (thrown) {
      if (signal.aborted) return;
      // Under the message, the last picture may stay only if it is of the same problem.
      const shown = this.state?.scene;
      if (!scene || !shown || !agreeIn(scene, shown, "formula", "algorithm")) this.#show(undefined);
      const error = SatscopeError.from(thrown);
      this.failed(text ? explainFailure(error, text) : error);
    }
  }

  async #showScene(scene: Scene, signal: AbortSignal): Promise<void> {
    const { state: previous, borrowed } = this;
    const { rule } = this.inputs;
    const sameOwner = borrowed ? previous?.runs[0] === borrowed : !previous?.borrowed;
    if (sameOwner && previous?.hasRunsOf(scene) && previous.rule === rule)
      return previous.follow(scene);
    const listener = {
      changed: this.changed,
      failed: this.failed,
      slow: (move: SlowMove | undefined) => {
        this.slowMove = move;
        this.#host.requestUpdate();
      },
      fire: (type: string, detail: unknown) => this.#fire(type, detail),
      visible: () => this.#visibility.visible,
    };
    const state = await WidgetState.open(scene, { listener, previous, borrowed, rule, signal });
    if (signal.aborted) {
      state.close();
      return;
    }
    this.#show(state);
    // Vue gives an attribute with no value to the property, as empty text.
    if (this.#host.autoplay || this.#host.autoplay === "") state.player.play();
  }

  #show(state: WidgetState | undefined): void {
    this.state?.close();
    this.state = state;
  }

  #announceScene(): void {
    const scene = this.#upToDate ? this.scene : undefined;
    if (!scene || (this.#known && sameScene(scene, this.#known))) return;
    this.#known = scene;
    // Not composed, so that a widget within another's picture is not taken for that one.
    this.#host.dispatchEvent(new CustomEvent("satscope-scene", { detail: scene, bubbles: true }));
  }

  #fire(type: string, detail: unknown): void {
    this.#host.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}
