import { html, LitElement, nothing, type TemplateResult } from "lit";
import { checkText } from "../engine/input.js";
import { instantiate } from "../engine/module.js";
import type {
  CreateRunSettings,
  FormulaInput,
  Judgement,
  OptionValues,
  Report,
} from "../engine/types.js";
import { REWRITE } from "../views/rewrite.js";
import { act, KEYS, renderSlowMove } from "./controls.js";
import { renderFrame } from "./frame.js";
import { HoverHighlighter } from "./hover-highlighter.js";
import type { Player } from "./player.js";
import { DeckController } from "./reveal.js";
import type { RunHandle } from "./run-handle.js";
import { SceneController } from "./scene-controller.js";
import { type Attribute, ATTRIBUTES } from "./scene-inputs.js";
import type { Scene } from "./scene.js";
import { isClickerKey, StandaloneController } from "./standalone.js";
import { styles } from "./styles.js";
import { VisibilityController } from "./visibility.js";
import type { WidgetState } from "./widget-state.js";

/** `<sat-scope>`: views and controls around one run, or two side by side. */
export class SatScope extends LitElement {
  static override styles = styles;

  // Lit observes these attributes, and hands on the properties that were set before the upgrade.
  static override properties = {
    ...Object.fromEntries(ATTRIBUTES.map((name) => [name, { noAccessor: true }])),
    ...Object.fromEntries(
      ["formula", "run", "scene"].map((name) => [name, { attribute: false, noAccessor: true }]),
    ),
    autoplay: { type: Boolean },
  };

  // Each attribute is also a property. The class itself defines those that say how things stand.
  static {
    for (const name of ATTRIBUTES.filter((name) => !(name in this.prototype))) {
      Object.defineProperty(this.prototype, name, {
        get(this: SatScope) {
          return this.#scenes.inputs.get(name);
        },
        set(this: SatScope, value: unknown) {
          if (name === "theme") this.#setTheme(value as string | null | undefined);
          else this.#setInput(name, value);
        },
      });
    }
  }

  declare options?: string | null;
  /** Literals to decide first, or a branching rule of your own. */
  declare decide?: CreateRunSettings["decide"] | null;
  declare autoplay?: boolean;

  readonly #visibility = new VisibilityController(this);
  readonly #scenes = new SceneController(this, this.#visibility);
  readonly #deck = new DeckController(this, this.#scenes.inputs);
  #highlighter: HoverHighlighter | undefined;

