import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const ONLY = "subsume=false, probe=false, substitute=false";
const dimacs = (variables: number, ...clauses: string[]) =>
  [`p cnf ${variables} ${clauses.length}`, ...clauses.map((clause) => `${clause} 0`)].join("\n");

const subsume = new Run({
  algorithm: "cdcl-tuned",
  formula: dimacs(4, "1 2", "1 2 3", "-2 1 4", "-1 -3", "-4 3 -2"),
  options: "eliminate=false, probe=false, substitute=false",
  views: "clauses,simplify",
  step: "1",
  class: "short",
});
const eliminate = new Run({
  ...subsume.settings,
  formula: dimacs(4, "1 2 -4", "2 -3 -4", "-1 -3 -4", "2 4", "2 3", "1 -2", "-1 -2 -4", "-1 -2 3"),
  options: ONLY,
  class: "",
});
const rebuild = new Run({ ...eliminate.settings, step: "5" });
const block = new Run({
  ...subsume.settings,
  formula: dimacs(3, "-1 2", "1 2 -3", "-2 3", "-1 -2 -3", "1 2 3"),
  options: `${ONLY}, eliminate=false, block=true`,
  class: "",
});
const quiz = new Run({ ...block.settings, step: "8", class: "short" });

export const preprocessing: Lesson = {
  id: "preprocessing",
  title: "Preprocessing",
  summary: "Make the formula smaller before the search, and mend the model afterwards.",
  picture: eliminate.variant({ views: "simplify" }),
  papers: [PAPERS.satelite, PAPERS.blocked],
  parts: [
    {
      heading: "Clauses that say nothing new",
      exhibit: subsume,
      text: [
        p`Formulas that programs have written are often wasteful. *Preprocessing* simplifies them before the search.`,
        p`Whatever satisfies ${subsume.written("c1 = (x1 ∨ x2)")} also satisfies ${subsume.written("c2 = (x1 ∨ x2 ∨ x3)")}, which has all of its
        literals. The shorter clause *subsumes* the longer, and at ${subsume.step(1, "subsume", { clause: 2 })} the longer one goes.`,
        p`Sometimes a resolvent subsumes one of the clauses that it came from. At ${subsume.step(2, "strengthen", { clause: 3 })} that takes
        ${subsume.says("¬x2", (run) => run.spell(run.at(2, "dropped")))} out of ${subsume.written("c3 = (¬x2 ∨ x1 ∨ x4)")}. Neither step changes the models.`,
      ],
    },
    {
      heading: "Getting rid of a variable",
      exhibit: eliminate,
      text: [
        p`*Variable elimination* resolves each clause that has a variable with each that has its negation. The resolvents say all that those clauses
        said about the other variables, so they can take their place.`,
        p`At ${eliminate.step(1, "eliminate")} the table has every pair for ${eliminate.says("x3", (run) => run.spell(run.at(1, "variable")))}. One resolvent has both
        ${eliminate.says("x2", (run) => run.spell(run.seen(1, "state.simplification.elimination.resolvents.1.0.clash")))} and its negation. Such a clause is a
        *tautology*: it is always true, and is struck out. So ${eliminate.at("four", 1, "removed")} clauses give way to ${eliminate.at("three", 1, "added")}.`,
        p`There can be far more pairs than clauses, so a solver eliminates a variable only if the formula hardly grows. Here that works for all of them, and
        after ${eliminate.step(4, "eliminate")} ${eliminate.holds("no clause is left", (run) => run.seen(4, "clauses.total") === 0)}. The formula is satisfiable, without a single decision.`,
      ],
    },
    {
      heading: "Getting the model back",
      exhibit: rebuild,
      text: [
        p`The eliminated variables still need values, so the solver has kept their clauses aside. At ${rebuild.step(5, "reconstruct")} it goes through
        them, the last eliminated first. This is *reconstruction*.`,
        p`Each variable gets one of its values, unless one of its clauses would then be false. After
        ${rebuild.says("x2, x1 and ¬x4", (run) => run.spell(run.at(5, "literals")).slice(0, 3))}, the clause ${rebuild.written("c8 = (¬x1 ∨ ¬x2 ∨ x3)")} needs
        ${rebuild.says("x3", (run) => run.spell(run.at(5, "literals.3")))}.`,
        p`Could another clause need the opposite? Then their resolvent would be false, and it is not. So at ${rebuild.step(6, "sat")},
        ${rebuild.holds("every clause of the formula is satisfied", (run) => run.having("satisfied", 6).length === run.clauses.length)}.`,
      ],
    },
    {
      heading: "Blocked clauses",
      exhibit: block,
      text: [
        p`A clause is *blocked* on one of its literals if all its resolvents on that variable are tautologies. At ${block.step(1, "block", { clause: 4 })},
        ${block.written("c4 = (¬x1 ∨ ¬x2 ∨ ¬x3)")} is blocked on ${block.literal("¬x1", 1)}: it clashes with each of the
        ${block.at("two", 1, "count")} other clauses in one more variable.`,
        p`A blocked clause can go. If a model of the rest makes it false, change the value of that one literal. This mends it, and the
        clashing literals keep the other clauses true. Each removal can block more clauses, and after ${block.step(5, "block")}
        ${block.holds("all are gone", (run) => run.seen(5, "clauses.total") === 0)}.`,
      ],
    },
    {
      heading: "Question",
      exhibit: quiz,
      text: [
        p`With no clause left, the solver has decided ${quiz.says("x3, x2 and x1", (run) => run.spell(run.steps("decide").map((step) => run.at(step, "literal"))))}
        by ${quiz.step(8, "decide")}. That makes ${quiz.written("c4 = (¬x1 ∨ ¬x2 ∨ ¬x3)")} false, which was blocked on its first literal. The other clauses were
        ${quiz.written("c1 = (¬x1 ∨ x2)")}, ${quiz.written("c2 = (x1 ∨ x2 ∨ ¬x3)")}, ${quiz.written("c3 = (¬x2 ∨ x3)")} and ${quiz.written("c5 = (x1 ∨ x2 ∨ x3)")}. Which model does reconstruction give?`,
      ],
      question: quiz.asks(
        (run) => run.spell(run.result.model),
        right(
          "¬x1, x2 and x3",
          p`At ${quiz.step(9, "reconstruct")} it changes just ${quiz.literal("¬x1", 1)}, on which the clause was blocked. That is sure to break nothing.`,
        ),
        wrong(
          "x1, ¬x2 and x3",
          p`That mends the clause too, but breaks ${quiz.written("c1 = (¬x1 ∨ x2)")}. Only the literal on which it was blocked is safe to change.`,
        ),
        wrong(
          "x1, x2 and x3",
          p`That satisfies what was left of the formula, but ${quiz.holds("it is no model of the whole", (run) => !run.models().some((model) => model.join() === "x1,x2,x3"))}.
          Removing a blocked clause keeps a formula satisfiable or not, but can give it more models.`,
        ),
      ),
    },
  ],
};
