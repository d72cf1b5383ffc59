import type { RunEvidence } from "../evidence.js";
import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const tree = new Run({ algorithm: "dpll", example: "pruning", views: "clauses,tree", step: "2" });
const race = new Run({
  algorithm: "dpll",
  compare: "backtrack",
  example: "pruning",
  views: "tree",
  step: "157",
});
const plain = race.variant({ algorithm: "backtrack" });
const hand = new Run({ ...tree.settings, step: "0", hand: "choose" });
const lucky = hand.variant({ choices: "1:-2" });
const stuck = new Run({ ...tree.settings, step: "12" });

function busiest(run: RunEvidence): string[] {
  const uses = (name: string) =>
    run.clauses.filter((clause) => run.literals(clause).some((literal) => literal.endsWith(name)))
      .length;
  return run.variables.filter((name) => run.variables.every((other) => uses(other) <= uses(name)));
}

export const dpll: Lesson = {
  id: "dpll",
  title: "DPLL",
  summary: "Guess, propagate, and turn back at a conflict: a search that misses nothing.",
  picture: tree.variant({ views: "tree", step: "24" }),
  papers: [PAPERS.dll],
  parts: [
    {
      heading: "A tree of guesses",
      exhibit: tree,
      text: [
        p`Often one guess is not enough. *DPLL*, named after Davis, Putnam, Logemann and Loveland, decides a
        variable, propagates, and decides again whenever nothing is forced. Here it decides
        ${tree.literal("x1", 1)} at ${tree.step(1, "decide")}. No clause becomes unit, so it decides
        ${tree.literal("x2", 2)} at ${tree.step(2, "decide")}.`,
        p`The picture is the *search tree*, which grows downwards. Each decision is a *node* with a
        *branch* for either value, and forced values, also called *implied*, hang below it in a chain. At
        ${tree.step(6, "conflict")} this chain ends in a conflict, in ${tree.clause("c11", 6)}.`,
        p`DPLL now has to *backtrack*: it goes back to the latest decision whose other value it has not
        tried, undoes everything since, and tries that value. So ${tree.step(7, "backtrack")} sets
        ${tree.literal("¬x2", 7)}.`,
        p`Press Play to see the rest. After ${tree.total("three", "conflicts")} conflicts in all, it
        reaches a model at ${tree.step(24, "sat")}. Had every branch ended in a conflict, the tree would be a
        proof that there is none. A solver that always ends with a model or such a proof is *complete*.`,
      ],
    },
    {
      heading: "What propagation saves",
      exhibit: race,
      text: [
        p`The formula's ${race.says("seven", (run) => run.variables.length)} variables have
        ${race.says(128, (run) => run.models([]).length)} full assignments, and only
        ${race.says("one", (run) => run.models().length)} is a model. Beside DPLL is plain backtracking, which
        never propagates. It guesses every value, and notices a clause only when it is false.`,
        p`Plain backtracking takes ${plain.total(54, "decisions")} decisions and meets
        ${plain.total(51, "conflicts")} conflicts. DPLL takes ${race.total(3, "decisions")} decisions, and is
        done at ${race.step(24, "sat")}, long before its rival's ${plain.step(157, "sat")}. Each forced value saves a branch. The larger tree does not fit its frame: drag it to see the rest.`,
      ],
    },
    {
      heading: "Your turn",
      exhibit: hand,
      text: [
        p`Which variable to decide, and which value to try first, is up to a rule of thumb called a
        *heuristic*. It cannot change whether there is a model, but it can change the size of the tree. So
        far it was the simplest: the first variable still needed, true first.`,
        p`Now you are the heuristic. Click a literal in a clause, or type one and press Enter. Enter in the
        empty field runs on to the next decision. Can you do with
        ${lucky.holds("no conflict at all", (run) => run.end("stats.conflicts") === 0)}? It takes just
        ${lucky.total("one", "decisions")} good decision. A hint: ${hand.says("x2", busiest)} is in the most clauses.`,
      ],
    },
    {
      heading: "Question",
      exhibit: stuck,
      text: [
        p`At ${stuck.step(12, "conflict")}, DPLL has met another conflict. Look at the tree. Which
        literal does it set next?`,
      ],
      question: stuck.asks(
        (run) => run.spell(run.at(13, "literal")),
        wrong(
          "x2",
          p`That branch has been searched already. It ended in the conflict at ${stuck.step(6, "conflict")}.`,
        ),
        right(
          "¬x1",
          p`Both values of ${stuck.literal("x2", 2)} have failed under ${stuck.literal("x1", 1)}, so
          ${stuck.step(13, "backtrack", { level: 1 })} goes back to that decision and tries its other value.`,
        ),
        wrong(
          "x5",
          p`${stuck.literal("¬x5", 11)} was no guess: ${stuck.clause("c10", 11)} forced it at
          ${stuck.step(11, "propagate")}, and the other value would make that clause false. Only a decision has
          another value to try.`,
        ),
      ),
    },
  ],
};
