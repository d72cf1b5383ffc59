import type { ProofPicture } from "../../engine/types.js";
import type { RunEvidence } from "../evidence.js";
import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const chain = new Run({
  algorithm: "cdcl",
  example: "resolution",
  views: "clauses,derivation",
  step: "7",
});
const graph = new Run({ algorithm: "cdcl", example: "pigeons", views: "proof", step: "18" });
const tree = graph.variant({ algorithm: "dpll" });
const check = new Run({ algorithm: "cdcl", example: "kernel", views: "clauses,graph", step: "23" });
const waste = new Run({ ...check.settings, views: "proof", step: "41" });

const proofOf = (run: RunEvidence) =>
  run.seen(Number(run.end("stats.steps")), "history.proof") as ProofPicture;
const isUsedBy = (run: RunEvidence, lemma: string, user: string) => {
  const { lemmas } = proofOf(run);
  const [used, using] = [lemma, user].map((name) =>
    lemmas.find(({ clause }) => `c${clause.clause}` === name),
  );
  return !!using?.lemmas.includes(used?.clause.lemma ?? 0);
};

export const proofs: Lesson = {
  id: "proofs",
  title: "Resolution and proofs",
  summary: "A model can be checked at a glance. To be believed, “unsatisfiable” needs a proof.",
  picture: graph.variant({ step: "125" }),
  papers: [PAPERS.robinson, PAPERS.drat],
  parts: [
    {
      heading: "Down to nothing",
      exhibit: chain,
      text: [
        p`Resolution takes a clause with a variable and a clause with its negation. That variable is the
        *pivot*, and the other literals together are the *resolvent*. At ${chain.step(7, "resolve")},
        ${chain.written("c5 = (¬x3 ∨ ¬x5)")} and ${chain.written("c4 = (¬x3 ∨ x4 ∨ x5)")} have the pivot
        ${chain.says("x5", (run) => run.spell(run.at(7, "variable")))}, which is marked. Their resolvent stands under the line.`,
        p`Every model of a pair of clauses satisfies their resolvent. So by ${chain.step(11, "learn")} the solver
        knows that any model would have ${chain.says("x1", (run) => run.spell(run.at(11, "literals")))}.`,
        p`At ${chain.step(17, "conflict", { level: 0 })} there is a conflict without any decision. Every value in it has a reason, so
        resolution can go on until no literal is left, as ${chain.step(18, "unsat")} shows. That is the *empty clause*. Nothing can
        satisfy it, and yet every model would have to. So ${chain.holds("there is no model", (run) => run.models().length === 0)}.`,
      ],
    },
    {
      heading: "The whole argument",
      exhibit: graph,
      text: [
        p`A *refutation* is a set of resolutions that leads from the formula to the empty clause. Here the formula says that
        ${graph.says("four", (run) => new Set(run.variables.map((name) => name[0])).size)} pigeons sit in
        ${graph.says("three", (run) => new Set(run.variables.map((name) => name[1])).size)} holes, each in a hole of its own.`,
        p`A clause that is derived on the way is a *lemma*. For CDCL, the lemmas are the learned clauses: the first comes at
        ${graph.step(18, "learn")}. Lines lead to each from the clauses that it was resolved from. Click a lemma to see those resolutions.`,
        p`Press Play, or go to ${graph.step(125, "unsat")}. The refutation has ${graph.says("seven", (run) => proofOf(run).lemma_count)} lemmas, and
        ${graph.holds("some are used more than once", (run) => proofOf(run).lemmas.some(({ clause }) => proofOf(run).lemmas.filter(({ lemmas }) => lemmas.includes(clause.lemma ?? 0)).length > 1))}.
        A DPLL tree is a refutation too, but ${tree.holds(
          "it can use each lemma only once",
          (run) =>
            proofOf(run)
              .lemmas.flatMap(({ lemmas }) => lemmas)
              .every((used, place, all) => all.indexOf(used) === place),
        )}.
        On large formulas, that is why CDCL can be so much faster.`,
      ],
    },
    {
      heading: "Checking a proof",
      exhibit: check,
      text: [
        p`Solvers have bugs, so a separate and much simpler program checks the refutation. The solver need not write down its
        resolutions, only its lemmas. Such a list is a *DRAT* proof.`,
        p`To check a lemma, suppose that it is false, and run unit propagation on the clauses before it. At
        ${check.step(23, "learn")} the lemma is ${check.written("c22 = (¬x5 ∨ x6)")}. Supposing
        ${check.says("x5 and ¬x6", (run) => run.spell((run.at(23, "literals") as number[]).map((literal) => -literal)))},
        ${check.holds("propagation ends in a conflict", (run) => run.propagate("x5", "¬x6").end === "conflict")}, as the picture shows. So the lemma
        follows. This test is called *reverse unit propagation*.`,
        p`You can check your own solver in this way. Drop a formula on this page, and then its proof. The page steps through the
        lemmas, and stops at one that does not follow.`,
      ],
    },
    {
      heading: "Question",
      exhibit: waste,
      text: [
        p`A solver cannot know which lemmas it will need. At ${waste.step(41, "learn")} this one has learned its last. The empty
        clause will be resolved from ${waste.says("c23 and c24", (run) =>
          proofOf(run)
            .lemmas.at(-1)
            ?.lemmas.map((number) => `c${proofOf(run).lemmas[number - 1]?.clause.clause}`)
            .sort(),
        )},
        and from clauses of the formula. Follow the lines backwards. Which lemma was wasted work?`,
      ],
      question: waste.asks(
        (run) =>
          proofOf(run).lemmas.flatMap(({ clause, needed }) =>
            needed ? [] : run.label(clause.clause),
          ),
        right(
          "c21",
          p`No line leaves it. At ${waste.step(47, "unsat")} it fades, and so do the clauses that only it used. Just
          ${waste.says("eight", (run) => proofOf(run).needed_inputs)} of the ${waste.says(20, (run) => run.clauses.length)} clauses are left, and
          ${waste.holds("they alone have no model", (run) => run.models(proofOf(run).inputs.flatMap(({ clause, needed }) => (needed ? run.label(clause.clause) : []))).length === 0)}.`,
        ),
        wrong(
          "c22",
          p`The empty clause does not use it directly. But ${waste.holds("the next lemma was resolved from it", (run) => isUsedBy(run, "c22", "c23"))}, and that one is needed.`,
        ),
        wrong(
          "c24",
          p`It forces ${waste.literal("¬x6", 43)} at ${waste.step(43, "propagate", { clause: 24 })}, and the last conflict rests on that.`,
        ),
      ),
    },
  ],
};
