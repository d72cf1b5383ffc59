import { html } from "lit";
import { join } from "lit/directives/join.js";
import type { OptionValues } from "../../engine/types.js";
import { plural } from "../words.js";
import type { CodeLine, Plot, Presentation } from "../view.js";
import { activityView } from "../heuristics/activity.js";
import { restartsView } from "../heuristics/restarts.js";
import { derivationView } from "../proof/derivation.js";
import { proofView } from "../proof/refutation.js";
import { graphView } from "./graph.js";
import { blameView, heatView } from "./heat.js";
import { jumpsView } from "./jumps.js";
import { lookaheadView } from "./lookahead.js";
import { narrate, narrateDpTsat, narrateDrunk, narrateGreedy } from "./narration.js";
import { trailView } from "./trail.js";
import { treeView } from "./tree.js";
import type { DpTsatSnapshot, LookaheadSnapshot, SearchSnapshot } from "./types.js";
import { watchesView } from "./watches.js";

type Line = CodeLine<SearchSnapshot>;

const MAX_NAMED = 30;
const CONFLICT_RATE: Plot = { title: "Conflicts a second", stat: "conflicts", rate: true };

const UNITS: Line[] = [
  { text: "  else if a clause is unit" },
  { text: "    make its literal true", kinds: ["propagate"] },
];

function only(wanted: unknown, ...lines: Line[]): Line[] {
  return wanted ? lines : [];
}

function chronological(rules: Line[], decide = "  else decide a variable"): Line[] {
  return [
    { text: "repeat" },
    { text: "  if a clause is false", kinds: ["conflict"] },
    { text: "    if all is tried: unsatisfiable", kinds: ["unsat"] },
    { text: "    flip the last open decision", kinds: ["backtrack"] },
    { text: "  else if all clauses are true" },
    { text: "    satisfiable", kinds: ["sat"] },
    ...rules,
    { text: decide, kinds: ["decide"] },
  ];
}

const backtrack: Presentation<SearchSnapshot> = {
  pictures: [treeView(false), trailView, proofView],
  milestone: "conflict",
  code: () => chronological([]),
  narrate,
  plots: [CONFLICT_RATE, { title: "Decisions a second", stat: "decisions", rate: true }],
};

function simplifying(options: OptionValues): Line[] {
  return [
    ...UNITS,
    ...only(
      options["pure-literals"],
      { text: "  else if a literal is pure" },
      { text: "    make it true", kinds: ["pure"] },
    ),
  ];
}

const dpll: Presentation<SearchSnapshot> = {
  ...backtrack,
  pictures: [treeView(false), trailView, graphView, proofView],
  code: (options) => chronological(simplifying(options)),
};

const drunk: Presentation<SearchSnapshot> = {
  ...dpll,
  code: (options) => chronological(simplifying(options), "  else pick a variable, toss a coin"),
  narrate: narrateDrunk,
};

const MYOPIC_DECISIONS: Partial<Record<string, string>> = {
  guc: "  else satisfy a shortest clause",
  "unit-clause": "  else decide a random literal",
  ordered: "  else decide the first variable",
};

const myopic: Presentation<SearchSnapshot> = {
  ...dpll,
  code: (options) => chronological(simplifying(options), MYOPIC_DECISIONS[String(options.rule)]),
};

const greedy: Presentation<SearchSnapshot> = {
  ...dpll,
  // Drawn like CDCL's tree, without the other values, since it never tries them.
  pictures: [treeView(true), trailView, graphView],
  code: () => [
    { text: "repeat" },
    { text: "  if a clause is false: give up", kinds: ["conflict"] },
    { text: "  else if all clauses are true" },
    { text: "    satisfiable", kinds: ["sat"] },
    ...UNITS,
    { text: "  else take a most frequent literal", kinds: ["decide"] },
  ],
  narrate: narrateGreedy,
  plots: [{ title: "Decisions a second", stat: "decisions", rate: true }],
};

