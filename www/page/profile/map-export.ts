// The map in Solve as a picture, and its effort over the run as a GIF.

import type { MapElement } from "../../views/map/element.js";
import type { Layer } from "../../views/map/layers.js";
import type { MapSubject } from "../../views/map/shown-layer.js";
import { holdOffscreen, nextFrame } from "../export/offscreen.js";
import { Gif, toPng } from "../export/pixels.js";
import { toSvg } from "../export/to-svg.js";

const FRAME_MS = 300;

/** Gives `work` a copy of `shown` at the size of a slide. `draw` shows a subject on it. */
async function withCopy<T>(
  shown: MapElement,
  layer: Layer,
  work: (draw: (subject: MapSubject) => Promise<Blob>) => Promise<T>,
): Promise<T> {
  const copy = Object.assign(document.createElement("satscope-map"), {
    className: "exported",
    subject: shown.subject,
    layer,
    fit: shown.fit,
    hiddenHeat: shown.hiddenHeat,
  });
  holdOffscreen(copy);
  try {
    return await work(async (subject) => {
      copy.subject = subject;
      while (!(await copy.updateComplete));
      // A legend of another height changes the canvas's room.
      await nextFrame();
      while (!(await copy.updateComplete));
      return toSvg(copy);
    });
  } finally {
    copy.remove();
  }
}

export async function mapPicture(shown: MapElement): Promise<Blob> {
  const { subject } = shown;
  return toPng(await withCopy(shown, shown.shownLayer, (draw) => draw(subject)));
}

/** `frames` gives the effort of each, as it is needed. */
export function mapAnimation(
  shown: MapElement,
  frames: (() => MapSubject["effort"])[],
  signal: AbortSignal,
): Promise<Blob> {
  const { subject } = shown;
  return withCopy(shown, "effort", async (draw) => {
    const animation = new Gif();
    for (const [place, effort] of frames.entries()) {
      signal.throwIfAborted();
      const delay = FRAME_MS * (place === frames.length - 1 ? 5 : 1);
      await animation.add(await draw({ ...subject, effort: effort() }), delay);
    }
    return animation.finish();
  });
}
