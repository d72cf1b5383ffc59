// `auto` on several workers: each runs one lane of the portfolio, and the first answer wins.
// Until then they exchange clauses, by messages that this thread passes on.

import { Engine } from "./engine.js";
import type { LaneNews } from "./host.js";
import type { StartSettings } from "./input.js";
import type { FormulaInfo, FormulaInput, OptionValues, ProfileUpdate, Progress } from "./types.js";
import type { Report, Runner } from "./types.js";

const MAX_LANES = 8;
/** Each lane holds the whole formula, so all together get no more clauses than this. */
const MAX_CLAUSES = 8_000_000;
/** Most formulas are solved before a second worker would have started. */
const HEAD_START_MS = 30;
const EXCHANGE_MS = 40;

export interface RaceSettings extends StartSettings {
  /** The most workers. The default is one for each core, up to eight. */
  threads?: number;
}

/** A member of the portfolio, and the worker that it runs on, from 0. */
export type LaneRunner = Runner & { lane: number };

function laneCount(settings: RaceSettings, { algorithms, clauses }: FormulaInfo): number {
  const races = (settings.algorithm ?? "auto") === "auto" && !algorithms;
  if (!races || settings.maxSteps !== undefined) return 1;
  const cores = typeof navigator === "undefined" ? 1 : navigator.hardwareConcurrency;
  const wanted = settings.threads ?? Math.min(cores, MAX_LANES);
  return Math.max(1, Math.min(wanted, Math.floor(MAX_CLAUSES / Math.max(clauses, 1)), 64));
}

/** A run at full speed. With any algorithm but `auto`, it is a race of one. */
export class Race {
  static #started = 0;

  /** The first lane's engine, and once there is an answer, the one that found it. */
  engine: Engine;
  /** The lane of `engine`. */
  lane = 0;
  onProgress: ((progress: Progress) => void) | undefined;
  /** With the setting `profile`. A lane's clock started `lateness` seconds after the first one's. */
  onUpdate: ((lane: number, lateness: number, update: ProfileUpdate) => void) | undefined;

  readonly #id = ++Race.#started;
  readonly #input: FormulaInput;
  readonly #settings: RaceSettings;
  #count: number;
  #others: { engine: Engine; started: Promise<unknown> }[] = [];
  readonly #runners: Runner[][] = [];
  /** By lane: what it has yet to be told. A proof needs this to stay in order. */
  readonly #inboxes: (LaneNews[] | undefined)[];
  /** By lane: the seconds by which it started after the first. */
  readonly #lateness = [0];
  /** The latest time that any lane has reached, which is also where a profile's charts end. */
  #seconds = 0;
  /** What it took to set the first lane up, which its clock counts. */
  #setupSeconds = 0;

  /** `engine` has `input` open. */
  constructor(engine: Engine, input: FormulaInput, info: FormulaInfo, settings: RaceSettings) {
    this.engine = engine;
    this.#input = input;
    this.#settings = settings;
    this.#count = engine.inWorker ? laneCount(settings, info) : 1;
    this.#inboxes = Array.from({ length: this.#count }, () => []);
  }

  /** Who has taken part, as each lane last told. */
  get runners(): LaneRunner[] {
    return this.#runners.flatMap((runners, lane) => runners.map((one) => ({ ...one, lane })));
  }

  async start(): Promise<OptionValues> {
    const before = performance.now();
    const options = await this.#startLane(this.engine, 0);
    this.#setupSeconds = (performance.now() - before) / 1000;
    if (options.exchange === false) this.#inboxes.length = 0;
    return options;
  }

  /** `null` where it was interrupted, and can go on later. */
  async solve(timeout = Infinity): Promise<Report | null> {
    const first = this.engine;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const isOn = () => timer !== undefined;
    const won = new Promise<[Engine, number, Report]>((resolve) => {
      const run = () => {
        this.#relay(first, 0, isOn).catch(() => undefined);
        this.#otherLanes().forEach(({ engine, started }, place) => {
          // A lane that fails, for want of memory say, leaves the race to the first.
          void started
            .then(() => {
              if (!isOn()) return null;
              this.#relay(engine, place + 1, isOn).catch(() => undefined);
              return engine.call("solve", timeout - (this.#lateness[place + 1] ?? 0));
            })
            .then((report) => {
              if (report && report.status !== "unknown") resolve([engine, place + 1, report]);
            })
            .catch(() => {
              this.#inboxes[place + 1] = undefined;
              engine.close();
            });
        });
      };
      if (this.#count > 1) timer = setTimeout(run, HEAD_START_MS);
    });
    const own = first.call("solve", timeout).then((report) => [first, 0, report] as const);
    const [engine, lane, report] = await Promise.race([own, won]).finally(() => {
      clearTimeout(timer);
      timer = undefined;
    });
    if (!report) {
      for (const other of this.#others) other.engine.call("interrupt").catch(() => undefined);
      return null;
    }
    if (report.race) this.#runners[lane] = report.race;
    for (const loser of this.#engines()) if (loser !== engine) loser.close();
    [this.engine, this.lane, this.#others, this.#count] = [engine, lane, [], 1];
    this.#inboxes.length = 0;
    return this.#onOwnClock(report, lane);
  }

  /** The result so far, of a race that has been interrupted. */
  async report(): Promise<Report> {
    return this.#onOwnClock(await this.engine.call("report"), this.lane);
  }

  /** Ends every lane's engine but `kept`. */
  close(kept?: Engine): void {
    for (const engine of this.#engines()) if (engine !== kept) engine.close();
  }

  /** Each lane counts only its own work, so their clocks drift apart. The race has one for all. */
  #onOwnClock<T extends { seconds: number }>(timed: T, lane: number): T {
    this.#seconds = Math.max(this.#seconds, (this.#lateness[lane] ?? 0) + timed.seconds);
    return { ...timed, seconds: this.#seconds };
  }

  /** Keeps one lane in touch with the others. A worker answers between two of its slices. */
  async #relay(engine: Engine, lane: number, isOn: () => boolean): Promise<void> {
    while (isOn() && this.#inboxes[lane]) {
      const news = await engine.call("exchange", this.#id, this.#inboxes[lane].splice(0));
      for (const [other, inbox] of this.#inboxes.entries()) if (other !== lane) inbox?.push(news);
      await new Promise((resolve) => setTimeout(resolve, EXCHANGE_MS));
    }
  }

  #engines(): Engine[] {
    return [this.engine, ...this.#others.map(({ engine }) => engine)];
  }

  #otherLanes() {
    const before = performance.now() - HEAD_START_MS;
    while (this.#others.length + 1 < this.#count && !this.engine.ended) {
      const [engine, lane] = [new Engine("worker"), this.#others.length + 1];
      const started = engine.call("open", this.#input, this.#settings.format).then(() => {
        this.#lateness[lane] = this.#setupSeconds + (performance.now() - before) / 1000;
        return this.#startLane(engine, lane);
      });
      this.#others.push({ engine, started });
    }
    return this.#others;
  }

  #startLane(engine: Engine, lane: number): Promise<OptionValues> {
    engine.onProgress = ({ update, ...progress }) => {
      this.#runners[lane] = progress.race ?? [];
      const timed = this.#onOwnClock(progress, lane);
      if (update) this.onUpdate?.(lane, this.#lateness[lane] ?? 0, update);
      if (engine === this.engine) this.onProgress?.(timed);
    };
    return engine.call("start", { ...this.#settings, lane: [lane, this.#count] }, this.#id);
  }
}
