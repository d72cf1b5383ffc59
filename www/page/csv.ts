import { csvFormatRows } from "d3-dsv";

/** A cell that starts like a formula gets an apostrophe, or a spreadsheet would run it. */
export function csvFile(rows: string[][]): Blob {
  const asText = (cell: string) => (/^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell);
  return new Blob([csvFormatRows(rows.map((row) => row.map(asText))), "\n"], { type: "text/csv" });
}
