import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const gsat = new Run({ algorithm: "gsat", example: "valley", views: "clauses,flips", step: "1" });
const valley = new Run({ ...gsat.settings, views: "landscape", step: "3" });
const walk = new Run({ algorithm: "walksat", example: "valley", views: "clauses,cost", step: "4" });
const once = new Run({ ...walk.settings, algorithm: "gsat", options: "tries=1", step: "26" });
const longer = once.variant({ options: "" });

const flipped = (run: Run, text: string, step: number) =>
  run.says(text, (run) => run.spell(Math.abs(Number(run.at(step, "literal")))));

export const localSearch: Lesson = {
  id: "local-search",
  title: "Local search",
  summary: "Start with any values at all, and mend them one variable at a time.",
  picture: valley.variant({ step: "31" }),
  papers: [PAPERS.gsat, PAPERS.walksat, PAPERS.weighting],
  parts: [
    {
      heading: "Downhill",
      exhibit: gsat,
      text: [
        p`*Local search* builds no tree. It gives every variable a random value at once, and then repairs the
        result. The *cost* of an assignment is its number of false clauses, so a model has no cost at all. At
        ${gsat.step(1, "start")} the cost is ${gsat.at(6, 1, "cost")}.`,
        p`A *flip* changes the value of one variable. That mends some false clauses, and may break some that
        were satisfied. Its *gain* is the number that it mends, less the number that it breaks.`,
        p`*GSAT* always takes a flip with the best gain. At ${gsat.step(2, "flip")} it flips
        ${flipped(gsat, "x1", 2)}, which mends ${gsat.at(4, 2, "makes")} clauses and breaks
        ${gsat.at(1, 2, "breaks")}, so the cost falls to ${gsat.at(3, 2, "cost")}. At ${gsat.step(3, "flip")} it
        flips ${flipped(gsat, "x5", 3)}, and the cost is down to ${gsat.at(1, 3, "cost")}.`,
      ],
    },
    {
      heading: "Stuck in a valley",
      exhibit: valley,
      text: [
        p`This picture has a point for each of the ${valley.says(32, (run) => run.models([]).length)} assignments,
        at the height of its cost. At ${valley.step(3, "flip")} the search is nearly at the bottom, but
        ${valley.holds("no flip lowers the cost", (run) => run.at(4, "stuck") === true)}. That is a *local minimum*.`,
        p`GSAT flips anyway, and wanders among assignments of equal cost: a *plateau*. By
        ${valley.step(26, "flip")} it has made
        ${valley.says(23, (run) => run.steps("flip", 4, 26).filter((step) => run.at(step, "cost") === 1).length)}
        such flips, and got nowhere.`,
        p`So at ${valley.step(27, "start")} it starts again with new random values. This time it is lucky, and has
        a model at ${valley.step(31, "sat")}.`,
      ],
    },
    {
      heading: "A little randomness",
      exhibit: walk,
      text: [
        p`*WalkSAT* has another way out. It picks a false clause at random, and flips one of its variables, which
        is sure to mend it. A variable's *score* is the number of clauses that flipping it would break. If one breaks nothing, it takes that. Otherwise chance settles whether it takes
        the one that breaks least, or any of them. Such a blind flip is called *noise*.`,
        p`Noise can go uphill. At ${walk.step(4, "flip", { why: "noise", stuck: true })} it leaves a local minimum,
        and the cost rises from ${walk.at(1, 3, "cost")} to ${walk.at(4, 4, "cost")}. That looks foolish, but
        it keeps the search moving. It has a model at ${walk.step(25, "sat")},
        ${walk.holds("without starting again", (run) => run.steps("start").length === 1)}.`,
      ],
    },
    {
      heading: "Question",
      exhibit: once,
      text: [
        p`Here GSAT may not start again. At ${once.step(26, "flip")} it has made its last flip, and its cost never
        fell below ${once.says(1, (run) => run.end("false_clauses"))}. What may it report about the formula?`,
      ],
      question: once.asks(
        (run) =>
          ({ sat: "Satisfiable", unsat: "Unsatisfiable", unknown: "Unknown" })[run.result.status],
        wrong(
          "Satisfiable",
          p`Nearly is not enough. A model has to satisfy every clause, and
          ${once.says("c10", (run) => run.having("falsified", 26))} is still false.`,
        ),
        wrong(
          "Unsatisfiable",
          p`It has seen only ${once.says(
            "four",
            (run) =>
              new Set(
                run
                  .steps("flip")
                  .filter((step) => step >= 3)
                  .map((step) => run.values(step).join()),
              ).size,
          )}
          different assignments since it got stuck, and proved nothing about the others. In fact
          ${longer.holds("this formula has a model", (run) => run.result.status === "sat")}.`,
        ),
        right(
          "Unknown",
          p`See ${once.step(27, "give-up")}. Local search keeps no record of what it has ruled out, so it
          is not complete. It can find a model, but never show that there is none.`,
        ),
      ),
    },
  ],
};
