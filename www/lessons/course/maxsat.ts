import type { RunEvidence } from "../evidence.js";
import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const wishes = new Run({ algorithm: "oll", example: "wishes", views: "clauses,cores", step: "1" });
const core = new Run({ ...wishes.settings, step: "3" });
const relax = new Run({ ...wishes.settings, views: "cores,bounds", step: "4" });
const both = new Run({ algorithm: "maxsat", example: "guards", views: "bounds", step: "14" });
const quiz = new Run({
  ...wishes.settings,
  formula: "!(a & b)\n!(c & d)\nsoft 2: a\nsoft 5: b\nsoft 4: c\nsoft 3: d",
  step: "0",
});

const members = (run: RunEvidence, step: number) =>
  run.label([0, 1].map((place) => run.at(step, `terms.${place}.clause`)));
const weight = (run: RunEvidence, row: number) => run.seen(0, `clauses.rows.${row}.weight`);

export const maxsat: Lesson = {
  id: "maxsat",
  title: "Assumptions and MaxSAT",
  summary: "When not every wish can be met, cores show what the cheapest way out must cost.",
  picture: relax.variant({ views: "cores", step: "8" }),
  papers: [PAPERS.oll, PAPERS.satlike],
  parts: [
    {
      heading: "Rules and wishes",
      exhibit: wishes,
      text: [
        p`An evening has room for only one outing. Such a rule is a *hard clause*, which has to hold. A wish is a *soft clause*: it may be false, but then its weight has to be paid.
        Missing the ${wishes.says("concert", (run) => run.literals("c6"))} costs ${wishes.says(4, (run) => weight(run, 5))}.`,
        p`*MaxSAT* asks for the model of the hard clauses that pays least. Any model is a start. At ${wishes.step(1, "model")} a SAT solver has found one that pays
        ${wishes.at(7, 1, "cost")}, so the cheapest pays at most that. It is an *upper bound*.`,
      ],
    },
    {
      heading: "Assumptions",
      exhibit: core,
      text: [
        p`A SAT solver can be asked for a model in which some literals are true. These *assumptions* are simply its first decisions. They hold for one call, and what it learns
        holds without them, so the next call need not start afresh.`,
        p`At ${core.step(2, "assume")} the heavy wishes are assumed. They cannot all hold, and the solver can tell which of them took part in its last conflict. At
        ${core.step(3, "core")} those are ${core.says("c5 and c6", (run) => members(run, 3))}. With the hard clauses,
        ${core.holds("they have no model", (run) => run.models(["c1", "c2", "c3", "c4", ...members(run, 3)]).length === 0)}: they are a core.`,
      ],
    },
    {
      heading: "Paying for a core",
      exhibit: relax,
      text: [
        p`Some member of a core has to be false, so every model pays at least the lightest member's weight. At ${relax.step(4, "relax")} that amount,
        ${relax.at(3, 4, "weight")}, is taken off each member and added to a lower bound on the cost.`,
        p`One member may now be false for nothing, but a further one may not. So a totalizer counts them, and “at most one is false” becomes a new wish of that weight. This is the
        *OLL* algorithm. The new wish can be in a core too, as it is at ${relax.step(7, "core")}.`,
        p`By ${relax.step(13, "optimal")} the lower bound has risen to ${relax.at(7, 13, "cost")}, which the best model pays. So no model can be cheaper.`,
      ],
    },
    {
      heading: "From both sides",
      exhibit: both,
      text: [
        p`Cores prove a bound, but on a large formula they may take long to lead to a cheap model. Local search is the opposite: it finds cheap models quickly, and proves nothing.`,
        p`Here they take turns. The local search adds weight to the clauses that stay false, and keeps each model that is cheaper than the last. It takes the upper bound from
        ${both.at(15, 1, "cost")} down to ${both.says(10, (run) => run.end("cost"))}, while ${both.total("four", "cores")} cores push the lower bound up to meet it. A run that is stopped early still has its best
        model, and the gap says how far from the cheapest that can be.`,
      ],
    },
    {
      heading: "Question",
      exhibit: quiz,
      text: [
        p`Here a and b cannot both be true, and neither can c and d. So there are ${quiz.total("two", "cores")} cores. What does the cheapest model pay?`,
      ],
      question: quiz.asks(
        (run) => run.end("cost"),
        wrong(
          "2",
          p`That pays for one core only. The cores share no clause, so each has to be paid for.`,
        ),
        right(
          "5",
          p`Each core costs its lightest member: ${quiz.says(2, (run) => weight(run, 2))} for a, and ${quiz.says(3, (run) => weight(run, 5))} for d.`,
        ),
        wrong(
          "9",
          p`That gives up the heavier wish of each pair. Giving up the lighter one is enough.`,
        ),
      ),
    },
  ],
};
