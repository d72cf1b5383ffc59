// The `structure` view: the map of the formula under a stepped run.

import { html } from "lit";
import type { Report } from "../../engine/types.js";
import { placeholder } from "../stage.js";
import type { View } from "../view.js";
import { plural } from "../words.js";
import "./element.js";
import type { FormulaMap } from "./formula-map.js";
import type { Answer, MapSubject } from "./shown-layer.js";

/** A slide has no button to stop a search with. */
const SEARCH_SECONDS = 10;

const NO_HEAT = new Float64Array();

function modelOf(result: Report | null): Answer {
  if (!result) return { note: "A model shows here at the last step." };
  return result.model ? { literals: result.model } : { note: "The run has found no model." };
}

function backboneOf(map: FormulaMap): Answer {
  const question = { analysis: "backbone", timeout: SEARCH_SECONDS } as const;
  const answer = map.ask("backbone", (engine) => engine.call("analyse", question, false), true);
  if (!answer || answer instanceof Error)
    return { note: answer?.message ?? "Looking for the backbone…" };
  const { report } = answer;
  if (report.analysis !== "backbone" || !report.backbone)
    return {
      note:
        report.status === "unsat"
          ? "With no model, there is no backbone."
          : `No model was found in ${SEARCH_SECONDS} s.`,
    };
  const note = report.reason
    ? `What ${SEARCH_SECONDS} s of search have shown to be the same in every model.`
    : "The values that are the same in every model.";
  return { literals: report.backbone, note };
}

function coreOf(map: FormulaMap): Answer {
  const question = { minimal: true, timeout: SEARCH_SECONDS };
  const answer = map.ask("core", (engine) => engine.call("core", question), true);
  if (!answer || answer instanceof Error) return { note: answer?.message ?? "Looking for a core…" };
  const { core, status } = answer.report;
  if (core)
    return {
      clauses: core,
      note: `${plural(core.length, "clause")} that cannot all hold, from a search of its own.`,
    };
  return {
    note:
      status === "sat"
        ? "The formula is satisfiable, so it has no core."
        : `No core was found in ${SEARCH_SECONDS} s.`,
  };
}

export const structureView: View = {
  id: "structure",
  title: "Map",
  place: "main",
  render({ run, formula }) {
    if (!run) return placeholder("There is no run to map.");
    const subject: MapSubject = {
      input: run.input,
      formula,
      effort: { heat: NO_HEAT, ...run.effort, isStepped: true },
      answers: { model: () => modelOf(run.result), backbone: backboneOf, core: coreOf },
      usualLayer: "effort",
    };
    return html`<satscope-map .subject=${subject}></satscope-map>`;
  },
};
