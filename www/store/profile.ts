// The profile of a run at full speed: what each lane did when, and where in the formula.

import { FIXED, HeatSum, REMOVED, sampleHeat, sumHeat } from "../engine/heat.js";
import type { Effort, ProfileUpdate } from "../engine/types.js";
import type { Content, LaneProfile, ProfileItem } from "./items.js";
import { store } from "./store.js";
import { notify } from "./updates.js";

/** In seconds: live heat halves in the first, and is dropped after the second. */
const HALF_LIFE = 0.5;
const RECENT = 1.6;
/** A frame spans this share of the time before it, so that their number grows only slowly. */
const FRAME_SHARE = 1 / 16;
const SHORTEST_FRAME = 0.19;
const MAX_FRAME_ENTRIES = 6000;

/** A stretch of the run, which begins where the one before it ends. */
export interface HeatFrame {
  end: number;
  heat: Effort["heat"];
}

export type TimeRange = readonly [start: number, end: number];

export class RunProfile {
  lanes: LaneProfile[] = [];
  /** It grows with each update. */
  revision = 0;
  seconds = 0;

  #frames: HeatFrame[] = [];
  /** Since the last frame. */
  #pending: HeatFrame[] = [];
  readonly #total = new HeatSum();
  #recent: HeatFrame[] = [];
  #states: Uint8Array | undefined;
  /** By variable: when it was first seen fixed or removed, or 0. */
  #goneAt = new Float32Array();
  /** By lane. */
  #falsified: (Uint32Array | undefined)[] = [];
  readonly #efforts = new Map<string, Effort>();

