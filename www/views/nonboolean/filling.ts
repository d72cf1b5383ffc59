// Reading the picture of a non-Boolean problem, which a snapshot of any algorithm carries.

import { html, nothing, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { NbCell, NbFilling, NbPicture, NbRow } from "../../engine/types.js";
import { valueClass } from "../clauses.js";
import type { PlainGraph } from "../plain-graph.js";
import { placeholder } from "../stage.js";
import type { ViewData, View, WithProblem } from "../view.js";
import { count, plural } from "../words.js";

export interface Value {
  label: string;
  holds: boolean | null;
  /** The Boolean variable that stands for it, or else the first of its cell's. */
  boolean: number | undefined;
}

/** A variable of the problem, as the solver has left it. */
export interface Cell extends NbCell {
  values: Value[];
  held: Value[];
  /** The values that are neither held nor ruled out. */
  open: Value[];
  /** Its classes: `conflict`, and `decided` or `implied` if this step set it. */
  look: string;
}

export interface Filling extends Omit<NbFilling, "cells"> {
  cells: Cell[];
  /** False at full speed, where there is no last step to mark. */
  stepping: boolean;
}

export type ProblemSnapshot = WithProblem<NbPicture>;

function read(data: ViewData<ProblemSnapshot>, filling: NbFilling): Filling {
  const unary = data.snapshot.origin.ties?.encoding.startsWith("unary") ?? true;
  const event: { kind: string; literal?: unknown; variable?: unknown } | null = data.snapshot.event;
  const touched = typeof event?.literal === "number" ? Math.abs(event.literal) : 0;
  const chosen = ["decide", "branch", "flip"].includes(event?.kind ?? "");
  const how = chosen ? "decided" : event?.kind === "propagate" ? "implied" : "";
  const cells = filling.cells.map((cell): Cell => {
    const { name, marks, first, booleans } = cell;
    const values = (filling.domains[cell.domain] ?? []).map((label, index) => ({
      label,
      holds: marks[index] === "?" ? null : marks[index] === "1",
      boolean: booleans > 0 ? first + (unary ? index : 0) : undefined,
    }));
    const current = event?.variable === name || (touched >= first && touched < first + booleans);
    return {
      ...cell,
      values,
      held: values.filter(({ holds }) => holds),
      open: values.filter(({ holds }) => holds === null),
      look: `${cell.clash || cell.broken ? "conflict" : ""} ${current ? how : ""}`,
    };
  });
  return { ...filling, cells, stepping: event !== null || data.snapshot.step === 0 };
}

/** A picture of the problem itself. */
export function problemView(
  id: string,
  title: string,
  draw: (filling: Filling, data: ViewData<ProblemSnapshot>) => TemplateResult,
  asGraph?: (filling: Filling) => PlainGraph | undefined,
): View<ProblemSnapshot> {
  const render = (data: ViewData<ProblemSnapshot>) => {
    const { filling } = data.snapshot.origin;
    return filling
      ? draw(read(data, filling), data)
      : placeholder("This problem is too large to draw.");
  };
  const graph = (data: ViewData<ProblemSnapshot>) => {
    const { filling } = data.snapshot.origin;
    return filling ? asGraph?.(read(data, filling)) : undefined;
  };
  return { id, title, place: "main", render, ...(asGraph && { graph }) };
}

/** How far the solver has got, in a few words. */
export function progress({ cells, false_clauses: cost }: Filling, noun: string): string {
  const filled = cells.filter(({ held }) => held.length > 0).length;
  const conflicts = cost + cells.filter(({ broken }) => broken).length;
  const rest = conflicts > 0 ? `, ${plural(conflicts, "conflict")}` : "";
  return `${count(filled)} of ${count(cells.length)} ${noun}${rest}`;
}

/** A clause of the problem, each literal showing its value. */
export function problemClause({ literals, length }: NbRow): TemplateResult {
  const shown = literals.map(
    ({ text, holds }) => html`<span class="literal ${valueClass(holds)}">${text}</span>`,
  );
  if (length > shown.length) shown.push(html`<i>${count(length - shown.length)} more</i>`);
  return html`${length === 0 ? html`<i>empty</i>` : nothing}${join(shown, html`<span class="or"> ∨ </span>`)}`;
}
