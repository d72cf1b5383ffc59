import type { FormulaInfo, Lit } from "../../engine/types.js";
import { graphView } from "../search/graph.js";
import { trailView } from "../search/trail.js";
import { treeView } from "../search/tree.js";
import type { CodeLine, Presentation } from "../view.js";
import { Words } from "../words.js";
import { conclude } from "./answers.js";
import { narrate } from "./narration.js";
import { theoryView } from "./theory.js";
import type { SmtSnapshot } from "./types.js";

type Line = CodeLine<SmtSnapshot>;

/** Also knows the atoms that were made during the run. A batch has no others. */
class TheoryWords extends Words {
  readonly #later: Map<number, string>;

  constructor({ state: { theory } }: SmtSnapshot, formula: FormulaInfo) {
    super(theory?.batch ? { names: [] } : formula);
    this.#later = new Map(theory?.names);
  }

  override name(literal: Lit): string {
    return this.#later.get(Math.abs(literal)) ?? super.name(literal);
  }
}

const PAIRS: Line = { text: "add clauses on pairs of atoms", kinds: ["lemma"] };
const CHAINS: Line = { text: "add clauses on pairs and chains", kinds: ["lemma"] };

const LEARNING: Line[] = [
  { text: "  propagate unit clauses", kinds: ["propagate"] },
  { text: "  if a clause is false", kinds: ["conflict", "rewind"] },
  { text: "    at level 0: unsatisfiable", kinds: ["unsat"] },
  { text: "    learn, and jump back", kinds: ["resolve", "minimise", "learn", "backjump"] },
];

const DECIDING: Line[] = [
  { text: "    if all are assigned: satisfiable", kinds: ["sat", "answer", "unknown"] },
  { text: "  else decide an atom", kinds: ["decide", "restart", "forget", "technique"] },
];

const differenceLogic: Presentation<SmtSnapshot> = {
  pictures: [theoryView, trailView, graphView, treeView(true)],
  milestone: "conflict",
  code: (options) => [
    ...(options["transitivity"] ? [CHAINS] : options["is2"] ? [PAIRS] : []),
    { text: "repeat", kinds: ["check"] },
    ...LEARNING,
    {
      text: options["early-pruning"] ? "  else run Bellman-Ford" : "  at the end, run Bellman-Ford",
      kinds: ["consistent", "reduce"],
    },
    { text: "    a negative cycle is a clause", kinds: ["inconsistent"] },
    ...DECIDING,
  ],
  words: (snapshot, formula) => new TheoryWords(snapshot, formula),
  narrate,
  plots: [
    { title: "Conflicts a second", stat: "conflicts", rate: true },
    { title: "Theory conflicts a second", stat: "theory_conflicts", rate: true },
  ],
  conclude,
};

const layered: Presentation<SmtSnapshot> = {
  ...differenceLogic,
  code: () => [
    { text: "add clauses known in advance", kinds: ["lemma", "expand"] },
    { text: "repeat", kinds: ["check"] },
    ...LEARNING,
    { text: "  else ask each layer in turn", kinds: ["consistent"] },
    {
      text: "    deduce, pivot, branch or cut",
      kinds: ["deduce", "pivot", "branch", "cut", "eliminate"],
    },
    { text: "    a conflict becomes a clause", kinds: ["inconsistent"] },
    ...DECIDING,
  ],
};

export const presentations = { "smt-dl": differenceLogic, smt: layered };
