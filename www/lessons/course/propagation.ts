import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const party = new Run({ algorithm: "dpll", example: "party", views: "clauses", class: "short" });
const forced = new Run({
  algorithm: "dpll",
  example: "party",
  views: "clauses,trail",
  step: "1",
  class: "short",
});
const guess = new Run({
  ...forced.settings,
  step: "6",
  from: "6",
  predict: "propagation",
  class: "",
});
const outing = new Run({
  algorithm: "dpll",
  formula: "!rain | wet\n!rain | !sun | rainbow\n!wet | !picnic\nsun | picnic",
  views: "clauses,trail",
  step: "2",
  class: "short",
});

export const propagation: Lesson = {
  id: "propagation",
  title: "CNF and propagation",
  summary: "How a problem is written as clauses, and how one value forces the next.",
  picture: forced.variant({ views: "graph", step: "5" }),
  papers: [PAPERS.dll],
  parts: [
    {
      heading: "Who comes to the party?",
      exhibit: party,
      text: [
        p`Each guest is a *variable*, which is true if they come and false if not. Here they are
        ${party.says("ann, bob, cat and dan", (run) => run.variables)}. A *literal* is a variable or its
        *negation*, written with ¬ for “not”: ${party.literal("¬ann", 6)} says that Ann stays home.`,
        p`A *clause* is a list of literals joined by ∨, for “or”. It is *satisfied* when at least one of
        them is true. The clauses are numbered: ${party.written("c1 = (ann ∨ bob)")} wants Ann or Bob to come, or both. And
        ${party.written("c2 = (¬ann ∨ cat)")} says that if Ann comes, so must Cat.`,
        p`A *formula* in conjunctive normal form, or *CNF*, is a list of clauses that must all be
        satisfied. An *assignment* gives values to variables, and a *model* is an assignment that satisfies
        every clause. A formula with a model is *satisfiable*, and one without is *unsatisfiable*. *SAT* is
        the problem of telling which, and a *solver* is a program that does so.`,
        p`The picture is a live solver, which works in small steps. Press ${party.step(10, "sat")} to see
        where it ends: ${party.says("¬ann, bob, ¬cat and dan", (run) => run.spell(run.result.model))}. True literals are green, and false ones are struck out. Check that ${party.holds("every clause has a true literal", (run) => run.having("satisfied", 10).length === run.clauses.length)}.`,
      ],
    },
    {
      heading: "One value forces the next",
      exhibit: forced,
      text: [
        p`How did it get there? At ${forced.step(1, "decide")} it simply guesses ${forced.literal("ann", 1)}.
        A guess is called a *decision*.`,
        p`Now look at ${forced.written("c2 = (¬ann ∨ cat)")}. Its first literal has become false, so the
        other is its last chance. A literal with no value yet is *free*. A clause with one free literal, and all its others false, is a *unit clause*. That literal has to be true, and so ${forced.step(2, "propagate", { clause: 2 })}
        sets ${forced.literal("cat", 2)}.`,
        p`Each forced value can make more unit clauses. Following them is *unit propagation*. At
        ${forced.step(3, "propagate")}, ${forced.clause("c6", 3)} forces ${forced.literal("¬dan", 3)}, and at
        ${forced.step(4, "propagate")}, ${forced.clause("c5", 4)} forces ${forced.literal("bob", 4)}. The
        *trail* lists the values in the sequence in which they were set. It groups them by *level*: each
        decision starts a new one.`,
        p`At ${forced.step(5, "conflict")}, every literal of ${forced.clause("c3", 5)} is false. That is a
        *conflict*. Everything since the guess was forced, so the guess was wrong:
        ${forced.holds("in no model does Ann come", (run) => run.models().every((model) => model.includes("¬ann")))}.`,
      ],
    },
    {
      heading: "Your turn",
      exhibit: guess,
      text: [
        p`At ${guess.step(6, "backtrack")} the solver has undone all that, and set
        ${guess.literal("¬ann", 6)} instead. From here,
        ${guess.says("three", (run) => run.steps("propagate", 6).length)} forced values lead to the model,
        ${guess.holds("with no more guessing", (run) => run.steps("decide", 6).length === 0)}.`,
        p`Find the unit clause, type the literal that it forces into the field, and press Enter. Write a
        minus sign for ¬. Then press Enter again to go on.`,
      ],
    },
    {
      heading: "Question",
      exhibit: outing,
      text: [
        p`Here is another formula. At ${outing.step(2, "propagate")},
        ${outing.says("rain and wet", (run) => run.values(2))} are true. Which literal does unit propagation
        set next?`,
      ],
      question: outing.asks(
        (run) => run.spell(run.at(3, "literal")),
        wrong(
          "rainbow",
          p`In ${outing.written("c2 = (¬rain ∨ ¬sun ∨ rainbow)")},
          ${outing.holds("more than one literal is still free", (run) => run.having("open", 2).includes("c2"))}.
          Either could satisfy it, so it forces nothing yet.`,
        ),
        wrong(
          "picnic",
          p`That would make every literal of ${outing.written("c3 = (¬wet ∨ ¬picnic)")} false.
          The literal that is left in a unit clause is made true just as it stands, with its ¬.`,
        ),
        right(
          "¬picnic",
          p`${outing.says("c3", (run) => run.having("unit", 2))} is the only unit clause, and
          this is its last literal. See ${outing.step(3, "propagate")}, and step on to see
          ${outing.says("sun and rainbow", (run) => run.spell([run.at(4, "literal"), run.at(5, "literal")]))} follow.`,
        ),
      ),
    },
  ],
};
