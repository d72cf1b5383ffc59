import { html, svg, type TemplateResult } from "lit";

const SHADES = 12;

/** A legend's scale from cold to hot. It is made of shapes, since exports cannot draw a gradient. */
export function heatRamp(): TemplateResult {
  const shade = (_: unknown, index: number) =>
    svg`<rect x=${index} width="1" height="1" opacity=${index / (SHADES - 1)} />`;
  return html`<svg
    class="ramp"
    viewBox="0 0 ${SHADES} 1"
    preserveAspectRatio="none"
    shape-rendering="crispEdges"
    aria-hidden="true"
  >
    <rect class="cold" width=${SHADES} height="1" />
    ${Array.from({ length: SHADES }, shade)}
  </svg>`;
}
