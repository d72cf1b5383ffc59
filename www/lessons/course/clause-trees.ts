import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const tree = new Run({
  algorithm: "clause-tree",
  example: "clause-branches",
  views: "clauses,tree",
  step: "1",
});
const rest = new Run({ ...tree.settings, step: "9" });
const third = new Run({ ...tree.settings, step: "12" });

export const clauseTrees: Lesson = {
  id: "clause-trees",
  title: "Clause-based trees",
  summary: "Branch on the ways to satisfy a clause, and not on the values of a variable.",
  picture: tree.variant({ views: "tree", step: "16" }),
  papers: [PAPERS.adaptive],
  parts: [
    {
      heading: "A branch for each literal",
      exhibit: tree,
      text: [
        p`DPLL asks whether a variable is true or false. A *clause-based tree* asks another question: which
        literal will satisfy this clause? Every model has to answer that, so nothing is missed.`,
        p`A clause that is not yet satisfied is *open*. At
        ${tree.step(1, "branch", { clause: 1 })} the solver picks ${tree.written("c1 = (x2 ∨ x3 ∨ x4)")}. That
        makes a node with ${tree.at("three", 1, "free.length")} branches, one for each free literal. The first
        sets ${tree.literal("x2", 1)}.`,
        p`It always picks an open clause with the fewest free literals, to keep the tree narrow. At
        ${tree.step(2, "branch")} that is ${tree.clause("c3", 2)}, which has only
        ${tree.says("¬x4 and ¬x5", (run) => run.spell(run.at(2, "free")))} left. Unit propagation works as before.
        Both branches end in conflicts, at ${tree.step(5, "conflict")} and ${tree.step(8, "conflict")}.`,
      ],
    },
    {
      heading: "Never search the same place again",
      exhibit: rest,
      text: [
        p`So the solver goes back to ${rest.clause("c1", 9)}, and at ${rest.step(9, "backtrack")} tries its next
        literal, ${rest.literal("x3", 9)}. But a clause can have several true literals. What keeps this branch
        from wandering into assignments that the first has covered?`,
        p`The first branch has shown that
        ${rest.holds("no model has its literal true", (run) => !run.models().some((model) => model.includes("x2")))}.
        So a later branch also makes the earlier literals false. This one starts with
        ${rest.says("¬x2 and x3", (run) => run.values(9))}, and no assignment lies under more than one branch.`,
        p`The extra value feeds propagation too. At ${rest.step(10, "propagate", { clause: 6 })},
        ${rest.written("c6 = (x2 ∨ ¬x3 ∨ ¬x5)")} forces ${rest.literal("¬x5", 10)}, which ${rest.holds("it could not do without that value", (run) => !run.propagate("x3").forced.includes("¬x5"))}.`,
      ],
    },
    {
      heading: "Question",
      exhibit: third,
      text: [
        p`At ${third.step(12, "conflict")} that branch has failed as well. One branch of
        ${third.written("c1 = (x2 ∨ x3 ∨ x4)")} is left. Which literals does it start with?`,
      ],
      question: third.asks(
        (run) => run.values(13),
        wrong(
          "x4",
          p`That satisfies the clause, but wastes what the failed branches have shown. Nothing would say that ${third.literal("x2", 1)} has been ruled out.`,
        ),
        wrong(
          "¬x2, x3 and x4",
          p`Every assignment with ${third.says("¬x2 and x3", (run) => run.values(9))} belongs
          to the branch of ${third.step(9, "backtrack")}, which has just failed.`,
        ),
        right(
          "¬x2, ¬x3 and x4",
          p`At ${third.step(13, "backtrack", { clause: 1 })} the last literal becomes true, and
          both earlier ones false. This branch reaches a model at ${third.step(16, "sat")}.`,
        ),
      ),
    },
  ],
};
