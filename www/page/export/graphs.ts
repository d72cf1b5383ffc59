// The trees and graphs that a widget shows.

import { SatscopeError } from "../../engine/error.js";
import type { PlainGraph } from "../../views/plain-graph.js";
import type { View, ViewData } from "../../views/view.js";
import { contendersOf } from "../../widget/frame.js";
import type { WidgetState } from "../../widget/widget-state.js";

/** Each view on screen that is a tree or a graph, with the data of its run. */
export function graphViews(state: WidgetState): { view: View; data: ViewData }[] {
  const { main, aside } = state.layout;
  return contendersOf(state).flatMap(({ data }, run) =>
    [...(main[run] ?? []), ...(run === 0 ? aside : [])]
      .filter(({ chosen }) => chosen.graph !== undefined)
      .map(({ chosen }) => ({ view: chosen, data })),
  );
}

/** One for each of `graphViews`, and `undefined` where that is empty at this step. */
export function graphsOf(
  state: WidgetState,
  adapt = (data: ViewData) => data,
): (PlainGraph | undefined)[] {
  return graphViews(state).map(({ view, data }) => {
    const graph = view.graph?.(adapt(data));
    return graph?.nodes.length ? graph : undefined;
  });
}

export function noGraph(state: WidgetState): SatscopeError {
  const message =
    graphViews(state).length > 0
      ? "the graph is empty at this step: go to a later one"
      : "none of the chosen views is a tree or a graph";
  return new SatscopeError({ message });
}