  constructor() {
    super();
    this.addController(new StandaloneController(this));
    this.addEventListener("keydown", (event) => this.handleKey(event));
    this.#onOwnPictures<OptionValues>("satscope-options", ({ detail }) => this.#setOptions(detail));
    this.#onOwnPictures<string>(REWRITE, (event) => {
      event.preventDefault();
      this.formula = event.detail;
    });
  }

  /** Starts the widget, and resolves once its picture, or a message on what is wrong, is up. */
  get ready(): Promise<void> {
    this.#visibility.want();
    return (async () => {
      let attempt;
      do {
        await this.updateComplete;
        await (attempt = this.#scenes.attempt);
      } while (attempt !== this.#scenes.attempt || this.isUpdatePending);
      // Pictures measure themselves, and then draw again.
      const pictures = [...this.renderRoot.querySelectorAll("*")].filter(
        (node) => node instanceof LitElement,
      );
      for (const picture of pictures) while (!(await picture.updateComplete));
    })();
  }

  /**
   * All that the widget shows, once its formula is known. Setting it replaces what the attributes
   * say. `satscope-scene` fires whenever it comes to differ from what was set.
   */
  get scene(): Scene | undefined {
    return this.#scenes.scene;
  }

  set scene(scene: Scene | undefined) {
    if (!scene) return;
    this.#setTheme(scene.theme);
    this.#scenes.scene = scene;
  }

  /** The formula, given from a script. It wins over `src`, `example` and the element's text. */
  get formula(): FormulaInput | undefined {
    return this.#scenes.inputs.formula;
  }

  set formula(formula: FormulaInput | undefined) {
    if (formula !== this.formula) this.#scenes.edit(() => (this.#scenes.inputs.formula = formula));
  }

  /** @internal A run that someone else owns, such as one paused at full speed. */
  get run(): RunHandle | undefined {
    return this.#scenes.borrowed;
  }

  /** @internal */
  set run(run: RunHandle | undefined) {
    if (run === this.run) return;
    this.#scenes.edit(() => {
      this.#scenes.borrowed = run;
      this.#scenes.inputs.restore("formula");
    });
  }

  get step(): number {
    return this.state?.player.step ?? 0;
  }

  set step(step: number) {
    // Vue and React give an attribute's text to the property of its name.
    if (typeof step === "string") this.#setInput("step", step, true);
    else void this.seek(step);
  }

  /** The decisions made by hand. Setting them starts the run again. */
  get choices(): string {
    return this.state?.hand.choices ?? this.#scenes.inputs.text("choices") ?? "";
  }

  set choices(text: string) {
    this.#setInput("choices", text);
  }

  get breakpoints(): string {
    return this.state?.hand.attributes.breakpoints ?? this.#scenes.inputs.text("breakpoints") ?? "";
  }

  set breakpoints(text: string) {
    this.#setInput("breakpoints", text);
  }

  /** The checked result at the last step, and `null` before it. */
  get result(): Report | null {
    return this.state?.player.frames[0]?.result ?? null;
  }

  /** @internal What is on screen, for exports and decks. */
  get state(): WidgetState | undefined {
    return this.#scenes.state;
  }

  /** @internal The error or the warning on screen. */
  get message(): string | undefined {
    return this.#scenes.message;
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
    return this.#withState(({ hand }) => hand.choose(checkText("a pick", pick)));
  }

  runToBreakpoint(): Promise<void> {
    return this.#withState(({ hand }) => hand.runOn("breakpoints"));
  }

  /** Judges an answer to the question at this step. Rejects where there is none. */
  answer(text: number | string): Promise<Judgement | undefined> {
    return this.#withState(({ hand }) => hand.answer(checkText("an answer", text)));
  }

  /** @internal Acts on a key, for a page that passes on those pressed outside the widget. */
  handleKey(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    const [target] = event.composedPath() as Element[];
    const typing = target?.closest("input, select, textarea, dialog, [contenteditable]");
    if (isClickerKey(event)) {
      // These are always the deck's, and must not move a slider or a menu as well.
      if (typing && this.#deck.slides) event.preventDefault();
      return;
    }
    const pressing = [" ", "Enter"].includes(event.key) && target?.closest("button, summary, a");
    const action = KEYS[event.key];
    const ours = action && !this.#deck.drives && this.state?.controls.includes(action);
    // A slide deck must not turn the page as well.
    if (typing || pressing || ours) event.stopPropagation();
    if (typing || pressing || !ours || !this.state) return;
    event.preventDefault();
    act(this.state.player, action);
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, text: string | null): void {
    const input = ATTRIBUTES.find((known) => known === name);
    if (input) this.#setInput(input, text);
    else super.attributeChangedCallback(name, old, text);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // Now, so that a widget which is first seen later, or printed, starts at once. It is then
    // that a failure is reported.
    instantiate().catch(() => undefined);
    this.requestUpdate();
  }

  protected override updated(): void {
    this.#highlighter ??= new HoverHighlighter(this.renderRoot as ShadowRoot);
    // The views' own elements are drawn just after this one.
    queueMicrotask(() => this.#highlighter?.refresh());
    this.#highlighter.outlineBreakpoints(this.state?.hand.breakpoints ?? []);
  }

  /** Choices and breakpoints apply even if their text is the same: the user may have edited them. */
  #setInput(name: Attribute, value: unknown, again = /^(choices|breakpoints)$/.test(name)): void {
    const { inputs } = this.#scenes;
    if (again || value !== inputs.get(name)) this.#scenes.edit(() => inputs.set(name, value));
  }

  /** The styles go by the attribute. */
  #setTheme(theme: string | null | undefined): void {
    if (theme) this.setAttribute("theme", theme);
    else this.removeAttribute("theme");
  }

  /** Options that a picture has set go to each run that has them. */
  #setOptions(changes: OptionValues): void {
    const { runs = [], scene } = this.state ?? {};
    for (const [i, run] of runs.entries()) {
      if (!Object.keys(changes).every((key) => key in run.options)) continue;
      const name = i === 0 ? "options" : "compare-options";
      const text = JSON.stringify({ ...(i === 0 ? scene : scene?.compare)?.options, ...changes });
      this.setAttribute(name, text);
      // The attribute may have had this very text, under a scene that said otherwise.
      this.#setInput(name, text, true);
    }
  }

  /** A picture may hold another widget, whose events are not this one's. */
  #onOwnPictures<T>(type: string, listener: (event: CustomEvent<T>) => void): void {
    this.addEventListener(type, (event) => {
      if (event.composedPath().find((node) => node instanceof SatScope) === this)
        listener(event as CustomEvent<T>);
    });
  }

  async #withState<T>(command: (state: WidgetState) => T): Promise<Awaited<T> | undefined> {
    await this.ready;
    const value = this.state && (await command(this.state));
    await this.ready;
    return value;
  }

  async #withPlayer(command: (player: Player) => unknown): Promise<void> {
    await this.#withState(({ player }) => command(player));
  }

  #toggleFullscreen(): void {
    const change = this.matches(":fullscreen")
      ? document.exitFullscreen()
      : this.requestFullscreen();
    change.catch(this.#scenes.failed);
  }

  protected override render(): TemplateResult {
    const { state, message } = this;
    const actions = {
      changed: () => this.#scenes.changed(),
      fullscreen: () => this.#toggleFullscreen(),
      replaceChoices: (decide: string) =>
        this.#scenes.edit(() => this.#scenes.inputs.replaceChoices(decide)),
    };
    const empty = html`<div class=${message === undefined ? "waiting" : "list"}>
      <slot name="side"></slot>
    </div>`;
    return html`
      ${message === undefined ? nothing : html`<p class="alert" role="alert">${message}</p>`}
      ${renderSlowMove(this.#scenes.slowMove)} ${state ? renderFrame(state, actions) : empty}
    `;
  }
}
