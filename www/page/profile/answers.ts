// The answers that the map in Solve can show. They come from the store, and go into it.

import { store } from "../../store/store.js";
import { analyse, coresOf, findCore, storedAnalysis, workOn } from "../../store/work.js";
import type { Answer, MapSubject } from "../../views/map/shown-layer.js";
import { plural } from "../../views/words.js";
import type { Shown } from "../solve/shown.js";

function backboneOf({ source }: Shown): Answer {
  const request = { question: "backbone" } as const;
  const task = workOn(source.id).analyses.get("backbone");
  if (task?.running)
    return { note: "Looking for the backbone…", action: { label: "Stop", run: () => task.stop() } };
  const item = storedAnalysis(source, request);
  const report = item && store.peek(item)?.data.report;
  const action = { label: "Find the backbone", run: () => analyse(source, request) };
  if (report?.analysis !== "backbone" || !report.backbone)
    return {
      note: task?.error ?? "The backbone is the values that are the same in every model.",
      action,
    };
  return item?.complete
    ? { literals: report.backbone, note: "The values that are the same in every model." }
    : {
        literals: report.backbone,
        note: "The part of the backbone that was found before the search stopped.",
        action,
      };
}

function coreOf({ source, result }: Shown): Answer {
  const [task, assume] = [workOn(source.id).core, result?.item.settings.assume];
  if (task?.running)
    return { note: "Looking for a core…", action: { label: "Cancel", run: () => task.cancel() } };
  const item = coresOf(source, assume).findLast(({ goal }) => goal !== "repair");
  const { core, minimal } = (item && store.peek(item)?.data.report) ?? {};
  if (core)
    return {
      clauses: core,
      note: `${plural(core.length, "clause")} that cannot all hold${minimal ? ", a minimal core" : ""}.`,
    };
  const action = {
    label: "Find a core",
    run: () => findCore(source, { algorithm: "auto", goal: "any", assume }),
  };
  return { note: task?.error ?? "A core is a set of clauses that cannot all hold.", action };
}

/** A formula with a model has a backbone, and one without has a core. */
export function answersOf(shown: Shown): MapSubject["answers"] {
  const { model, result } = shown;
  if (result?.item.status === "unsat") return { core: () => coreOf(shown) };
  return model && { model: () => ({ literals: model.model }), backbone: () => backboneOf(shown) };
}
