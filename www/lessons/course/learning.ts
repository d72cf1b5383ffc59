import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const graph = new Run({
  algorithm: "cdcl",
  example: "backjump",
  views: "clauses,graph",
  step: "10",
});
const cut = new Run({ ...graph.settings, views: "graph,derivation", step: "11" });
const jump = new Run({ ...graph.settings, views: "clauses,tree", step: "15" });
const again = new Run({ ...graph.settings, views: "clauses,trail", step: "24" });

const resolvent = (text: string, step: number, run = cut) =>
  run.says(text, (run) => `(${run.spell(run.at(step, "resolvent")).join(" ∨ ")})`);
const pivot = (text: string, step: number) =>
  cut.says(text, (run) => run.spell(run.at(step, "variable")));

export const learning: Lesson = {
  id: "clause-learning",
  title: "Clause learning",
  summary: "Work out why a conflict happened, and never make that mistake again.",
  picture: cut.variant({ views: "graph", step: "13" }),
  papers: [PAPERS.minisat, PAPERS.backtracking],
  parts: [
    {
      heading: "Who is to blame?",
      exhibit: graph,
      text: [
        p`DPLL forgets a conflict as soon as it turns back, and may meet it again in another branch.
        Conflict-driven clause learning, or *CDCL*, first asks what caused it.`,
        p`This run decides ${graph.says("¬x1, ¬x2 and ¬x3", (run) => run.spell(run.steps("decide", 0, 10).map((step) => run.at(step, "literal"))))},
        each on a level of its own. At ${graph.step(10, "conflict")}, ${graph.clause("c4", 10)} is false. (The underlining shows how the solver notices unit clauses quickly, which has a lesson of its own.)`,
        p`The clause that forced a value is its *reason*. The *implication graph* draws an arrow to each
        forced value from the values that made its reason unit. At ${graph.step(7, "propagate")}, for
        example, ${graph.written("c2 = (x1 ∨ ¬x4 ∨ ¬x5)")} forces ${graph.literal("¬x5", 7)}, because of
        ${graph.says("¬x1 and x4", (run) => run.spell((run.at(7, "literals") as number[]).filter((literal) => literal !== run.at(7, "literal")).map((literal) => -literal)))}.`,
        p`Go back to ${graph.step(10, "conflict")}, and follow the arrows backwards from the conflict. You
        never come to ${graph.literal("¬x2", 3)}:
        ${graph.holds("the conflict happens without it", (run) => run.propagate("¬x1", "¬x3").end === "conflict")}.`,
      ],
    },
    {
      heading: "From the conflict to a new clause",
      exhibit: cut,
      text: [
        p`If one clause has a variable and another has its negation, then one of their other literals must
        be true, whichever value that variable takes. So those other literals make a clause that every model
        satisfies. Making it is called *resolution*.`,
        p`CDCL starts with the false clause, ${cut.written("c4 = (x1 ∨ x8 ∨ ¬x9)")}. Of its variables,
        ${pivot("x8", 11)} was set last, and the reason was ${cut.written("c11 = (x5 ∨ ¬x8 ∨ ¬x9)")}. At
        ${cut.step(11, "resolve", { clause: 11 })}, resolution of these gives ${resolvent("(x1 ∨ x5 ∨ ¬x9)", 11)}. In the
        same way ${cut.step(12, "resolve")} removes ${pivot("x9", 12)}, and ${cut.step(13, "resolve")} removes
        ${pivot("x5", 13)}, which leaves ${resolvent("(x1 ∨ ¬x4)", 13)}.`,
        p`In the graph, the ringed values are enough to cause the conflict, and the clause says “not all of these”. The line that parts them from the conflict is the *cut*. Each resolution moves it back, past one more value.`,
        p`It stops there, because just ${cut.at("one", 13, "open")} literal of the latest level is left. Every
        path from the latest decision to the conflict passes through ${cut.literal("x4", 6)}, which is called
        the *first UIP*, for unique implication point. At ${cut.step(14, "learn")} the result joins the formula
        as the *learned clause* ${cut.clause("c13", 14)}. Its literals are on ${cut.at("two", 14, "lbd")} levels, a number that is called its *LBD*.`,
        p`The latest decision is always a UIP too. At ${cut.step(13, "resolve")}, pick the last UIP under the graph to see the clause that it would give. Solvers stop at the first, whose clause never spans more levels.`,
      ],
    },
    {
      heading: "Jumping back",
      exhibit: jump,
      text: [
        p`The learned clause ${jump.written("c13 = (x1 ∨ ¬x4)")} would have been unit as soon as
        ${jump.literal("¬x1", 1)} was decided. So the solver returns to that moment: the lowest level at which
        the clause is unit.`,
        p`At ${jump.step(15, "backjump")} it goes from level ${jump.at(3, 15, "from")} straight to level
        ${jump.at(1, 15, "level")}, over the decision that was not to blame. This is a *backjump*. At
        ${jump.step(16, "propagate", { clause: 13 })} the new clause forces ${jump.literal("¬x4", 16)}, and the
        search goes on from there.`,
      ],
    },
    {
      heading: "Question",
      exhibit: again,
      text: [
        p`The same run meets another conflict, on level ${again.at(4, 23, "level")}. At
        ${again.step(24, "resolve", { open: 1 })}, resolution has given the clause to learn,
        ${resolvent("(x3 ∨ x4)", 24, again)}. Find its variables on the trail. To which level does the solver jump?`,
      ],
      question: again.asks(
        (run) => `Level ${Number(run.at(26, "level"))}`,
        wrong(
          "Level 3",
          p`That undoes only the latest decision. The clause has
 ${again.holds("no variable of that level", (run) => run.at(25, "lbd") === 2 && run.at(25, "jump") === 1)}, so it is still unit further back, and a backjump goes as far as it can.`,
        ),
        right(
          "Level 1",
          p`${again.literal("¬x4", 16)} was set on level ${again.at(1, 16, "level")}, and from
          then on the clause is unit. The solver jumps there at ${again.step(26, "backjump")}, and the clause
          forces ${again.literal("x3", 27)} at ${again.step(27, "propagate", { clause: 14 })}.`,
        ),
        wrong(
          "Level 0",
          p`That is too far. Before any decision,
          ${again.holds("none of its variables has a value", (run) => run.propagate().forced.length === 0)}, so the
          clause would force nothing.`,
        ),
      ),
    },
  ],
};
