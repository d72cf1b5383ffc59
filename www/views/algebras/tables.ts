// The tables of the current node side by side, and the gallery of classes.

import { html, nothing, svg } from "lit";
import type { Table } from "../../engine/types.js";
import { placeholder, stage } from "../stage.js";
import { sized } from "../sized.js";
import type { View } from "../view.js";
import { CELL, drawTable, headings } from "./table.js";
import { classes } from "./tree.js";
import type { ClassifySnapshot } from "./types.js";

const [MARGIN, TITLE] = [22, 26];
const MIDDLE = { x: 0.5, y: 0.5 };

export const tablesView: View<ClassifySnapshot> = {
  id: "tables",
  title: "Tables",
  place: "aside",
  render({ snapshot: { state } }) {
    const { order, system, rival } = state;
    const table = state.nodes.find(({ id }) => id === state.current)?.table;
    if (!table) return placeholder("The table that stands for the current node appears here.");
    const column = Math.max(order * CELL + MARGIN, 120) + 14;
    const titled = (shown: Table, title: string, place: number) => {
      const own = place === 0 ? system : null;
      const left = place * column + (column - order * CELL + MARGIN) / 2;
      return svg`<text class="caption" x=${(place + 0.5) * column + MARGIN / 2} y="9">${title}</text>
        <g transform="translate(${left} ${TITLE + MARGIN})">
          ${headings(order, CELL, MARGIN, own?.generators)}${drawTable(shown)}
          ${own?.products.map(([y, x]) => svg`<circle class="product" cx=${(x + 0.5) * CELL} cy=${(y + 0.5) * CELL} r=${CELL / 2 - 1} />`)}
        </g>`;
    };
    return html`
      ${stage({
        width: (rival ? 2 : 1) * column + MARGIN / 2,
        height: TITLE + MARGIN + order * CELL,
        focus: MIDDLE,
        align: MIDDLE,
        label: `The representative's rows are ${table.map((row) => row.join(" ")).join(", ")}`,
        content: svg`<g class="cayley">${titled(table, "representative", 0)}
          ${rival ? titled(rival, "not isomorphic", 1) : nothing}</g>`,
      })}
      ${
        system
          ? html`<p class="algebra-system">
              <b>from ${system.generators.join(", ") || "the unit"}</b>
              ${system.products.map(([x, y, z]) => html`<span>${x}∘${y} = ${z}</span>`)}
            </p>`
          : nothing
      }
    `;
  },
};

export const classesView: View<ClassifySnapshot> = {
  id: "classes",
  title: "Classes",
  place: "main",
  render({ snapshot: { state, stats } }) {
    const tables = state.nodes.flatMap(({ status, table }) =>
      status === "class" && table ? [table] : [],
    );
    if (tables.length === 0) return placeholder("Each class that is proved puts a table here.");
    const [pitch, all] = [state.order * CELL + 14, stats.classes ?? 0];
    return sized(({ width, height }) => {
      const fitting = Math.ceil(Math.sqrt((tables.length * width) / height));
      const columns = Math.min(
        fitting,
        tables.length,
        Math.max(Math.floor(width / pitch / 0.6), 1),
      );
      const place = (i: number) => `${(i % columns) * pitch} ${Math.floor(i / columns) * pitch}`;
      const tall = Math.ceil(tables.length / columns) * pitch;
      return stage({
        width: columns * pitch - 14,
        height: tall - 14,
        focus: { x: 0, y: tall },
        align: MIDDLE,
        label: `A table for each of ${classes(tables.length)}`,
        note: all > tables.length ? `The latest ${tables.length} of ${classes(all)}.` : undefined,
        content: svg`<g class="cayley">${tables.map((table, i) => svg`<g class="is-class" transform="translate(${place(i)})">${drawTable(table)}</g>`)}</g>`,
      });
    });
  },
};
