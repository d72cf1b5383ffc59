import type { OptionValues } from "../../engine/types.js";
import type { CodeLine, Presentation } from "../view.js";
import { costView, curve } from "./cost.js";
import { flipsView, type Measure } from "./flips.js";
import { landscapeView } from "./landscape.js";
import { conclude, narrate } from "./narration.js";
import type { LocalSnapshot } from "./types.js";
import { weightsView } from "./weights.js";

type Line = CodeLine<LocalSnapshot>;

function tries(moves: Line[]): Line[] {
  return [
    { text: "each try: pick random values", kinds: ["start"] },
    { text: "  until no clause is false", kinds: ["sat"] },
    ...moves.map((line) => ({ ...line, text: `    ${line.text}` })),
    { text: "out of tries: unknown", kinds: ["give-up"] },
  ];
}

/** The lines that choose a variable, and the one that flips it. */
function choosing(...rules: string[]): Line[] {
  return [...rules.map((text) => ({ text })), { text: "flip that variable", kinds: ["flip"] }];
}

function presentation(
  measure: Measure,
  moves: (options: OptionValues) => Line[],
): Presentation<LocalSnapshot> {
  return {
    pictures: [flipsView(measure), costView, landscapeView],
    milestone: "minimum",
    code: (options) => tries(moves(options)),
    narrate,
    plots: [{ title: "Flips a second", stat: "flips", rate: true }],
    live: [costView],
    conclude,
    curve,
  };
}

function weighting(options: OptionValues): Line[] {
  const on = (key: string) => Number(options[key] ?? 0) > 0;
  const only = (wanted: boolean, line: Line) => (wanted ? [line] : []);
  const scaling = options.alpha !== undefined;
  return [
    { text: "if a flip gains, pick the best" },
    ...only(on("flat"), { text: "or at times a flat move" }),
    ...only(on("flat-moves"), { text: "or a flat move that is not tabu" }),
    ...only(on("noise"), { text: "or at times any variable" }),
    { text: "  and flip it", kinds: ["flip"] },
    {
      text: scaling ? "else false weights × α" : "else false weights + 1",
      kinds: ["raise", "rescale"],
    },
    ...only(on("smooth") || on("period"), {
      text: scaling ? "  at times smooth all" : "  at times heavy weights − 1",
      kinds: ["smooth", "decrease"],
    }),
  ];
}

const weighted: Presentation<LocalSnapshot> = {
  ...presentation("gain", weighting),
  pictures: [weightsView, costView, flipsView("gain"), landscapeView],
  live: [weightsView, costView],
};

const PICK_CLAUSE = "pick a random false clause";

export const presentations = {
  gsat: presentation("gain", () => choosing("pick a variable of best gain")),
  "gsat-walk": presentation("gain", () =>
    choosing("at times: any of a false clause", "else a variable of best gain"),
  ),
  walksat: presentation("breaks", () =>
    choosing(
      PICK_CLAUSE,
      "in it, one that breaks nothing",
      "else at times any one",
      "else one that breaks least",
    ),
  ),
  tsat: presentation("gain", () => [
    ...choosing("pick the best that is not tabu"),
    { text: "make it tabu for a few flips", kinds: ["flip"] },
  ]),
  probsat: presentation("breaks", () =>
    choosing(PICK_CLAUSE, "draw from it, favouring few breaks"),
  ),
  saps: weighted,
  paws: weighted,
  dlm: weighted,
};
