import { Experiment, p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const turn = new Run({
  algorithm: "drunk",
  example: "wrong-turn",
  views: "clauses,tree",
  step: "1",
});
const sober = turn.variant({ algorithm: "dpll" });
const equations = new Run({
  algorithm: "myopic",
  example: "equations",
  views: "clauses,tree",
  step: "1",
});
const myopic = new Experiment({
  experiment: "growth",
  algorithms: "myopic",
  sizes: "10..70:10",
  runs: "21",
});
const drunk = new Experiment({ experiment: "growth", preset: "drunk", sizes: "6..14:2" });
const further = drunk.variant({ sizes: "6..16:2" });

export const lowerBounds: Lesson = {
  id: "hard-for-dpll",
  title: "Why easy formulas can be hard for DPLL",
  summary:
    "A formula can have an obvious model, and still trap a search that takes one wrong turn.",
  picture: turn.variant({ views: "tree", step: "38" }),
  papers: [PAPERS.bounds],
  parts: [
    {
      heading: "One wrong turn",
      exhibit: turn,
      text: [
        p`You could solve this formula at a glance.
        ${turn.holds("Every clause has a literal without ¬", (run) => run.clauses.every((clause) => run.literals(clause).some((literal) => run.variables.includes(literal))))},
        so make every variable true. ${turn.holds("That is its only model", (run) => run.models().length === 1)}.`,
        p`A *drunk* DPLL may pick its variable as cleverly as it likes, but tosses a coin for the value. At
        ${turn.step(1, "decide")} the coin says ${turn.literal("¬x1", 1)}. There is no model below that, but DPLL cannot
        leave a branch until it has proved so. That takes
        ${turn.says("four", (run) => run.steps("conflict", 0, 21).length)} conflicts, up to ${turn.step(21, "conflict")}.`,
        p`It gets out at ${turn.step(22, "backtrack", { level: 1 })}, tosses
        ${turn.holds("wrongly again", (run) => Number(run.at(23, "literal")) < 0)} at ${turn.step(23, "decide")}, and is done at
        ${turn.step(38, "sat")}. A DPLL that tries true first needs ${sober.total("seven", "steps")} steps.`,
        p`That is the trap: after a wrong turn, a satisfiable formula has become an unsatisfiable one, which can be
        built to need a huge tree. Put many such traps in a formula, and the coin is almost sure to fall into one.`,
      ],
    },
    {
      heading: "Too short-sighted to see it",
      exhibit: equations,
      text: [
        p`A *myopic* DPLL may choose its values too, but reads only a few clauses in full before each decision. In the
        others it sees the variables, and not which are negated.`,
        p`This formula is built against it. Its first
        ${equations.says("four", (run) => run.clauses.findIndex((clause) => run.literals(clause).some((literal) => !/x[456]/.test(literal))))}
        clauses say that ${equations.holds("an even number", (run) => run.models(run.clauses.slice(0, 4)).every((model) => ["x4", "x5", "x6"].filter((name) => model.includes(name)).length % 2 === 0))}
        of ${equations.says("x6, x5 and x4", (run) => run.literals("c1").map((literal) => literal.replace("¬", "")))} are true. Each later group
        says “even” or “odd” of other variables. These are equations, and adding them to one another, much as at school, solves them quickly.`,
        p`But a few of them tell next to nothing about the
        ${equations.says("one", (run) => run.models().length)} model. So the decision ${equations.literal("¬x4", 1)} at
        ${equations.step(1, "decide")} is no better than a coin, and has to be taken back at
        ${equations.step(16, "backtrack", { level: 1 })}.`,
      ],
    },
    {
      heading: "How bad does it get?",
      exhibit: myopic,
      text: [
        p`Here a myopic DPLL solves ever larger sets of such equations, ${myopic.setting(21, "runs")} of each size. The size is the number of variables. At size ${myopic.place(10)} the median tree has ${myopic.median(3, 0, 10)} nodes, and at size ${myopic.place(70)} it has ${myopic.median(76, 0, 70)}.`,
        p`On the logarithmic scale, the medians lie
        ${myopic.holds("close to a straight line", (lab) => Number(lab.finding(0, "exponential.r_squared")) > 0.99)}. That is
        *exponential growth*: the work doubles whenever about
        ${myopic.says(13, (lab) => Math.round(1 / Number(lab.finding(0, "exponential.slope"))))} variables are added.`,
        p`A chart of small sizes is only evidence. The paper below proves a *lower bound*: there are satisfiable formulas on which a myopic DPLL almost surely needs exponential time, whatever its heuristic. It proves the same for a drunk one.`,
      ],
    },
    {
      heading: "Question",
      exhibit: drunk,
      text: [
        p`These formulas have ever more and larger traps for the drunk DPLL. Its median is ${drunk.median(333, 0, 10)} nodes
        at size ${drunk.place(10)}, ${drunk.median(742, 0, 12)} at size ${drunk.place(12)}, and ${drunk.median(1816, 0, 14)} at
        size ${drunk.place(14)}. The lower curve is the DPLL that tries true first.`,
        p`What do you expect of the drunk one at size ${further.place(16)}?`,
      ],
      question: further.asks(
        (lab) => `About ${Math.round(lab.point(0, 16).median / 1000)},000 nodes`,
        wrong(
          "About 3,000 nodes",
          p`That would add about as many nodes as last time. But the line is straight on a logarithmic scale, so the work is multiplied by the same factor each time.`,
        ),
        right(
          "About 4,000 nodes",
          p`${further.holds("Each size on the chart more than doubles the work", (lab) =>
            lab
              .points(0)
              .slice(1)
              .every(({ value, median }) => median > 2 * lab.point(0, value - 2).median),
          )},
          and the next median is ${further.median(3958, 0, 16)}. Trying true first takes ${further.median(144, 1, 16)} nodes on
          the same formulas.`,
        ),
        wrong(
          "About 18,000 nodes",
          p`That is too steep. From one size on the chart to the next, the work grows by a factor of about
          ${drunk.says(2.4, (lab) => Number((4 ** Number(lab.finding(0, "exponential.slope"))).toFixed(1)))}.`,
        ),
      ),
    },
  ],
};
