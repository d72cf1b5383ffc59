import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { keyed } from "lit/directives/keyed.js";
import { SatscopeError } from "../engine/error.js";
import type { FormulaInput, OptionValues, Report } from "../engine/types.js";
import { scriptFor } from "../views/scripts.js";

import * as read from "./attributes.js";
import { act, KEYS, renderControls } from "./controls.js";
import { choose, type Layout, layOut, type Panel, renderPanel } from "./layout.js";
import { Lights } from "./lights.js";
import { renderNarration } from "./narration.js";
import { Player } from "./player.js";
import { styles } from "./styles.js";
import { openSubject, sceneOf, type Subject } from "./subject.js";

/** A change to one of these starts a new run. */
const OF_THE_RUN = ["algorithm", "options", "seed", "src", "example", "formula", "subject"];
const OF_THE_LOOK = ["views", "controls", "speed", "from", "to"];
/** Above this speed, animations would only lag behind. */
const HURRIED = 4;

/** What is on show. It is replaced whole, and only by something that works. */
interface Showing {
  subject: Subject;
  borrowed: boolean;
  player: Player;
  layout: Layout;
  controls: readonly read.Control[];
}

/** `<sat-scope>`: views and controls around one run. */
export class SatScope extends LitElement {
  static override styles = styles;

  static override properties = {
    ...Object.fromEntries([...OF_THE_RUN, ...OF_THE_LOOK].map((name) => [name, {}])),
    formula: { attribute: false },
    subject: { attribute: false },
    firstStep: { attribute: "step" },
    autoplay: { type: Boolean },
  };

  declare algorithm?: string | null;
  declare options?: string | null;
  declare seed?: string | null;
  declare src?: string | null;
  declare example?: string | null;
  declare views?: string | null;
  declare controls?: string | null;
  declare speed?: string | null;
  declare from?: string | null;
  declare to?: string | null;
  declare autoplay?: boolean;
  /** The formula, given from a script. It wins over `src`, `example` and the element's text. */
  declare formula?: FormulaInput;
  /** A run that someone else owns, such as one paused at full speed. */
  declare subject?: Subject;
  declare private firstStep?: string | null;

  #showing: Showing | undefined;
  #error: string | undefined;
  #loading = Promise.resolve();
  #loads = 0;
  #stale = true;
  /** Where it stood when it was taken out of the page. */
  #resumeAt: number | undefined;
  #lights: Lights | undefined;
  readonly #edits = new MutationObserver(() => this.#reload());

  constructor() {
    super();
    this.addEventListener("keydown", (event) => this.handleKey(event));
    this.addEventListener("satscope-options", (event) => {
      const { detail } = event as CustomEvent<OptionValues>;
      this.options = JSON.stringify({ ...read.options(this.options ?? null), ...detail });
    });
  }

