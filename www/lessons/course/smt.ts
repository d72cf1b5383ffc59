import type { RunEvidence } from "../evidence.js";
import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const times = new Run({
  algorithm: "smt-dl",
  example: "negative-cycle",
  views: "clauses,theory",
  step: "7",
});
const cycle = new Run({ ...times.settings, step: "10" });
const region = new Run({
  algorithm: "smt",
  example: "feasible-region",
  views: "clauses,theory",
  step: "8",
});
const quiz = new Run({
  ...times.settings,
  formula: `(set-logic QF_IDL)
(declare-const a Int) (declare-const b Int) (declare-const c Int)
(assert (<= (- a b) (- 2)))
(assert (<= (- b c) (- 4)))
(assert (<= (- c a) 5))
(check-sat)`,
  step: "4",
});
const allowing = (gap: number) =>
  quiz.variant({ formula: (quiz.settings.formula ?? "").replace("a) 5", `a) ${gap}`) });

/** The sum of the bounds of atoms such as `[a−b≤−2]`. */
const length = (atoms: string[]) =>
  atoms.reduce((sum, atom) => sum + parseInt(atom.replace(/.*≤/, "").replace("−", "-")), 0);
const blamed = (run: RunEvidence, step: number) =>
  run.spell((run.at(step, "literals") as number[]).map((literal) => -literal));
const solution = (run: RunEvidence) =>
  Object.entries(run.end("solution") as Record<string, string>).map((pair) => pair.join(" = "));

export const smt: Lesson = {
  id: "smt",
  title: "SAT modulo theories",
  summary: "Let the variables stand for statements about numbers, and let a specialist check them.",
  picture: cycle.variant({ views: "theory" }),
  papers: [PAPERS.separation, PAPERS.mathsat],
  parts: [
    {
      heading: "Variables that mean something",
      exhibit: times,
      text: [
        p`The letters here are the times of ${times.says("four", (run) => solution(run).length)} events. A statement such as
        ${times.literal("[a−b≤−2]", 2)} says that a comes at least ${times.says(2, (run) => -length(run.spell(run.at(2, "literal"))))} hours before b. It is
        called an *atom*, and clauses are made of atoms as they were of variables.`,
        p`CDCL treats each atom as a Boolean variable, and has no idea what it means. A *theory solver* knows just that, and nothing of
        clauses. It is handed the atoms on the trail, and says whether numbers exist that fit them all. The pair of them solve *SAT
        modulo theories*, or *SMT*.`,
        p`At ${times.step(5, "decide")} CDCL makes a decision, and ${times.step(6, "propagate")} forces ${times.literal("[b−c≤−3]", 6)}. At
        ${times.step(7, "consistent")} the theory solver finds times that fit so far, and the search may go on.`,
      ],
    },
    {
      heading: "A circle that cannot close",
      exhibit: cycle,
      text: [
        p`Atoms that bound a difference make up *difference logic*. Its theory solver draws each as an arrow between events, labelled with
        the bound. At ${cycle.step(10, "inconsistent", { layer: "difference" })} the arrows of
        ${cycle.says("[a−b≤−2], [d−a≤5], [b−c≤−3] and [c−d≤−1]", (run) => blamed(run, 10))} form a circle.`,
        p`Add these up. On the left every letter cancels, and nothing remains. On the right the sum is
        ${cycle.says("−1", (run) => length(blamed(run, 10)))}, which is less than nothing. No times can fit such a *negative cycle*.`,
        p`The theory solver says so in the one language that CDCL understands. It adds the clause ${cycle.clause("c7", 10)}: one of these atoms must
        be false. That is an ordinary conflict, so CDCL learns from it and backjumps, at ${cycle.step(13, "backjump")}. At
        ${cycle.step(18, "sat")} both are content, with ${cycle.says("a = 0, b = 2, c = 5 and d = 0", solution)}.`,
      ],
    },
    {
      heading: "Richer atoms, more specialists",
      exhibit: region,
      text: [
        p`An atom such as ${region.literal("[2x+3y≤14]", 3)} is no difference. It cuts the plane along a line, and the atoms on the trail together
        leave a region. The *simplex* method walks from corner to corner to find a point in it, as at
        ${region.step(8, "consistent", { layer: "simplex" })}. At ${region.step(12, "inconsistent", { layer: "simplex" })} nothing is left of the region, and CDCL
        gets a clause as before.`,
        p`Here x and y must also be whole numbers. At ${region.step(19, "branch", { unknown: "x" })} the simplex has x = ${region.at("41/8", 19, "value")}, so
        another specialist rules the fraction out, and tries ${region.at("x≤5", 19, "bound")}. That gives
        ${region.says("x = 5 and y = 1", solution)} at ${region.step(21, "consistent", { layer: "integer" })}.`,
        p`This solver keeps its specialists in *layers*, the cheapest first. A costly one is asked only if those before it find no conflict.`,
      ],
    },
    {
      heading: "Question",
      exhibit: quiz,
      text: [
        p`The atoms ${quiz.says("[a−b≤−2], [b−c≤−4] and [c−a≤5]", (run) => run.variables)}
        ${quiz.holds("cannot all hold", (run) => run.result.status === "unsat")}. What is the smallest bound in the last of them that would let times fit?`,
      ],
      question: quiz.asks(
        (run) => -length(run.variables.slice(0, 2)),
        wrong(
          "4",
          p`That is tighter still. The cycle would add up to ${allowing(4).says("−2", (run) => length(run.variables))}, and
          ${allowing(4).holds("no times fit", (run) => run.result.status === "unsat")}.`,
        ),
        right(
          "6",
          p`The cycle then adds up to ${allowing(6).says(0, (run) => length(run.variables))}, which is not negative. The times
          ${allowing(6).says("a = 0, b = 2 and c = 6", solution)} fit exactly.`,
        ),
        wrong(
          "7",
          p`${allowing(7).holds("Times do fit then", (run) => run.result.status === "sat")}, but with
          ${allowing(7).says("one", (run) => length(run.variables))} hour to spare. Only a sum that is negative is a conflict.`,
        ),
      ),
    },
  ],
};
