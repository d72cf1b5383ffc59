import type { RunEvidence } from "../evidence.js";
import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const first = new Run({ algorithm: "acs", example: "breathing-core", views: "core", step: "4" });
const breath = new Run({ ...first.settings, step: "12" });
const last = new Run({ ...first.settings, views: "clauses,tree", step: "38" });

const core = (run: RunEvidence) => run.label(run.end("core"));
const without = (run: RunEvidence, clause: string) =>
  run.models(core(run).filter((other) => other !== clause));

export const cores: Lesson = {
  id: "cores",
  title: "Cores and Adaptive Core Search",
  summary: "When there is no model, a few of the clauses are often the whole cause.",
  picture: breath,
  papers: [PAPERS.adaptive, PAPERS.cores],
  parts: [
    {
      heading: "Finding the troublemakers",
      exhibit: first,
      text: [
        p`These ${first.says(18, (run) => run.clauses.length)} clauses
        ${first.holds("have no model", (run) => run.models().length === 0)}. If they were the rules of your
        timetable, you would want to know which to change. An *unsatisfiable core* is a part of the clauses
        that has no model even by itself.`,
        p`Adaptive Core Search, or *ACS*, looks for one with a clause-based tree. It gives each clause a
        *hardness*, which rises a little whenever the search works on the clause, and a lot when it takes part
        in a conflict. Each tile in the picture is a clause, shaded by its hardness, which is also written after the φ.`,
        p`It starts with a short search of the whole formula. At ${first.step(4, "conflict")},
        ${first.clause("c17", 4)} is false, just after ${first.clause("c16", 3)} forced a value, and both are
        blamed. At ${first.step(5, "base")} the ${first.at("six", 5, "size")} hardest clauses move inside the
        outline. The picture calls them the core, but so far they are only a guess. The search now sees nothing else.`,
      ],
    },
    {
      heading: "The guess grows and shrinks",
      exhibit: breath,
      text: [
        p`If the clauses inside can be satisfied, the guess was too small. At ${breath.step(12, "core-sat")}
        they are, but the same values make ${breath.says("c14", (run) => run.label(run.at(12, "falsified.first")))}
        false, outside. So ${breath.step(13, "expand", { "added.first.0": 14 })} takes it in.`,
        p`If the search takes too long, the guess may be too large. At ${breath.step(21, "core-stuck")} it has
        used up the ${breath.at("two", 21, "branches")} branches that it was allowed. So
        ${breath.step(22, "contract")} drops the ${breath.at("three", 22, "removed.count")} easiest clauses, and
        allows ${breath.at("four", 22, "budget")} branches from now on. A dropped clause can return, as
        ${breath.says("c3", (run) => run.label(run.at(28, "added.first")))} does at ${breath.step(28, "expand")}.`,
        p`At ${breath.step(38, "unsat")} every branch has failed, on just ${breath.at("seven", 38, "size")} clauses.
        ${breath.holds("They have no model", (run) => run.models(core(run)).length === 0)}, and more clauses can
        only rule out more assignments. So the whole formula has none.`,
        p`A core is *minimal* if taking away any one clause leaves the rest satisfiable. ACS aims at a small
        core, but does not promise a minimal one.`,
      ],
    },
    {
      heading: "Question",
      exhibit: last,
      text: [
        p`The core is ${last.says("c3, c4, c8, c14, c15, c16 and c17", core)}. One of them can go, and the rest
        still has no model. Which?`,
        p`The tree at ${last.step(38, "unsat")} is the proof. Its first branch ends in ${last.written("c14 = (¬x2 ∨ ¬x4 ∨ x6)")}. Which forced value does that conflict not need? Step on from ${last.step(29, "branch")} to see which clause forced it.`,
      ],
      question: last.asks(
        (run) => core(run).filter((clause) => without(run, clause).length === 0),
        wrong(
          "c3",
          p`It forces ${last.literal("¬x6", 32)} at ${last.step(32, "propagate", { clause: 3 })}, and the
          conflict in ${last.written("c14 = (¬x2 ∨ ¬x4 ∨ x6)")} needs that. Without it,
          ${last.holds("the rest of the core has a model", (run) => without(run, "c3").length > 0)}.`,
        ),
        right(
          "c8",
          p`It forces ${last.literal("x7", 30)} at ${last.step(30, "propagate", { clause: 8 })}, but the
          conflict in ${last.written("c14 = (¬x2 ∨ ¬x4 ∨ x6)")} does not use that value. The other
          ${last.says("six", (run) => core(run).length - 1)} clauses
          ${last.holds("are a minimal core", (run) => core(run).every((clause) => clause === "c8" || run.models(core(run).filter((other) => ![clause, "c8"].includes(other))).length > 0))}.`,
        ),
        wrong(
          "c17",
          p`It is the clause that ends the last branch, at ${last.step(37, "conflict", { clause: 17 })}.
          Without it, ${last.holds("the rest of the core has a model", (run) => without(run, "c17").length > 0)}.`,
        ),
      ),
    },
  ],
};
