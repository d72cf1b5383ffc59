import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { SatscopeError } from "../engine/error.js";
import { checkText } from "../engine/input.js";
import type { SharedAttributes } from "../engine/link.js";
import { instantiate } from "../engine/module.js";
import type { FormulaInput, Judgement, OptionValues, Report } from "../engine/types.js";
import * as read from "./attributes.js";
import { act, KEYS } from "./controls.js";
import { renderFrame, type Showing } from "./frame.js";
import { HoverHighlighter } from "./hover-highlighter.js";
import { ownText } from "./own-text.js";
import type { Player } from "./player.js";
import { openRuns, prepare, readLook } from "./showing.js";
import { Sight } from "./sight.js";
import { styles } from "./styles.js";
import type { Subject } from "./subject.js";

/** A change to one of these attributes starts a new run. */
const OF_THE_RUN = ["algorithm", "options", "seed", "src", "example", "compare", "compare-options"];
const OF_THE_HAND = ["hand", "predict"];
const OF_THE_LOOK = ["views", "tabs", "controls", "speed", "from", "to", "theme", ...OF_THE_HAND];
// These attributes say how to start, and the properties of their names how things stand.
const FIRST_STEP = "step-attribute";
const FIRST_CHOICES = "choices-attribute";
const FIRST_BREAKPOINTS = "breakpoints-attribute";

/** `<sat-scope>`: views and controls around one run, or two side by side. */
export class SatScope extends LitElement {
  static override styles = styles;

  static override properties = {
    ...Object.fromEntries(
      [...OF_THE_RUN, ...OF_THE_LOOK].map((name) => [name, { reflect: name === "theme" }]),
    ),
    [FIRST_STEP]: { attribute: "step" },
    // The user may have changed them since, so that the same text is news too.
    [FIRST_CHOICES]: { attribute: "choices", hasChanged: () => true },
    [FIRST_BREAKPOINTS]: { attribute: "breakpoints", hasChanged: () => true },
    autoplay: { type: Boolean },
    formula: { attribute: false },
    subject: { attribute: false },
  };

  declare options?: string | null;
  declare autoplay?: boolean;
  /** The formula, given from a script. It wins over `src`, `example` and the element's text. */
  declare formula?: FormulaInput;
  /** @internal A run that someone else owns, such as one paused at full speed. */
  declare subject?: Subject;
  /** @internal Set by a deck that steps this widget with its own keys. */
  driven = false;

  #showing: Showing | undefined;
  #error: string | undefined;
  #loading = Promise.resolve();
  #loads = 0;
  #stale = true;
  /** Where it stood when it was taken out of the page. */
  #resumeAt: number | undefined;
  /** The choices and breakpoints that it had then. */
  #resumeWith: SharedAttributes = {};
  /** Whether what is on show is of a run that is being replaced. */
  #superseded = false;
  #newBreakpoints = false;
  #highlighter: HoverHighlighter | undefined;
  readonly #sight = new Sight(this);
  readonly #edits = new MutationObserver(() => this.#textChanged());

