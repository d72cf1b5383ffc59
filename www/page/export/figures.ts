// The steps of a range as figures: SVG pictures of one size, cropped to what any of them draws.

import { SatscopeError } from "../../engine/error.js";
import { count } from "../../views/words.js";
import type { SatScope } from "../../widget/element.js";
import type { Scene } from "../../widget/scene.js";
import type { WidgetState } from "../../widget/widget-state.js";
import type { Watcher } from "./index.js";
import { settled, withOffscreenWidget } from "./offscreen.js";
import { font, make, paint } from "./svg-parts.js";
import { Drawing } from "./to-svg.js";

export const MAX_STEPS = 200;
/** In pixels: around the figure, and between its parts. */
const MARGIN = 6;
const GAP = 14;
const HEADING_HEIGHT = 28;
const LEAST_SENTENCE_WIDTH = 440;

export type Extra = "heading" | "legend" | "sentence";

export interface FigureRequest {
  /** Its `from` and `to` are the range. */
  scene: Scene;
  extras: readonly Extra[];
}

export interface Figure {
  step: number;
  svg: SVGElement;
  sentence: string;
}

export interface Figures {
  width: number;
  height: number;
  /** As `#rrggbb`. */
  background: string;
  figures: Figure[];
}

/** Shapes, and the part of the screen that they cover. */
interface Part {
  shapes: SVGElement[];
  box: DOMRect | undefined;
}

/** Calls `visit` at each step of the scene's range. */
export function visitSteps(
  scene: Scene,
  watcher: Watcher,
  visit: (widget: SatScope, state: WidgetState) => void,
  { fontFamily, finish }: { fontFamily?: string; finish?: (widget: SatScope) => void } = {},
): Promise<void> {
  const { from = 0 } = scene;
  const work = async (widget: SatScope, state: WidgetState) => {
    const { player } = state;
    const fail = (message: string) => new SatscopeError({ message });
    if (player.step < from) throw fail(`the run ends at step ${count(player.step)}`);
    await widget.seek(from + MAX_STEPS - 1);
    if (!player.atEnd)
      throw fail(
        `an export holds ${MAX_STEPS} steps at most: end the range at step ${count(player.step)} or before`,
      );
    for (let step = from, last = player.step; step <= last; step++) {
      if (!watcher.wanted()) throw fail("the export was cancelled");
      watcher.progress(`Drawing step ${count(step)}…`);
      await widget.seek(step);
      await settled(widget);
      visit(widget, state);
    }
    finish?.(widget);
  };
  return withOffscreenWidget(
    { ...scene, step: from, fit: { all: "whole", ...scene.fit } },
    work,
    fontFamily,
  );
}

export function sentencesOf(widget: SatScope): HTMLElement[] {
  return [...widget.renderRoot.querySelectorAll<HTMLElement>(".narration > p")];
}

function union(boxes: (DOMRect | undefined)[]): DOMRect | undefined {
  const found = boxes.filter((box) => box !== undefined);
  if (found.length === 0) return undefined;
  const [left, top] = [Math.min(...found.map(({ x }) => x)), Math.min(...found.map(({ y }) => y))];
  const right = Math.max(...found.map((box) => box.right));
  return new DOMRect(left, top, right - left, Math.max(...found.map((box) => box.bottom)) - top);
}

/** Draws `elements`, and measures what can be seen of them inside `within`. */
function drawPart(drawing: Drawing, elements: Element[], within: DOMRect): Part {
  const svg = make("svg", { width: 0, height: 0 }, ...elements.flatMap((it) => drawing.draw(it)));
  for (const unseen of svg.querySelectorAll(
    '[opacity="0"], [fill="none"]:is([stroke="none"], :not([stroke]))',
  ))
    unseen.remove();
  document.body.append(svg);
  const ink = (svg as SVGSVGElement).getBBox();
  svg.remove();
  // A box leaves out the outer half of each stroke.
  const [left, top] = [Math.max(ink.x - 2, within.left), Math.max(ink.y - 2, within.top)];
  const right = Math.min(ink.x + ink.width + 2, within.right);
  const bottom = Math.min(ink.y + ink.height + 2, within.bottom);
  const hasInk = ink.width > 0 && right > left && bottom > top;
  const box = hasInk ? new DOMRect(left, top, right - left, bottom - top) : undefined;
  return { shapes: [...svg.children] as SVGElement[], box };
}

/** One panel at one step. */
function drawPanel(drawing: Drawing, panel: Element) {
  const within = panel.getBoundingClientRect();
  const legends = [...panel.querySelectorAll<HTMLElement>(".legend")];
  const controls = [...panel.querySelectorAll<HTMLElement>(".legend select")];
  const hide = (elements: ElementCSSInlineStyle[], isHidden: boolean) => {
    for (const { style } of elements) style.visibility = isHidden ? "hidden" : "";
  };
  // The heading of the variables without a value, when there are none under it.
  const tray = panel.querySelector<SVGElement>(".band:not(:has(rect))");
  if (tray) hide([tray], !panel.querySelector(".node.free"));
  hide(controls, true);
  const legend = drawPart(drawing, legends, within);
  hide(legends, true);
  const picture = drawPart(drawing, [...panel.querySelectorAll(":scope > :not(.title)")], within);
  hide(legends, false);
  const contender = panel.closest(".run")?.querySelector(".contender")?.textContent.trim();
  const title = panel.querySelector(".title")?.textContent.trim() ?? "";
  return { picture, legend, heading: contender ? `${contender}: ${title}` : title };
}

