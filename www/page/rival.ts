// Choosing a second algorithm, or other settings, to run beside the first.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { algorithmOf } from "../store/algorithms.js";
import type { Workspace } from "../store/workspace.js";
import { menuFor, renderAlgorithmGroups, renderOptions, valueOf } from "./settings.js";

export function renderRival(workspace: Workspace): TemplateResult {
  const { families, source, scene } = workspace;
  const pick = (event: Event) => {
    const algorithm = valueOf(event);
    workspace.changeScene({ compare: algorithm ? { algorithm } : undefined });
  };
  return html`
    <div class="field">
      <label for="rival">Compare</label>
      <select id="rival" @change=${pick}>
        <option value="" .selected=${live(!scene.compare)}>with nothing</option>
        ${renderAlgorithmGroups(menuFor(families, source.info), scene.compare?.algorithm)}
      </select>
    </div>
  `;
}

export function renderRivalOptions(workspace: Workspace): TemplateResult | typeof nothing {
  const {
    families,
    scene: { compare },
  } = workspace;
  const algorithm = compare && algorithmOf(families, compare.algorithm);
  if (!compare || !algorithm?.options.length) return nothing;
  return html`
    <div class="rival-options" role="group" aria-label="On the right">
      <b>On the right: ${algorithm.name}</b>
      ${renderOptions(families, compare, (change) => workspace.changeScene({ compare: { ...compare, ...change } }), false)}
    </div>
  `;
}
