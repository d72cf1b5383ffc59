// The silhouette of the largest diagram in hand: its width at each level.

import { greatest } from "d3-array";
import { html, nothing, svg, type TemplateResult } from "lit";
import type { DiagramPicture } from "../../engine/types.js";
import { type Room, sized } from "../sized.js";
import { placeholder } from "../stage.js";
import type { View } from "../view.js";
import { count, plural } from "../words.js";
import { caption, measure } from "./captions.js";
import type { SymbolicData, SymbolicSnapshot } from "./types.js";

/** With more bands than this, the empty ones at either end are cut off. */
const MAX_FIXED_BANDS = 24;

function draw(diagram: DiagramPicture, data: SymbolicData, room: Room): TemplateResult {
  const { snapshot, words } = data;
  const { variable } = snapshot.state;
  const used = diagram.profile.flatMap((nodes, index) => (nodes > 0 ? [index] : []));
  const cut = snapshot.state.bands.length > MAX_FIXED_BANDS && used.length > 0;
  const shown = (all: number[]) => (cut ? all.slice(used[0], (used.at(-1) ?? 0) + 1) : all);
  const [bands, profile] = [shown(snapshot.state.bands), shown(diagram.profile)];
  const { width, height, em } = room;
  const letters = Math.max(0, ...bands.map((own) => words.label(own).length));
  const [left, right] = [(1.6 + 0.5 * letters) * em, width - 4.6 * em];
  const pitch = Math.min((height - em) / bands.length, 2.2 * em);
  const widest = Math.max(1, ...profile);
  const stride = Math.ceil((1.25 * em) / pitch);
  const peak = profile.indexOf(widest);
  const middle = (left + right) / 2;
  const band = (own: number, index: number) => {
    const nodes = profile[index] ?? 0;
    const [y, length] = [0.5 * em + (index + 0.5) * pitch, (nodes / widest) * (right - left)];
    const thickness = pitch > 4 ? 0.85 * pitch : pitch;
    const numbered = nodes > 0 && (stride === 1 || index === peak);
    return svg`
      <g class=${own === variable ? "pivot" : ""} data-var=${own}>
        <title>${words.text(own)}: ${plural(nodes, "node")}</title>
        ${index % stride === 0 ? svg`<text class="name" x=${left - 0.5 * em} y=${y}>${words.label(own)}</text>` : nothing}
        ${nodes > 0 ? svg`<rect x=${middle - Math.max(length, 1) / 2} y=${y - thickness / 2} width=${Math.max(length, 1)} height=${thickness} />` : nothing}
        ${numbered ? svg`<text x=${middle + length / 2 + 0.4 * em} y=${y}>${count(nodes)}</text>` : nothing}
      </g>
    `;
  };
  return html`
    <svg class="dd-profile" role="img" aria-label="Nodes by level, ${count(widest)} at the widest">
      <path d="M${middle},${0.5 * em} v${bands.length * pitch}" />
      ${bands.map(band)}
    </svg>
  `;
}

export function renderProfile(data: SymbolicData, zdd: boolean, why = ""): TemplateResult {
  const { diagrams, bands, order } = data.snapshot.state;
  const largest = greatest(diagrams, ({ size }) => size);
  if (!largest) return placeholder("The diagram's width at each level will be shown here.");
  const each = (order?.total ?? 0) / bands.length;
  const unit = each > 1 ? `for each band of up to ${count(Math.ceil(each))} variables` : "by level";
  return html`
    <p class="dd-heading"><b>${caption(largest, data)}</b> ${measure(largest, zdd)}</p>
    ${sized((room) => draw(largest, data, room))}
    <p class="legend">${why}${why ? "nodes" : "Nodes"} ${unit}, the root at the top.</p>
  `;
}

export function profileView(zdd: boolean): View<SymbolicSnapshot> {
  return {
    id: "profile",
    title: "Profile",
    place: "aside",
    render: (data) => renderProfile(data, zdd),
  };
}
