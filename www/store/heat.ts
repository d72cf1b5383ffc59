// Sums of heat, in the form of `Effort.heat`.

import type { Effort } from "../engine/types.js";

/** By variable: its place in the sum under way plus one, or 0. All 0 between two sums. */
let places = new Uint32Array();

/** One entry for each variable that any part has. A part counts `weight` times. */
export function sumHeat(parts: { heat: Effort["heat"]; weight?: number }[]): Float64Array {
  const sum = new Float64Array(parts.reduce((length, { heat }) => length + heat.length, 0));
  let end = 0;
  for (const { heat, weight = 1 } of parts) {
    for (let from = 0; from < heat.length; from += 4) {
      const variable = heat[from] ?? 0;
      if (variable >= places.length) {
        const larger = new Uint32Array(Math.ceil(1.5 * variable) + 1);
        larger.set(places);
        places = larger;
      }
      if (!places[variable]) {
        sum[end] = variable;
        places[variable] = (end += 4) / 4;
      }
      const to = 4 * (places[variable] ?? 0) - 4;
      for (let kind = 1; kind < 4; kind++)
        sum[to + kind] = (sum[to + kind] ?? 0) + weight * (heat[from + kind] ?? 0);
    }
  }
  for (let at = 0; at < end; at += 4) places[sum[at] ?? 0] = 0;
  return sum.slice(0, end);
}

/**
 * About `most` entries with the same totals. The hottest variables stay as they are, and of the
 * others, one in so many takes the heat of those before it.
 */
export function sampleHeat(heat: Effort["heat"], most: number): Uint32Array {
  if (heat.length <= 4 * most) return Uint32Array.from(heat);
  const sample: number[] = [];
  for (let kind = 1; kind < 4; kind++) {
    let [total, owed] = [0, 0];
    for (let at = kind; at < heat.length; at += 4) total += heat[at] ?? 0;
    const least = Math.max((2 * total) / most, 1);
    for (let at = 0; at < heat.length; at += 4) {
      const own = heat[at + kind] ?? 0;
      if (own === 0 || (own < least && (owed += own) < least)) continue;
      const amount = own < least ? owed : own;
      if (own < least) owed = 0;
      sample.push(heat[at] ?? 0, ...[1, 2, 3].map((it) => (it === kind ? amount : 0)));
    }
  }
  return Uint32Array.from(sample);
}