  /** Resolves once the picture, or the message that says what is wrong, is up. */
  get ready(): Promise<void> {
    return (async () => {
      let loading;
      do {
        await this.updateComplete;
        await (loading = this.#loading);
      } while (loading !== this.#loading || this.isUpdatePending);
      // Pictures measure themselves before they draw.
      await Promise.all(
        [...this.renderRoot.querySelectorAll<LitElement>("satscope-stage, satscope-sized")].map(
          (stage) => stage.updateComplete,
        ),
      );
    })();
  }

  get step(): number {
    return this.#showing?.player.step ?? 0;
  }

  set step(step: number) {
    void this.seek(step);
  }

  /** The checked result at the last step, and `null` before it. */
  get result(): Report | null {
    return this.#showing?.player.frame.result ?? null;
  }

  next(): Promise<void> {
    return this.#withPlayer((player) => player.move(1));
  }

  back(): Promise<void> {
    return this.#withPlayer((player) => player.move(-1));
  }

  seek(step: number): Promise<void> {
    return this.#withPlayer((player) => player.seek(step));
  }

  play(): Promise<void> {
    return this.#withPlayer((player) => player.play());
  }

  pause(): Promise<void> {
    return this.#withPlayer((player) => player.pause());
  }

  /** Acts on a key, for a page that passes on those pressed outside the widget. */
  handleKey(event: KeyboardEvent): void {
    const action = KEYS[event.key];
    const [target] = event.composedPath() as Element[];
    if (!action || !this.#showing?.controls.includes(action)) return;
    if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    // A slide deck must not turn the page as well.
    event.stopPropagation();
    const typing = target?.closest("input, select, textarea, [contenteditable]");
    if (typing || (action === "play" && target?.closest("button, summary, a"))) return;
    event.preventDefault();
    act(this.#showing.player, action);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#edits.observe(this, { childList: true, characterData: true, subtree: true });
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#edits.disconnect();
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#loads++;
      this.#stale = true;
      this.#resumeAt = this.#showing?.player.step;
      this.#show(undefined);
    });
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (OF_THE_RUN.some((name) => changed.has(name))) this.#outdate();
    const retry = !this.#showing && [...OF_THE_LOOK, "firstStep"].some((name) => changed.has(name));
    if ((this.#stale || retry) && this.isConnected) {
      this.#stale = false;
      this.#loading = this.#load(++this.#loads);
    } else if (this.#showing && changed.size > 0) {
      this.#loading = this.#adjust(this.#showing, changed);
    }
  }

  protected override updated(): void {
    this.#lights ??= new Lights(this.renderRoot as ShadowRoot);
    // The views' own elements are drawn just after this one.
    queueMicrotask(() => this.#lights?.refresh());
  }

  #reload(): void {
    if (this.formula !== undefined || this.subject) return;
    this.#outdate();
    this.requestUpdate();
  }

  #outdate(): void {
    this.#stale = true;
    this.#resumeAt = undefined;
  }

  /** The element's own text, without what is slotted into it. */
  #text(): string {
    const own = [...this.childNodes].filter(
      (node) => node instanceof Text || (node instanceof Element && !node.slot),
    );
    return own
      .map((node) => node.textContent)
      .join("")
      .replace(/^[^\S\n]*\n/, "");
  }

  async #load(load: number): Promise<void> {
    // The parser may not have reached the element's text yet.
    if (document.readyState === "loading") {
      await new Promise((resolve) =>
        document.addEventListener("DOMContentLoaded", resolve, { once: true }),
      );
    }
    if (load !== this.#loads) return;
    const borrowed = this.subject;
    let subject: Subject | undefined;
    try {
      subject = borrowed ?? (await this.#open());
      const look = this.#readLook(subject);
      const step = this.#resumeAt ?? read.wholeNumber("step", this.firstStep ?? null) ?? 0;
      if (!borrowed)
        await subject.engine.call("seek", Math.max(look.range.from, Math.min(step, look.range.to)));
      const player = new Player(subject.engine, await subject.engine.call("frame", {}), {
        changed: (moved) => this.#changed(moved),
        failed: (error) => this.#fail(error),
      });
      if (load !== this.#loads) return;
      player.range = look.range;
      player.speed = look.speed ?? this.#showing?.player.speed ?? player.speed;
      const same = this.#showing?.subject.algorithm === subject.algorithm && !this.views;
      const layout = same && this.#showing ? this.#showing.layout : look.layout;
      this.#show({
        subject,
        borrowed: !!borrowed,
        player,

        layout,
        controls: look.controls,
      });
      if (this.autoplay) player.play();
    } catch (error) {
      if (load === this.#loads) this.#fail(error);
    } finally {
      if (!borrowed && this.#showing?.subject !== subject) subject?.engine.close();
    }
  }

  #open(): Promise<Subject> {
    const sources = {
      formula: this.formula,
      src: this.src ?? null,
      example: this.example ?? null,
      text: this.#text(),
    };
    return openSubject(sources, {
      algorithm: this.algorithm ?? "cdcl",
      options: read.options(this.options ?? null),
      seed: read.wholeNumber("seed", this.seed ?? null),
    });
  }

  #readLook({ algorithm }: Subject) {
    const from = read.wholeNumber("from", this.from ?? null) ?? 0;
    const to = read.wholeNumber("to", this.to ?? null) ?? Infinity;
    if (from > to)
      throw new SatscopeError({ message: `from (${from}) must not be after to (${to})` });
    return {
      layout: layOut(scriptFor(algorithm), this.views ?? null),
      controls: read.controls(this.controls ?? null),
      speed: read.positiveNumber("speed", this.speed ?? null),
      range: { from, to },
    };
  }

  /** Follows attributes that change while the run stays the same. */
  async #adjust(showing: Showing, changed: PropertyValues): Promise<void> {
    const { player } = showing;
    try {
      const look = this.#readLook(showing.subject);
      const step = changed.has("firstStep")
        ? read.wholeNumber("step", this.firstStep ?? null)
        : undefined;
      if (changed.has("views")) showing.layout = look.layout;
      if (changed.has("speed")) player.speed = look.speed ?? player.speed;
      showing.controls = look.controls;
      player.range = look.range;
      this.#error = undefined;
      await this.#loading;
      await (step === undefined ? player.move(0) : player.seek(step));
    } catch (error) {
      this.#fail(error);
    }
  }

