import type { OptionValues } from "../../engine/types.js";
import type { CodeLine, Presentation } from "../view.js";
import { boundsView, curve } from "./bounds.js";
import { coresView } from "./cores.js";
import { conclude, narrate } from "./narration.js";
import type { MaxSatSnapshot } from "./types.js";
import { searchWeightsView } from "./weights.js";

type Line = CodeLine<MaxSatSnapshot>;

function coreLines({ minimise, stratify }: OptionValues): Line[] {
  return [
    { text: "  ask the SAT solver", kinds: ["unsat"] },
    { text: "  if it finds a core", kinds: ["core"] },
    ...(minimise ? [{ text: "    minimise it", kinds: ["shrink"] } satisfies Line] : []),
    { text: "    pay for one, count the rest", kinds: ["relax"] },
    { text: "  if it finds a solution", kinds: ["model"] },
    { text: "    harden what is too dear", kinds: ["harden"] },
    {
      text: stratify ? "    assume more, heavy first" : "    assume all the rest",
      kinds: ["assume"],
    },
  ];
}

const UNTIL_MET: Line = { text: "until the bounds meet", kinds: ["optimal"] };

const shared = {
  milestone: "bound",
  opening: "Which solution of the hard clauses leaves the least weight of soft clauses false?",
  narrate,
  conclude,
  curve,
  live: [boundsView],
};

const CORES = { title: "Cores", stat: "cores", rate: false };
const FLIPS = { title: "Flips a second", stat: "flips", rate: true };

const oll: Presentation<MaxSatSnapshot> = {
  ...shared,
  pictures: [coresView, boundsView],
  code: (options) => [UNTIL_MET, ...coreLines(options)],
  plots: [CORES],
};

const weighting: Presentation<MaxSatSnapshot> = {
  ...shared,
  pictures: [searchWeightsView, boundsView],
  code: () => [
    { text: "pick random values", kinds: ["start"] },
    { text: "until nothing is false", kinds: ["optimal"] },
    { text: "  if no flip gains" },
    { text: "    add weight to false clauses", kinds: ["raise"] },
    { text: "  flip, and keep the best solution", kinds: ["flip"] },
    { text: "out of flips: give the best", kinds: ["give-up"] },
  ],
  plots: [FLIPS],
};

const both: Presentation<MaxSatSnapshot> = {
  ...shared,
  pictures: [coresView, boundsView, searchWeightsView],
  code: (options) => [
    UNTIL_MET,
    ...coreLines(options),
    { text: "  at times, search locally", kinds: ["start", "flip", "raise"] },
  ],
  plots: [CORES, FLIPS],
};

export const presentations = { oll, "maxsat-weighting": weighting, maxsat: both };
