// Which view goes where: a list on the left, pictures in the centre, small views on the right.
// A layout is a function of the scene, and what the user does to a panel is a change to the scene.

import { html, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { clausesView } from "../views/clauses.js";
import { codeView } from "../views/code.js";
import { structureView } from "../views/map/index.js";
import type { Layer } from "../views/map/layers.js";
import { shrinkToFit } from "../views/shrink.js";
import type { Fit } from "../views/stage.js";
import type { Presentation, View, ViewData } from "../views/view.js";
import { names } from "./attributes.js";
import type { Scene } from "./scene.js";

/** In `views`, the chart that two compared runs share. */
export const CURVES = "curves";

export type LayoutSettings = Pick<Scene, "views" | "tabs" | "fit" | "layer">;
export type LayoutChange = Pick<Scene, "tabs" | "fit" | "layer">;

/** A place for one view. With several to choose from, it has tabs. */
interface Slot {
  views: View[];
  chosen: View;
}

export interface Panel extends Slot {
  fit: Fit;
  /** Whether its views are in a menu. A second row of the same tabs would confuse. */
  hasMenu?: boolean;
  /** For a map. */
  layer?: Layer;
  /** The change to the scene that opens one of its tabs. */
  withView(view: View): LayoutChange;
  /** The change to the scene that fits its view otherwise. */
  withFit(fit: Fit): LayoutChange;
}

interface Columns<P> {
  list: P[];
  /** For each run, its pictures. */
  main: P[][];
  aside: P[];
  curves: boolean;
}

export interface Layout extends Columns<Panel> {
  /** What it was made from. */
  settings: LayoutSettings;
}

function picturesOf({ pictures, further = [], map }: Presentation): View[] {
  return [...pictures, ...further, ...(map ? [map] : [])];
}

export function viewsOf(presentation: Presentation): View[] {
  return [clausesView, ...picturesOf(presentation), codeView];
}

function single(view: View): Slot {
  return { views: [view], chosen: view };
}

/** A panel that belongs to no scene. */
export function fixed(view: View): Panel {
  return { ...single(view), fit: "auto", withView: () => ({}), withFit: () => ({}) };
}

/** A slot that is open on the view at `first`, or none if there are too few. */
function tabbed(views: View[], first: number): Slot[] {
  return views.slice(first, first + 1).map((chosen) => ({ views, chosen }));
}

function withTabs(presentations: Presentation[]): Columns<Slot> {
  const list = [single(clausesView)];
  if (presentations.length > 1) {
    const main = presentations.map((own) => tabbed([...picturesOf(own), codeView], 0));
    return { list, main, aside: [], curves: true };
  }
  const pictures = presentations.flatMap(picturesOf);
  // The map, which takes a while to make, and the further pictures wait to be asked for.
  const second = presentations[0]?.pictures[1] ? tabbed(pictures, 1) : [];
  const aside = [single(codeView), ...second];
  return { list, main: [tabbed(pictures, 0)], aside, curves: false };
}

function asListed(presentations: Presentation[], listed: readonly string[]): Columns<Slot> {
  const compared = presentations.length > 1;
  const known = new Set(presentations.flatMap(viewsOf).map((view) => view.id));
  const ids = names("views", listed.join(), [...known, ...(compared ? [CURVES] : [])]);
  const main = presentations.map((presentation) =>
    ids.flatMap((id) => viewsOf(presentation).filter((view) => view.id === id)).map(single),
  );
  const at = (place: View["place"]) => main.flat().filter((slot) => slot.chosen.place === place);
  if (compared || at("main").length === 0)
    return { list: [], main, aside: [], curves: ids.includes(CURVES) };
  return { list: at("list"), main: [at("main")], aside: at("aside"), curves: false };
}

function slotsWithTabs({ main, aside }: Columns<Slot>): Slot[] {
  return [...main.flat(), ...aside].filter((slot) => slot.views.length > 1);
}

/** The view of each slot after `view` is opened in `target`. A slot that had it gets the old one. */
function afterOpening(slots: Slot[], target: Slot, view: View): View[] {
  return slots.map((slot) => {
    if (slot === target) return view;
    return slot.views === target.views && slot.chosen === view ? target.chosen : slot.chosen;
  });
}

function openNamedTabs(slots: Slot[], tabs: readonly string[]): void {
  for (const [i, target] of slots.slice(0, tabs.length).entries()) {
    const known = target.views.map((view) => view.id);
    const [id] = names("tabs", tabs[i] ?? "", known);
    const view = target.views.find((view) => view.id === id) ?? target.chosen;
    const opened = afterOpening(slots, target, view);
    for (const [j, slot] of slots.entries()) slot.chosen = opened[j] ?? slot.chosen;
  }
}

/** Without `views`, the user picks pictures by their tabs. Throws on a name that is no view. */
export function layOut(presentations: Presentation[], settings: LayoutSettings): Layout {
  const { views = [], tabs = [], fit: fits = {}, layer } = settings;
  const slots = views.length > 0 ? asListed(presentations, views) : withTabs(presentations);
  const tabbedSlots = slotsWithTabs(slots);
  openNamedTabs(tabbedSlots, tabs);

  const usualFit = fits.all ?? "auto";
  const toPanel = (slot: Slot, run: number): Panel => {
    const key = run === 0 ? slot.chosen.id : `${slot.chosen.id}.${run + 1}`;
    const { [key]: fit = usualFit, ...others } = fits;
    return {
      ...slot,
      fit,
      layer,
      withView: (view) => ({ tabs: afterOpening(tabbedSlots, slot, view).map(({ id }) => id) }),
      withFit: (next) => ({ fit: next === usualFit ? others : { ...others, [key]: next } }),
    };
  };
  return {
    list: slots.list.map((slot) => toPanel(slot, 0)),
    main: slots.main.map((own, run) => own.map((slot) => toPanel(slot, run))),
    aside: slots.aside.map((slot) => ({ ...toPanel(slot, 0), hasMenu: true })),
    curves: slots.curves,
    settings,
  };
}

/** The view that each panel with tabs is open on, as the scene's `tabs` names them. */
export function openTabs(layout: Layout): string[] {
  return slotsWithTabs(layout).map(({ chosen }) => chosen.id);
}

export function showsMap({ main, aside }: Layout): boolean {
  return [...main.flat(), ...aside].some(({ chosen }) => chosen === structureView);
}

export function renderPanel(
  panel: Panel,
  data: ViewData,
  onChange?: (change: LayoutChange) => void,
): TemplateResult {
  const { views, chosen, fit, layer } = panel;
  const tab = (view: View) =>
    html`<button
      value=${view.id}
      aria-pressed=${view === chosen}
      @click=${() => onChange?.(panel.withView(view))}
    >
      ${view.title}
    </button>`;
  const pick = ({ target }: Event) =>
    onChange?.(panel.withView(views[(target as HTMLSelectElement).selectedIndex] ?? chosen));
  const menu = () =>
    html`<select aria-label="Second picture" @change=${pick}>
      ${views.map((view) => html`<option value=${view.id} .selected=${live(view === chosen)}>${view.title}</option>`)}
    </select>`;
  // A stage takes its fit from the panel around it, so that no view has to pass it on.
  return html`
    <div
      class="panel"
      data-view=${chosen.id}
      .fit=${onChange && fit}
      @satscope-fit=${({ detail }: CustomEvent<Fit>) => onChange?.(panel.withFit(detail))}
      .layer=${layer}
      @satscope-layer=${({ detail }: CustomEvent<Layer>) => onChange?.({ layer: detail })}
      ${shrinkToFit(fit === "whole" || chosen === codeView)}
    >
      <div class="title">
        ${views.length < 2 ? html`<span>${chosen.title}</span>` : panel.hasMenu ? menu() : views.map(tab)}
      </div>
      ${keyed(chosen, chosen.render(data))}
    </div>
  `;
}
