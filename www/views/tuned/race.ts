// The members of the portfolio, each with the work that it has had.

import { html, nothing, type TemplateResult } from "lit";
import type { Runner } from "../../engine/types.js";
import { placeholder } from "../stage.js";
import type { View } from "../view.js";
import { count } from "../words.js";
import type { PortfolioSnapshot } from "./types.js";

const MEMBERS: Partial<Record<string, string>> = {
  cdcl: "Plain CDCL",
  "cdcl-tuned": "Tuned CDCL",
  probsat: "probSAT",
  paws: "PAWS",
  lookahead: "Look-ahead",
  "bdd-bm": "Bouquet's method",
  symmetry: "CDCL with symmetry breaking",
};

const STANDINGS = { running: "", won: "✓ won", "gave-up": "gave up", barred: "left out" };

export function memberName(id: string): string {
  return MEMBERS[id] ?? id;
}

/** `lane` is given where the members run on several workers. */
export function renderRace(runners: (Runner & { lane?: number })[]): TemplateResult {
  const several = runners.some(({ lane }) => lane);
  const row = ({ member, mode, standing, count: done, unit, lane }: (typeof runners)[0]) =>
    html`<tr class=${standing} data-member=${member}>
      <th scope="row">${memberName(member)}${mode ? `, ${mode}` : ""}</th>
      ${several ? html`<td>worker ${(lane ?? 0) + 1}</td>` : nothing}
      <td class="count">${count(done)} ${unit}</td>
      <td class="standing">${STANDINGS[standing]}</td>
    </tr>`;
  return html`<table class="race" aria-label="The race">
    ${runners.map(row)}
  </table>`;
}

export const raceView: View<PortfolioSnapshot> = {
  id: "race",
  title: "Race",
  place: "aside",
  render({ snapshot: { state } }) {
    if (state.race.length === 0)
      return placeholder("Plain CDCL has a small formula to itself at first. Others join later.");
    return html`<div class="scroll" tabindex="0" role="group" aria-label="Race">
      ${renderRace(state.race)}
    </div>`;
  },
};
