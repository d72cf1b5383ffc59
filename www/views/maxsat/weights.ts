// A bar for the search weight of each clause, hard or soft.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { SearchWeight } from "../../engine/types.js";
import { brief, upright } from "../local/figures.js";
import { type Room, sized } from "../sized.js";
import { placeholder } from "../stage.js";
import { styleMap } from "../style-map.js";
import type { View } from "../view.js";
import { count, spellCost, type Words } from "../words.js";
import type { MaxSatSnapshot } from "./types.js";

function draw(weights: SearchWeight[], { width, height, em }: Room, words: Words): TemplateResult {
  const box = { left: 3.4 * em, right: width - em, top: 2 * em, bottom: height - 3 * em };
  const { y, grid } = upright(Math.max(10, ...weights.map(({ weight }) => weight)), box, em);
  const wide = (box.right - box.left) / weights.length;
  const [inset, isRoomy, every] = [
    wide > 8 ? 0.1 * wide : 0,
    wide > 1.9 * em,
    Math.ceil((2.2 * em) / wide),
  ];
  const bar = ({ clause, cost, weight, falsified }: SearchWeight, index: number) => {
    const x = box.left + (index + 0.5) * wide;
    const shape = {
      transform: `translate(${x}px, ${box.bottom}px) scale(1, ${y(weight) - box.bottom})`,
    };
    const below = (row: number, kind: string, text: string) =>
      svg`<text class=${kind} x=${x} y=${box.bottom + row * em}>${text}</text>`;
    return svg`<g class=${classMap({ weight: true, falsified, optional: cost !== null })} data-clause=${clause}>
      <title>${words.clauseName(clause)} ${cost === null ? "is hard" : `costs ${spellCost(cost)}`}, and has search weight ${count(weight)}</title>
      <rect class="moves" x=${inset - wide / 2} width=${wide - 2 * inset} height="1" style=${styleMap(shape)} />
      ${isRoomy ? svg`<text class="amount" x=${x} y=${y(weight) - 0.6 * em}>${brief(weight)}</text>` : nothing}
      ${falsified ? below(0.5, "cross", "×") : nothing}
      ${index % every === 0 ? below(1.35, "soft", words.clauseLabel(clause)) : nothing}
      ${isRoomy ? below(2.35, "soft", cost === null ? "hard" : brief(Number(cost))) : nothing}
    </g>`;
  };
  return html`<svg
    class="local"
    viewBox="0 0 ${width} ${height}"
    role="img"
    aria-label="The search weights of ${weights.length} clauses"
  >
    <text class="soft start" x=${em} y=${0.6 * em}>search weight</text>
    ${isRoomy ? svg`<text class="soft start" x=${em} y=${box.bottom + 2.35 * em}>cost</text>` : nothing}
    ${grid} ${weights.map(bar)}
  </svg>`;
}

export const searchWeightsView: View<MaxSatSnapshot> = {
  id: "weights",
  title: "Weights",
  place: "main",
  render({ snapshot: { state, clauses }, words }) {
    const { weights } = state;
    if (weights.length === 0) return placeholder("The local search has not started yet.");
    return html`
      ${sized((room) => draw(weights, room, words))}
      <p class="legend local-legend">
        <span><i class="swatch"></i>hard</span>
        <span><i class="swatch optional"></i>soft</span>
        <span><b class="cross">×</b> false in the local search</span>
        ${clauses.total > weights.length ? html`<span>The first ${weights.length} of ${count(clauses.total)} clauses.</span>` : nothing}
      </p>
    `;
  },
};
