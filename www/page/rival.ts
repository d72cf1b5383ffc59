// Choosing a second algorithm, or other settings, to run beside the first.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Family, OptionValues } from "../engine/types.js";
import { scriptFor } from "../views/scripts.js";
import { defaultSettings, renderOptions, type Settings } from "./settings.js";

type Change = (settings: Settings) => void;

function withRival(families: Family[], settings: Settings, id: string | undefined): Settings {
  return { ...settings, rival: id ? defaultSettings(families, id) : undefined };
}

/** Some algorithms are best seen beside another. */
export function withUsualRival(families: Family[], settings: Settings): Settings {
  return withRival(families, settings, scriptFor(settings.algorithm.id).rival);
}

/** Options that a view has set go to both runs, as far as each has them. */
export function withOptions(settings: Settings, changes: OptionValues): Settings {
  const apply = <T extends Pick<Settings, "algorithm" | "options">>(run: T): T => {
    const fits = Object.keys(changes).every((key) =>
      run.algorithm.options.some((spec) => spec.key === key),
    );
    return fits ? { ...run, options: { ...run.options, ...changes } } : run;
  };
  return { ...apply(settings), rival: settings.rival && apply(settings.rival) };
}

export function renderRival(
  families: Family[],
  settings: Settings,
  change: Change,
): TemplateResult {
  const chosen = settings.rival?.algorithm.id;
  const pick = (event: Event) =>
    change(withRival(families, settings, (event.target as HTMLSelectElement).value));
  return html`
    <div class="field">
      <label for="rival">Compare</label>
      <select id="rival" @change=${pick}>
        <option value="" .selected=${live(chosen === undefined)}>with nothing</option>
        ${families
          .filter(({ algorithms }) => algorithms.length > 0)
          .map(
            ({ name, algorithms }) => html`
              <optgroup label=${name}>
                ${algorithms.map(({ id, name }) => html`<option value=${id} .selected=${live(id === chosen)}>${name}</option>`)}
              </optgroup>
            `,
          )}
      </select>
    </div>
  `;
}

export function renderRivalOptions(
  settings: Settings,
  change: Change,
): TemplateResult | typeof nothing {
  const { rival, seed } = settings;
  if (!rival || rival.algorithm.options.length === 0) return nothing;
  return html`
    <div class="rival-options" role="group" aria-label="On the right">
      <b>On the right: ${rival.algorithm.name}</b>
      ${renderOptions({ ...rival, seed }, (next) => change({ ...settings, rival: next }), false)}
    </div>
  `;
}