  constructor() {
    super();
    this.addEventListener("keydown", (event) => this.handleKey(event));
    this.addEventListener("satscope-options", (event) => {
      const { detail } = event as CustomEvent<OptionValues>;
      for (const name of ["options", "compare-options"]) {
        const [subject] = this.#showing?.subjects.slice(name === "options" ? 0 : 1) ?? [];
        if (!subject || Object.keys(detail).some((key) => !(key in subject.options))) continue;
        this.setAttribute(
          name,
          JSON.stringify({ ...read.options(this.#attribute(name)), ...detail }),
        );
      }
    });
  }

  /** Starts the widget, and resolves once its picture, or a message on what is wrong, is up. */
  get ready(): Promise<void> {
    this.#sight.want();
    return (async () => {
      let loading;
      do {
        await this.updateComplete;
        await (loading = this.#loading);
      } while (loading !== this.#loading || this.isUpdatePending);
      // Pictures measure themselves, and then draw again.
      const pictures = [...this.renderRoot.querySelectorAll("*")].filter(
        (node) => node instanceof LitElement,
      );
      for (const picture of pictures) while (!(await picture.updateComplete));
    })();
  }

  get step(): number {
    return this.#showing?.player.step ?? 0;
  }

  set step(step: number) {
    void this.seek(step);
  }

  /** The decisions made by hand. Setting them starts the run again. */
  get choices(): string {
    return this.#showing?.hand.choices ?? this.#attribute("choices") ?? "";
  }

  set choices(text: string) {
    Reflect.set(this, FIRST_CHOICES, text);
  }

  get breakpoints(): string {
    return this.#showing?.hand.attributes.breakpoints ?? this.#attribute("breakpoints") ?? "";
  }

  set breakpoints(text: string) {
    Reflect.set(this, FIRST_BREAKPOINTS, text);
  }

  /** The checked result at the last step, and `null` before it. */
  get result(): Report | null {
    return this.#showing?.player.frames[0]?.result ?? null;
  }

  /** @internal What is on show, for links, exports and decks. */
  get showing(): Showing | undefined {
    return this.#showing;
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

  /** Takes the next step with this literal, clause or variable. Rejects where it is illegal. */
  choose(pick: number | string): Promise<void> {
    return this.#when(({ hand }) => hand.choose(checkText("a pick", pick)));
  }

  runToBreakpoint(): Promise<void> {
    return this.#when(({ hand }) => hand.runOn("breakpoints"));
  }

  /** Judges an answer to the question at this step. Rejects where there is none. */
  answer(text: number | string): Promise<Judgement | undefined> {
    return this.#when(({ hand }) => hand.answer(checkText("an answer", text)));
  }

  /** @internal Acts on a key, for a page that passes on those pressed outside the widget. */
  handleKey(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    const [target] = event.composedPath() as Element[];
    const typing = target?.closest("input, select, textarea, dialog, [contenteditable]");
    const pressing = [" ", "Enter"].includes(event.key) && target?.closest("button, summary, a");
    const action = KEYS[event.key];
    const ours = action && !this.driven && this.#showing?.controls.includes(action);
    // A slide deck must not turn the page as well. A clicker's keys are always the deck's.
    if ((typing || pressing || ours) && !event.key.startsWith("Page")) event.stopPropagation();
    if (typing || pressing || !ours || !this.#showing) return;
    event.preventDefault();
    act(this.#showing.player, action);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#edits.observe(this, { childList: true, characterData: true, subtree: true });
    // Now, so that a widget which is first seen later, or printed, starts at once. It is then
    // that a failure is reported.
    instantiate().catch(() => undefined);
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
      this.#resumeAt = this.#showing?.player.step ?? this.#resumeAt;
      const hand = this.#superseded ? undefined : this.#showing?.hand;
      const { choices, breakpoints } = hand?.attributes ?? this.#resumeWith;
      this.#resumeWith = { choices, breakpoints };
      this.#show(undefined);
    });
  }

  protected override willUpdate(changed: PropertyValues): void {
    if ([...OF_THE_RUN, FIRST_CHOICES, "formula", "subject"].some((name) => changed.has(name)))
      this.#outdate();
    if (changed.has(FIRST_BREAKPOINTS)) {
      this.#newBreakpoints = true;
      delete this.#resumeWith.breakpoints;
    }
    const restyled = [...OF_THE_LOOK, FIRST_STEP, FIRST_BREAKPOINTS].some((name) =>
      changed.has(name),
    );
    if (restyled && (!this.#showing || this.#error !== undefined)) this.#stale = true;
    if (this.#stale && this.isConnected && this.#sight.wanted) {
      this.#stale = false;
      this.#loading = this.#load(++this.#loads);
    } else if (restyled) {
      this.#loading = this.#adjust(this.#loading, new Set(changed.keys()));
    }
  }

  protected override updated(): void {
    this.#highlighter ??= new HoverHighlighter(this.renderRoot as ShadowRoot);
    // The views' own elements are drawn just after this one.
    queueMicrotask(() => this.#highlighter?.refresh());
    this.#highlighter.outlineBreakpoints(this.#showing?.hand.breakpoints ?? []);
  }

  /** An attribute, or the property of that name, which a script may have set to any type. */
  readonly #attribute = (name: string): string | null => {
    const key = ["step", "choices", "breakpoints"].includes(name) ? `${name}-attribute` : name;
    const value = (this.#resumeWith[name as keyof SharedAttributes] ?? Reflect.get(this, key)) as
      string | number | object | null | undefined;
    if (value === undefined || value === null) return null;
    return typeof value === "object" ? JSON.stringify(value) : String(value);
  };

  #textChanged(): void {
    if (this.formula !== undefined || this.subject) return;
    this.#outdate();
    this.requestUpdate();
  }

  #outdate(): void {
    this.#stale = true;
    this.#resumeAt = undefined;
    this.#resumeWith = {};
    this.#superseded = true;
  }

  async #load(load: number): Promise<void> {
    // The parser may not have reached the element's text yet.
    if (document.readyState === "loading") {
      await new Promise((resolve) =>
        document.addEventListener("DOMContentLoaded", resolve, { once: true }),
      );
    }
    if (load !== this.#loads) return;
    const { subject, formula } = this;
    let opened: Subject[] = [];
    try {
      if (!subject) opened = await openRuns(this.#attribute, { formula, text: ownText(this) });
      const arrival = {
        borrowed: !!subject,
        resumeAt: this.#resumeAt,
        previous: this.#showing,
        newBreakpoints: this.#newBreakpoints,
      };
      const showing = await prepare(this.#attribute, subject ? [subject] : opened, arrival, {
        changed: (moved) => this.#changed(moved),
        failed: (error) => this.#fail(error),
        fire: (type, detail) => this.#fire(type, detail),
        visible: () => this.#sight.visible,
      });
      if (load !== this.#loads) return;
      this.#show(showing);
      opened = [];
      if (arrival.newBreakpoints) this.#newBreakpoints = false;
      if (this.autoplay) showing.player.play();
    } catch (error) {
      if (load === this.#loads) this.#fail(error);
    } finally {
      for (const { engine } of opened) engine.close();
    }
  }

  /** Follows attributes that change while the run stays the same. */
  async #adjust(after: Promise<void>, changed: Set<PropertyKey>): Promise<void> {
    await after;
    if (!this.#showing) return;
    const showing = this.#showing;
    const { player, hand } = showing;
    try {
      const look = readLook(this.#attribute, showing.subjects);
      const { layout, controls, speed, step, range } = look;
      if (OF_THE_HAND.some((name) => changed.has(name))) hand.setLook(look.hand);
      if (changed.has(FIRST_BREAKPOINTS)) {
        await hand.setBreakpoints(this.#attribute("breakpoints") ?? "");
        this.#newBreakpoints = false;
      }
      if (changed.has("views") || changed.has("tabs")) showing.layout = layout;
      if (changed.has("speed")) player.speed = speed ?? player.speed;
      showing.controls = controls;
      player.range = range;
      await (changed.has(FIRST_STEP) && step !== undefined ? player.seek(step) : player.move(0));
    } catch (error) {
      this.#fail(error);
    }
  }

  #show(showing: Showing | undefined): void {
    this.#showing?.player.close();
    if (this.#showing && !this.#showing.borrowed)
      for (const { engine } of this.#showing.subjects) engine.close();
    this.#showing = showing;
    this.#superseded = false;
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
    const { frames, step } = this.#showing.player;
    this.#showing.hand.clear();
    this.#fire("satscope-step", {
      step,
      event: frames.find(({ snapshot }) => snapshot.step === step)?.snapshot.event ?? null,
    });
    if (frames.every(({ result }) => result)) this.#fire("satscope-done", this.result);
  }

  #fire(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  async #when<T>(command: (showing: Showing) => T): Promise<Awaited<T> | undefined> {
    await this.ready;
    const value = this.#showing && (await command(this.#showing));
    await this.ready;
    return value;
  }

  async #withPlayer(command: (player: Player) => unknown): Promise<void> {
    await this.#when(({ player }) => command(player));
  }

  #toggleFullscreen(): void {
    const change = this.matches(":fullscreen")
      ? document.exitFullscreen()
      : this.requestFullscreen();
    change.catch((error: unknown) => this.#fail(error));
  }

  protected override render(): TemplateResult {
    const actions = {
      changed: () => this.requestUpdate(),
      fullscreen: () => this.#toggleFullscreen(),
    };
    const failed = this.#error !== undefined;
    return html`
      ${failed ? html`<p class="alert" role="alert">${this.#error}</p>` : nothing}
      ${this.#showing ? renderFrame(this.#showing, actions) : html`<div class=${failed ? "" : "waiting"}><slot name="side"></slot></div>`}
    `;
  }
}