  #show(showing: Showing | undefined): void {
    this.#showing?.player.close();
    if (this.#showing && !this.#showing.borrowed) this.#showing.subject.engine.close();
    this.#showing = showing;
    this.#error = undefined;
    this.requestUpdate();
  }

  #fail(error: unknown): void {
    this.#error = SatscopeError.from(error).message;
    this.requestUpdate();
  }

  #changed(moved: boolean): void {
    this.requestUpdate();
    if (!moved || !this.#showing) return;
    const { snapshot, result } = this.#showing.player.frame;
    const fire = (type: string, detail: unknown) =>
      this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
    fire("satscope-step", { step: snapshot.step, event: snapshot.event });
    if (result) fire("satscope-done", result);
  }

  async #withPlayer(command: (player: Player) => unknown): Promise<void> {
    await this.ready;
    if (this.#showing) await command(this.#showing.player);
    await this.updateComplete;
  }

  #toggleFullscreen(): void {
    const change = this.matches(":fullscreen")
      ? document.exitFullscreen()
      : this.requestFullscreen();
    change.catch((error: unknown) => this.#fail(error));
  }

  protected override render(): TemplateResult {
    return html`
      ${this.#error === undefined ? nothing : html`<p class="alert" role="alert">${this.#error}</p>`}
      ${this.#showing ? this.#renderRun(this.#showing) : html`<slot name="side"></slot>`}
    `;
  }

  #renderRun({ subject, borrowed, player, layout, controls }: Showing): TemplateResult {
    const { snapshot, result } = player.frame;
    const scene = sceneOf(subject, snapshot);
    const hurried = player.playing && player.speed > HURRIED;
    const changed = () => this.requestUpdate();
    const panels = (list: Panel[]) =>
      keyed(
        subject,
        list.map((panel) =>
          renderPanel(panel, scene, (view) => {
            choose(layout, panel, view);
            changed();
          }),
        ),
      );
    const showRows = (event: CustomEvent<number>) => void player.showRows(event.detail);
    return html`
      <div class="frame ${classMap({ hurried })}" tabindex="-1" @satscope-rows=${showRows}>
        <div class="list" ?hidden=${layout.list.length === 0}>
          <slot name="side"></slot>${panels(layout.list)}
        </div>
        <div class="main">${panels(layout.main)}</div>
        ${renderNarration(scene, result, borrowed, hurried)}
        <div class="aside" ?hidden=${layout.aside.length === 0}>${panels(layout.aside)}</div>
        ${renderControls({ player, shown: controls, milestone: scene.script.milestone, changed, fullscreen: () => this.#toggleFullscreen() })}
      </div>
    `;
  }
}
