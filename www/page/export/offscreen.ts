import { SatscopeError } from "../../engine/error.js";
import type { SatScope } from "../../widget/element.js";
import type { WidgetState } from "../../widget/widget-state.js";
import { type Scene, without } from "../../widget/scene.js";

/** The size of the preview, and of every picture. */
export const SLIDE = { width: 960, height: 540 };

const STILL = {
  position: "fixed",
  top: "0",
  left: "0",
  "z-index": "-1",
  "clip-path": "inset(50%)",
  width: `${SLIDE.width}px`,
  height: `${SLIDE.height}px`,
  border: "0",
  "border-radius": "0",
  "--move": "0s",
  "--exported": "1",
  "--satscope-text": "16px",
  // These have the same widths on every system, and need no embedding.
  "--font": "Helvetica, Arial, 'Liberation Sans', sans-serif",
};

/** Puts an element in the page, unseen and at the size of a slide. */
export function holdOffscreen(element: HTMLElement): void {
  for (const [name, value] of Object.entries(STILL)) element.style.setProperty(name, value);
  element.inert = true;
  document.body.append(element);
}

/** Gives `work` a widget of its own: unseen, unscaled, and with no controls and no animation. */
export async function withOffscreenWidget<T>(
  scene: Scene,
  work: (widget: SatScope, state: WidgetState) => Promise<T> | T,
  font?: string,
): Promise<T> {
  const widget = document.createElement("sat-scope");
  widget.scene = { ...without(scene, ["hand", "predict"]), controls: [] };
  holdOffscreen(widget);
  if (font) {
    // A file that brings its own font sets it at the font's plain widths.
    widget.style.setProperty("--font", font);
    Object.assign(widget.style, { textRendering: "geometricPrecision", fontKerning: "none" });
  }
  try {
    await settled(widget);
    if (!widget.state) throw new SatscopeError({ message: widget.message ?? "" });
    return await work(widget, widget.state);
  } finally {
    widget.remove();
  }
}

/** A picture whose room has changed hears of it only after the next frame's layout. */
export function nextFrame(): Promise<unknown> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

async function drawn(widget: SatScope): Promise<void> {
  await widget.ready;
  await nextFrame();
}

/** Resolves once the widget is drawn. A drawing that would be cut off is fitted whole first. */
export async function settled(widget: SatScope): Promise<void> {
  await drawn(widget);
  const cropped = widget.renderRoot.querySelectorAll("satscope-stage:has(.drag-hint)");
  for (const stage of cropped) {
    stage.dispatchEvent(new CustomEvent("satscope-fit", { detail: "whole", bubbles: true }));
    await drawn(widget);
  }
}
