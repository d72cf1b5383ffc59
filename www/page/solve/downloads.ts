// What can be taken away from a result.

import { html, nothing, type TemplateResult } from "lit";
import { PROOF_LIMITS } from "../../engine/proof-bytes.js";
import type { ProofItem } from "../../store/items.js";
import { store } from "../../store/store.js";
import { Task } from "../../store/task.js";
import { icon } from "../../views/icons.js";
import { assignmentFile, download, solutionFile } from "../download.js";
import type { Shown } from "./shown.js";

function button(name: string, save: () => void): TemplateResult {
  return html`<button @click=${save}>${icon("download")}Download ${name}</button>`;
}

function downloadProof(proof: ProofItem, name: string): Task<void> {
  return new Task(async (context) => {
    const { file = new Blob() } = await store.read(proof);
    // As text it is three times as long, and has to fit into memory.
    const isLong = file.size > PROOF_LIMITS.spill;
    download(isLong ? file : await context.engine().call("proofAsText", file), name, ".drat");
  });
}

/** `started` gets the task that writes out a proof. */
export function renderDownloads(
  { source, result, model }: Shown,
  started: (task: Task<void>) => void,
): TemplateResult | typeof nothing {
  if (!result) return nothing;
  const [{ report }, { name, info }] = [result.content.data, source];
  const { best } = report;
  const [proof] = store.list("proof", result.item.id);
  if (model && report.cost !== undefined) {
    const own = () => model.model.slice(0, info.variables - (info.helpers ?? 0));
    return button("solution", () =>
      download(solutionFile(own(), info.names, report), name, ".solution.txt"),
    );
  }
  if (info.algorithms) {
    const text = () => JSON.stringify({ ...report, model: undefined, names: undefined }, null, 1);
    return report.checks
      ? button("result", () => download(new Blob([text()]), name, ".result.json"))
      : nothing;
  }
  if (model)
    return button("model", () =>
      download(assignmentFile(model.model, info.names, "sat"), name, ".model.txt"),
    );
  if (best)
    return button("best assignment", () =>
      download(assignmentFile(best, info.names, "unknown"), name, ".best.txt"),
    );
  return proof ? button("proof", () => started(downloadProof(proof, name))) : nothing;
}
