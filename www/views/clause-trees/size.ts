// The core's size over time, with each change marked by its cause.

import type { ChangeCause } from "../../engine/types.js";
import { type Chart, renderChart } from "../chart.js";
import type { ViewData, View } from "../view.js";
import { count } from "../words.js";
import type { ClauseTreeSnapshot } from "./types.js";

const CAUSES: Record<ChangeCause, { symbol: string; kind: string }> = {
  base: { symbol: "◆", kind: "first core" },
  open: { symbol: "△", kind: "grew: some open" },
  falsified: { symbol: "▲", kind: "grew: some false" },
  stuck: { symbol: "▼", kind: "shrank: undecided" },
};

export function sizeChart({ snapshot }: ViewData<ClauseTreeSnapshot>): Chart {
  const { sizes = [], changes = [], size = 0 } = snapshot.state.core ?? {};
  const now = { x: snapshot.step, y: size, low: size, high: size };
  // Marks that would only pile up at the end of a long run are left out.
  const crowded = changes.length > 1 && (changes[0]?.step ?? 0) > 0.6 * snapshot.step;
  const marked = crowded && changes[0]?.cause !== "base" ? changes.slice(-1) : changes;
  return {
    xLabel: "step",
    yLabel: "clauses in the core",
    series: [{ label: "core", points: [...sizes, now], tone: "first" }],
    marks: marked.map(({ step, cause, from, to }) => ({
      x: step,
      y: to,
      ...CAUSES[cause],
      detail: `Step ${count(step)}, ${CAUSES[cause].kind}: from ${count(from)} to ${count(to)}`,
    })),
    xReach: 40,
    yReach: Math.min(snapshot.clauses.total, 10),
  };
}

export const sizeView: View<ClauseTreeSnapshot> = {
  id: "size",
  title: "Size",
  place: "aside",
  render: (data) => renderChart(sizeChart(data)),
};
