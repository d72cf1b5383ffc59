// Another solver's proof or model of a formula, from the dropped file to a finding in the store.

import { SatscopeError } from "../engine/error.js";
import { baseOf, type EvidenceData } from "./items.js";
import type { Source } from "./source.js";
import { store } from "./store.js";
import { Task } from "./task.js";
import { workOn } from "./work.js";

const PACKED = /(\.(gz|xz|bz2|zip|txt|bin))+$/i;

/** Whether a file's name says that it is a proof or a model, and so no formula. */
export function isNamedAsEvidence(name: string): boolean {
  return /(\.(drat|drup|rup|lrat|model|sol)|(^|\.)proof)$/i.test(name.replace(PACKED, ""));
}

/** Whether there is a checked file, a check under way, or a failure to tell of. */
export function showsEvidence({ id }: Source): boolean {
  const state = workOn(id).evidence?.task.state;
  return state === "running" || state === "failed" || store.list("evidence", id).length > 0;
}

export function checkEvidence(source: Source, file: File): void {
  const work = workOn(source.id);
  work.evidence?.task.cancel();
  const task = new Task<void, number>(async (context) => {
    const engine = context.engine();
    engine.onProgress = ({ checked = 0 }) => context.report(checked);
    await engine.call("open", source.input);
    const kind = await engine.call("sniffEvidence", file);
    // One list of literals could be either, and a file that is neither gets its reader's error.
    const isModel =
      kind === "model" ||
      (kind !== "proof" && /\.(model|sol)\b/i.test(file.name)) ||
      (kind === "literals" && !isNamedAsEvidence(file.name));
    const data: EvidenceData = isModel
      ? { model: await engine.call("checkModelFile", file) }
      : { proof: (await engine.call("checkProofFile", file)) ?? undefined };
    if (data.proof?.error && data.proof.lemmas === 0)
      throw new SatscopeError({ message: data.proof.error });
    const content = { data, file };
    await source.add({
      item: { ...baseOf(content, source.id), kind: "evidence", name: file.name },
      content,
    });
  });
  work.evidence = { name: file.name, task };
}
