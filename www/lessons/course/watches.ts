import type { ClauseRow } from "../../engine/types.js";
import type { RunEvidence } from "../evidence.js";
import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const move = new Run({
  algorithm: "cdcl",
  options: "watch-steps=true",
  example: "backjump",
  views: "watches",
  step: "1",
});
const back = new Run({ ...move.settings, step: "19" });
const quiz = new Run({ ...move.settings, step: "7" });

const watched = (run: RunEvidence, clause: number, step: number) =>
  run.spell(
    (run.seen(step, `clauses.rows.${clause - 1}.watched`) as number[]).toSorted(
      (a, b) => Math.abs(a) - Math.abs(b),
    ),
  );
const allWatched = (run: RunEvidence, step: number) =>
  (run.seen(step, "clauses.rows") as ClauseRow[]).map((row) => row.watched).join(";");

export const watches: Lesson = {
  id: "watched-literals",
  title: "Watched literals",
  summary: "How a solver finds the unit clauses among millions, and hardly looks at any.",
  picture: move.variant({ step: "12" }),
  papers: [PAPERS.chaff],
  parts: [
    {
      heading: "Keep an eye on a pair",
      exhibit: move,
      text: [
        p`A solver spends most of its time on unit propagation. Reading every clause after each new value would be far too slow.
        But a clause cannot be unit or false while a pair of its literals are not false.`,
        p`So in each clause the solver picks ${move.says("two", (run) => watched(run, 2, 0).length)} literals to *watch*, shown here in frames. For each literal
        it keeps a *watch list* of the clauses that watch it, shown beside them.`,
        p`At ${move.step(1, "decide")}, ${move.says("x1", (run) => run.spell(run.at(2, "from")))} turns false. Only the
        ${move.says("three", (run) => run.seen(1, "state.watches.0.length"))} clauses on its list are visited. At ${move.step(2, "watch", { clause: 2 })},
        ${move.written("c2 = (x1 ∨ ¬x4 ∨ ¬x5)")} has another literal that is not false, so the watch moves to
        ${move.says("¬x5", (run) => run.spell(run.at(2, "to")))}.`,
        p`${move.written("c3 = (x1 ∨ ¬x6)")} has nowhere for its watch to go. That is how the solver notices that it is unit, and
        ${move.step(3, "propagate", { clause: 3 })} makes its other watched literal true. Had that been false as well, there would be a conflict.`,
      ],
    },
    {
      heading: "Going back is free",
      exhibit: back,
      text: [
        p`At ${back.step(20, "backjump")} the solver undoes ${back.says("seven", (run) => run.values(19).length - run.values(20).length)} values. Compare
        the frames with those of ${back.step(19, "learn")}:
        ${back.holds("no watch has moved", (run) => allWatched(run, 19) === allWatched(run, 20))}.`,
        p`None has to. Undoing a value never makes a literal false, so a watch that was good stays good. A solver that counted the
        false literals of each clause would have to take every count back.`,
        p`The watches also drift towards literals that are seldom false. A long clause may then go unvisited for a very long time.`,
      ],
    },
    {
      heading: "Question",
      exhibit: quiz,
      text: [
        p`At ${quiz.step(7, "decide")} the solver decides ${quiz.literal("¬x3", 7)}. Look at the frames in
        ${quiz.written("c6 = (x3 ∨ x4 ∨ ¬x7)")}. What happens when that clause is visited?`,
      ],
      question: quiz.asks(
        (run) =>
          run.at(8, "kind") === "watch"
            ? `A watch moves to ${run.spell(run.at(8, "to")).join()}`
            : undefined,
        wrong(
          "It forces x4",
          p`It would if all its other literals were false. But ${quiz.holds("its last literal is still free", (run) => run.having("open", 7).includes("c6"))}.`,
        ),
        right(
          "A watch moves to ¬x7",
          p`At ${quiz.step(8, "watch", { clause: 6 })} it comes to watch ${quiz.says("x4 and ¬x7", (run) => watched(run, 6, 8))}. One of those turns false at
          ${quiz.step(9, "propagate")}, and only then, at ${quiz.step(10, "propagate", { clause: 6 })}, is the clause unit.`,
        ),
        wrong(
          "Nothing",
          p`It watches ${quiz.says("x3 and x4", (run) => watched(run, 6, 7))}, and the first has just turned false. If that watch stayed, the
          clause could become unit through its last literal, and nobody would notice.`,
        ),
      ),
    },
  ],
};
