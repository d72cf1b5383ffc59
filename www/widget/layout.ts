// Which view goes where: a list on the left, pictures in the centre, small views on the right.

import { html, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { clausesView } from "../views/clauses.js";
import { codeView } from "../views/code.js";
import type { Scene, Script, View } from "../views/view.js";
import { names } from "./attributes.js";

/** A place for one view. With several to choose from, it has tabs. */
export interface Panel {
  views: View[];
  chosen: View;
}

export type Layout = Record<View["place"], Panel[]>;

function fixed(view: View): Panel {
  return { views: [view], chosen: view };
}

/** `listed` is the `views` attribute. Without it, the user picks two pictures by their tabs. */
export function layOut(script: Script, listed: string | null): Layout {
  const { pictures } = script;
  if (listed === null || listed.trim() === "") {
    const [main, aside] = [0, 1].map((i) =>
      pictures.slice(i, i + 1).map((chosen) => ({ views: pictures, chosen })),
    );
    return {
      list: [fixed(clausesView)],
      main: main ?? [],
      aside: [fixed(codeView), ...(aside ?? [])],
    };
  }
  const known = [clausesView, ...pictures, codeView];
  const ids = names(
    "views",
    listed,
    known.map((view) => view.id),
  );
  const panels = ids.flatMap((id) => known.filter((view) => view.id === id)).map(fixed);
  const at = (place: View["place"]) => panels.filter((panel) => panel.chosen.place === place);
  if (at("main").length > 0) return { list: at("list"), main: at("main"), aside: at("aside") };
  return { list: [], main: panels, aside: [] };
}

/** Shows `view` in `panel`. If another panel had it, the two swap. */
export function choose(layout: Layout, panel: Panel, view: View): void {
  const other = Object.values(layout)
    .flat()
    .find(({ chosen }) => chosen === view);
  if (other) other.chosen = panel.chosen;
  panel.chosen = view;
}

export function renderPanel(
  panel: Panel,
  scene: Scene,
  onChoose: (view: View) => void,
): TemplateResult {
  const { views, chosen } = panel;
  const tab = (view: View) =>
    html`<button aria-pressed=${view === chosen} @click=${() => onChoose(view)}>
      ${view.title}
    </button>`;
  return html`
    <div class="panel" data-view=${chosen.id}>
      <div class="title">
        ${views.length > 1 ? views.map(tab) : html`<span>${chosen.title}</span>`}
      </div>
      ${keyed(chosen, chosen.render(scene))}
    </div>
  `;
}
