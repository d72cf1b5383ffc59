import type { RunEvidence } from "../evidence.js";
import { Experiment, p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const raise = new Run({
  algorithm: "paws",
  example: "weights",
  views: "clauses,weights",
  step: "3",
});
const sink = new Run({ ...raise.settings, views: "weights", step: "27" });
const many = new Experiment({ experiment: "run-lengths", algorithms: "walksat,paws", runs: "60" });
const quiz = new Run({ ...sink.settings, step: "14" });

const weight = (run: RunEvidence, clause: number, step: number) =>
  Number(run.seen(step, `state.weights.bars.${clause - 1}.weight`));
const broken = (run: RunEvidence, step: number) => run.having("falsified", step);

export const weights: Lesson = {
  id: "clause-weights",
  title: "Clause weights",
  summary: "Make the clauses that stay false count for more, until the valley fills up.",
  picture: sink,
  papers: [PAPERS.weighting],
  parts: [
    {
      heading: "Filling the valley",
      exhibit: raise,
      text: [
        p`Noise leaves a local minimum by luck. Another way is to change what counts. Give each clause a
        *weight*, at first ${raise.says(1, (run) => run.seen(1, "state.weights.mean"))}, shown here as a bar. The gain of a flip is now the
        weight of the clauses that it mends, less the weight of those that it breaks.`,
        p`At ${raise.step(3, "flip")}, only ${raise.says("c7", (run) => broken(run, 3))} is false, and
        ${raise.holds("every flip would make things worse", (run) => Number(run.at(4, "gain")) < 0)}. The solver
        *PAWS* then adds to the weight of each false clause. After ${raise.step(4, "raise")} that clause weighs
        ${raise.says(2, (run) => weight(run, 7, 4))}, and after ${raise.step(5, "raise")} it weighs
        ${raise.says(3, (run) => weight(run, 7, 5))}.`,
        p`Now it pays to mend it, even by breaking ${raise.at("two", 6, "breaks")} light clauses, as
        ${raise.step(6, "flip")} does. More clauses are false than before, but their weight has fallen from
        ${raise.at(3, 5, "weighted")} to ${raise.at(2, 6, "weighted")}. The search has left the minimum by going
        downhill.`,
      ],
    },
    {
      heading: "Forgetting",
      exhibit: sink,
      text: [
        p`The weights are a memory of where the search got stuck. Under each bar is that clause's weight over
        time. By ${sink.step(27, "raise")}, weights have been raised
        ${sink.says(11, (run) => run.steps("raise", 0, 27).length)} times.`,
        p`Old troubles should not steer the search for ever. So now and then PAWS takes a little from every
        clause that has grown heavier. At ${sink.step(28, "decrease")} that is
        ${sink.at("six", 28, "count")} clauses. It reaches a model at ${sink.step(36, "sat")}.`,
        p`Its older relative *SAPS* multiplies the weights where PAWS adds to them, and forgets by pulling them all towards
        their mean. Open this run in Explore to compare the pair.`,
      ],
    },
    {
      heading: "Does it help?",
      exhibit: many,
      text: [
        p`One run says little, since it depends on chance. Here your browser runs WalkSAT and PAWS
        ${many.setting(60, "runs")} times each, on one random formula of
        ${many.says(100, (lab) => Number(Object.fromEntries(lab.summary.design.series[0]?.family.options ?? []).variables))} variables. Each curve
        shows how many of the runs were done within a number of flips, so further left is better. That axis is logarithmic.`,
        p`The median run takes ${many.median(4208, 0)} flips with
        WalkSAT, and ${many.median(1480, 1)} with PAWS. A statistical test finds that
        ${many.holds("a gap so wide is very unlikely to be luck", (lab) => Number(lab.finding(0, "test.p_two_sided")) < 0.001)}.
        That is a result for this formula and these settings: on others, the winner can differ.`,
      ],
    },
    {
      heading: "Question",
      exhibit: quiz,
      text: [
        p`At ${quiz.step(14, "raise")}, the only false clause is ${quiz.says("c6", (run) => broken(run, 14))}. Flipping
        ${quiz.literal("x4", 12)} would mend it, and break ${quiz.says("c5", (run) => broken(run, 15))}. Read their
        weights from the bars. What is the gain of that flip?`,
      ],
      question: quiz.asks(
        (run) => Number(run.at(14, "weighted")) - Number(run.at(15, "weighted")),
        wrong(
          "0",
          p`That counts clauses: ${quiz.at("one", 15, "makes")} mended and ${quiz.at("one", 15, "breaks")} broken.
          PAWS counts their weights, and ${quiz.holds("these differ", (run) => weight(run, 6, 14) !== weight(run, 5, 14))}.`,
        ),
        right(
          "1",
          p`It mends a weight of ${quiz.says(3, (run) => weight(run, 6, 14))} and breaks a weight of
          ${quiz.says(2, (run) => weight(run, 5, 14))}. So PAWS takes it, at ${quiz.step(15, "flip", { literal: -4 })}.`,
        ),
        wrong(
          "2",
          p`The clause that breaks has been in trouble before. It has weighed
          ${quiz.says(2, (run) => weight(run, 5, 14))} since ${quiz.step(8, "raise", { "clauses.0": 5 })}, and all of
          that is taken off the gain.`,
        ),
      ),
    },
  ],
};
