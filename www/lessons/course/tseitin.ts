import type { RunEvidence } from "../evidence.js";
import { p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const PAIRS = "(a & b) | (c & d)";
const pairs = new Run({ algorithm: "dpll", formula: PAIRS, views: "clauses,circuit", step: "0" });
const flow = new Run({ algorithm: "cdcl", example: "gates", views: "circuit,trail", step: "2" });
const half = new Run({ ...pairs.settings, formula: `gates plaisted-greenbaum\n${PAIRS}` });
const whole = half.variant({ formula: PAIRS });
const quiz = new Run({ ...pairs.settings, formula: "c -> ((a | b) & d)" });

/** The different values that models give to the first so many variables. */
const choices = (run: RunEvidence, own: number) =>
  new Set(run.models().map((model) => model.slice(0, own).join())).size;

export const tseitin: Lesson = {
  id: "tseitin",
  title: "Tseitin's encoding",
  summary: "Any formula becomes a few clauses, if each of its parts gets a name.",
  picture: flow.variant({ views: "circuit", step: "5" }),
  papers: [PAPERS.tseitin, PAPERS.plaisted],
  parts: [
    {
      heading: "A name for each part",
      exhibit: pairs,
      text: [
        p`The formula (a ∧ b) ∨ (c ∧ d) is not in CNF. Multiplying it out gives a clause for each way to pick one letter from
        every bracket, so each further bracket doubles the number of clauses.`,
        p`Tseitin's encoding gives each inner connective a new variable, called a *gate*. Here ${pairs.says("t1", (run) => run.variables[4])} stands for a ∧ b.
        Its clauses say just that. By ${pairs.written("c1 = (¬t1 ∨ a)")} and ${pairs.written("c2 = (¬t1 ∨ b)")}, a true gate needs both of its inputs. By
        ${pairs.written("c3 = (t1 ∨ ¬a ∨ ¬b)")}, the gate is true if both are.`,
        p`What is left of the formula is the one clause ${pairs.written("c7 = (t1 ∨ t2)")}. A further bracket would add only a gate and
        ${pairs.says("three", (run) => (run.clauses.length - 1) / 2)} clauses.`,
      ],
    },
    {
      heading: "Values flow both ways",
      exhibit: flow,
      text: [
        p`The solver knows nothing of gates: it sees only clauses. Yet unit propagation works the gates as a circuit would. An input is false, so at
        ${flow.step(2, "propagate")} the gate above it is false too: ${flow.literal("¬t1", 2)}.`,
        p`Values also flow down. The whole formula has to be true, so ${flow.step(3, "propagate")} finds ${flow.literal("t3", 3)}. That gate is a conjunction, and by
        ${flow.step(5, "propagate")} both of its inputs are true. ${flow.holds("No decision has been made yet", (run) => run.steps("decide", 0, 5).length === 0)}.`,
      ],
    },
    {
      heading: "Half is enough",
      exhibit: half,
      text: [
        p`Here the formula needs only that a true gate has true inputs. A gate that is false for no reason cannot help to satisfy it. So Plaisted and Greenbaum
        leave out the other direction, and keep ${half.says("five", (run) => run.clauses.length)} of the ${whole.says("seven", (run) => run.clauses.length)} clauses.`,
        p`The price is that the inputs no longer fix the gates. The same ${half.says("seven", (run) => choices(run, 4))} assignments of the letters satisfy the formula, but
        these clauses have ${half.says("nine", (run) => run.models().length)} models. Tseitin's clauses have
        ${whole.says("seven", (run) => run.models().length)}, so they are the ones to use for counting models.`,
      ],
    },
    {
      heading: "Question",
      exhibit: quiz,
      text: [
        p`This is c → ((a ∨ b) ∧ d). Suppose that c is decided true. What does unit propagation find?`,
      ],
      question: quiz.asks(
        (run) => run.propagate("c").forced.toSorted(),
        wrong(
          "t2",
          p`That comes first, from ${quiz.written("c7 = (¬c ∨ t2)")}. But a true conjunction passes its value on to its inputs.`,
        ),
        right(
          "d, t1 and t2",
          p`The conjunction has to be true, and so do both of its inputs. Below the disjunction it stops, since
          ${quiz.holds("either of its inputs would do", (run) => ["¬a", "¬b"].every((other) => run.models().some((model) => model.includes("c") && model.includes(other))))}.`,
        ),
        wrong(
          "a, b, d, t1 and t2",
          p`A true disjunction needs only one true input. ${quiz.written("c3 = (¬t1 ∨ a ∨ b)")} still has more than one free literal.`,
        ),
      ),
    },
  ],
};
