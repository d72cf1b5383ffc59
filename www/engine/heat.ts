// Working with an `Effort`: the bits of its states, and sums and samples of its heat.

import type { Effort } from "./types.js";

/** The bits of `Effort.states` for a variable that has left the search. */
export const [FIXED, REMOVED] = [4, 8];

/** A sum with one entry for each variable. Adding costs only as much as what is added. */
export class HeatSum {
  /** By variable: where its entry ends, or 0. */
  #ends = new Uint32Array();
  #entries = new Float64Array();
  #length = 0;

  add(heat: Effort["heat"], weight = 1): void {
    if (this.#length + heat.length > this.#entries.length) {
      const larger = new Float64Array(2 * (this.#length + heat.length));
      larger.set(this.#entries);
      this.#entries = larger;
    }
    const entries = this.#entries;
    for (let from = 0; from < heat.length; from += 4) {
      const variable = heat[from] ?? 0;
      if (variable >= this.#ends.length) {
        const larger = new Uint32Array(2 * variable + 1);
        larger.set(this.#ends);
        this.#ends = larger;
      }
      const to = (this.#ends[variable] ||= this.#length += 4) - 4;
      entries[to] = variable;
      for (let kind = 1; kind < 4; kind++)
        entries[to + kind] = (entries[to + kind] ?? 0) + weight * (heat[from + kind] ?? 0);
    }
  }

  get heat(): Float64Array {
    return this.#entries.slice(0, this.#length);
  }

  clear(): void {
    for (let at = 0; at < this.#length; at += 4) this.#ends[this.#entries[at] ?? 0] = 0;
    this.#entries.fill(0, 0, this.#length);
    this.#length = 0;
  }
}

/** It is used again and again, as its table by variable may be large. */
const scratch = new HeatSum();

/** A part counts `weight` times. */
export function sumHeat(parts: { heat: Effort["heat"]; weight?: number }[]): Float64Array {
  scratch.clear();
  for (const { heat, weight } of parts) scratch.add(heat, weight);
  return scratch.heat;
}

/**
 * About `most` entries with the same totals. The hottest variables stay as they are, and of the
 * others, one in so many takes the heat of those before it.
 */
export function sampleHeat(heat: Effort["heat"], most: number): Uint32Array {
  if (heat.length <= 4 * most) return Uint32Array.from(heat);
  const sample: number[] = [];
  for (let kind = 1; kind < 4; kind++) {
    let [total, owed, last] = [0, 0, 0];
    for (let at = kind; at < heat.length; at += 4) total += heat[at] ?? 0;
    const least = Math.max((2 * total) / most, 1);
    for (let at = 0; at < heat.length; at += 4) {
      const own = heat[at + kind] ?? 0;
      if (own > 0) last = heat[at] ?? 0;
      if (own === 0 || (own < least && (owed += own) < least)) continue;
      const amount = own < least ? owed : own;
      if (own < least) owed = 0;
      sample.push(heat[at] ?? 0, 0, 0, 0);
      sample[sample.length - 4 + kind] = amount;
    }
    if (owed > 0) sample.push(last, ...[1, 2, 3].map((it) => (it === kind ? owed : 0)));
  }
  return Uint32Array.from(sample);
}
