import { html } from "lit";
import { proofView } from "../proof/refutation.js";
import type { CodeLine, Plot, Presentation } from "../view.js";
import { count, plural } from "../words.js";
import { coreView } from "./core.js";
import { narrate } from "./narration.js";
import { rankingView } from "./ranking.js";
import { sizeChart, sizeView } from "./size.js";
import { treeView } from "./tree.js";
import type { ClauseTreeSnapshot } from "./types.js";

type Line = CodeLine<ClauseTreeSnapshot>;

const CONFLICT_RATE: Plot = { title: "Conflicts a second", stat: "conflicts", rate: true };

const hardnessView = rankingView("Hardness");

function search(adaptive: boolean): Line[] {
  return [
    { text: "repeat" },
    { text: `  if a clause is false${adaptive ? ": count failures" : ""}`, kinds: ["conflict"] },
    { text: "    if all is tried: unsatisfiable", kinds: ["unsat"] },
    { text: "    next branch, earlier ones false", kinds: ["backtrack"] },
    { text: "  else if all are true: satisfiable", kinds: ["sat"] },
    { text: "  else if a clause is unit" },
    { text: "    make its literal true", kinds: ["propagate"] },
    { text: `  else branch on the ${adaptive ? "hardest" : "shortest"}`, kinds: ["branch"] },
  ];
}

const clauseTree: Presentation<ClauseTreeSnapshot> = {
  pictures: [treeView, rankingView("Shortest"), proofView],
  milestone: "conflict",
  code: () => search(false),
  narrate,
  plots: [CONFLICT_RATE, { title: "Nodes a second", stat: "nodes", rate: true }],
};

const abr: Presentation<ClauseTreeSnapshot> = {
  ...clauseTree,
  pictures: [treeView, hardnessView, proofView],
  code: () => search(true),
  live: [hardnessView],
};

const acs: Presentation<ClauseTreeSnapshot> = {
  pictures: [coreView, sizeView, treeView, hardnessView, proofView],
  milestone: "change",
  code: () => [
    { text: "start the core with the hardest", kinds: ["base"] },
    { text: "repeat" },
    {
      text: "  search it, for a few branches",
      kinds: ["branch", "propagate", "conflict", "backtrack"],
    },
    { text: "  if refuted: unsatisfiable", kinds: ["unsat"] },
    { text: "  if satisfied: look outside", kinds: ["core-sat"] },
    { text: "    if all is true: satisfiable", kinds: ["sat"] },
    { text: "    else expand the core", kinds: ["expand"] },
    { text: "  if undecided: contract the core", kinds: ["core-stuck", "contract"] },
    { text: "  in the end, only let it grow", kinds: ["intensify"] },
  ],
  narrate,
  plots: [CONFLICT_RATE],
  live: [coreView, sizeView],
  conclude({ status, stats, clauses }) {
    const size = stats.core_size ?? 0;
    if (status !== "unsat" || size === 0) return undefined;
    return html`A core of ${count(size)} of the ${plural(clauses, "clause")} settled it.`;
  },
  curve: sizeChart,
};

export const presentations = { "clause-tree": clauseTree, abr, acs };
