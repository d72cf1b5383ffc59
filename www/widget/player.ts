// The moving part of a widget: where the run stands, and the commands that move it.

import type { Engine } from "../engine/engine.js";
import { checkStep } from "../engine/input.js";
import type { Focus, Frame, Halt, Stops, Topic } from "../engine/types.js";

const ROWS = 200;
const REPEAT_MS = 80;
/** A slow frame must not make the next one longer still. */
const MAX_FRAME_SECONDS = 0.1;
const HIDDEN_POLL_MS = 200;
/** A move that takes longer shows its progress, this often. */
const SLOW_MOVE_MS = 500;

/** A move that is slow to reach its step. */
export interface SlowMove {
  step: number;
  target: number;
  seconds: number;
  /** Ends the move at the step that it has reached. */
  stop: () => void;
}

export interface PlayerListener {
  /** `moved` is false where only the playing or the rows of the clause list changed. */
  changed(moved: boolean): void;
  failed(error: unknown): void;
  /** With `undefined` once the move is over. */
  slow(move: SlowMove | undefined): void;
  /** Playing waits while nobody can see it. */
  visible(): boolean;
}

/** Two runs that are compared share one step number. The shorter waits at its end. */
export class Player {
  /** Steps a second. */
  speed = 1;
  /** The steps that the user may visit. */
  range = { from: 0, to: Infinity };
  /** Playing stops at these, in the first run. */
  breakpoints: readonly string[] = [];
  /** With these, the first frame has its `turn`, and playing stops at each question. */
  topics: readonly Topic[] | undefined;
  /** Whether frames say where the solver has been at work, which costs a pass over the variables. */
  withEffort = false;
  #lastMove = -Infinity;
  #isRepeated = false;

  readonly #engines: Engine[];
  readonly #listener: PlayerListener;
  #frames: Frame[];
  #queue = Promise.resolve();
  /** Commands from before the latest jump are skipped. */
  #jumps = 0;
  #playback: object | undefined;
  #closed = false;
  #halt: Halt | undefined;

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

  /** Why it stopped at this step, if it was running on to something. */
  get halt(): Halt | undefined {
    return this.#halt?.step === this.step ? this.#halt : undefined;
  }

  /** The steps of the first run that the user chose. */
  get chosenSteps(): number[] {
    return this.#frames[0]?.choices.match(/\d+(?=:)/g)?.map(Number) ?? [];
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

  /** Whether steps are coming too quickly to be animated, as when an arrow key is held down. */
  get isRushed(): boolean {
    return this.#isRepeated && performance.now() - this.#lastMove < 2 * REPEAT_MS;
  }

  /** Moves by some steps from wherever the commands before it lead, so quick presses add up. */
  move(steps: number): Promise<void> {
    return this.#command(async () => {
      this.#isRepeated = performance.now() - this.#lastMove < REPEAT_MS;
      await this.#seek(this.step + steps);
      this.#lastMove = performance.now();
    });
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

  /** Runs on to the first of `stops` or of the breakpoints. A `seek` cancels it. */
  runUntil(stops: Stops): Promise<void> {
    return this.#command(async () => {
      await this.#seek(Math.max(await this.#until(Infinity, stops), this.step));
    });
  }

  /**
   * Does something to a run in its turn, and goes to the step that it gives. Unlike the other
   * commands, this throws where that fails, and nothing is reported.
   */
  async perform(act: () => Promise<number>): Promise<void> {
    let failure: Error | undefined;
    await this.#command(() =>
      act().then(
        (step) => this.#seek(step),
        (error: unknown) => (failure = error as Error),
      ),
    );
    if (failure) throw failure;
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
      if (owed >= 1) {
        await this.#command(() => this.#playOn(Math.floor(owed)));
        if ((this.halt ?? this.#frames[0]?.turn?.question) && wanted()) this.pause();
      }
      if (this.atEnd && wanted()) this.pause();
      await new Promise(requestAnimationFrame);
      const now = performance.now();
      owed = (owed % 1) + Math.min((now - before) / 1000, MAX_FRAME_SECONDS) * this.speed;
      before = now;
    }
  }

  async #playOn(steps: number): Promise<void> {
    const [last, { topics }] = [this.step + steps, this];
    const watched = this.breakpoints.length > 0 || topics?.length;
    if (watched) await this.#until(last, { topics });
    await this.#seek((watched && this.#halt?.step) || last);
  }

  /** Moves only the first run, and gives the step that it reaches. */
  async #until(last: number, stops: Stops): Promise<number> {
    const all = { ...stops, breakpoints: this.breakpoints };
    const reached = await this.#engines[0]?.call("until", Math.min(last, this.range.to), all);
    this.#halt = reached?.halt;
    return reached?.step ?? this.step;
  }

  #dropCommands(): void {
    this.#jumps++;
    this.#interrupt();
  }

  #interrupt(): void {
    // A dead engine is reported by the command that follows.
    for (const engine of this.#engines) engine.call("interrupt").catch(() => undefined);
  }

  async #seek(step: number): Promise<void> {
    const within = Math.max(this.first, Math.min(checkStep(step), this.range.to));
    const [start, move] = [performance.now(), { isOver: false, isShown: false }];
    const stop = () => {
      this.pause();
      this.#interrupt();
    };
    const tell = async () => {
      const all = await Promise.all(this.#engines.map((engine) => engine.call("progress")));
      if (move.isOver) return;
      const reached = Math.max(...all.map(({ stats }) => stats.steps));
      const seconds = (performance.now() - start) / 1000;
      move.isShown = true;
      this.#listener.slow({ step: reached, target: within, seconds, stop });
    };
    // A dead engine is reported by the move itself.
    const timer = setInterval(() => void tell().catch(() => undefined), SLOW_MOVE_MS);
    try {
      await Promise.all(this.#engines.map((engine) => engine.call("seek", within)));
    } finally {
      clearInterval(timer);
      move.isOver = true;
      if (move.isShown) this.#listener.slow(undefined);
    }
  }

  async #fetchFrames(focus?: Partial<Focus>): Promise<void> {
    const first = this.#frames[0]?.snapshot.clauses.first ?? 0;
    this.#frames = await Promise.all(
      this.#engines.map((engine, i) =>
        engine.call(
          "frame",
          { first, rows: ROWS, ...focus },
          i === 0 ? this.topics : undefined,
          this.withEffort,
        ),
      ),
    );
    this.#halt = this.halt;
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
