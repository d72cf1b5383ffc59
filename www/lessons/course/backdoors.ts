import { Analysis, p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const pure = new Analysis({
  question: "pure",
  formula: "x1 | !x2\nx1 | x3\nx2 | !x3\nx3 | x4 | x5\nx4 | !x5\n!x4 | x5",
});
const weak = new Analysis({ question: "weak", subsolver: "up", example: "clause-branches" });
const strong = new Analysis({ question: "strong", subsolver: "up", example: "breathing-core" });
const hand = new Run({
  algorithm: "dpll",
  example: "pruning",
  views: "clauses,tree",
  hand: "choose",
});

const literals = (text: string, round: number) =>
  pure.says(text, (formula) => formula.spell(formula.end(`rounds.${round}.literals`)));
const clauses = (text: string, path: string) =>
  pure.says(text, (formula) => formula.label(formula.end(path)));

export const backdoors: Lesson = {
  id: "backdoors",
  title: "Backdoors and pure literals",
  summary: "Set the right few variables, and the rest of a formula solves itself.",
  picture: hand.variant({ choices: "1:-2", views: "graph", step: "7" }),
  papers: [PAPERS.pure, PAPERS.backdoors],
  parts: [
    {
      heading: "Values that cost nothing",
      exhibit: pure,
      text: [
        p`A literal is *pure* if its negation is in no clause. Making it true satisfies some clauses and can harm none. So
        its clauses may be deleted: if there was a model before, there still is one, and the other way round.`,
        p`Here ${literals("x1", 0)} is pure, which deletes ${clauses("c1 and c2", "rounds.0.clauses")}. With them goes the only
        negation of ${literals("x2", 1)}, so now that is pure, and ${clauses("c3", "rounds.1.clauses")} goes. Then it is the turn of
        ${literals("x3", 2)}. After ${pure.says("three", (formula) => formula.end("rounds.length"))} such rounds,
        ${clauses("c5 and c6", "remaining")} remain, and no literal is pure.`,
        p`Unlike a forced value, a pure literal need not be true in every model. It is merely safe.`,
      ],
    },
    {
      heading: "A way in",
      exhibit: weak,
      text: [
        p`Unit propagation and pure literals are fast, since they never guess, but they can get stuck. Such a method is
        called a *subsolver*. On this formula, unit propagation
        ${weak.holds("is stuck from the start", (formula) => formula.propagate().end === "stuck" && formula.propagate().forced.length === 0)}.`,
        p`But give it ${weak.says("¬x3 and ¬x5", (formula) => formula.spell(formula.end("assignment")))}, and it
        ${weak.holds("satisfies every clause", (formula) => formula.propagate(...formula.spell(formula.end("assignment"))).end === "model")}.
        A set of variables is a *weak backdoor* if some values for them let the subsolver find a model.`,
        p`This one is as small as can be:
        ${weak.holds("no single literal is enough", (formula) => formula.variables.flatMap((name) => [name, `¬${name}`]).every((literal) => formula.propagate(literal).end !== "model"))}.`,
      ],
    },
    {
      heading: "Whatever the values",
      exhibit: strong,
      text: [
        p`A set is a *strong backdoor* if all its assignments let the subsolver finish, with a model or a conflict. That also
        works for a formula with no model, such as this one.`,
        p`It has ${strong.says("eight", (formula) => formula.variables.length)} variables, yet
        ${strong.says("x2", (formula) => formula.spell(formula.end("backdoor")))} alone is a strong backdoor. True or false,
        ${strong.holds("unit propagation ends in a conflict", (formula) => ["x2", "¬x2"].every((literal) => formula.propagate(literal).end === "conflict"))}.
        A DPLL that decided it first would need no other decision.`,
        p`So a huge formula can be easy, if it has a small backdoor and the heuristic hits on it. The catch is finding one.
        Szeider's paper gives strong evidence that no method does much better than trying all the small sets.`,
      ],
    },
    {
      heading: "Question",
      exhibit: hand,
      text: [
        p`Which of these literals lets unit propagation reach a model with no further decision? You can try each: type it
        into the field, press Enter, and step on.`,
      ],
      question: hand.asks(
        (run, choices) => choices.filter((literal) => run.propagate(literal).end === "model"),
        wrong(
          "¬x1",
          p`It is ${hand.holds("true in the model", (run) => run.models().every((model) => model.includes("¬x1")))}, but
          ${hand.holds("it makes no clause unit", (run) => run.propagate("¬x1").forced.length === 0)}, so propagation is stuck. Being in the
          backbone does not make a backdoor.`,
        ),
        wrong(
          "x2",
          p`Propagation does finish, but ${hand.holds("with a conflict", (run) => run.propagate("x2").end === "conflict")}. A weak
          backdoor needs values that lead to a model.`,
        ),
        right(
          "¬x2",
          p`It forces ${hand.says("x7, x5, ¬x3, ¬x4, ¬x1 and x6", (run) => run.propagate("¬x2").forced)}. So its variable is a weak
          backdoor. It is a strong one too, since
          ${hand.holds("the other value ends in a conflict", (run) => run.propagate("x2").end === "conflict")}.`,
        ),
      ),
    },
  ],
};
