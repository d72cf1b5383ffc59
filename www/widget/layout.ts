// Which view goes where: a list on the left, pictures in the centre, small views on the right.

import { html, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { clausesView } from "../views/clauses.js";
import { codeView } from "../views/code.js";
import type { ViewData, Presentation, View } from "../views/view.js";
import { names } from "./attributes.js";

/** In `views`, the chart that two compared runs share. */
export const CURVES = "curves";

/** A place for one view. With several to choose from, it has tabs. */
export interface Panel {
  views: View[];
  chosen: View;
}

export interface Layout {
  list: Panel[];
  /** For each run, its pictures. */
  main: Panel[][];
  aside: Panel[];
  curves: boolean;
}

export function fixed(view: View): Panel {
  return { views: [view], chosen: view };
}

export function viewsOf(script: Presentation): View[] {
  return [clausesView, ...script.pictures, codeView];
}

function tabbed(views: View[], first: number): Panel[] {
  return views.slice(first, first + 1).map((chosen) => ({ views, chosen }));
}

function withTabs(scripts: Presentation[]): Layout {
  const list = [fixed(clausesView)];
  if (scripts.length > 1) {
    return {
      list,
      main: scripts.map(({ pictures }) => tabbed([...pictures, codeView], 0)),
      aside: [],
      curves: true,
    };
  }
  const pictures = scripts.flatMap((script) => script.pictures);
  return {
    list,
    main: [tabbed(pictures, 0)],
    aside: [fixed(codeView), ...tabbed(pictures, 1)],
    curves: false,
  };
}

function asListed(scripts: Presentation[], listed: string): Layout {
  const known = scripts.flatMap(viewsOf).map((view) => view.id);
  const ids = names("views", listed, [...new Set(known), ...(scripts.length > 1 ? [CURVES] : [])]);
  const main = scripts.map((script) =>
    ids.flatMap((id) => viewsOf(script).filter((view) => view.id === id)).map(fixed),
  );
  const at = (place: View["place"]) => main.flat().filter((panel) => panel.chosen.place === place);
  if (scripts.length > 1 || at("main").length === 0)
    return { list: [], main, aside: [], curves: ids.includes(CURVES) };
  return { list: at("list"), main: [at("main")], aside: at("aside"), curves: false };
}

/** `listed` is the `views` attribute. Without it, the user picks pictures by their tabs. */
export function layOut(scripts: Presentation[], listed: string | null): Layout {
  return listed?.trim() ? asListed(scripts, listed) : withTabs(scripts);
}

export function tabbedPanels({ main, aside }: Layout): Panel[] {
  return [...main.flat(), ...aside].filter((panel) => panel.views.length > 1);
}

/** Shows `view` in `panel`. If the other panel with these tabs had it, the two swap. */
export function choose(layout: Layout, panel: Panel, view: View): void {
  const other = tabbedPanels(layout).find(
    ({ views, chosen }) => views === panel.views && chosen === view,
  );
  if (other) other.chosen = panel.chosen;
  panel.chosen = view;
}

/** Follows the `tabs` attribute, which names a view for each panel that has tabs. */
export function chooseTabs(layout: Layout, tabs: string | null): void {
  const ids = tabs?.split(/[\s,]+/).filter(Boolean) ?? [];
  for (const [i, panel] of tabbedPanels(layout).slice(0, ids.length).entries()) {
    const [id] = names(
      "tabs",
      ids[i] ?? "",
      panel.views.map((view) => view.id),
    );
    choose(layout, panel, panel.views.find((view) => view.id === id) ?? panel.chosen);
  }
}

export function renderPanel(
  panel: Panel,
  data: ViewData,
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
      ${keyed(chosen, chosen.render(data))}
    </div>
  `;
}
