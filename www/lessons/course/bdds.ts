import type { RunEvidence } from "../evidence.js";
import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const twins = (order: string, settings: Record<string, string>) =>
  new Run({
    algorithm: "bdd-bm",
    example: "twins",
    options: JSON.stringify({ order, quantify: false }),
    ...settings,
  });

const near = twins("1,2,3,4,5,6", { views: "clauses,diagram", step: "4" });
const far = twins("1,3,5,2,4,6", { views: "clauses,diagram", step: "10" });
const early = twins("", {
  options: '{"order": "1,3,5,2,4,6"}',
  views: "clauses,diagram",
  step: "4",
});
const more = twins("1,3,5,7,2,4,6,8", {
  formula: ["ap", "bq", "cr", "ds"]
    .map(([x = "", y = ""]) => `(${x} -> ${y}) & (${y} -> ${x})`)
    .join("\n"),
  views: "clauses,diagram",
  step: "10",
});
const paired = more.variant({ options: "order=input, quantify=false" });

/** The numbers that the diagram's lines lead to, and that are no nodes. */
function terminals(run: RunEvidence): number[] {
  const nodes = run.seen(4, "state.diagrams.0.nodes") as {
    id: number;
    low: number;
    high: number;
  }[];
  return nodes
    .flatMap(({ low, high }) => [low, high])
    .filter((child) => nodes.every(({ id }) => id !== child));
}

function widest(run: RunEvidence): number {
  const nodes = run.seen(10, "state.diagrams.0.nodes") as { level: number }[];
  return Math.max(...nodes.map(({ level }) => nodes.filter((node) => node.level === level).length));
}

export const bdds: Lesson = {
  id: "bdds",
  title: "BDDs and orders",
  summary:
    "Hold all the models at once in a diagram, whose size hangs on the order of the variables.",
  picture: far.variant({ views: "diagram" }),
  papers: [PAPERS.symbolic],
  parts: [
    {
      heading: "All the models in one picture",
      exhibit: near,
      text: [
        p`This formula is about pairs of twins, who always agree. ${near.written("c1 = (¬a ∨ p)")} and
        ${near.written("c2 = (¬p ∨ a)")} together say that the first pair have the same value.`,
        p`A binary decision diagram, or *BDD*, is a flow chart that tells whether an assignment is a model. Start
        at the top. Each node asks about a variable: follow the solid line if it is true, and the dashed line if it
        is false. The box at the bottom gives the answer: ${near.says(1, (run) => Math.max(...terminals(run)))} is yes, and ${near.says(0, (run) => Math.min(...terminals(run)))} is no. At ${near.step(4, "join")}, the BDD of the first pair has
        ${near.at("three", 4, "nodes")} nodes.`,
        p`First the solver lines the variables up, at ${near.step(1, "order")}. A variable's place is its *rank*, and the highest goes on top. The *width* of the line-up is, roughly, how many values have to be kept in mind at once on the way along it.`,
        p`The clauses whose highest variable is the same form a *cluster*, and the solver makes a small BDD for each. It *conjoins* that, with “and”, to the *product*: the BDD of all the clauses so far.`,
        p`Unlike in a tree, paths join again wherever the rest of their questions are the same. The solver conjoins the other pairs at ${near.step(7, "join")} and ${near.step(10, "join")}, and ends with
        ${near.at("nine", 10, "nodes")} nodes. It has not searched at all, and at ${near.step(11, "count")} it can even
        count the models: there are ${near.says("eight", (run) => (Number(run.at(11, "models")) === run.models().length ? run.models().length : undefined))}.`,
      ],
    },
    {
      heading: "The order decides the size",
      exhibit: far,
      text: [
        p`Every path meets the variables in the same sequence, the *variable order*. Above, each twin came right
        after the other. Here the diagram asks about one of each pair first, and about their twins afterwards.`,
        p`The formula is the same, but at ${far.step(10, "join")} the BDD has ${far.at(21, 10, "nodes")} nodes.
        Halfway down it has to remember every answer so far, so no paths can join. There it has ${far.says("eight", widest)} nodes side by side. To keep the picture clear, the lines that lead to no are left out.`,
        p`Good orders keep variables close together if they share a clause. To try your own, take this run to Explore, pick the Order picture, and drag a variable next to its twin.`,
      ],
    },
    {
      heading: "Forgetting a variable",
      exhibit: early,
      text: [
        p`SAT asks only whether there is a model. So once all clauses with a variable are in the BDD, the solver can
        *quantify* it: remove it, and accept whatever worked with either of its values.`,
        p`At ${early.step(5, "quantify")} it quantifies ${early.says("a", (run) => run.spell(run.at(5, "variable")))}. The BDD said only that the first twins agree. One twin may now be chosen freely, so it can always copy the other, and they agree in every case. The answer is then always yes, and ${early.holds("the BDD has no node left", (run) => run.at(5, "nodes") === 0)}.
        Even in the bad order, the BDD now never has more than ${early.total("three", "peak_nodes")} nodes. The formula is
        satisfiable if the last diagram says yes, as it does at ${early.step(16, "quantify", { nodes: 0 })}.`,
      ],
    },
    {
      heading: "Question",
      exhibit: more,
      text: [
        p`Here is the bad order again, with nothing quantified and one more pair of twins. As the pairs go in, the BDD has
        ${more.says("3, 9 and 21", (run) => run.steps("join", 0, 10).map((step) => run.at(step, "nodes")))} nodes, the last at
        ${more.step(10, "join")}. How many will it have with the new pair?`,
      ],
      question: more.asks(
        (run) => run.at(13, "nodes"),
        wrong(
          "12",
          p`The good order needs ${paired.total(12, "peak_nodes")}, since each pair adds the same few nodes. In this
          order no pair is settled before the next begins.`,
        ),
        wrong(
          "33",
          p`That would add ${more.says(12, (run) => Number(run.at(10, "nodes")) - Number(run.at(7, "nodes")))} nodes, as the
          last pair did. But the upper part now has one more answer to remember, in every combination with the others.`,
        ),
        right(
          "45",
          p`See ${more.step(13, "join")}.
          ${more.holds("Each pair more than doubles the diagram", (run) => [7, 10, 13].every((step) => Number(run.at(step, "nodes")) > 2 * Number(run.at(step, "before"))))},
          while the good order needs only ${paired.total(12, "peak_nodes")} nodes.`,
        ),
      ),
    },
  ],
};
