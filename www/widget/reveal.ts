// Following the clicker of a reveal.js deck. Each step of a widget's range is an invisible fragment,
// so the clicker, deep links and PDF export work as they do for any other. The widget watches the
// classes of those fragments, and so needs neither a plug-in nor to be loaded before the deck.

import type { ReactiveController } from "lit";
import type { SatScope } from "./element.js";
import type { SceneInputs } from "./scene-inputs.js";

/** What the plug-in needs of a deck. */
export interface Deck {
  getSlidesElement(): HTMLElement | null;
  getCurrentSlide(): HTMLElement | undefined;
  navigateFragment(index: number): unknown;
  on(type: string, listener: () => void): void;
}

/** The clicker takes this many steps at most of a range without an end. */
export const MAX_OPEN_STEPS = 200;
const MAX_STEPS = 10_000;
const HOLDER = "satscope-steps";
/** Where the plug-in leaves its deck. Every copy of this script has the same symbol. */
const DECK = Symbol.for("satscope.deck");

type Slides = Element & { [DECK]?: Deck };

function deckOf(slides: Slides): Deck | undefined {
  const { Reveal } = window as { Reveal?: Partial<Deck> };
  return slides[DECK] ?? (Reveal?.getSlidesElement?.() === slides ? (Reveal as Deck) : undefined);
}

export class DeckController implements ReactiveController {
  readonly #host: SatScope;
  readonly #inputs: SceneInputs;
  readonly #classChanges = new MutationObserver(() => this.#followDeck());
  /** It holds a fragment for each step after the first, and is the widget's next sibling. */
  #holder: Element | undefined;
  /** The step that the fragments last stood for. */
  #deckStep: number | undefined;
  #seeks = 0;

  constructor(host: SatScope, inputs: SceneInputs) {
    this.#host = host;
    this.#inputs = inputs;
    host.addController(this);
    host.addEventListener("satscope-step", () => this.#moveDeck());
  }

  /** Whether the deck's keys step the widget. */
  get drives(): boolean {
    return this.#holder !== undefined;
  }

  get slides(): Slides | null {
    return this.#host.closest(".reveal .slides");
  }

  hostConnected(): void {
    const host = this.#host;
    if (!this.slides) return;
    host.setAttribute("data-prevent-swipe", "");
    if (host.closest(".pdf-page")) {
      host.setAttribute("controls", "none");
      void host.ready;
    }
    // At once, so that the deck finds the fragments when it starts.
    this.hostUpdated();
  }

  hostDisconnected(): void {
    queueMicrotask(() => {
      if (!this.#host.isConnected) this.#release();
    });
  }

  hostUpdated(): void {
    const host = this.#host;
    const ranged = (this.#inputs.text("from") ?? this.#inputs.text("to")) !== null;
    if (!ranged || !host.isConnected || !this.slides) {
      this.#release();
      return;
    }
    const holder = (this.#holder ??= this.#findHolder());
    if (host.nextElementSibling !== holder) host.after(holder);
    const { first, last } = this.#span;
    // A widget with only an error to show takes no clicks.
    const wanted = host.message !== undefined && !host.state ? 0 : Math.max(last - first, 0);
    while (holder.childElementCount < wanted)
      holder.append(Object.assign(document.createElement("span"), { className: "fragment" }));
    for (const surplus of [...holder.children].slice(wanted)) {
      // The deck may have made a page of its PDF for a step that turns out not to exist.
      if (surplus.matches(".current-fragment")) surplus.closest(".pdf-page")?.remove();
      surplus.remove();
    }
    this.#followDeck();
  }

  /** The clicker starts where the widget does, and goes on as far as the range and the run allow. */
  get #span(): { first: number; last: number } {
    const [from = 0, step = 0, to] = (["from", "step", "to"] as const).map((name) => {
      const text = this.#inputs.text(name);
      return text !== null && /^\s*\d+\s*$/.test(text) ? Number(text) : undefined;
    });
    const first = Math.min(Math.max(from, step), to ?? Infinity);
    const limit = Math.min(to ?? first + MAX_OPEN_STEPS, first + MAX_STEPS);
    const player = this.#host.state?.player;
    return { first, last: player?.lastIsEnd ? Math.min(player.last, limit) : limit };
  }

  /** The copies of a slide that PDF export makes have theirs already. */
  #findHolder(): Element {
    const next = this.#host.nextElementSibling;
    const holder = next?.classList.contains(HOLDER) ? next : document.createElement("span");
    holder.className = HOLDER;
    this.#classChanges.observe(holder, { subtree: true, attributeFilter: ["class"] });
    return holder;
  }

  #release(): void {
    this.#classChanges.disconnect();
    this.#holder?.remove();
    this.#holder = this.#deckStep = undefined;
  }

  /** The step comes from the fragments that are shown. Counting key presses would drift. */
  #followDeck(): void {
    const step = this.#span.first + (this.#holder?.querySelectorAll(".visible").length ?? 0);
    if (step === this.#deckStep) return;
    const opening = this.#deckStep === undefined && step === this.#span.first;
    this.#deckStep = step;
    // It has to start even out of sight, since only the run can tell how many steps there are.
    if (opening) return void this.#host.ready;
    this.#seeks++;
    void this.#host
      .pause()
      .then(() => this.#host.seek(step))
      .finally(() => this.#seeks--);
  }

  /** After the lecturer has used the widget's own controls, the clicker goes on from there. */
  #moveDeck(): void {
    const { slides } = this;
    const fragments = [...(this.#holder?.querySelectorAll<HTMLElement>(".fragment") ?? [])];
    const onShow = this.#host.closest("section")?.matches(".present");
    if (this.#seeks > 0 || !slides || !onShow || !fragments[0]) return;
    const { first } = this.#span;
    const shown = Math.max(0, Math.min(this.#host.step - first, fragments.length));
    this.#deckStep = first + shown;
    const [deck, index] = [
      deckOf(slides),
      fragments[Math.max(shown - 1, 0)]?.dataset.fragmentIndex,
    ];
    if (deck && index) deck.navigateFragment(Number(index) - (shown === 0 ? 1 : 0));
    // A deck that is out of reach reads its place from these classes.
    else
      for (const [i, { classList }] of fragments.entries()) classList.toggle("visible", i < shown);
  }
}

async function init(deck: Deck): Promise<void> {
  const slides: Slides | null = deck.getSlidesElement();
  if (!slides) return;
  slides[DECK] = deck;
  const ranged = slides.querySelectorAll<SatScope>(`sat-scope:has(+ .${HOLDER})`);
  await Promise.all([...ranged].map((widget) => widget.ready));
}

/**
 * For `Reveal.initialize({ plugins: [satscope.reveal] })`. It makes the deck wait for its widgets,
 * and lets them keep the address of a deck that is not the global `Reveal` up to date.
 */
export const reveal = { id: "satscope", init };
