// Solving by hand: which tool the user holds, and what a click or a typed word does with it.
// What is legal, and what is right, is judged in the engine.

import type { Engine } from "../engine/engine.js";
import { SatscopeError } from "../engine/error.js";
import { TOPICS } from "../engine/input.js";
import type { SharedAttributes } from "../engine/link.js";
import type { Grade, Judgement, PickKind, Topic, Turn } from "../engine/types.js";
import type { Tool } from "./attributes.js";
import type { Player } from "./player.js";

export interface HandLook {
  /** The first is the one in hand at the start. With none, there is no bar. */
  tools: readonly Tool[];
  topics: readonly Topic[];
}

export interface HandListener {
  changed(moved: boolean): void;
  fire(type: string, detail: unknown): void;
}

/** A remark on the present step. */
export type Note =
  { judgement: Judgement; guess: string } | { refusal: string } | { remark: string };

export class Hand {
  tools: readonly Tool[] = [];
  tool: Tool | undefined;
  /** By number, as `variable:3`. */
  breakpoints: readonly string[] = [];
  note: Note | undefined;
  /** What is in the text field. */
  draft = "";
  /** Whether it is running on to something, which may take long. */
  running = false;
  /** The first answer to each question. */
  readonly grades = new Map<string, Grade>();

  readonly #engine: Engine;
  readonly #player: Player;
  readonly #listener: HandListener;
  #topics: readonly Topic[] = TOPICS;

  /** `engine` has the first of the player's runs, which is the one that it acts on. */
  constructor(engine: Engine, player: Player, listener: HandListener) {
    this.#engine = engine;
    this.#player = player;
    this.#listener = listener;
  }

  get choices(): string {
    return this.#player.frames[0]?.choices ?? "";
  }

  get turn(): Turn | undefined {
    return this.#player.frames[0]?.turn;
  }

  get answered(): boolean {
    return this.note !== undefined && "judgement" in this.note;
  }

  /** Whether the text field holds something that has not been handed in. */
  get hasNewDraft(): boolean {
    const [{ note }, text] = [this, this.draft.trim()];
    return text !== "" && !(note && "guess" in note && note.guess === text);
  }

  /** What a click on a picture picks now. */
  get clicks(): PickKind | "either" | undefined {
    if (this.tool === "breakpoints") return "either";
    if (this.tool === "choose") return this.turn?.picks ?? undefined;
    const isRight = this.note && "judgement" in this.note && this.note.judgement.grade === "right";
    const topic = isRight ? undefined : this.turn?.question?.topic;
    return topic === "flip" ? "variable" : topic && topic !== "jump" ? "literal" : undefined;
  }

  /** The step of the choice that Undo takes back: the latest so far, or else the next. */
  get undoable(): number | undefined {
    const { chosenSteps, first, step } = this.#player;
    const steps = chosenSteps.filter((at) => at > first);
    return steps.findLast((at) => at <= step) ?? steps[0];
  }

  /** Those that bring all of this back. */
  get attributes(): SharedAttributes {
    const predicts = this.tools.includes("predict") && this.#topics.length < TOPICS.length;
    return {
      choices: this.choices,
      breakpoints: this.breakpoints.join(", "),
      hand: this.tool && [...new Set([this.tool, ...this.tools])].join(),
      predict: predicts ? this.#topics.join() : undefined,
    };
  }

  /** The player has to fetch a frame afterwards. */
  setLook({ tools, topics }: HandLook, tool = tools[0]): void {
    [this.tools, this.#topics, this.tool] = [tools, topics, tool];
    this.#player.topics = tool && (tool === "predict" ? topics : []);
    this.clear();
  }

  async take(tool: Tool): Promise<void> {
    this.setLook({ tools: this.tools, topics: this.#topics }, tool);
    await this.#player.move(0);
  }

  /** For a new step. */
  clear(): void {
    this.note = undefined;
    this.draft = "";
  }

  async setBreakpoints(text: string): Promise<void> {
    this.breakpoints = await this.#engine.call("breakpoints", text);
    this.#player.breakpoints = this.breakpoints;
  }

  /** Adds those that the user has typed. `kinds` are the algorithm's kinds of event. */
  async addBreakpoints(text: string, kinds: string[]): Promise<void> {
    const added = await this.#engine.call("breakpoints", text, kinds);
    await this.setBreakpoints([...this.breakpoints, ...added].join());
    this.clear();
    this.#announce();
  }

  async toggleBreakpoint(text: string): Promise<void> {
    const [point = ""] = await this.#engine.call("breakpoints", text);
    const others = this.breakpoints.filter((other) => other !== point);
    await this.setBreakpoints(
      (others.length < this.breakpoints.length ? others : [...others, point]).join(),
    );
    this.clear();
    this.#announce();
  }

  async choose(pick: string): Promise<void> {
    await this.#player.perform(async () => {
      const { step, range } = this.#player;
      if (step >= range.to) throw new SatscopeError({ message: `this ends at step ${step}` });
      await this.#engine.call("choose", pick);
      return step + 1;
    });
    this.#announce();
  }

  async undo(): Promise<void> {
    const step = this.undoable;
    if (step === undefined) return;
    await this.#player.perform(async () => {
      if (await this.#engine.call("seek", step - 1)) await this.#engine.call("dropChoices");
      return step - 1;
    });
    this.#announce();
  }

  /** Every decision up to the last choice: the list for `decide` that makes the same ones. */
  async decisions(): Promise<number[]> {
    let literals: number[] = [];
    await this.#player.perform(async () => {
      literals = await this.#engine.call("decisions", this.#player.chosenSteps.at(-1) ?? 0);
      return this.#player.step;
    });
    return literals;
  }

  async answer(text: string): Promise<Judgement | undefined> {
    let judgement: Judgement | undefined;
    await this.#player.perform(async () => {
      judgement = await this.#engine.call("judge", this.#topics, text);
      return this.#player.step;
    });
    if (!judgement) return undefined;
    const { step } = this.#player;
    const key = `${step} ${judgement.topic} ${this.choices}`;
    if (!this.grades.has(key)) this.grades.set(key, judgement.grade);
    this.note = { judgement, guess: text };
    this.#listener.changed(false);
    this.#listener.fire("satscope-answer", { step, ...judgement, typed: text });
    return judgement;
  }

  /** Runs on to what `tool` waits for. Breakpoints hold on the way. */
  async runOn(tool: Tool): Promise<void> {
    this.running = true;
    this.#listener.changed(false);
    const topics = tool === "predict" ? this.#topics : [];
    await this.#player.runUntil({ topics, decisions: tool === "choose" });
    this.running = false;
    if (tool === "breakpoints" && !this.#player.halt && this.#player.atEnd)
      this.note = { remark: "No breakpoint was met on the way." };
    this.#listener.changed(false);
  }

  /** For the user's own actions: a refusal becomes the note. */
  attempt(action: Promise<unknown>): void {
    action.catch((error: unknown) => {
      this.note = { refusal: SatscopeError.from(error).message };
      this.#listener.changed(false);
    });
  }

  #announce(): void {
    const { choices, breakpoints } = this.attributes;
    this.#listener.changed(false);
    this.#listener.fire("satscope-hand", { choices, breakpoints });
  }
}
