import type { CodeLine, Plot, Script } from "../view.js";
import { graphView } from "./graph.js";
import { narrate } from "./narration.js";
import { trailView } from "./trail.js";
import { treeView } from "./tree.js";
import type { SearchSnapshot } from "./types.js";
import { watchesView } from "./watches.js";

const CONFLICT_RATE: Plot = { title: "Conflicts a second", stat: "conflicts", rate: true };

function chronological(rules: CodeLine[]): CodeLine[] {
  return [
    { text: "repeat" },
    { text: "  if a clause is false", kinds: ["conflict"] },
    { text: "    if all is tried: unsatisfiable", kinds: ["unsat"] },
    { text: "    flip the last open decision", kinds: ["backtrack"] },
    { text: "  else if all clauses are true" },
    { text: "    satisfiable", kinds: ["sat"] },
    ...rules,
    { text: "  else decide a variable", kinds: ["decide"] },
  ];
}

const backtrack: Script<SearchSnapshot> = {
  pictures: [treeView(false), trailView],
  milestone: "conflict",
  code: () => chronological([]),
  narrate,
  plots: [CONFLICT_RATE, { title: "Decisions a second", stat: "decisions", rate: true }],
};

const dpll: Script<SearchSnapshot> = {
  ...backtrack,
  pictures: [treeView(false), trailView, graphView],
  code: (options) =>
    chronological([
      { text: "  else if a clause is unit" },
      { text: "    make its literal true", kinds: ["propagate"] },
      ...(options["pure-literals"]
        ? [{ text: "  else if a literal is pure" }, { text: "    make it true", kinds: ["pure"] }]
        : []),
    ]),
};

const cdcl: Script<SearchSnapshot> = {
  pictures: [graphView, trailView, treeView(true), watchesView],
  milestone: "conflict",
  code: ({ minimise }) => [
    { text: "repeat" },
    { text: "  propagate unit clauses", kinds: ["propagate", "watch"] },
    { text: "  if a clause is false", kinds: ["conflict"] },
    { text: "    at level 0: unsatisfiable", kinds: ["unsat"] },
    { text: "    resolve back to the first UIP", kinds: ["resolve"] },
    {
      text: minimise === false ? "    learn the clause" : "    minimise and learn the clause",
      kinds: ["minimise", "learn"],
    },
    { text: "    jump to where it is unit", kinds: ["backjump"] },
    { text: "  else" },
    { text: "    at times restart, or forget", kinds: ["restart", "forget"] },
    { text: "    if all are assigned: satisfiable", kinds: ["sat"] },
    { text: "    decide the most active variable", kinds: ["decide"] },
  ],
  narrate,
  plots: [CONFLICT_RATE, { title: "Learned clauses kept", stat: "learned", rate: false }],
};

export const scripts = { backtrack, dpll, cdcl, auto: cdcl };
