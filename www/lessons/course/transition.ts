import type { ExperimentEvidence } from "../evidence.js";
import { Experiment, p, right, Run, wrong, type Lesson } from "../lesson.js";
import { PAPERS } from "../papers.js";

const uniform = new Experiment({
  experiment: "phase-transition",
  families: "random",
  variables: "50",
  ratios: "3..6:0.25",
  runs: "60",
  measure: "conflicts",
});
const both = new Experiment({
  experiment: "phase-transition",
  variables: "60",
  ratios: "3..5:0.25",
  runs: "40",
  measure: "conflicts",
});
const larger = new Experiment({
  ...uniform.settings,
  variables: "80",
  ratios: "2..7:0.25",
  runs: "15",
});

const crossover = (lab: Experiment, at: number, series: number) =>
  lab.says(at, (lab) => Number(Number(lab.finding(series, "at")).toFixed(2)));
const peak = (lab: ExperimentEvidence, series: number) =>
  lab.points(series).reduce((most, point) => (point.median > most.median ? point : most));

export const transition: Lesson = {
  id: "phase-transition",
  title: "The phase transition",
  summary: "Random formulas turn unsatisfiable quite suddenly, and are hardest just there.",
  picture: new Run({ algorithm: "dpll", example: "balanced", views: "tree", step: "18" }),
  papers: [PAPERS.regular],
  parts: [
    {
      heading: "From nearly always to nearly never",
      exhibit: uniform,
      text: [
        p`Make a formula by chance. Take ${uniform.setting(50, "variables")} variables. For each clause draw
        ${uniform.setting("three", "k")} of them, and negate each by the toss of a coin. This is *random 3-SAT*. The
        *ratio* is the number of clauses for each variable.`,
        p`Your browser has just made ${uniform.setting(60, "runs")} such formulas at each ratio, and solved them with
        DPLL. The first chart shows how many have a model. At ratio ${uniform.place(3.75)},
        ${uniform.holds("all of them do", (lab) => lab.point(0, 3.75).sat === lab.summary.design.runs)}. At
        ${uniform.place(5)}, only ${uniform.says(4, (lab) => lab.point(0, 5).sat)} do.`,
        p`This sudden change is the *phase transition*, named after water that turns to ice. The *crossover* is the
        ratio at which a model is as likely as not: here ${crossover(uniform, 4.35, 0)}. It is an estimate from small
        formulas, and moves a little with their size and with chance.`,
        p`The other chart shows the work. Each small mark is a run, at the number of conflicts that it met. The scale is *logarithmic*: equal distances along it multiply the number by the same factor. The line joins the middle run of each ratio, its *median*. It is highest near the crossover, at ratio
        ${uniform.says(4.5, (lab) => peak(lab, 0).value)}.`,
      ],
    },
    {
      heading: "Balanced formulas are harder",
      exhibit: both,
      text: [
        p`By chance, some literals occur more often than others, and a heuristic can start with those. A *regular*
        formula takes that hint away: every literal occurs equally often, or as nearly as can be.`,
        p`With ${both.setting(60, "variables")} variables, the ordinary random formulas cross over at
        ${crossover(both, 4.25, 0)}, and the regular ones already at ${crossover(both, 3.56, 1)}.`,
        p`The peak of the work moves along, and is higher: a median of ${both.says(112, (lab) => peak(lab, 1).median)}
        conflicts against ${both.says(39, (lab) => peak(lab, 0).median)}. The gap is wider than it looks, since the scale is logarithmic.`,
      ],
    },
    {
      heading: "Question",
      exhibit: larger,
      text: [
        p`You want to give DPLL a hard time with random 3-SAT on ${larger.setting(80, "variables")} variables. Which of
        these numbers of clauses do you choose? Work out each ratio, and look it up in the charts.`,
      ],
      question: larger.asks(
        (lab, choices) => {
          const work = (choice: string) =>
            lab.point(0, parseInt(choice) / Number(lab.setting("variables"))).median;
          return choices.reduce((most, choice) => (work(choice) > work(most) ? choice : most));
        },
        wrong(
          "160 clauses",
          p`That is ratio ${larger.says(2, (lab) => 160 / Number(lab.setting("variables")))}. With so few clauses,
          ${larger.holds("every formula here has a model", (lab) => lab.point(0, 2).sat === lab.summary.design.runs)}, and almost
          any guesses lead to one. The median is ${larger.median(0, 0, 2)} conflicts.`,
        ),
        right(
          "360 clauses",
          p`That is ratio ${larger.says(4.5, (lab) => 360 / Number(lab.setting("variables")))}, near the
          crossover. Models are rare or missing, yet a wrong guess shows only deep in the tree. The median is
          ${larger.median(77, 0, 4.5)} conflicts.`,
        ),
        wrong(
          "560 clauses",
          p`Longer is not harder. At ratio ${larger.says(7, (lab) => 560 / Number(lab.setting("variables")))},
          each decision forces so much that conflicts come early, and the tree stays small. The median is
          ${larger.median(18, 0, 7)} conflicts.`,
        ),
      ),
    },
  ],
};
