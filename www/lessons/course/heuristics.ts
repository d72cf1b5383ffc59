import type { Deletion } from "../../engine/types.js";
import type { RunEvidence } from "../evidence.js";
import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const [PIGEONS, HOLES] = [
  ["a", "b", "c", "d", "e"],
  [1, 2, 3, 4],
];
const pigeonhole = [
  ...PIGEONS.map((pigeon) => HOLES.map((hole) => `${pigeon}${hole}`).join(" | ")),
  ...HOLES.flatMap((hole) =>
    PIGEONS.flatMap((pigeon, place) =>
      PIGEONS.slice(0, place).map((other) => `!${other}${hole} | !${pigeon}${hole}`),
    ),
  ),
].join("\n");

const bump = new Run({ algorithm: "cdcl", example: "backjump", views: "activity", step: "13" });
const restart = new Run({
  algorithm: "cdcl",
  options: "restart-interval=4, deletion-interval=12",
  formula: pigeonhole,
  views: "restarts,trail",
  step: "85",
});
const forget = new Run({ ...restart.settings, views: "restarts", step: "330" });
const quiz = new Run({ ...bump.settings, step: "27" });

const activity = (run: RunEvidence, variable: number, step: number) =>
  Number(Number(run.seen(step, `state.activity.bars.${variable - 1}.score`)).toFixed(2));
const fated = (run: RunEvidence, wanted: string) =>
  (run.seen(330, "state.deletion") as Deletion).rows.filter(({ fate }) => fate === wanted);

export const heuristics: Lesson = {
  id: "heuristics",
  title: "Activity, restarts and forgetting",
  summary:
    "Work where the trouble is, start again often, and keep only the best of what you learn.",
  picture: bump.variant({ step: "25" }),
  papers: [PAPERS.chaff, PAPERS.minisat, PAPERS.glucose],
  parts: [
    {
      heading: "Go where the trouble is",
      exhibit: bump,
      text: [
        p`CDCL prefers to decide variables that were in recent conflicts. Each variable has a number for that, its *activity*, shown here as a bar.
        By ${bump.step(13, "resolve")}, resolution has met
        ${bump.says("x1, x4, x5, x8 and x9", (run) => run.variables.filter((_, place) => run.seen(13, `state.activity.bars.${place}.met`)))}.`,
        p`At ${bump.step(14, "learn")} each of them gets a *bump*: its activity rises by one. Then comes the *decay*: every activity is multiplied by
        ${bump.says(0.95, (run) => run.seen(14, "state.activity.decay"))}, so old conflicts count for less and less. Deciding the free
        variable with the highest activity is the heuristic *VSIDS*.`,
        p`Which value should it get? When a value is undone, the solver remembers it as the variable's *saved phase*, which stands under
        each bar from ${bump.step(15, "backjump")} on. So ${bump.step(17, "decide", { saved: true })} sets ${bump.literal("¬x5", 17)} again, and what
        worked before the backjump is not lost.`,
      ],
    },
    {
      heading: "Starting again",
      exhibit: restart,
      text: [
        p`The first decisions were made when the solver knew nothing, yet everything else hangs below them. So now and then it makes a
        *restart*: it undoes every decision, but keeps its learned clauses, activities and saved phases.`,
        p`Here that happens at ${restart.step(85, "restart")}, after only ${restart.at("four", 85, "conflicts")} conflicts. The run had begun with
        ${restart.literal("¬a1", 1)}. At ${restart.step(86, "decide")} it begins with ${restart.literal("¬c2", 86)}, which the conflicts have shown to matter.`,
        p`The chart has the level of each conflict, and an upright line for each restart. The solver still ends, because the gaps between restarts
        grow in the long run. By ${restart.step(886, "unsat")} it has made ${restart.total("five", "restarts")}.`,
      ],
    },
    {
      heading: "Forgetting",
      exhibit: forget,
      text: [
        p`Every learned clause slows propagation down, and most are never useful again. They follow from the formula, so it is safe to delete them.
        But which?`,
        p`A good guide is the LBD, the dashed line. A clause whose literals are on few levels needs few decisions to become unit. At
        ${forget.step(330, "forget")}, ${forget.says("c47 and c51", (run) => run.label(fated(run, "glue").map(({ clause }) => clause)))} have an LBD of
        ${forget.says(2, (run) => Math.max(...fated(run, "glue").map(({ lbd }) => lbd)))}, and stay for good.
        ${forget.says("c58", (run) => run.label(fated(run, "reason").map(({ clause }) => clause)))} stays since it is the reason of a value.`,
        p`Of the other ${forget.says("ten", (run) => fated(run, "better-half").length + fated(run, "deleted").length)}, the worse half goes. First come
        the ${forget.says("three", (run) => fated(run, "deleted").filter(({ used }) => !used).length)} that no conflict has used, and then those with the highest LBD.`,
      ],
    },
    {
      heading: "Question",
      exhibit: quiz,
      text: [
        p`At ${quiz.step(27, "propagate")} nothing more is forced, so a decision is due. Read the bars, and the saved phases under them. Which literal
        does the solver decide?`,
      ],
      question: quiz.asks(
        (run) => run.spell(run.at(28, "literal")),
        wrong(
          "x4",
          p`Its activity of ${quiz.says(1.85, (run) => activity(run, 4, 27))} is the highest. But its bar is faint: the variable
          ${quiz.holds("has a value already", (run) => run.values(27).includes("¬x4"))}.`,
        ),
        wrong(
          "¬x5",
          p`It was bumped as often as the winner, but a conflict earlier. So the decay has left it only
          ${quiz.says(0.9, (run) => activity(run, 5, 27))}. It comes next, at ${quiz.step(29, "decide", { literal: -5 })}.`,
        ),
        right(
          "x7",
          p`With ${quiz.says(0.95, (run) => activity(run, 7, 27))} it has the highest activity of the free variables, and its saved phase is true. See
          ${quiz.step(28, "decide", { saved: true })}.`,
        ),
      ),
    },
  ],
};
