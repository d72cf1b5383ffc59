// The left column of Solve: the formula, and how to solve it.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { RunSettings } from "../../store/items.js";
import type { Workspace } from "../../store/workspace.js";
import { plural, Words } from "../../views/words.js";
import { renderWarnings } from "../notices.js";
import { menuFor, renderAlgorithm, renderOptions, renderTimeLimit, valueOf } from "../settings.js";

/** `solve` is called where Enter is pressed in a field. */
export function renderSetup(workspace: Workspace, solve: () => void): TemplateResult {
  const { families, source, solveSettings: settings } = workspace;
  const { seed, timeout, assume, options = {} } = settings;
  const change = (next: Partial<RunSettings>) =>
    workspace.setSolveSettings({ ...workspace.solveSettings, ...next }, true);
  const typeAssumptions = (event: Event) =>
    workspace.setSolveSettings(
      { ...workspace.solveSettings, assume: valueOf(event) || undefined },
      false,
    );
  const onKey = (event: KeyboardEvent) => {
    if (
      event.key === "Enter" &&
      event.target instanceof HTMLInputElement &&
      event.target.validity.valid
    )
      solve();
  };
  const { names, variables, clauses, algorithms } = source.info;
  const words = new Words(source.info);
  const example =
    names.length > 0 ? `${words.name(1)}${variables > 1 ? `, !${words.name(2)}` : ""}` : "3, -7";
  const changed = Object.keys(options).length + (seed ? 1 : 0);
  return html`<section class="card">
    <h2 class="file">${source.name}</h2>
    <p class="hint">${plural(variables, "variable")}, ${plural(clauses, "clause")}</p>
    ${renderWarnings(source)}
    ${renderAlgorithm(menuFor(families, source.info), settings.algorithm, (algorithm) => change({ algorithm, options: undefined }))}
    <div class="limits" @keydown=${onKey}>
      ${renderTimeLimit(timeout, (timeout) => change({ timeout }))}
      ${
        algorithms
          ? nothing
          : html`<div class="field">
              <label for="assume" title="Literals to take as true, by number or by name"
                >Assume</label
              >
              <input
                id="assume"
                type="text"
                autocomplete="off"
                spellcheck="false"
                placeholder="such as ${example}"
                .value=${live(assume ?? "")}
                @input=${typeAssumptions}
              />
            </div>`
      }
    </div>
    <details class="expert">
      <summary>Expert options${changed > 0 ? ` (${changed} set)` : ""}</summary>
      ${renderOptions(families, settings, change)}
    </details>
  </section>`;
}
