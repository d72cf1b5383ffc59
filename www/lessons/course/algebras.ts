import type { RunEvidence } from "../evidence.js";
import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const square = new Run({
  algorithm: "dpll",
  formula: "quasigroup of order 3",
  views: "table",
  step: "7",
});
const none = new Run({
  algorithm: "dpll",
  formula: "quasigroup of order 2\nx*x = x",
  views: "table",
  step: "2",
});
const sorting = new Run({
  algorithm: "classify",
  formula: "classify quasigroups of order 3",
  views: "tree",
  step: "5",
});
const all = sorting.variant(square.settings);
const small = new Run({
  ...sorting.settings,
  formula: "classify quasigroups of order 2",
  views: "tables",
  step: "1",
});
const tables = small.variant({ algorithm: "dpll", formula: "quasigroup of order 2" });

/** There is a variable for each row, column and value. */
const elements = (run: RunEvidence) => Math.round(Math.cbrt(run.variables.length));

export const algebras: Lesson = {
  id: "algebras",
  title: "Classifying finite algebras",
  summary: "A solver finds multiplication tables, and proves that it has found every kind.",
  picture: square.variant({ step: "28" }),
  papers: [PAPERS.algebras],
  parts: [
    {
      heading: "A table as clauses",
      exhibit: square,
      text: [
        p`Invent a multiplication, written ∘, on just ${square.says("three", elements)} elements. Its table has x∘y in row x and
        column y. If every row and every column holds each element exactly once, as in a sudoku, the table is a *quasigroup*.`,
        p`The unary encoding turns that into ${square.says(27, (run) => run.variables.length)} variables, one for each value of each cell.
        At ${square.step(1, "decide")} DPLL decides ${square.literal("0∘0=0", 1)}, and by ${square.step(7, "propagate")} that value is struck from
        the rest of its row and column. At ${square.step(28, "sat")} the table is full.`,
      ],
    },
    {
      heading: "No model is a theorem",
      exhibit: none,
      text: [
        p`Laws can be added as more clauses. Is there a quasigroup on ${none.says("two", elements)} elements in which x∘x = x for
        every x? That law fills the diagonal, by ${none.step(2, "propagate")}.`,
        p`Now no value fits into the other cells, and ${none.step(7, "conflict")} is a conflict
        ${none.holds("before any decision", (run) => run.end("stats.decisions") === 0)}. The answer “unsatisfiable” at ${none.step(8, "unsat")} is a small
        theorem: there is no such quasigroup. To prove that all tables have a property, ask for one that lacks it.`,
      ],
    },
    {
      heading: "How many are really different?",
      exhibit: sorting,
      text: [
        p`There are ${all.says(12, (run) => run.models().length)} quasigroup tables on ${all.says("three", elements)} elements. But tables are
        *isomorphic* if renaming the elements turns one into the other, and then they count as the same. All the tables that are
        isomorphic to each other form a *class*.`,
        p`At ${sorting.step(1, "model")} CDCL finds a table, and is then asked for one that is not isomorphic to it. At
        ${sorting.step(4, "counterexample")} it has one. So ${sorting.step(5, "split")} looks for a property that tells them apart:
        ${sorting.at("∃x: x∘x = x", 5, "property")}. Read ∃ as “there is an”, and ∀ as “for all”. Renaming cannot change such a property, so it
        splits the classes into a yes and a no side.`,
        p`Each side is treated in the same way. At ${sorting.step(15, "class", { classes: 1 })} CDCL has proved that a branch holds no other table
        than copies of its own, so that is one class. At ${sorting.step(36, "done")} every branch is settled, and there are
        ${sorting.total("five", "classes")} classes, each described by the answers that lead to it.`,
      ],
    },
    {
      heading: "Question",
      exhibit: small,
      text: [
        p`There are just ${tables.says("two", (run) => run.models().length)} quasigroup tables on ${tables.says("two", elements)} elements. One is shown at
        ${small.step(1, "model")}, and the other has every cell changed. How many classes do they form?`,
      ],
      question: small.asks(
        (run) => run.end("stats.classes"),
        right(
          "1",
          p`Swap the names of the elements, in the headings as well as in the cells, and sort the rows and columns again: you get the
          other table. CDCL ${small.holds("finds no table of another class", (run) => run.steps("counterexample").length === 0)}, and is done at
          ${small.step(6, "done")}.`,
        ),
        wrong(
          "2",
          p`The tables differ, but a class ignores the names of the elements. Try swapping them everywhere, in the headings too.`,
        ),
        wrong(
          "4",
          p`Every class holds at least one table, so there cannot be more than ${tables.says("two", (run) => run.models().length)}.`,
        ),
      ),
    },
  ],
};
