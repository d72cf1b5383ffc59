// A reveal.js plug-in. Each step of a widget's range becomes an invisible fragment, so the clicker,
// deep links and PDF export all work as they do for any other fragment.

import { SatScope } from "./element.js";

/** What the plug-in needs of a deck. */
export interface Deck {
  getSlidesElement(): HTMLElement | null;
  getCurrentSlide(): HTMLElement | undefined;
  navigateFragment(index: number): unknown;
  on(type: string, listener: () => void): void;
}

/** A range without an end stops here. */
const MAX_OPEN_STEPS = 200;
const MARKER = "data-satscope-step";

/** They follow their widget, also in the copies of a slide that PDF export makes. */
function markersOf(widget: SatScope): HTMLElement[] {
  const next = widget.nextElementSibling;
  return [
    ...(next?.matches(".satscope-steps") ? next.querySelectorAll<HTMLElement>(`[${MARKER}]`) : []),
  ];
}

async function addMarkers(widget: SatScope): Promise<void> {
  await widget.ready;
  const player = widget.showing?.player;
  if (!player) return;
  const { from, to } = player.range;
  const limit = to === Infinity ? from + MAX_OPEN_STEPS : to;
  const last = player.lastIsEnd ? Math.min(player.last, limit) : limit;
  const holder = document.createElement("span");
  holder.className = "satscope-steps";
  for (let step = from + 1; step <= last; step++) {
    const marker = holder.appendChild(document.createElement("span"));
    marker.className = "fragment";
    marker.setAttribute(MARKER, String(step));
  }
  widget.after(holder);
}

/** The step comes from the fragments that are shown. Counting key presses would drift. */
function stepWanted(widget: SatScope): number {
  const shown = markersOf(widget).findLast((marker) => marker.classList.contains("visible"));
  return Number(shown?.getAttribute(MARKER) ?? widget.getAttribute("from") ?? 0);
}

async function init(deck: Deck): Promise<void> {
  const slides = deck.getSlidesElement();
  const all = () =>
    [...(slides?.querySelectorAll("sat-scope") ?? [])].filter(
      (widget) => widget instanceof SatScope,
    );
  const stepped = () =>
    all().filter((widget) => widget.hasAttribute("from") || widget.hasAttribute("to"));
  for (const widget of all()) widget.setAttribute("data-prevent-swipe", "");
  await Promise.all(stepped().map(addMarkers));

  let seeking = 0;
  const follow = () => {
    for (const widget of stepped()) {
      widget.driven = true;
      const step = stepWanted(widget);
      if (step === widget.step && seeking === 0) continue;
      seeking++;
      void widget
        .pause()
        .then(() => widget.seek(step))
        .finally(() => seeking--);
    }
  };
  for (const type of ["ready", "slidechanged", "fragmentshown", "fragmenthidden", "pdf-ready"])
    deck.on(type, follow);
  deck.on("pdf-ready", () => {
    for (const widget of all()) {
      widget.setAttribute("controls", "none");
      void widget.ready;
    }
  });

  // After the lecturer has used the widget's own controls, the clicker goes on from there.
  slides?.addEventListener("satscope-step", ({ target }) => {
    const widget = target as SatScope;
    if (seeking > 0 || !widget.driven || !deck.getCurrentSlide()?.contains(widget)) return;
    const markers = markersOf(widget);
    const reached = markers.findLast(
      (marker) => Number(marker.getAttribute(MARKER)) <= widget.step,
    );
    if (markers[0] === undefined || widget.step > Number(markers.at(-1)?.getAttribute(MARKER)))
      return;
    deck.navigateFragment(
      Number((reached ?? markers[0]).dataset.fragmentIndex) - (reached ? 0 : 1),
    );
  });
}

/** For `Reveal.initialize({ plugins: [satscope.reveal] })`. */
export const reveal = { id: "satscope", init };
