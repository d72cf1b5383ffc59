// The moving part of a widget: where the run stands, and the commands that move it.

import type { Engine } from "../engine/engine.js";
import { checkStep } from "../engine/input.js";
import type { Focus, Frame } from "../engine/types.js";

const ROWS = 200;
/** A slow frame must not make the next one longer still. */
const MAX_FRAME_SECONDS = 0.1;
const HIDDEN_POLL_MS = 200;

export interface PlayerListener {
  /** `moved` is false where only the playing or the rows of the clause list changed. */
  changed(moved: boolean): void;
  failed(error: unknown): void;
  /** Playing waits while nobody can see it. */
  visible(): boolean;
}

/** Two runs that are compared share one step number. The shorter waits at its end. */
export class Player {
  /** Steps a second. */
  speed = 1;
  /** The steps that the user may visit. */
  range = { from: 0, to: Infinity };

  readonly #engines: Engine[];
  readonly #listener: PlayerListener;
  #frames: Frame[];
  #queue = Promise.resolve();
  /** Commands from before the latest jump are skipped. */
  #jumps = 0;
  #playback: object | undefined;
  #closed = false;

  constructor(engines: Engine[], listener: PlayerListener) {
    this.#engines = engines;
    this.#frames = [];
    this.#listener = listener;
  }

  /** Goes to the first step to show. Unlike the later commands, this throws where it fails. */
  async open(step: number | undefined): Promise<void> {
    if (step !== undefined) await this.#seek(step);
    await this.#fetchFrames();
  }

  /** One for each run. */
  get frames(): readonly Frame[] {
    return this.#frames;
  }

  get step(): number {
    return Math.max(...this.#frames.map(({ snapshot }) => snapshot.step));
  }

  get playing(): boolean {
    return this.#playback !== undefined;
  }

  get first(): number {
    return Math.max(this.range.from, ...this.#frames.map(({ timeline }) => timeline.first));
  }

  /** The latest step that is known to exist. */
  get last(): number {
    return Math.min(this.range.to, Math.max(...this.#frames.map(({ timeline }) => timeline.last)));
  }

  /** Whether there is no step after `last`. */
  get lastIsEnd(): boolean {
    return this.#frames.every(({ timeline }) => timeline.ended) || this.last === this.range.to;
  }

  get atEnd(): boolean {
    return this.lastIsEnd && this.step >= this.last;
  }

  /** Moves by some steps from wherever the commands before it lead, so quick presses add up. */
  move(steps: number): Promise<void> {
    return this.#command(() => this.#seek(this.step + steps));
  }

  /** Goes straight to a step, dropping whatever was under way. */
  seek(step: number): Promise<void> {
    this.#dropCommands();
    return this.#command(() => this.#seek(step));
  }

  milestone(): Promise<void> {
    return this.#command(async () => {
      const running = this.#engines.filter((_, i) => !this.#frames[i]?.result);
      const steps = await Promise.all(running.map((engine) => engine.call("milestone")));
      if (steps.length > 0) await this.#seek(Math.min(...steps));
    });
  }

  /** Fetches other rows of the clause list. */
  showRows(first: number): Promise<void> {
    return this.#command(() => Promise.resolve(), { first, follow: false });
  }

  /** Plays on, or from the start where the run is at its end. */
  play(): void {
    if (this.playing) return;
    const playback = (this.#playback = {});
    this.#listener.changed(false);
    void this.#playWhile(() => this.#playback === playback);
  }

  pause(): void {
    if (!this.playing) return;
    this.#playback = undefined;
    this.#listener.changed(false);
  }

  /** Stops for good. The engines are their owner's to close. */
  close(): void {
    this.#closed = true;
    this.#playback = undefined;
  }

  async #playWhile(wanted: () => boolean): Promise<void> {
    // Pressing Play shows something at once.
    let owed = this.atEnd ? 0 : 1;
    if (this.atEnd) await this.seek(this.first);
    let before = performance.now();
    while (wanted()) {
      if (!this.#listener.visible()) {
        await new Promise((resolve) => setTimeout(resolve, HIDDEN_POLL_MS));
        continue;
      }
      if (owed >= 1) await this.move(Math.floor(owed));
      if (this.atEnd && wanted()) this.pause();
      await new Promise(requestAnimationFrame);
      const now = performance.now();
      owed = (owed % 1) + Math.min((now - before) / 1000, MAX_FRAME_SECONDS) * this.speed;
      before = now;
    }
  }

  #dropCommands(): void {
    this.#jumps++;
    // A dead engine is reported by the command that follows.
    for (const engine of this.#engines) engine.call("interrupt").catch(() => undefined);
  }

  #seek(step: number): Promise<unknown> {
    const within = Math.max(this.first, Math.min(checkStep(step), this.range.to));
    return Promise.all(this.#engines.map((engine) => engine.call("seek", within)));
  }

  async #fetchFrames(focus?: Partial<Focus>): Promise<void> {
    const first = this.#frames[0]?.snapshot.clauses.first ?? 0;
    this.#frames = await Promise.all(
      this.#engines.map((engine) => engine.call("frame", { first, rows: ROWS, ...focus })),
    );
  }

  #command(act: () => Promise<unknown>, focus?: Partial<Focus>): Promise<void> {
    const jumps = this.#jumps;
    const current = () => jumps === this.#jumps && !this.#closed;
    this.#queue = this.#queue
      .then(async () => {
        if (current()) await act();
        if (!current()) return;
        const { step } = this;
        await this.#fetchFrames(focus);
        if (!this.#closed) this.#listener.changed(this.step !== step);
      })
      .catch((error: unknown) => {
        if (this.#closed) return;
        this.pause();
        this.#listener.failed(error);
      });
    return this.#queue;
  }
}
