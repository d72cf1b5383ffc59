import { type Chart, renderChart } from "../chart.js";
import type { CodeLine, Presentation, View } from "../view.js";
import { clauseSetView } from "./clause-set.js";
import { diagramView } from "./diagram.js";
import { conclude, type Method, narrate } from "./narration.js";
import { orderView } from "./order.js";
import { profileView } from "./profile.js";
import { scheduleView } from "./schedule.js";
import type { SymbolicData, SymbolicSnapshot } from "./types.js";

type Line = CodeLine<SymbolicSnapshot>;

const RANK: Line = { text: "rank the variables", kinds: ["order"] };

function presentation(
  method: Method,
  beside: View<SymbolicSnapshot>,
  code: Presentation<SymbolicSnapshot>["code"],
): Presentation<SymbolicSnapshot> {
  const zdd = method === "zres";
  const curve = ({ snapshot }: SymbolicData): Chart => ({
    xLabel: "step",
    yLabel: "nodes",
    series: [
      { label: zdd ? "ZRes" : method.toUpperCase(), points: snapshot.state.growth, tone: "first" },
    ],
    xReach: 20,
    yReach: 8,
  });
  const growth: View<SymbolicSnapshot> = {
    id: "growth",
    title: "Growth",
    place: "aside",
    render: (data) => renderChart(curve(data)),
  };
  return {
    pictures: [diagramView(zdd), beside, orderView, growth, profileView(zdd)],
    milestone: "elimination",
    code,
    narrate: (data) => narrate(method, data),
    plots: [
      { title: "Nodes made a second", stat: "nodes_made", rate: true },
      { title: "Variables eliminated", stat: "eliminated", rate: false },
    ],
    live: [profileView(zdd), growth],
    conclude,
    curve,
  };
}

function linesIf(condition: unknown, ...lines: Line[]): Line[] {
  return condition ? lines : [];
}

function bddEnding(quantify: unknown): Line[] {
  return [
    { text: "  if a BDD is 0: unsatisfiable", kinds: ["unsat"] },
    ...linesIf(quantify, { text: "choose values, last variable first", kinds: ["choose", "sat"] }),
    ...linesIf(
      !quantify,
      { text: "count the models", kinds: ["count"] },
      { text: "follow a path to 1", kinds: ["choose", "sat"] },
    ),
  ];
}

const bm = presentation("bm", scheduleView("Clusters"), ({ quantify }) => [
  RANK,
  { text: "for each cluster, lowest rank first" },
  { text: "  conjoin its clauses", kinds: ["conjoin"] },
  { text: "  conjoin it to the product", kinds: ["join"] },
  ...linesIf(quantify, { text: "  quantify what no later one holds", kinds: ["quantify"] }),
  ...bddEnding(quantify),
]);

const be = presentation("be", scheduleView("Buckets"), ({ quantify }) => [
  RANK,
  { text: "for each bucket, highest rank first" },
  { text: "  conjoin its clauses", kinds: ["conjoin"] },
  { text: "  conjoin the BDDs passed to it", kinds: ["join"] },
  ...linesIf(quantify, { text: "  quantify its variable", kinds: ["quantify"] }),
  { text: "  pass the BDD to a lower bucket", kinds: ["pass"] },
  ...bddEnding(quantify),
]);

const zres = presentation("zres", clauseSetView, (options) => [
  RANK,
  { text: "put the clauses in a ZDD", kinds: ["load"] },
  { text: "while there are clauses" },
  { text: "  if one is empty: unsatisfiable", kinds: ["unsat"] },
  {
    text: `  split on ${options["unit-preference"] ? "a unit, or " : ""}the top rank`,
    kinds: ["split"],
  },
  { text: "  resolve all pairs at once", kinds: ["resolve"] },
  { text: "  merge, less what is subsumed", kinds: ["merge"] },
  { text: "choose values, last variable first", kinds: ["choose", "sat"] },
]);

export const presentations = {
  "bdd-bm": { ...bm, rival: "bdd-be" },
  "bdd-be": { ...be, rival: "bdd-bm" },
  zres,
};
