// Choosing a second algorithm, other settings or another encoding, to run beside the first.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { algorithmOf } from "../store/algorithms.js";
import type { Workspace } from "../store/workspace.js";
import { encodingsOf } from "../views/rewrite.js";
import { without } from "../widget/scene.js";
import { choiceName } from "./choice-names.js";
import { menuFor, renderAlgorithmGroups, renderOptions, valueOf } from "./settings.js";

export function renderRival(workspace: Workspace): TemplateResult {
  const { families, source, scene } = workspace;
  const pick = (event: Event) => {
    const [algorithm, encoding] = valueOf(event).split(" ");
    const compare = encoding
      ? { algorithm: scene.algorithm, options: scene.options, encoding }
      : algorithm
        ? { algorithm }
        : undefined;
    workspace.changeScene({ compare: compare && without(compare) });
  };
  const { compare } = scene;
  const encodings = encodingsOf(source.info).map(
    (name) =>
      html`<option value="encoding ${name}" .selected=${live(name === compare?.encoding)}>
        ${choiceName("encoding", name)}
      </option>`,
  );
  return html`
    <div class="field">
      <label for="rival">Compare</label>
      <select id="rival" @change=${pick}>
        <option value="" .selected=${live(!scene.compare)}>with nothing</option>
        ${encodings.length > 0 ? html`<optgroup label="Another encoding">${encodings}</optgroup>` : nothing}
        ${renderAlgorithmGroups(menuFor(families, source.info), compare?.encoding ? undefined : compare?.algorithm)}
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