const lookahead: Presentation<LookaheadSnapshot> = {
  ...backtrack,
  pictures: [lookaheadView, treeView(false), trailView, proofView],
  code: (options) =>
    chronological(
      [
        { text: "  else propagate a unit clause", kinds: ["propagate"] },
        ...only(options["failed-literals"], {
          text: "  or negate a literal that fails",
          kinds: ["failed-literal"],
        }),
        ...only(options["pickback"], {
          text: "  or shorten a clause by pickback",
          kinds: ["pickback"],
        }),
        { text: "  or else score the variables", kinds: ["score"] },
      ],
      "    and decide the best",
    ),
  plots: [
    { title: "Nodes a second", stat: "nodes", rate: true },
    { title: "Failed literals a second", stat: "failed_literals", rate: true },
  ],
};

const dpTsat: Presentation<DpTsatSnapshot> = {
  ...backtrack,
  pictures: [heatView, treeView(false), blameView, trailView, proofView],
  code: () =>
    chronological(
      [...UNITS, { text: "  else run a tabu search; if it fails", kinds: ["tabu-search"] }],
      "    decide what was most often false",
    ),
  narrate: narrateDpTsat,
  plots: [
    { title: "Nodes a second", stat: "nodes", rate: true },
    { title: "Flips a second", stat: "flips", rate: true },
  ],
  live: [heatView],
  conclude({ kernel }, words) {
    if (!kernel) return undefined;
    const named = kernel.slice(0, MAX_NAMED).map((id) => words.clause(id));
    return html`The refutation rests on a kernel of ${plural(kernel.length, "clause")}:
    ${join(named, ", ")}${kernel.length > MAX_NAMED ? " and others" : ""}.`;
  },
};

function isHeuristic(backtracking: unknown): boolean {
  return ["plain", "vsids", "berkmin"].includes(String(backtracking));
}

function deciding(backtracking: unknown, branching: unknown): string {
  if (isHeuristic(backtracking)) return "the toggle, or a new variable";
  if (branching === "chaff" || branching === "berkmin") return "the most counted literal";
  return branching === "vsids" ? "the most active variable" : "the next in the order";
}

function returning(backtracking: unknown): Line[] {
  if (backtracking === "chronological")
    return [{ text: "    go back one level", kinds: ["backjump"] }];
  if (!isHeuristic(backtracking))
    return [{ text: "    jump to where it is unit", kinds: ["backjump"] }];
  return [
    { text: "    at times pick a level to toggle", kinds: ["pick", "retreat"] },
    { text: "    else jump to where it is unit", kinds: ["backjump"] },
  ];
}

export const CDCL_PICTURES = [
  graphView,
  trailView,
  derivationView,
  treeView(true),
  watchesView,
  jumpsView,
  proofView,
  activityView,
  restartsView,
];

const cdcl: Presentation<SearchSnapshot> = {
  pictures: CDCL_PICTURES,
  milestone: "conflict",
  code: ({ minimise, backtracking = "restarts", branching = "vsids" }) => [
    { text: "repeat" },
    { text: "  propagate unit clauses", kinds: ["propagate", "watch"] },
    { text: "  if a clause is false", kinds: ["conflict"] },
    { text: "    at level 0: unsatisfiable", kinds: ["unsat"] },
    { text: "    resolve back to the first UIP", kinds: ["resolve"] },
    {
      text: minimise === false ? "    learn the clause" : "    minimise and learn the clause",
      kinds: ["minimise", "learn"],
    },
    ...returning(backtracking),
    { text: "  else" },
    {
      text:
        backtracking === "restarts"
          ? "    at times restart, or forget"
          : "    at times forget clauses",
      kinds: ["restart", "forget"],
    },
    { text: "    if all are assigned: satisfiable", kinds: ["sat"] },
    { text: `    decide ${deciding(backtracking, branching)}`, kinds: ["decide"] },
  ],
  narrate,
  plots: [CONFLICT_RATE, { title: "Learned clauses kept", stat: "learned", rate: false }],
};

export const presentations = {
  backtrack,
  dpll,
  cdcl,
  lookahead,
  "dp-tsat": dpTsat,
  drunk,
  myopic,
  greedy,
};
