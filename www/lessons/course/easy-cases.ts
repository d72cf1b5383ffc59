import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const arrows = new Run({
  algorithm: "two-sat",
  example: "implications",
  views: "clauses,graph",
  step: "4",
});
const values = new Run({ ...arrows.settings, step: "12" });
const cycle = new Run({ ...arrows.settings, example: "contradictory-cycle", step: "4" });
const horn = new Run({
  algorithm: "cdcl",
  formula:
    "rain\n!rain | wet\n!rain | !wet | slip\n!ice | !frost | slip\n!frost | !wet | ice\n!ice | !slip",
  views: "clauses,trail",
  step: "3",
  class: "short",
});
const quiz = new Run({
  ...arrows.settings,
  formula: "p cnf 3 3\n-1 2 0\n-2 -3 0\n3 -1 0",
  step: "0",
});

const members = (run: Run, text: string, step: number) =>
  run.says(text, (run) => run.spell(run.at(step, "literals")));

export const easyCases: Lesson = {
  id: "two-sat-and-horn",
  title: "2-SAT and Horn",
  summary: "Some formulas have a shape that needs no search at all.",
  picture: arrows.variant({ views: "graph", step: "14" }),
  papers: [PAPERS.aspvall, PAPERS.horn],
  parts: [
    {
      heading: "Clauses as arrows",
      exhibit: arrows,
      text: [
        p`In *2-SAT*, no clause has more than ${arrows.says("two", (run) => Math.max(...run.clauses.map((clause) => run.literals(clause).length)))} literals. If one of
        them is false, the other has to be true. So ${arrows.written("c1 = (¬x1 ∨ x2)")} is a pair of arrows: from ${arrows.literal("x1", 1)} to
        ${arrows.literal("x2", 2)}, and from ${arrows.literal("¬x2", 10)} to ${arrows.literal("¬x1", 8)}. A model is an assignment in which no arrow leads from true to false.`,
        p`The solver walks along the arrows. At ${arrows.step(4, "cycle")} it is back where it began, so ${members(arrows, "x1, x2 and x3", 4)} all imply
        each other, and must have the same value. A largest such group is a strongly connected *component*.`,
      ],
    },
    {
      heading: "From components to a model",
      exhibit: values,
      text: [
        p`A component is *finished* once all the arrows out of it lead to finished ones. At ${values.step(12, "component", { value: true })} the first is
        ${members(values, "¬x1, ¬x3 and ¬x2", 12)}. No arrow leaves it, so making it true can do no harm. Its negations are then false.`,
        p`The solver treats each component so, as it is finished: true, unless its negations came first. After
        ${values.total("four", "components")} of them, ${values.step(19, "sat")} has a model. No value was ever taken back, and each arrow was followed just once. So the
        time grows only in step with the formula.`,
      ],
    },
    {
      heading: "When there is no model",
      exhibit: cycle,
      text: [
        p`By ${cycle.step(4, "visit")}, arrows have led from ${cycle.literal("x1", 1)} to ${cycle.literal("¬x1", 4)}. That alone is no contradiction: it shows only that
        the variable cannot be true.`,
        p`But at ${cycle.step(8, "cycle")} they lead back again, so it cannot be false either. At ${cycle.step(13, "contradiction")} a literal and its negation are in one
        component, and ${cycle.holds("the formula has no model", (run) => run.models().length === 0)}. That is the only way in which 2-SAT can fail.`,
      ],
    },
    {
      heading: "Rules and facts",
      exhibit: horn,
      text: [
        p`A *Horn clause* may be long, but has at most one literal without ¬. It reads as a rule. ${horn.written("c3 = (¬rain ∨ ¬wet ∨ slip)")} says that if its
        first variables are true, so is the last. ${horn.holds("All these clauses are such", (run) => run.clauses.every((clause) => run.literals(clause).filter((literal) => run.variables.includes(literal)).length <= 1))}.`,
        p`Unit propagation applies the rules. By ${horn.step(3, "propagate")} it has found
        ${horn.says("rain, wet and slip", (run) => run.values(3))}, which ${horn.holds("hold in every model", (run) => run.models().every((model) => run.values(3).every((literal) => model.includes(literal))))}.
        If it meets a conflict, there is no model.`,
        p`If it does not, any clause that is not yet satisfied has more than one free literal, and so one with ¬. Making all the free variables false then
        satisfies them all. So for Horn clauses, unit propagation is complete. See ${horn.step(6, "sat")}.`,
      ],
    },
    {
      heading: "Question",
      exhibit: quiz,
      text: [
        p`Follow the arrows of this 2-SAT formula. Which of these literals is true in every model?`,
      ],
      question: quiz.asks(
        (run, choices) =>
          choices.filter((literal) => run.models().every((model) => model.includes(literal))),
        wrong(
          "x1",
          p`Arrows lead from it to its own negation, as ${quiz.step(4, "visit", { literal: -1 })} shows. So it is
          ${quiz.holds("true in no model", (run) => run.models().every((model) => model.includes("¬x1")))}.`,
        ),
        right(
          "¬x1",
          p`Its negation implies ${quiz.literal("x2", 2)}, then ${quiz.literal("¬x3", 3)}, and then this literal itself, at ${quiz.step(4, "visit", { literal: -1 })}. So the negation cannot be true.`,
        ),
        wrong(
          "¬x3",
          p`An arrow leads to it, but it matters only if the arrow starts at a true literal.
          ${quiz.holds("One model has the other value", (run) => run.models().filter((model) => model.includes("x3")).length === 1)}.`,
        ),
      ),
    },
  ],
};
