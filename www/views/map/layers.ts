// What the map's colours can show. A layer gives each variable a colour, and says what they mean.

import { FIXED, REMOVED } from "../../engine/heat.js";
import type { Groups, MapPicture } from "../../engine/queries/map.js";
import type { Effort } from "../../engine/types.js";
import { count, plural } from "../words.js";
import { COLOUR, GROUP_COLOURS, groupColour } from "./colours.js";
import type { FormulaMap } from "./formula-map.js";

export const LAYERS = {
  effort: "Effort",
  model: "Model",
  backbone: "Backbone",
  core: "Core",
  communities: "Communities",
  components: "Components",
  gates: "Gates",
};

export type Layer = keyof typeof LAYERS;

export const LAYER_IDS = Object.keys(LAYERS) as Layer[];

/** In a colouring by point, a long clause. Its edges take the colours of its variables. */
export const LONG_CLAUSE = 255;

/** By their codes in `MapFacts.gates`. */
export const GATES = [
  "",
  "in an exactly-one group",
  "in an XOR",
  "output of a majority",
  "output of an if-then-else",
  "output of an AND",
];

export interface Key {
  colour: number;
  text: string;
}

export interface Colouring {
  /** By variable. */
  colours: Uint8Array;
  /** Whether the colours are on the edges, or on points that stand out from plain edges, or both. */
  on: "edges" | "points" | "both";
  keys: Key[];
  /** For colours that stand for groups, which get labels. */
  groups?: Groups;
}

function filled(map: FormulaMap, colour: number): Uint8Array {
  return new Uint8Array(map.start?.variables.length ?? 0).fill(colour);
}

function tally(colours: Uint8Array): (colour: number) => number {
  const counts = new Uint32Array(256);
  for (let at = 0; at < colours.length; at++) {
    const colour = colours[at] ?? 0;
    counts[colour] = (counts[colour] ?? 0) + 1;
  }
  return (colour) => counts[colour] ?? 0;
}

/** The keys of those colours that occur, each with its count. */
function counted(colours: Uint8Array, meanings: [number, string][]): Key[] {
  const countOf = tally(colours);
  return meanings
    .filter(([colour]) => countOf(colour) > 0)
    .map(([colour, text]) => ({ colour, text: `${count(countOf(colour))} ${text}` }));
}

export function plainColouring(map: FormulaMap): Colouring {
  return { colours: filled(map, COLOUR.plain), on: "edges", keys: [] };
}

/** At full speed the values change thousands of times a second, so only a stepped run shows them. */
export function effortColouring(map: FormulaMap, states: Effort["states"], isStepped: boolean) {
  const colourOf = Uint8Array.from({ length: 2 * REMOVED }, (_, state) => {
    if (state & REMOVED || (state & FIXED && !isStepped)) return COLOUR.faint;
    return (isStepped && [COLOUR.plain, COLOUR.true, COLOUR.false][state & 3]) || COLOUR.plain;
  });
  const [colours, variables = []] = [filled(map, COLOUR.plain), map.start?.variables];
  for (let place = 0; states && place < colours.length; place++)
    colours[place] = colourOf[states[variables[place] ?? 0] ?? 0] ?? 0;
  const keys = counted(colours, [
    [COLOUR.true, "true"],
    [COLOUR.false, "false"],
    [COLOUR.faint, isStepped ? "eliminated" : "fixed or eliminated"],
  ]);
  return { colours, on: isStepped ? "points" : "edges", keys } satisfies Colouring;
}

/** For a model or a backbone. */
export function literalColouring(map: FormulaMap, literals: readonly number[]): Colouring {
  const colours = filled(map, COLOUR.plain);
  for (const literal of literals) {
    const place = map.placeOf(Math.abs(literal));
    if (place >= 0) colours[place] = literal > 0 ? COLOUR.true : COLOUR.false;
  }
  const keys = counted(colours, [
    [COLOUR.true, "true"],
    [COLOUR.false, "false"],
    [COLOUR.plain, "others"],
  ]);
  return { colours, on: "points", keys };
}

export function coreColouring(map: FormulaMap, variables: Uint32Array): Colouring {
  const colours = filled(map, COLOUR.plain);
  for (const variable of variables) colours[map.placeOf(variable)] = COLOUR.conflict;
  const text = `${plural(variables.length, "variable")} of the core`;
  return { colours, on: "both", keys: [{ colour: COLOUR.conflict, text }] };
}

export function groupColouring(groups: Groups): Colouring {
  return { colours: Uint8Array.from(groups.groupOf, groupColour), on: "edges", keys: [], groups };
}

export function aboutGroups({ sizes }: Groups, one: string, several: string): string {
  if (sizes.length === 1) return `All of it is one ${one}.`;
  const repeat = sizes.length > GROUP_COLOURS ? " The colours repeat." : "";
  return `${count(sizes.length)} ${several}, the largest of ${plural(sizes[0] ?? 0, "variable")}.${repeat}`;
}

export function gateColouring(gates: Uint8Array): Colouring {
  const colourOf = (code: number) =>
    code === 0 ? COLOUR.plain : groupColour(GATES.length - 1 - code);
  const colours = gates.map(colourOf);
  const meanings = GATES.map((text, code): [number, string] => [
    colourOf(code),
    text || "in no gate",
  ]);
  return { colours, on: "points", keys: counted(colours, meanings.reverse()) };
}

/** A point that stands for several variables is faint only if all are, and any other colour wins. */
export function pointColours({ colours }: Colouring, { pointOf, counts }: MapPicture): Uint8Array {
  const byPoint = new Uint8Array(counts.length).fill(LONG_CLAUSE);
  for (let place = 0; place < pointOf.length; place++) {
    const point = pointOf[place] ?? 0;
    const known = byPoint[point] ?? 0;
    const colour = colours[place] ?? 0;
    if (known === LONG_CLAUSE || (known <= COLOUR.plain && colour > known)) byPoint[point] = colour;
  }
  return byPoint;
}
