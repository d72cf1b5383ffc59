// Drawing a finished Cayley table.

import { svg, type SVGTemplateResult } from "lit";
import type { Table } from "../../engine/types.js";

export const CELL = 22;

export function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

/** The elements above and to the left of a table that starts at (0, 0). */
export function headings(order: number, size: number, margin: number, marked: number[] = []) {
  const names = range(order).map((element) => {
    const [along, kind] = [(element + 0.5) * size, marked.includes(element) ? "marked" : ""];
    return svg`<text class="heading ${kind}" x=${along} y=${-margin / 2}>${element}</text>
      <text class="heading ${kind}" x=${-margin / 2} y=${along}>${element}</text>`;
  });
  return svg`<text class="heading" x=${-margin / 2} y=${-margin / 2}>∘</text>${names}`;
}

/**
 * From (0, 0). Each element has a shade, so that the pattern shows from afar. A tree has hundreds
 * of these, so a shade is one path and a row is one text.
 */
export function drawTable(table: Table): SVGTemplateResult {
  const order = table.length;
  const shades = range(order).map((value) => {
    const cells = table.map(
      (row, y) => `M${row.indexOf(value) * CELL} ${y * CELL}h${CELL}v${CELL}h${-CELL}z`,
    );
    return svg`<path class="shade" d=${cells.join("")} fill-opacity=${(0.55 * value) / Math.max(order - 1, 1)} />`;
  });
  const columns = range(order)
    .map((x) => (x + 0.5) * CELL)
    .join(" ");
  const rows = table.map(
    (row, y) => svg`<text x=${columns} y=${(y + 0.5) * CELL}>${row.join("")}</text>`,
  );
  return svg`${shades}${rows}<rect class="rim" width=${order * CELL} height=${order * CELL} rx="2" />`;
}
