// What a layer has to show at present: a colouring, or the reason why there is none yet.

import type { Effort, FormulaInfo, FormulaInput, Lit } from "../../engine/types.js";
import type { FormulaMap } from "./formula-map.js";
import { aboutGroups, type Colouring, coreColouring, effortColouring } from "./layers.js";
import { gateColouring, groupColouring, type Layer, literalColouring } from "./layers.js";
import { plainColouring } from "./layers.js";

/** A model, a backbone or a core, as far as it is known. */
export interface Answer {
  literals?: Lit[];
  clauses?: number[];
  note?: string;
  /** What the user can do to get it. */
  action?: { label: string; run: () => void };
}

/** A formula, and what is known about it besides its structure. */
export interface MapSubject {
  input: FormulaInput;
  formula: FormulaInfo;
  /** `note` says which part of the run it is from. It `isLive` while the run goes at full speed. */
  effort?: Effort & { note?: string; isStepped?: boolean; isLive?: boolean };
  /** Whether flips and false clauses are left out until the user asks for them. */
  hidesLocalSearch?: boolean;
  /** The layers of answers to offer. Each is asked only while it is on show. */
  answers?: Partial<Record<"model" | "backbone" | "core", (map: FormulaMap) => Answer>>;
  /** The layer until the user picks one. */
  usualLayer: Layer;
}

export interface ShownLayer extends Pick<Answer, "note" | "action"> {
  /** What the colouring is made from. While that stays the same, it need not be made again. */
  source: unknown;
  colour: () => Colouring;
}

export function offers({ effort, answers = {} }: MapSubject, layer: Layer): boolean {
  if (layer === "effort") return !!effort;
  return !["model", "backbone", "core"].includes(layer) || layer in answers;
}

export function shownLayer(map: FormulaMap, subject: MapSubject, layer: Layer): ShownLayer {
  const plain = (note?: string) => ({ source: undefined, colour: () => plainColouring(map), note });
  const from = <T>(source: T, colour: (source: T) => Colouring, note?: string) => ({
    source,
    colour: () => colour(source),
    note,
  });
  switch (layer) {
    case "effort": {
      const { states, isStepped = false, note } = subject.effort ?? {};
      return from(states, () => effortColouring(map, states, isStepped), note);
    }
    case "communities": {
      const groups = map.communities;
      if (!groups) return plain("Looking for communities…");
      return from(groups, groupColouring, aboutGroups(groups, "community", "communities"));
    }
    case "components": {
      const groups = map.start?.components;
      if (!groups) return plain();
      return from(groups, groupColouring, aboutGroups(groups, "component", "components"));
    }
    case "gates":
      return map.gates ? from(map.gates, gateColouring) : plain("Looking for gates…");
    default: {
      const { literals, clauses, note, action } = subject.answers?.[layer]?.(map) ?? {};
      if (literals) return { ...from(literals, (it) => literalColouring(map, it), note), action };
      const variables = clauses && map.variablesOf(clauses);
      if (variables instanceof Uint32Array)
        return { ...from(variables, (it) => coreColouring(map, it), note), action };
      return { ...plain(variables?.message ?? (clauses ? "Placing the core…" : note)), action };
    }
  }
}
