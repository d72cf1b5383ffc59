// The axes of the Lab's charts.

import { ticks } from "d3-array";
import { numberFormat } from "../words.js";

const compact = numberFormat({ notation: "compact", maximumSignificantDigits: 4 });

export interface Scale {
  title: string;
  /** From 0 to 1. */
  at: (value: number) => number;
  /** About `count` values, with their labels. */
  ticks: (count: number) => [number, string][];
}

export function linear(
  title: string,
  low: number,
  high: number,
  format = (n: number) => compact.format(n),
): Scale {
  return {
    title,
    at: (value) => (high > low ? (value - low) / (high - low) : 0.5),
    ticks: (count) => ticks(low, high, count).map((value) => [value, format(value)]),
  };
}

export function share(title: string): Scale {
  return linear(title, 0, 1, (value) => `${Math.round(100 * value)}%`);
}

/** Whole powers of ten around the counts. A count of 0 is drawn a little below 1. */
export function logarithmic(title: string, least: number, most: number): Scale {
  const warp = (value: number) => (value > 0 ? Math.log10(value) : -0.5);
  const low = least > 0 ? Math.floor(warp(least)) : warp(0);
  const high = Math.max(Math.ceil(warp(most)), Math.ceil(low) + 1);
  return {
    title,
    at: (value) => (warp(value) - low) / (high - low),
    ticks(count) {
      const stride = Math.ceil((high - low) / Math.max(count, 2));
      const values = least > 0 ? [] : [0];
      for (let power = Math.ceil(low); power <= high; power += stride) values.push(10 ** power);
      return values.map((value) => [value, compact.format(value)]);
    },
  };
}

/** The values are places in `names`. */
export function named(title: string, names: string[]): Scale {
  return {
    title,
    at: (place) => (place + 0.5) / names.length,
    ticks: () => names.map((name, place) => [place, name]),
  };
}
