// A tournament: a row for each period and a column for each week.

import { nothing, svg } from "lit";
import { type Cell, type Filling, problemView } from "../nonboolean/filling.js";
import { booleanOf, fitted, heldText, puzzle, shapeOf, square } from "./parts.js";

const [WIDTH, HEIGHT, LEFT, TOP] = [84, 56, 64, 28];

/** What the first false clause asks for. The pairwise ones come in three runs, in this order. */
function complaint({ falsified: [row], cells }: Filling, teams: number, pairwise: boolean): string {
  const [first] = row?.literals ?? [];
  if (!row || !first) return "";
  const label = ({ cell, value }: typeof first) => cells[cell]?.values[value]?.label ?? "";
  const [weekly, periodic] = [row.number - 1, row.number - 1 - teams ** 2];
  if (pairwise) {
    if (periodic < 0)
      return `Team ${(weekly % teams) + 1} has no match in week ${Math.floor(weekly / teams) + 1}.`;
    if (periodic >= teams ** 3 / 2) return `The match ${label(first)} is never played.`;
    const team = Math.floor(periodic / teams) % teams;
    return `Team ${team + 1} is not twice in period ${Math.floor(periodic / teams ** 2) + 1}.`;
  }
  const slots = new Set(row.literals.map(({ cell }) => cell >> 1));
  const [week, period] = [Math.floor(first.cell / teams) + 1, ((first.cell % teams) >> 1) + 1];
  if (slots.size === 1) return `In week ${week}, period ${period}, the lower team is not first.`;
  if (row.length === 2) return `Team ${label(first)} plays twice in week ${week}.`;
  if (row.length === 3) return `Team ${label(first)} plays three times in period ${period}.`;
  return `Teams ${label(first)} and ${label(row.literals[2] ?? first)} meet twice.`;
}

function draw(filling: Filling) {
  const { teams, pairwise } = shapeOf(filling, "tournament");
  const [periods, weeks] = [teams / 2, pairwise ? teams : teams - 1];
  const [width, bottom] = [LEFT + weeks * WIDTH, TOP + periods * HEIGHT];
  const centre = (slot: number) =>
    [
      LEFT + (Math.floor(slot / periods) + 0.5) * WIDTH,
      TOP + ((slot % periods) + 0.5) * HEIGHT,
    ] as const;
  const side = (cell: Cell, index: number) => {
    const [x, y] = centre(pairwise ? index : index >> 1);
    const [room, shift] = pairwise
      ? [WIDTH - 8, 0]
      : [WIDTH / 2 - 10, (index % 2 ? 1 : -1) * (WIDTH / 4 + 1)];
    const open = cell.held.length === 0 && cell.open.length > 0;
    return svg`<g class="cell ${cell.look}" transform="translate(${x + shift} ${y})" data-var=${booleanOf(cell)}>
      <title>${cell.name}</title>${square(room, "ground", HEIGHT - 12)}${square(room, "ring", HEIGHT - 12)}
      ${open ? [fitted(String(cell.open.length), "open", 12, room, -6), fitted("open", "open", 9, room, 7)] : heldText(cell, 22, room - 2)}
    </g>`;
  };
  const range = (length: number) => Array.from({ length }, (_, index) => index);
  const said = complaint(filling, teams, pairwise);
  const content = svg`
    ${range(weeks).map((week) => svg`<g transform="translate(${centre(week * periods)[0]} 12)">${fitted(week === teams - 1 ? "imaginary" : `week ${week + 1}`, "open", 14, WIDTH)}</g>`)}
    ${range(periods).map((period) => svg`<g transform="translate(${LEFT / 2 - 3} ${centre(period)[1]})">${fitted(`period ${period + 1}`, "open", 14, LEFT)}</g>`)}
    ${filling.cells.map(side)}
    ${pairwise ? nothing : range(weeks * periods).map((slot) => svg`<g transform="translate(${centre(slot).join(" ")})">${fitted("v", "open", 12, 12)}</g>`)}
    <path class="rule" d="${range(weeks + 1)
      .map((i) => `M${LEFT + i * WIDTH},${TOP} V${bottom}`)
      .join("")}${range(periods + 1)
      .map((i) => `M${LEFT},${TOP + i * HEIGHT} H${width}`)
      .join("")}" />
    <g transform="translate(${(LEFT + width) / 2} ${bottom + width / 20})">${said ? fitted(said, "none complaint", Math.max(16, width / 30), width) : nothing}</g>
  `;
  return puzzle(filling, {
    width,
    height: bottom + width / 12,
    content,
    noun: pairwise ? "matches set" : "places filled",
  });
}

export const scheduleView = problemView("schedule", "Schedule", draw);
