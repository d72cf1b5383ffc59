// BM's clusters or BE's buckets, in the order of their turns, with what each has to do.

import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { ref } from "lit/directives/ref.js";
import { repeat } from "../repeat.js";
import type { ScheduleItem, ScheduleRow, SymbolicEvent } from "../../engine/types.js";
import { placeholder } from "../stage.js";
import { styleMap } from "../style-map.js";
import type { View } from "../view.js";
import { count, plural } from "../words.js";
import type { SymbolicData, SymbolicSnapshot } from "./types.js";

function isLatest({ task }: ScheduleItem, row: ScheduleRow, event: SymbolicEvent | null): boolean {
  switch (task.kind) {
    case "clause":
      return event?.kind === "conjoin" && event.clause === task.clause;
    case "parcel":
      return (event?.kind === "pass" || event?.kind === "join") && event.from === task.from;
    case "join":
      return event?.kind === "join" && event.from === row.variable;
    case "quantify":
      return event?.kind === "quantify" && event.variable === task.variable;
  }
}

function renderItem(item: ScheduleItem, row: ScheduleRow, data: SymbolicData): TemplateResult {
  const { snapshot, words } = data;
  const { task, done } = item;
  const latest = isLatest(item, row, snapshot.event);
  const classes = classMap({ "dd-task": true, [task.kind]: task.kind !== "clause", done, latest });
  switch (task.kind) {
    case "clause":
      return html`<span class=${classes} data-clause=${task.clause}
        >${words.clauseName(task.clause)}</span
      >`;
    case "parcel": {
      const source = snapshot.state.schedule.find(({ variable }) => variable === task.from);
      return html`<span
        class=${classes}
        style=${styleMap({ "--rows": (source?.rank ?? row.rank) - row.rank })}
        title="A BDD of ${plural(task.nodes, "node")}"
        data-var=${task.from}
        >from ${words.label(task.from)}</span
      >`;
    }
    case "join":
      return html`<span class=${classes} title="Into the product">∧</span>`;
    case "quantify":
      return html`<span class=${classes} data-var=${task.variable}
        >∃${words.label(task.variable)}</span
      >`;
  }
}

function renderRow(row: ScheduleRow, data: SymbolicData): TemplateResult {
  const { rank, variable, items, omitted, current } = row;
  const more = (n: number) => (n > 0 ? html`<small>${count(n)} more</small>` : nothing);
  return html`
    <li aria-current=${current ? "step" : nothing}>
      <small>${rank > 0 ? count(rank) : ""}</small>
      <b>${variable === null ? "product" : data.words.variable(variable)}</b>
      <div>
        ${more(omitted[0])}${items.map((item) => renderItem(item, row, data))}${more(omitted[1])}
      </div>
    </li>
  `;
}

function scrollToCurrent(list: Element | undefined): void {
  queueMicrotask(() => {
    const row = list?.querySelector<HTMLElement>("[aria-current]");
    if (row) list?.scrollTo({ top: row.offsetTop + (row.offsetHeight - list.clientHeight) / 2 });
  });
}

export function scheduleView(title: "Clusters" | "Buckets"): View<SymbolicSnapshot> {
  return {
    id: "schedule",
    title,
    place: "aside",
    render(data) {
      const { schedule, order } = data.snapshot.state;
      if (!order)
        return placeholder(
          `Once the variables are ranked, each clause goes to the ${title === "Clusters" ? "cluster" : "bucket"} of its highest one.`,
        );
      const hidden = order.total - schedule.filter(({ rank }) => rank > 0).length;
      return html`
        <div
          class="scroll dd-schedule"
          tabindex="0"
          role="group"
          aria-label=${title}
          ${ref((element) => scrollToCurrent(element))}
        >
          <ol>
            ${repeat(
              schedule,
              ({ rank }) => rank,
              (row) => renderRow(row, data),
            )}
          </ol>
        </div>
        ${hidden > 0 ? html`<p class="legend">${plural(hidden, "other rank")} left out.</p>` : nothing}
      `;
    },
  };
}
