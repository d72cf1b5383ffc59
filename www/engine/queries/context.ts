import type { Input } from "../../generated/satscope.js";
import type { Slicer } from "../slices.js";
import type { CoreStatus, ProfileUpdate, Progress, SizeBounds } from "../types.js";

/** That of a run, a core search, an analysis or a check. */
export type AnyProgress = (Progress | (Progress & CoreStatus)) &
  Partial<SizeBounds> & {
    update?: ProfileUpdate;
    /** The share of a proof that has been checked. */
    checked?: number;
  };

/** What a `Host` lends to a piece of work that is not its run. */
export interface Context {
  /** The open formula. It throws where there is none. */
  input: () => Input;
  slicer: Slicer;
  onProgress: (progress: AnyProgress) => void;
}

const PROGRESS_MS = 100;

/** The clock of a piece of work, from the moment that it is made. */
export class Stopwatch {
  readonly #start = performance.now();
  #progressAt = this.#start + PROGRESS_MS;

  get seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  /** True about ten times a second. */
  progressIsDue(): boolean {
    const now = performance.now();
    if (now < this.#progressAt) return false;
    this.#progressAt = now + PROGRESS_MS;
    return true;
  }
}
