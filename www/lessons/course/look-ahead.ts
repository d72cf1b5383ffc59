import { Analysis, p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const backbone = new Analysis({ question: "backbone", example: "backbone" });
const probe = new Run({
  algorithm: "lookahead",
  options: "depth=1",
  example: "backbone",
  views: "clauses,lookahead",
  step: "1",
});
const score = new Run({ ...probe.settings, views: "lookahead,tree", step: "2" });
const small = new Run({
  algorithm: "lookahead",
  formula: "x1 | x2\n!x1 | x3\n!x2 | x3\n!x3 | x4 | x1",
  views: "clauses,lookahead",
});

export const lookAhead: Lesson = {
  id: "look-ahead",
  title: "Look-ahead and backbones",
  summary: "Try each value for a moment before deciding, and find what every model agrees on.",
  picture: score.variant({ views: "lookahead" }),
  papers: [PAPERS.backbone],
  parts: [
    {
      heading: "What all models agree on",
      exhibit: backbone,
      text: [
        p`This formula has ${backbone.says("three", (formula) => formula.models().length)} models, and the table shows some of them. They differ in places, but
        all have ${backbone.says("x1, x2, x3, ¬x4, x5, x6 and ¬x7", (formula) => formula.spell(formula.end("backbone")))}. The literals
        that are true in every model are the formula's *backbone*.`,
        p`Get one of them wrong, and nothing that you do afterwards can succeed. So a solver would like to know the
        backbone. Finding it is as hard as SAT itself, but parts of it can be had cheaply.`,
      ],
    },
    {
      heading: "Try it and see",
      exhibit: probe,
      text: [
        p`Before each decision, a *look-ahead* solver makes a *probe* of every free literal: it pretends that the literal is
        true, runs unit propagation, and undoes it all again.`,
        p`${probe.holds("No clause is unit at the start", (run) => run.having("unit", 0).length === 0)}, so DPLL would have to
        guess. But at ${probe.step(1, "failed-literal", { level: 0 })} the probe of
        ${probe.says("x4", (run) => run.spell(-Number(run.at(1, "literal"))))} forces
        ${probe.at("seven", 1, "failure.chain.length")} values, and then makes
        ${probe.says("c19", (run) => run.label(run.at(1, "failure.conflict")))} false.`,
        p`A literal whose probe ends in a conflict is a *failed literal*. Its negation has to be true, so the solver sets
        ${probe.literal("¬x4", 1)}. No decision has been made yet, so that
        ${probe.holds("holds in every model", (run) => run.models().every((model) => model.includes("¬x4")))}: it is part of the
        backbone.`,
      ],
    },
    {
      heading: "Where to branch",
      exhibit: score,
      text: [
        p`When no probe fails, the solver must decide after all. It gives each literal a score, which estimates in how many
        ways the clauses could force it. A literal that is forced in many ways is likely to be in the backbone.`,
        p`It wants both branches to be short, so it multiplies the scores of a variable and its negation. At
        ${score.step(2, "score")} the winner is ${score.says("x7", (run) => run.spell(run.at(2, "best.variable")))}. The picture gives each score, and each product, as a share of the highest.`,
        p`At ${score.step(3, "decide")} it tries ${score.literal("x7", 3)}, which
        ${score.holds("is the wrong value of a backbone variable", (run) => run.models().every((model) => model.includes("¬x7")))}.
        But the mistake is cheap. More probes fail, and the branch ends at ${score.step(8, "conflict")}
        ${score.holds("without another decision", (run) => run.steps("decide", 4, 8).length === 0)}. The other branch has a model, at
        ${score.step(17, "sat")}. Look-ahead works hard at each node, to have few of them.`,
      ],
    },
    {
      heading: "Question",
      exhibit: small,
      text: [
        p`Make the probes in your head: suppose that a literal is true, and follow the unit clauses. Which of these is a failed literal?`,
      ],
      question: small.asks(
        (run, choices) => choices.filter((literal) => run.propagate(literal).end === "conflict"),
        wrong(
          "¬x1",
          p`It forces ${small.says("x2, x3 and x4", (run) => run.propagate("¬x1").forced)}, and then
          ${small.holds("every clause is satisfied", (run) => run.propagate("¬x1").end === "model")}. Forcing a lot is not failing: that takes a
          conflict.`,
        ),
        wrong(
          "x3",
          p`Its probe ${small.holds("forces nothing, and meets no conflict", (run) => run.propagate("x3").forced.length === 0 && run.propagate("x3").end === "stuck")}.
          It is the backbone literal here, and it is the negation of such a literal that can fail.`,
        ),
        right(
          "¬x3",
          p`It forces ${small.says("¬x1", (run) => run.propagate("¬x3").forced[0])}, and then
          ${small.written("c1 = (x1 ∨ x2)")} and ${small.written("c3 = (¬x2 ∨ x3)")} cannot both be satisfied. So
          ${small.says("x3", (run) => run.models().reduce((common, model) => common.filter((literal) => model.includes(literal))))} is in the
          backbone, as the solver finds at ${small.step(1, "failed-literal")}.`,
        ),
      ),
    },
  ],
};
