import type { RunEvidence } from "../evidence.js";
import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const committee = (encoding: string, step: string) =>
  new Run({
    algorithm: "cdcl",
    formula: `encoding ${encoding}\natmost(2, ann, bob, cy, di, ed)\nann | bob\nann | cy\ndi | ed`,
    views: "circuit,trail",
    step,
  });
const sets = committee("pairwise", "4");
const grid = committee("sequential", "10");
const tree = committee("totalizer", "9");
const network = committee("sorting-network", "13");
const quiz = new Run({
  algorithm: "cdcl",
  formula: "encoding totalizer\nexactly(2, a, b, c, d)",
  views: "circuit",
  step: "0",
});

const SIXTEEN = Array.from({ length: 16 }, (_, index) => `v${index}`).join();
/** The clauses of "at most 8 of 16". */
const clausesOf = (text: string | number, beside: Run, encoding: string) =>
  beside
    .variant({ formula: `encoding ${encoding}\natmost(8, ${SIXTEEN})` })
    .says(text, (run) => run.end("clauses"));
const larger = (beside: Run) =>
  beside.variant({ formula: `atmost(8, ${SIXTEEN})` }).says("8 of 16", (run) => {
    const own = run.variables.filter((name) => name.startsWith("v")).length;
    return `${own / 2} of ${own}`;
  });
const letters = (run: RunEvidence, ...given: string[]) =>
  run.propagate(...given).forced.filter((literal) => /^¬?[a-d]$/.test(literal));

export const counting: Lesson = {
  id: "counting",
  title: "Counting constraints",
  summary: "“At most so many of these” takes far fewer clauses with variables that keep count.",
  picture: grid.variant({ views: "circuit" }),
  papers: [PAPERS.sinz, PAPERS.totalizer, PAPERS.networks],
  parts: [
    {
      heading: "A clause for each set that is too large",
      exhibit: sets,
      text: [
        p`A committee may have at most ${sets.says("two", (run) => run.literals("c1").length - 1)} of these people. That is a *cardinality constraint*. The plainest encoding
        forbids each set that has one too many, as ${sets.written("c1 = (¬ann ∨ ¬bob ∨ ¬cy)")} does. With a bound of one those sets are pairs, so it is called *pairwise*.`,
        p`Once the seats are taken, these clauses rule out everyone else, as ${sets.clause("c7", 4)} does at ${sets.step(4, "propagate")}. But sets are many: at most
        ${larger(sets)} takes ${clausesOf(11_440, sets, "pairwise")} clauses.`,
      ],
    },
    {
      heading: "Counting from left to right",
      exhibit: grid,
      text: [
        p`The *sequential counter* adds a grid of variables. Each says that at least so many people, up to its column, are in. A cell is true if the one to its left is, or if the one
        below that is and this person is in too. The top right cell would be one too many, so ${grid.step(1, "propagate")} makes it false.`,
        p`At ${grid.step(10, "propagate")} the count reaches the bound: ${grid.literal("t4", 10)}. One more person would make a cell of the top row true, so ${grid.step(12, "propagate")} finds
        ${grid.literal("¬di", 12)}. Unit propagation has lost nothing, and at most ${larger(grid)} now takes ${clausesOf(270, grid, "sequential")} clauses.`,
      ],
    },
    {
      heading: "Counting in a tree",
      exhibit: tree,
      text: [
        p`The *totalizer* splits the people in halves, counts each half, and adds the counts. Each node has a variable for each count that matters. At
        ${tree.step(9, "propagate")} the left half has used up the seats, and the rest of the tree passes that on to the right half.`,
        p`A value now passes through few nodes on its way from one person to another. At most ${larger(tree)} takes ${clausesOf(226, tree, "totalizer")} clauses.`,
      ],
    },
    {
      heading: "Counting by sorting",
      exhibit: network,
      text: [
        p`A *sorting network* moves the true values to the top wires. Each upright bar is a *comparator*: its upper output is true if either input is, and its lower
        one if both are. So a wire ends true only if there are enough true values to fill it and those above it.`,
        p`The wire just past the bound has to end false. What does not lead to it is left out. At most ${larger(network)} takes ${clausesOf(274, network, "sorting-network")} clauses, and the network gains on the
        others as the bound grows. The Lab's experiment on cardinality encodings compares them all.`,
      ],
    },
    {
      heading: "Question",
      exhibit: quiz,
      text: [
        p`Exactly ${quiz.says("two", (run) => run.models()[0]?.filter((literal) => /^[a-d]$/.test(literal)).length)} of these letters are true. Suppose that a and c are decided false. What does unit propagation find about the other letters?`,
      ],
      question: quiz.asks(
        (run) => letters(run, "¬a", "¬c").toSorted(),
        wrong(
          "nothing",
          p`The count must not fall short either, and false values flow up the tree as true ones do.`,
        ),
        wrong(
          "b",
          p`One true letter would not be enough. ${quiz.holds("Only one model is left", (run) => run.models().filter((model) => model.includes("¬a") && model.includes("¬c")).length === 1)}.`,
        ),
        right(
          "b and d",
          p`Each half can give only one now, so each has to. Whenever a count forces a value, unit propagation finds it, in each of these encodings.`,
        ),
      ),
    },
  ],
};