  add(lane: number, lateness: number, update: ProfileUpdate): void {
    const { profile, heat, states, falsified } = update;
    while (this.lanes.length <= lane) this.lanes.push({ lateness, phases: [], samples: [] });
    const samples = [...(this.lanes[lane]?.samples ?? []), ...profile.samples];
    this.lanes[lane] = { lateness, phases: profile.phases, samples };
    const end = (this.seconds = Math.max(this.seconds, lateness + update.seconds));
    this.#recent = [...this.#recent.filter((it) => it.end > end - RECENT), { end, heat }];
    this.#pending.push({ end, heat });
    this.#total.add(heat);
    const start = this.#frames.at(-1)?.end ?? 0;
    if (end - start >= Math.max(SHORTEST_FRAME, FRAME_SHARE * start)) this.#endFrame();
    // A long frame would otherwise keep thousands of updates.
    else if (this.#pending.length > 8) this.#pending = [{ end, heat: this.#pendingHeat() }];
    if (states) this.#noteStates(states, end);
    this.#falsified[lane] = falsified;
    this.#efforts.clear();
    this.revision++;
  }

  /** With the false clauses of a local search, and the heat fading with age. */
  get recent(): Effort {
    return this.#kept("recent", () => {
      const weighted = ({ end, heat }: HeatFrame) => ({
        heat,
        weight: 2 ** ((end - this.seconds) / HALF_LIFE),
      });
      const falsified = this.#falsified.find((variables) => variables?.length);
      return { heat: sumHeat(this.#recent.map(weighted)), states: this.#states, falsified };
    });
  }

  get whole(): Effort {
    return this.#kept("whole", () => ({
      heat: this.#total.heat,
      states: this.#states,
      falsified: this.#falsified.find((variables) => variables?.length),
    }));
  }

  /** When each frame ends. */
  get frameEnds(): number[] {
    return [...this.#frames, ...this.#pending.slice(-1)].map(({ end }) => end);
  }

  /** The frames that meet `range`, and the time that they span. */
  during([from, to]: TimeRange): Effort & { range: TimeRange } {
    const ends = this.frameEnds;
    const after = (time: number) => ends.filter((end) => end <= time).length;
    const first = Math.min(after(from), ends.length - 1);
    const last = Math.max(first, Math.min(after(to - 1e-6), ends.length - 1));
    const range = [ends[first - 1] ?? 0, ends[last] ?? 0] as const;
    // Only the last is kept, as a pan goes through many.
    for (const key of this.#efforts.keys())
      if (key.includes(",") && key !== range.join()) this.#efforts.delete(key);
    const effort = this.#kept(range.join(), () => ({
      heat: sumHeat([
        ...this.#frames.slice(first, last + 1),
        ...(last >= this.#frames.length ? this.#pending : []),
      ]),
      states: Uint8Array.from(this.#goneAt, (time) =>
        time > 0 && time <= Math.fround(range[1]) ? REMOVED : 0,
      ),
    }));
    return { ...effort, range };
  }

  /** Its file is tables of 32-bit numbers, one after another, whose lengths are in its data. */
  toContent(): Content<"profile"> {
    this.#endFrame();
    const heats = [this.whole.heat, ...this.#frames.map(({ heat }) => heat)].map((heat) =>
      Uint32Array.from(heat),
    );
    const tables = [this.#goneAt, Uint32Array.from(this.whole.falsified ?? []), ...heats];
    const data = {
      lanes: this.lanes,
      frameEnds: this.frameEnds,
      lengths: tables.map(({ length }) => length),
    };
    return { data, file: new Blob(tables) };
  }

  static async fromContent({ data, file }: Content<"profile">): Promise<RunProfile> {
    const buffer = await (file ?? new Blob()).arrayBuffer();
    let offset = 0;
    const [gone = new Uint32Array(), falsified, total = new Uint32Array(), ...heats] =
      data.lengths.map(
        (length) => new Uint32Array(buffer, 4 * ((offset += length) - length), length),
      );
    const profile = new RunProfile();
    profile.lanes = data.lanes;
    profile.seconds = data.frameEnds.at(-1) ?? 0;
    profile.#frames = heats.map((heat, place) => ({ heat, end: data.frameEnds[place] ?? 0 }));
    profile.#total.add(total);
    profile.#falsified = [falsified];
    profile.#goneAt = new Float32Array(buffer, 0, gone.length);
    profile.#states = Uint8Array.from(profile.#goneAt, (time) => (time > 0 ? REMOVED : 0));
    return profile;
  }

  #endFrame(): void {
    if (this.#pending.length === 0) return;
    this.#frames.push({ end: this.seconds, heat: this.#pendingHeat() });
    this.#pending = [];
  }

  #pendingHeat(): Uint32Array {
    return sampleHeat(sumHeat(this.#pending), MAX_FRAME_ENTRIES);
  }

  #noteStates(states: Uint8Array, now: number): void {
    if (this.#goneAt.length !== states.length) this.#goneAt = new Float32Array(states.length);
    const goneAt = this.#goneAt;
    let hasChanged = false;
    for (let variable = 0; variable < states.length; variable++) {
      const isGone = ((states[variable] ?? 0) & (FIXED | REMOVED)) !== 0;
      if (isGone === (goneAt[variable] !== 0)) continue;
      goneAt[variable] = isGone ? Math.max(now, 1e-9) : 0;
      hasChanged = true;
    }
    // The map is painted again whenever this is another table.
    if (hasChanged) this.#states = states;
  }

  #kept(key: string, make: () => Effort): Effort {
    const effort = this.#efforts.get(key) ?? make();
    this.#efforts.set(key, effort);
    return effort;
  }
}

const decoded = new WeakMap<object, RunProfile | undefined>();

/** For drawing: the profile if it is at hand. Otherwise it is read, and the page drawn again. */
export function peekProfile(item: ProfileItem): RunProfile | undefined {
  const content = store.peek(item);
  if (content && !decoded.has(content)) {
    decoded.set(content, undefined);
    RunProfile.fromContent(content).then((profile) => {
      decoded.set(content, profile);
      notify();
    }, reportError);
  }
  return content && decoded.get(content);
}
