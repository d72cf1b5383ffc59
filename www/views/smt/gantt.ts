// A schedule as a Gantt chart: each task starts where the theory's present solution puts it.

import { html, nothing, svg } from "lit";
import type { ScheduledTask } from "../../engine/types.js";
import { type Room, sized } from "../sized.js";
import { at, placeholder } from "../stage.js";
import type { View } from "../view.js";
import { plural } from "../words.js";
import { exact, number, position, roughly, shortName, tick, ticks } from "./numbers.js";
import type { SmtSnapshot } from "./types.js";

const TONES = 3;

interface Bar {
  task: ScheduledTask;
  start: number;
  end: number;
  /** Tasks that overlap on a machine lie in different lanes. */
  lane: number;
  overlaps: boolean;
}

function layOut(tasks: ScheduledTask[]): Bar[] {
  const bars: Bar[] = [];
  for (const task of tasks) {
    const start = position(task.start);
    const bar = { task, start, end: start + roughly(task.duration), lane: 0, overlaps: false };
    const rivals = bars.filter(
      (other) =>
        other.task.machine === task.machine &&
        other.start < bar.end - 1e-9 &&
        start < other.end - 1e-9,
    );
    while (rivals.some((rival) => rival.lane === bar.lane)) bar.lane++;
    for (const rival of rivals) rival.overlaps = bar.overlaps = true;
    bars.push(bar);
  }
  return bars;
}

function draw(bars: Bar[], { width, height, em }: Room) {
  const distinct = (key: "machine" | "job") => [...new Set(bars.map(({ task }) => task[key]))];
  const [machines, jobs] = [distinct("machine"), distinct("job")];
  const dues = [...new Set(bars.flatMap(({ task }) => (task.due ? [position(task.due)] : [])))];
  const first = Math.min(0, ...bars.map((bar) => bar.start));
  const last = Math.max(first + 1, ...dues, ...bars.map((bar) => bar.end));
  const left = em * (1.4 + 0.55 * Math.min(Math.max(...machines.map((name) => name.length)), 8));
  const x = (time: number) => left + ((time - first) / (last - first)) * (width - left - 1.8 * em);
  const row = Math.min((height - 3.2 * em) / machines.length, 7.5 * em);
  const top = (height - row * machines.length) / 2;
  const bottom = top + row * machines.length;
  const renderBar = ({ task, start, end, lane, overlaps }: Bar) => {
    const mates = bars.filter((bar) => bar.task.machine === task.machine);
    const lanes = overlaps ? Math.max(...mates.map((bar) => bar.lane)) + 1 : 1;
    const thick = Math.min((0.84 * row) / lanes, 3 * em);
    const y = top + row * (machines.indexOf(task.machine) + 0.5) + thick * (lane - lanes / 2);
    const long = x(end) - x(start);
    const letters = thick < 0.8 * em ? 0 : Math.floor(long / (0.6 * em));
    const kinds = `tone${jobs.indexOf(task.job) % TONES} ${overlaps ? "overlaps" : ""} ${task.blamed ? "blamed" : ""}`;
    return svg`
      <g class="smt-task ${kinds}" style=${at({ x: x(start), y })}>
        <title>${task.name} of job ${task.job} starts at ${exact(task.start)} and takes ${number(task.duration)}</title>
        <rect x="1" y="1" width=${Math.max(long - 2, 1)} height=${Math.max(thick - 2, 1)} rx="4" />
        ${letters > 1 ? svg`<text x=${long / 2} y=${thick / 2}>${shortName((task.blamed ? "✕ " : "") + task.name, letters)}</text>` : nothing}
      </g>
    `;
  };
  const label = `A Gantt chart of ${plural(bars.length, "task")} on ${plural(machines.length, "machine")}`;
  return html`
    <svg class="smt-picture" viewBox="0 0 ${width} ${height}" role="img" aria-label=${label}>
      <g class="smt-axes">
        ${ticks(first, last, width / em / 3).map(
          (time) =>
            svg`<path class="faint" d="M${x(time)},${top}V${bottom}" /><text x=${x(time)} y=${bottom + 0.8 * em}>${tick(time)}</text>`,
        )}
        ${machines.map(
          (name, i) => svg`
            <path class="faint" d="M${left},${top + row * (i + 1)}H${x(last)}" />
            <text class="name end" x=${left - 0.5 * em} y=${top + row * (i + 0.5)}>${row < 0.8 * em ? "" : shortName(name, 8)}</text>
          `,
        )}
        ${dues.length === 1 ? dues.map((due) => svg`<path class="due" d="M${x(due)},${top}V${bottom}" /><text class="name" x=${x(due)} y=${top - 0.7 * em}>due</text>`) : nothing}
      </g>
      ${bars.map(renderBar)}
    </svg>
  `;
}

export const ganttView: View<SmtSnapshot> = {
  id: "gantt",
  title: "Schedule",
  place: "main",
  render({ snapshot }) {
    const { theory } = snapshot.state;
    if (!theory?.tasks[0]) return placeholder("This script names no tasks.");
    const bars = layOut(theory.tasks);
    const omitted = theory.all_tasks - bars.length;
    return html`
      ${sized((room) => draw(bars, room))}
      <p class="legend">
        <span><i class="smt-key overlaps"></i>overlaps on its machine</span>
        ${theory.blamed.length > 0 ? html`<b class="smt-fault">✕ in the conflict</b>` : nothing}
        ${omitted > 0 ? html`<span>${plural(omitted, "task")} left out.</span>` : nothing}
      </p>
    `;
  },
};
