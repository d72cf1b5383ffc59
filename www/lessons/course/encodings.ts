import type { RunEvidence } from "../evidence.js";
import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const outfit = (encoding: string) => `p nbcnf
encoding ${encoding}
keep all
domain hat tie : red tan blue
hat!=red tie!=red 0
hat=red tie=tan 0
tie!=tan 0`;

const unary = new Run({
  algorithm: "dpll",
  formula: outfit("unary-unary"),
  views: "clauses,values",
});
const binary = new Run({ algorithm: "dpll", formula: outfit("binary"), views: "clauses,values" });
const compared = binary.variant({ formula: outfit("unary-unary") });
const map = new Run({ algorithm: "dpll", example: "map", views: "colouring", step: "6" });
const week = (encoding: string) =>
  `p nbcnf\nencoding ${encoding}\ndomain day : mon tue wed thu fri\nday!=mon 0`;
const days = new Run({ algorithm: "dpll", formula: week("unary-unary"), views: "clauses,values" });
const coded = days.variant({ formula: week("binary") });

const outcome = (run: RunEvidence) =>
  ["hat", "tie"].map((name) => `${name} = ${String(run.end(`solution.${name}`))}`);

export const encodings: Lesson = {
  id: "encodings",
  title: "Non-Boolean encodings",
  summary: "Colours, digits and days are not true or false, but clauses can speak of them.",
  picture: map.variant({ step: "31" }),
  papers: [PAPERS.encodings],
  parts: [
    {
      heading: "A variable for each value",
      exhibit: unary,
      text: [
        p`You need a hat and a tie, each red, tan or blue. They must not both be red. The hat must be red, or the tie tan. And
        the tan tie is in the wash. Each thing to choose has a *domain*, its list of possible values.`,
        p`A SAT solver knows only *Boolean* variables, which are true or false. An *encoding* translates the problem into
        those. The *unary encoding* has one for each value: ${unary.says("hat:red", (run) => run.variables[0])} is true if the hat is
        red. The first rule becomes ${unary.written("c1 = (¬hat:red ∨ ¬tie:red)")}.`,
        p`The solver does not know that these variables belong together, so more clauses must say it.
        ${unary.written("c4 = (hat:red ∨ hat:tan ∨ hat:blue)")} gives the hat at least one colour. A clause for each pair of colours, such
        as ${unary.written("c5 = (¬hat:red ∨ ¬hat:tan)")}, gives it at most one.`,
        p`Step through it. ${unary.holds("Unit propagation does all the work", (run) => run.end("stats.decisions") === 0)}, and at
        ${unary.step(7, "sat")} the model is read back as ${unary.says("hat = red and tie = blue", outcome)}.`,
      ],
    },
    {
      heading: "Fewer variables, at a price",
      exhibit: binary,
      text: [
        p`The *binary encoding* gives each value a pattern of true and false, like the bits of a number. The hat needs only
        ${binary.says("hat.2 and hat.1", (run) => run.variables.slice(0, 2))}. With both false it is red, and with just one true it is tan or blue. The
        last pattern is left over, so ${binary.written("c7 = (¬hat.2 ∨ ¬hat.1)")} forbids it.`,
        p`That makes ${binary.says("four", (run) => run.variables.length)} variables in place of
        ${compared.says("six", (run) => run.variables.length)}. But “not the tan tie” was a unit clause, and is now
        ${binary.written("c6 = (tie.2 ∨ ¬tie.1)")}, which forces nothing yet.`,
        p`So DPLL has to guess at ${binary.step(1, "decide")}, and meets ${binary.total("two", "conflicts")} conflicts before it finds
        ${binary.says("hat = red and tie = blue", outcome)} at ${binary.step(13, "sat")}. The smaller formula is not always the easier one.`,
      ],
    },
    {
      heading: "Colouring a map",
      exhibit: map,
      text: [
        p`Each circle is a country, and a line joins neighbours, which must get different colours. In the unary encoding that
        takes ${map.says(30, (run) => run.variables.length)} variables and ${map.says(97, (run) => run.clauses.length)} clauses.`,
        p`At ${map.step(1, "decide")} DPLL colours one country, and by ${map.step(4, "propagate")} unit propagation has struck that colour
        from its neighbours. The next decision, at ${map.step(7, "decide")},
        ${map.holds("forces all the rest", (run) => run.steps("decide", 8).length + run.steps("conflict").length === 0)}: press Play, or see
        ${map.step(31, "sat")}. The solver knows nothing of maps. The picture only reads its trail back.`,
      ],
    },
    {
      heading: "Question",
      exhibit: days,
      text: [
        p`A meeting is on one of ${days.says("five", (run) => run.variables.length)} days, shown here in the unary encoding. How many Boolean
        variables does the binary encoding need for it?`,
      ],
      question: coded.asks(
        (run) => run.variables.length,
        wrong(
          "2",
          p`They have only ${coded.says("four", (run) => 2 ** (run.variables.length - 1))} patterns of true and false, so one day would go without.`,
        ),
        right(
          "3",
          p`They have ${coded.says("eight", (run) => run.models([]).length)} patterns, since each variable doubles the number. Clauses forbid the
          ${coded.says("three", (run) => run.models([]).length - run.models(run.clauses.slice(1)).length)} that stand for no day.`,
        ),
        wrong(
          "5",
          p`The unary encoding has ${days.says("five", (run) => run.variables.length)}, one for each day. The binary one tells the days apart
          by a pattern over all its variables.`,
        ),
      ),
    },
  ],
};
