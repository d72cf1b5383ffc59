// What the fuzzers of the page share. `SATSCOPE_SEED` picks another sequence.

import { randomInt, randomLcg } from "d3-random";

export const ODD = [
  "",
  " ",
  "0",
  "-1",
  "1e9",
  "0.5",
  "NaN",
  "9007199254740993",
  "{",
  "null",
  "a=",
  "é😀",
]
  .concat(["__proto__", "constructor", '{"__proto__":1}', '{"order":[[]]}', "<b>x</b>", "\ud800"])
  .concat([null, 7, [], {}]);
/** Words that show a message not to be meant for the user. */
export const LEAKED =
  /internal error|Cannot (read|convert)|is not (a function|iterable)|undefined|\[obj/;

const source = randomLcg(Number(process.env.SATSCOPE_SEED ?? 1));
export const below = (count) => randomInt.source(source)(count)();
export const pick = (list) => list[below(list.length)];
