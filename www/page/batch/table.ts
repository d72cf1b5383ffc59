// The rows of a batch, as a table that can be sorted and as CSV.

import { ascending } from "d3-array";
import { html, nothing, type TemplateResult } from "lit";
import { type Batch, keyOf } from "../../store/batch.js";
import type { BatchRow } from "../../store/items.js";
import { count } from "../../views/words.js";
import { VERDICTS } from "../../widget/narration.js";
import { csvFile } from "../csv.js";
import { formatSeconds } from "../solve/figures.js";

/** Those of `satscope solve --csv`, with their titles. */
const COLUMNS = {
  file: "File",
  algorithm: "Algorithm",
  status: "Verdict",
  seconds: "Seconds",
  variables: "Variables",
  clauses: "Clauses",
  conflicts: "Conflicts",
  note: "Note",
};
const NUMBERS = ["seconds", "variables", "clauses", "conflicts"] as const;
const STATUSES = { ...VERDICTS, error: "Error", running: "Solving…", waiting: "Waiting" };

type Column = keyof typeof COLUMNS;

export interface Order {
  by: Column;
  descending: boolean;
}

export type Line = Omit<BatchRow, "file" | "status" | "timeout"> & {
  /** Its place among the batch's files. */
  place: number;
  file: string;
  status: keyof typeof STATUSES;
};

const natural = new Intl.Collator("en", { numeric: true });

/** The rows, and a line for each job that has none yet. Empty cells go last either way. */
export function linesOf(batch: Batch, { by, descending }: Order): Line[] {
  const { rows, running, waiting, data } = batch;
  const done = new Set(rows.map(keyOf));
  const again = new Set([...running].map(keyOf));
  const lines = [
    ...rows.filter((row) => !again.has(keyOf(row))),
    ...[...running].map((job) => ({ ...job, status: "running" as const })),
    ...waiting
      .filter((job) => !done.has(keyOf(job)))
      .map((job) => ({ ...job, status: "waiting" as const })),
  ].map((row): Line => ({ ...row, place: row.file, file: data.files[row.file]?.name ?? "" }));
  const compare = (a: Line, b: Line) => {
    const [x, y] = [a[by] ?? "", b[by] ?? ""];
    if (x === "" || y === "") return Number(x === "") - Number(y === "");
    const order = typeof x === "string" ? natural.compare(x, String(y)) : ascending(x, Number(y));
    return descending ? -order : order;
  };
  const rank = ({ algorithm = "" }: Line) => data.algorithms.indexOf(algorithm);
  return lines.sort((a, b) => compare(a, b) || a.place - b.place || rank(a) - rank(b));
}

export function toCsv(lines: Line[]): Blob {
  const columns = Object.keys(COLUMNS) as Column[];
  const cell = (line: Line, column: Column) =>
    String((column === "seconds" ? line.seconds?.toFixed(3) : line[column]) ?? "");
  const ended = lines.filter(({ status }) => status !== "running" && status !== "waiting");
  const rows = ended.map((line) => columns.map((column) => cell(line, column)));
  return csvFile([columns, ...rows]);
}

export interface TableActions {
  sort: (order: Order) => void;
  /** Absent where the files are gone. */
  open?: (line: Line) => void;
  nameOf: (algorithm: string) => string;
}

export function renderTable(
  lines: Line[],
  order: Order,
  { sort, open, nameOf }: TableActions,
): TemplateResult {
  const head = ([by, title]: [Column, string]) => {
    const direction = order.descending ? "descending" : "ascending";
    const isOn = by === order.by;
    return html`<th
      scope="col"
      class=${NUMBERS.some((it) => it === by) ? "number" : ""}
      aria-sort=${isOn ? direction : nothing}
    >
      <button @click=${() => sort({ by, descending: isOn && !order.descending })}>
        ${title}<span aria-hidden="true">${isOn ? (order.descending ? "↓" : "↑") : ""}</span>
      </button>
    </th>`;
  };
  const number = (line: Line, column: (typeof NUMBERS)[number]) => {
    const value = line[column];
    return html`<td class="number">
      ${value === undefined ? "" : column === "seconds" ? formatSeconds(value) : count(value)}
    </td>`;
  };
  const row = (line: Line) =>
    html`<tr>
      <th scope="row">
        ${open && line.algorithm ? html`<button title="Open it in Solve" @click=${() => open(line)}>${line.file}</button>` : line.file}
      </th>
      <td>${line.algorithm && nameOf(line.algorithm)}</td>
      <td class="status ${line.status}">${STATUSES[line.status]}</td>
      ${NUMBERS.map((column) => number(line, column))}
      <td class="note">${line.note}</td>
    </tr>`;
  return html`<div class="table-room">
    <table class="figures-table batch-table" aria-label="Results">
      <thead>
        <tr>
          ${(Object.entries(COLUMNS) as [Column, string][]).map(head)}
        </tr>
      </thead>
      <tbody>
        ${lines.map(row)}
      </tbody>
    </table>
  </div>`;
}
