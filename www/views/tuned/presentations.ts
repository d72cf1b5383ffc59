import { html } from "lit";
import { restartsView } from "../heuristics/restarts.js";
import { derivationView } from "../proof/derivation.js";
import { graphView } from "../search/graph.js";
import { CDCL_PICTURES, presentations as search } from "../search/presentations.js";
import { trailView } from "../search/trail.js";
import { treeView } from "../search/tree.js";
import { watchesView } from "../search/watches.js";
import type { CodeLine, Presentation } from "../view.js";
import { narratePortfolio, narrateTuned } from "./narration.js";
import { memberName, raceView } from "./race.js";
import { simplifyView } from "./simplify.js";
import type { PortfolioSnapshot, TunedSnapshot } from "./types.js";

type Line = CodeLine<TunedSnapshot>;

const SEARCH: Line[] = [
  { text: "repeat" },
  { text: "  propagate unit clauses", kinds: ["propagate"] },
  { text: "  if a clause is false", kinds: ["conflict"] },
  { text: "    at level 0: unsatisfiable", kinds: ["unsat"] },
  { text: "    learn and jump back", kinds: ["resolve", "minimise", "learn", "backjump"] },
  { text: "  else, at times" },
  { text: "    restart, or forget", kinds: ["restart", "rewind", "forget"] },
  { text: "    change mode or phases", kinds: ["mode", "rephase"] },
  { text: "    probe, substitute, vivify", kinds: ["clean", "probe", "substitute", "vivify"] },
  {
    text: "    subsume, eliminate",
    kinds: ["subsume", "strengthen", "eliminate", "block", "purge"],
  },
  {
    text: "    look for structure",
    kinds: ["reload", "lucky", "congruence", "sweep", "parity", "count"],
  },
];

const ENDING: Line[] = [
  { text: "  if all are assigned: satisfiable", kinds: ["reconstruct", "sat"] },
  { text: "  else decide a variable", kinds: ["decide"] },
];

const { plots, milestone } = search.cdcl;

const tuned: Presentation<TunedSnapshot> = {
  pictures: [
    simplifyView,
    trailView,
    graphView,
    derivationView,
    treeView(true),
    watchesView,
    restartsView,
  ],
  milestone,
  code: () => [...SEARCH, ...ENDING],
  narrate: narrateTuned,
  plots,
};

const auto: Presentation<PortfolioSnapshot> = {
  pictures: [...CDCL_PICTURES, raceView, simplifyView],
  milestone,
  code: () => [
    ...SEARCH,
    {
      text: "    let another solver have a turn",
      kinds: ["turn", "escalate", "symmetry", "import"],
    },
    ...ENDING,
  ],
  narrate: narratePortfolio,
  plots,
  conclude: ({ winner }) =>
    typeof winner === "string" ? html`${memberName(winner)} found the answer.` : undefined,
};

export const presentations = { "cdcl-tuned": tuned, auto };
