// The simplex in more than two dimensions: each quantity between its bounds.

import { html, nothing, type TemplateResult } from "lit";
import type { Lit, SimplexLimit, SimplexPicture, SimplexRow } from "../../engine/types.js";
import { placeholder } from "../stage.js";
import { plural } from "../words.js";
import { exact, number } from "./numbers.js";

export function boundsTable({ rows, omitted }: SimplexPicture, blamed: Lit[]): TemplateResult {
  if (rows.length === 0) return placeholder("The bounds that the simplex holds are listed here.");
  const cell = (limit: SimplexLimit | null, upper: boolean) => {
    if (!limit) return html`<td></td>`;
    const [value, sign] = [number(limit.value[0]), limit.value[1] === "0" ? "≤" : "<"];
    const kind = limit.literal === null ? "own" : blamed.includes(limit.literal) ? "blamed" : "";
    return html`<td>
      <span
        class="smt-fact ${kind}"
        data-var=${limit.literal === null ? nothing : Math.abs(limit.literal)}
        >${kind === "blamed" ? "✕ " : ""}${upper ? `${sign} ${value}` : `${value} ${sign}`}</span
      >
    </td>`;
  };
  const renderRow = ({ name, value, lower, upper, broken }: SimplexRow) => html`
    <tr>
      ${cell(lower, false)}
      <th scope="row">${name}</th>
      ${cell(upper, true)}
      <td class=${broken ? "smt-fault" : ""}>
        ${exact(value)}${broken ? html` <small>out</small>` : nothing}
      </td>
    </tr>
  `;
  return html`
    <div class="scroll" tabindex="0" role="group" aria-label="Bounds">
      <table class="smt-bounds">
        <thead>
          <tr>
            <th>lower</th>
            <th>quantity</th>
            <th>upper</th>
            <th>value</th>
          </tr>
        </thead>
        <tbody>
          ${rows.map(renderRow)}
        </tbody>
      </table>
      ${omitted > 0 ? html`<p class="legend">${plural(omitted, "more row")} left out.</p>` : nothing}
    </div>
  `;
}
