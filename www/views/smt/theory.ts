// The theory's side of the search: the layers, and a picture of the one at work.

import { html, nothing, type TemplateResult } from "lit";
import type { TheoryLayer, TheoryState } from "../../engine/types.js";
import { placeholder } from "../stage.js";
import type { View } from "../view.js";
import { count, plural, type Words } from "../words.js";
import { boundsTable } from "./bounds.js";
import { classes } from "./classes.js";
import { constraintGraph, constraintsGraph } from "./constraints.js";
import { region } from "./region.js";
import type { SmtSnapshot } from "./types.js";

const TITLES = {
  equality: "Equality",
  difference: "Difference",
  simplex: "Simplex",
  integer: "Integers",
};
const WORKERS: Partial<Record<string, TheoryLayer>> = {
  pivot: "simplex",
  branch: "integer",
  cut: "integer",
  eliminate: "integer",
};

function renderLayers(theory: TheoryState, active: TheoryLayer | null, busy: boolean) {
  if (theory.layers.length < 2 && theory.checks < 2) return nothing;
  const [state, mark] = busy
    ? ["busy", "…"]
    : theory.blamed.length > 0
      ? ["blamed", "✕"]
      : ["content", "✓"];
  const renderLayer = ([layer, conflicts]: [TheoryLayer, number]) => html`
    <li
      class=${layer === active ? state : ""}
      title=${plural(conflicts, "conflict")}
      aria-current=${layer === active}
    >
      ${layer === active ? mark : ""}
      ${TITLES[layer]}${conflicts > 0 ? html` <small>${count(conflicts)}</small>` : nothing}
    </li>
  `;
  return html`
    <div class="smt-layers">
      <ol aria-label="Layers">
        ${theory.layers.map(renderLayer)}
      </ol>
      ${theory.checks > 1 ? html`<span>check ${count(theory.check)} of ${count(theory.checks)}</span>` : nothing}
    </div>
  `;
}

/** The layer to draw: the one with the conflict, or else the deepest, which holds the solution. */
function layerInSight(theory: TheoryState, deducing: boolean): TheoryLayer {
  const { blamed, graph, simplex } = theory;
  const culprit = blamed.length > 0 || deducing ? theory.layer : null;
  if (theory.classes && (culprit === "equality" || (!graph && !simplex))) return "equality";
  return graph && (culprit === "difference" || !simplex) ? "difference" : "simplex";
}

function renderPicture(theory: TheoryState, deducing: boolean, words: Words): TemplateResult {
  const { blamed, graph, simplex } = theory;
  const layer = layerInSight(theory, deducing);
  if (theory.classes && layer === "equality") return classes(theory.classes, blamed);
  if (graph && layer === "difference") return constraintGraph(graph, blamed, words);
  if (!simplex) return placeholder("This script has no atom of any theory.");
  return simplex.axes ? region(simplex, simplex.axes, blamed) : boundsTable(simplex, blamed);
}

export const theoryView: View<SmtSnapshot> = {
  id: "theory",
  title: "Theory",
  place: "main",
  render({ snapshot: { state, event }, words }) {
    const { theory } = state;
    if (!theory)
      return placeholder(
        "Plain clauses need no theory, so this is just CDCL. An SMT-LIB script has one.",
      );
    const worker = WORKERS[event?.kind ?? ""];
    return html`${renderLayers(theory, worker ?? theory.layer, worker !== undefined)}
    ${renderPicture(theory, event?.kind === "deduce", words)}`;
  },
  graph({
    snapshot: {
      state: { theory },
      event,
    },
  }) {
    return theory?.graph && layerInSight(theory, event?.kind === "deduce") === "difference"
      ? constraintsGraph(theory.graph, theory.blamed)
      : undefined;
  },
};
