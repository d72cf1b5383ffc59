// The painted map. Painting may take a few tenths of a second, so while the user pans or zooms, the
// last bitmap is moved instead, over one of the whole map that fills in what it lacks.

import { Slicer } from "../../engine/slices.js";
import { ownTurn } from "../light-element.js";
import { paint, type Painting } from "./paint.js";
import { type Viewport, viewportOf } from "./viewport.js";

/** Painting that takes less keeps up with a gesture. Otherwise it waits for a pause in it. */
const QUICK_MS = 12;
const PAUSE_MS = 120;
const MAX_QUICK_EDGES = 5000;
/** Changes that the solver makes are painted in no more than this share of the time. */
const LIVE_SHARE = 0.04;
/** Magnified more than this, the bitmap of the whole map is only a smear. */
const MAX_MAGNIFICATION = 10;

interface Bitmap {
  painting: Painting;
  view: Viewport;
  canvas: HTMLCanvasElement;
}

function sameView(a: Viewport, b: Viewport): boolean {
  return (["k", "x", "y", "width", "height", "em"] as const).every((key) => a[key] === b[key]);
}

export class Backdrop {
  readonly #onPainted: () => void;
  readonly #slicer = new Slicer();
  #wanted: { painting: Painting; view: Viewport } | undefined;
  #sharp: Bitmap | undefined;
  #whole: Bitmap | undefined;
  #last = { cost: 0, end: 0 };
  #timer: ReturnType<typeof setTimeout> | undefined;
  #painting: Promise<void> | undefined;

  constructor(onPainted: () => void) {
    this.#onPainted = onPainted;
  }

  /** `isLive` where only the solver has changed the painting, and not the user. */
  want(painting: Painting, view: Viewport, ratio: number, isLive: boolean): void {
    const before = this.#wanted;
    const hasMoved = !before || !sameView(before.view, view);
    if (!hasMoved && before.painting === painting) return;
    this.#wanted = { painting, view };
    const { cost, end } = this.#last;
    const isSharper = !isLive && before?.painting.picture !== painting.picture;
    // What is being painted is then nearly right, and is followed by the latest.
    if (!hasMoved && isLive && (this.#painting ?? this.#timer)) return;
    this.#stop();
    // A large picture is begun in a task of its own, apart from the drawing that asks for it.
    const least = painting.picture.edges.length / 2 > MAX_QUICK_EDGES ? 1 : 0;
    let delay = hasMoved && cost > QUICK_MS && !isSharper ? PAUSE_MS : least;
    if (!hasMoved && isLive) delay = end + cost / LIVE_SHARE - performance.now();
    this.#start(delay, ratio);
  }

  /** Resolves once what is wanted has been painted. */
  async settled(): Promise<void> {
    while (this.#painting ?? this.#timer)
      await (this.#painting ?? new Promise((resolve) => setTimeout(resolve, QUICK_MS)));
  }

  /** Forgets all, as for another formula. */
  clear(): void {
    this.#stop();
    this.#wanted = this.#sharp = this.#whole = undefined;
    this.#last = { cost: 0, end: 0 };
  }

  draw(context: CanvasRenderingContext2D, view: Viewport): void {
    const [sharp, whole] = [this.#sharp, this.#whole];
    const isExact = sharp && sameView(sharp.view, view);
    const helps = whole && whole !== sharp && view.k <= MAX_MAGNIFICATION * whole.view.k;
    for (const { canvas, view: own } of [helps && !isExact && whole, sharp].filter((it) => !!it)) {
      const scale = view.k / own.k;
      const [x, y] = [view.x - scale * own.x, view.y - scale * own.y];
      context.drawImage(canvas, x, y, scale * own.width, scale * own.height);
    }
  }

  #stop(): void {
    clearTimeout(this.#timer);
    this.#slicer.interrupt();
    this.#timer = this.#painting = undefined;
  }

  #start(delay: number, ratio: number): void {
    this.#timer = undefined;
    if (delay > 0) {
      this.#timer = setTimeout(() => this.#start(0, ratio), delay);
      return;
    }
    const painting = this.#paintWanted(ratio).then(() => {
      if (painting !== this.#painting) return;
      this.#painting = undefined;
      const isOutdated = this.#sharp?.painting !== this.#wanted?.painting;
      if (isOutdated) this.#start(this.#last.cost / LIVE_SHARE, ratio);
    });
    this.#painting = painting;
  }

  async #paintWanted(ratio: number): Promise<void> {
    if (!this.#wanted) return;
    const { painting, view } = this.#wanted;
    const start = performance.now();
    const sharp = await this.#paint(painting, view, ratio);
    if (!sharp) return;
    this.#last = { cost: performance.now() - start, end: performance.now() };
    this.#sharp = sharp;
    const wholeView = viewportOf(painting.picture, view, "whole");
    if (sameView(view, wholeView)) this.#whole = sharp;
    else if (this.#whole?.painting !== painting) this.#whole = undefined;
    // Drawing it may take as long again as the last slice did.
    if (this.#last.cost > QUICK_MS) await ownTurn();
    if (this.#sharp !== sharp) return;
    this.#onPainted();
    if (this.#wanted.painting !== painting || !sameView(this.#wanted.view, view)) return;
    if (!this.#whole && this.#last.cost > QUICK_MS)
      this.#whole = await this.#paint(painting, wholeView, 1);
  }

  async #paint(painting: Painting, view: Viewport, ratio: number): Promise<Bitmap | undefined> {
    const steps = paint(painting, view, ratio);
    let bitmap: Bitmap | undefined;
    await this.#slicer.run(() => {
      const step = steps.next();
      if (step.done) bitmap = { painting, view, canvas: step.value };
      return !!step.done;
    });
    return bitmap;
  }
}
