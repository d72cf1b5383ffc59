// What a view is, and what an algorithm needs in order to be shown.

import type { TemplateResult } from "lit";
import type { Chart } from "./chart.js";
import type { AnyEvent, AnySnapshot, Effort, FormulaInfo, FormulaInput } from "../engine/types.js";
import type { OptionValues, Report } from "../engine/types.js";
import type { PlainGraph } from "./plain-graph.js";
import type { Words } from "./words.js";

/** Everything that a view may draw from. */
export interface ViewData<S = AnySnapshot> {
  snapshot: S;
  formula: FormulaInfo;
  words: Words;
  /** Every option of the algorithm, defaults included. */
  options: OptionValues;
  presentation: Presentation;
  /** For the map, which reads the formula for itself. `effort` is there while a map is on show. */
  run?: { input: FormulaInput; effort?: Effort; result: Report | null };
}

export interface View<S = AnySnapshot> {
  /** Its name in the element's `views` attribute. */
  id: string;
  title: string;
  /** Where it goes when an author lists views: the left column, the centre or the right column. */
  place: "list" | "main" | "aside";
  render(data: ViewData<S>): TemplateResult;
  /** What it shows, where that is a tree or a graph. */
  graph?(data: ViewData<S>): PlainGraph | undefined;
}

/** The snapshot of any algorithm on a formula that encodes a problem. */
export type WithProblem<Picture> = AnySnapshot & { origin: Picture };

/** The kinds of event that a snapshot may hold. */
export type KindOf<S> = S extends { event: infer E } ? Extract<E, AnyEvent>["kind"] : never;

export interface CodeLine<S = AnySnapshot> {
  /** Leading spaces indent it. */
  text: string;
  /** The kinds of event that light it. */
  kinds?: KindOf<S>[];
}

/** How one algorithm is shown and told. */
export interface Presentation<S = AnySnapshot> {
  /** Its pictures. The first is the main one and the second goes beside it, until the user picks. */
  pictures: View<S>[];
  /** Pictures of the formula that wait as tabs until they are asked for. */
  further?: View[];
  /** The formula's map, where the formula is no more than its clauses. */
  map?: View;
  /** What the timeline marks, as in "Next conflict". */
  milestone: string;
  code(options: OptionValues): CodeLine<S>[];
  /** The question at step 0, where that is not whether the clauses can be satisfied. */
  opening?: string;
  /** The names at this step, where a run has variables that the formula has not. */
  words?(snapshot: S, formula: FormulaInfo): Words;
  /** One sentence on the last event: what happened, and why. */
  narrate(data: ViewData<S>): TemplateResult;
  /** The counters to plot at full speed. */
  plots: Plot[];
  /** Pictures that stay live at full speed. Their snapshots have no event and no history. */
  live?: View<S>[];
  /** What a result of this algorithm says besides its verdict. */
  conclude?(result: Report, words: Words): TemplateResult | undefined;
  /** Its course so far. Two that are compared, and have the same labels, share one chart. */
  curve?(data: ViewData<S>): Chart;
  /** The algorithm that the page sets beside it at first. */
  rival?: string;
}

/** Lets a view start the run again with other options, such as an order that was dragged. */
export function changeOptions(from: EventTarget, options: OptionValues): void {
  from.dispatchEvent(
    new CustomEvent("satscope-options", { detail: options, bubbles: true, composed: true }),
  );
}

export interface Plot {
  title: string;
  /** A key of the run's stats. */
  stat: string;
  /** Whether to plot its growth a second rather than its value. */
  rate: boolean;
}
