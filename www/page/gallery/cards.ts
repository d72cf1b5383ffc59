// The gallery's cards, the classic families first. Every algorithm and example is on one.

export interface Card {
  title: string;
  line: string;
  /** The attributes of the widget that its picture is taken from. */
  picture: { algorithm: string; example: string; views: string; step: string; options?: string };
  algorithms: string[];
  /** Each opens with the picture's algorithm, unless it is another's own example. */
  examples: string[];
}

export const CARDS: Card[] = [
  {
    title: "DPLL",
    line: "Guess a value, follow what it forces, and turn back at a conflict.",
    picture: { algorithm: "dpll", example: "pruning", views: "tree", step: "24" },
    algorithms: ["backtrack", "dpll"],
    examples: ["party", "pruning", "pigeons"],
  },
  {
    title: "Clause learning",
    line: "Each conflict teaches a clause, and the search jumps back over what did not matter.",
    picture: { algorithm: "cdcl", example: "backjump", views: "graph", step: "13" },
    algorithms: ["cdcl", "cdcl-tuned"],
    examples: ["backjump", "labelled", "crossroads", "simplify"],
  },
  {
    title: "Local search",
    line: "Start from any assignment, and flip one variable at a time until no clause is false.",
    picture: { algorithm: "gsat", example: "valley", views: "landscape", step: "31" },
    algorithms: ["gsat", "gsat-walk", "walksat", "tsat", "probsat"],
    examples: ["valley"],
  },
  {
    title: "Decision diagrams",
    line: "Hold all the models, or all the clauses, in one shared graph.",
    picture: {
      algorithm: "bdd-bm",
      example: "twins",
      views: "diagram",
      step: "10",
      options: '{"order": "1,3,5,2,4,6", "quantify": false}',
    },
    algorithms: ["bdd-bm", "bdd-be", "zres"],
    examples: ["clusters", "twins", "resolution", "parity"],
  },
  {
    title: "2-SAT",
    line: "Clauses of two literals are arrows, and their cycles settle the formula without a guess.",
    picture: { algorithm: "two-sat", example: "implications", views: "graph", step: "14" },
    algorithms: ["two-sat"],
    examples: ["implications", "contradictory-cycle"],
  },
  {
    title: "Look-ahead",
    line: "Try the candidates out first, since a good decision makes a small tree.",
    picture: { algorithm: "lookahead", example: "backbone", views: "lookahead", step: "2" },
    algorithms: ["lookahead", "dp-tsat"],
    examples: ["backbone", "kernel"],
  },
  {
    title: "Puzzles",
    line: "A sudoku, a map or a timetable becomes clauses, and fills in as the solver works.",
    picture: { algorithm: "dpll", example: "map", views: "colouring", step: "31" },
    algorithms: ["nb-walksat"],
    examples: [
      "sudoku",
      "small-sudoku",
      "queens",
      "map",
      "pigeonhole",
      "latin-square",
      "tournament",
      "outfit",
    ],
  },
  {
    title: "Gates and counters",
    line: "Helper variables turn any formula, and “at most k of these”, into few clauses.",
    picture: { algorithm: "cdcl", example: "gates", views: "circuit", step: "5" },
    algorithms: [],
    examples: ["gates", "distribution", "committee", "rooks"],
  },
  {
    title: "MaxSAT",
    line: "Find the cheapest solution: cores push from below, and local search from above.",
    picture: { algorithm: "oll", example: "wishes", views: "cores", step: "8" },
    algorithms: ["oll", "maxsat-weighting", "maxsat"],
    examples: ["wishes", "guards"],
  },
  {
    title: "SMT",
    line: "The literals are equations and inequalities, and a theory's conflict becomes a clause.",
    picture: { algorithm: "smt-dl", example: "negative-cycle", views: "theory", step: "10" },
    algorithms: ["smt-dl", "smt"],
    examples: ["negative-cycle", "job-shop", "feasible-region", "congruence", "four-layers"],
  },
  {
    title: "Clause weighting",
    line: "Clauses that stay false get heavier, until the local minimum is filled in.",
    picture: { algorithm: "paws", example: "weights", views: "weights", step: "27" },
    algorithms: ["saps", "paws", "dlm"],
    examples: ["weights"],
  },
  {
    title: "Clause-based trees",
    line: "Branch on the hardest clause, and look for a small core that settles the formula.",
    picture: { algorithm: "acs", example: "breathing-core", views: "core", step: "12" },
    algorithms: ["clause-tree", "abr", "acs"],
    examples: ["clause-branches", "hard-clauses", "breathing-core"],
  },
  {
    title: "Lower bounds",
    line: "Solvers that see too little, on formulas that are built to mislead them.",
    picture: { algorithm: "drunk", example: "wrong-turn", views: "tree", step: "38" },
    algorithms: ["drunk", "myopic", "greedy"],
    examples: ["wrong-turn", "equations", "balanced"],
  },
  {
    title: "Algebras",
    line: "Fill in a multiplication table that obeys given laws, or classify all that do.",
    picture: { algorithm: "dpll", example: "idempotent-quasigroup", views: "table", step: "90" },
    algorithms: ["classify"],
    examples: ["idempotent-quasigroup", "loop-not-group", "classify-quasigroups", "classify-loops"],
  },
  {
    title: "All together",
    line: "Several solvers share the work. This is what solves a file that you drop.",
    picture: { algorithm: "auto", example: "pigeons", views: "tree", step: "60" },
    algorithms: ["auto"],
    examples: [],
  },
];