/** Lays a step's sentences out afresh, at the figure's width. */
function drawSentences(drawing: Drawing, widget: SatScope, sentences: Node[], width: number): Part {
  const holder = document.createElement("div");
  Object.assign(holder.style, {
    position: "absolute",
    inset: "0 auto auto 0",
    width: `${width}px`,
    fontSize: "17px",
  });
  holder.append(...sentences);
  for (const { style } of holder.querySelectorAll("p")) style.margin = "0 0 0.3em";
  widget.renderRoot.append(holder);
  const box = holder.getBoundingClientRect();
  const part = { shapes: drawing.draw(holder), box };
  holder.remove();
  return part;
}

function moved({ shapes }: Part, box: DOMRect | undefined, x: number, y: number): SVGElement[] {
  if (!box) return [];
  const shift = [x - box.x, y - box.y].map((length) => length.toFixed(2));
  return [make("g", { transform: `translate(${shift.join(" ")})` }, ...shapes)];
}

interface Drawn {
  step: number;
  panels: ReturnType<typeof drawPanel>[];
  sentences: Node[];
}

/** Each panel is a column of heading, picture and legend, and the sentence goes under them all. */
function compose(
  steps: Drawn[],
  extras: readonly Extra[],
  widget: SatScope,
  drawing: Drawing,
): Figures {
  const style = getComputedStyle(widget);
  const top = MARGIN + (extras.includes("heading") ? HEADING_HEIGHT : 0);
  let right = 0;
  const columns = (steps[0]?.panels ?? []).map(({ heading }, place) => {
    const own = steps.flatMap(({ panels }) => panels[place] ?? []);
    const picture = union(own.map((it) => it.picture.box));
    const legends = extras.includes("legend") ? own.flatMap(({ legend }) => legend.box ?? []) : [];
    const least = extras.includes("heading") ? 9.5 * heading.length : 0;
    const width = Math.max(least, picture?.width ?? 0, ...legends.map((box) => box.width));
    const left = right + (place > 0 ? 2 * GAP : 0);
    right = left + width;
    return {
      left,
      width,
      picture,
      legendHeight: Math.max(0, ...legends.map((box) => box.height + GAP)),
    };
  });
  const legendTop = top + Math.max(0, ...columns.map(({ picture }) => picture?.height ?? 0));
  const bottom = legendTop + Math.max(0, ...columns.map(({ legendHeight }) => legendHeight));
  const inner = extras.includes("sentence") ? Math.max(right, LEAST_SENTENCE_WIDTH) : right;
  const sentences = steps.map((it) =>
    extras.includes("sentence") ? drawSentences(drawing, widget, it.sentences, inner) : undefined,
  );
  const below = Math.max(0, ...sentences.map((part) => (part?.box ? part.box.height + GAP : 0)));
  const [width, height] = [Math.ceil(inner + 2 * MARGIN), Math.ceil(bottom + below + MARGIN)];
  const ground = paint("fill", style.backgroundColor);

  const figures = steps.map(({ step, panels, sentences: nodes }, index): Figure => {
    const shapes = columns.flatMap((column, place) => {
      const [panel, left] = [panels[place], column.left + (width - right) / 2];
      if (!panel) return [];
      const lettering = { ...font(style), "font-weight": "bold", ...paint("fill", style.color) };
      const centred = (box: DOMRect | undefined) => left + (column.width - (box?.width ?? 0)) / 2;
      return [
        ...(extras.includes("heading")
          ? [make("text", { x: left, y: MARGIN + 16, ...lettering }, panel.heading)]
          : []),
        ...moved(panel.picture, column.picture, centred(column.picture), top),
        ...(extras.includes("legend")
          ? moved(panel.legend, panel.legend.box, left, legendTop + GAP)
          : []),
      ];
    });
    const said = sentences[index];
    if (said) shapes.push(...moved(said, said.box, MARGIN, bottom + GAP));
    const svg = make(
      "svg",
      { width, height, viewBox: `0 0 ${width} ${height}` },
      make("rect", { width, height, ...ground }),
      ...shapes,
    );
    const sentence = nodes.map((node) => node.textContent?.replace(/\s+/g, " ").trim()).join("\n");
    return { step, svg, sentence };
  });
  return { width, height, background: String(ground.fill), figures };
}

/** `fontFamily` is that of the file, where it brings its own. */
export async function drawFigures(
  { scene, extras }: FigureRequest,
  watcher: Watcher,
  fontFamily?: string,
): Promise<Figures> {
  const [drawing, steps] = [new Drawing(), [] as Drawn[]];
  let figures: Figures = { width: 0, height: 0, background: "", figures: [] };
  const visit = (widget: SatScope, { player }: WidgetState) => {
    const panels = [...widget.renderRoot.querySelectorAll(".panel")];
    steps.push({
      step: player.step,
      panels: panels.map((panel) => drawPanel(drawing, panel)),
      sentences: sentencesOf(widget).map((sentence) => sentence.cloneNode(true)),
    });
  };
  const finish = (widget: SatScope) => (figures = compose(steps, extras, widget, drawing));
  await visitSteps(scene, watcher, visit, { fontFamily, finish });
  return figures;
}
