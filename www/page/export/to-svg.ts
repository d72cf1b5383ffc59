// Redraws what is on screen as plain SVG shapes and text. The usual libraries wrap the HTML in a
// foreignObject instead, which PowerPoint, Keynote and LaTeX leave blank.

import { flattenSvg } from "./flatten-svg.js";
import { ascent, font, group, isVisible, make, paint, svgFile } from "./svg-parts.js";

const LEFT_OUT = ".zoom, .unseen, slot, option";
/** What a browser puts before the text of a menu, border included. */
const MENU_INSET = 5;

function rectangle(
  x: number,
  y: number,
  width: number,
  height: number,
  colour: string,
  radius = 0,
): SVGElement {
  return make("rect", { x, y, width, height, rx: radius || undefined, ...paint("fill", colour) });
}

/** The sharp shadows that the views use as bars and rings. */
function shadow(box: DOMRect, style: CSSStyleDeclaration, radius: number): SVGElement[] {
  const [, colour, x, y, spread, inset] =
    /^(.*?\)) (\S+)px (\S+)px 0px (\S+)px( inset)?/.exec(style.boxShadow) ?? [];
  if (colour === undefined) return [];
  const [dx, dy, ring] = [Number(x), Number(y), Number(spread)];
  if (ring > 0) return [outline(box, inset ? ring / 2 : -ring / 2, radius, ring, colour)];
  if (dx !== 0)
    return [rectangle(inset ? box.left : box.right, box.top, Math.abs(dx), box.height, colour)];
  const atTop = dy > 0 === Boolean(inset);
  return [
    rectangle(
      box.left,
      (atTop ? box.top : box.bottom) + Math.min(dy, 0),
      box.width,
      Math.abs(dy),
      colour,
    ),
  ];
}

function outline(
  { x, y, width, height }: DOMRect,
  inset: number,
  radius: number,
  thickness: number,
  colour: string,
  line = "solid",
): SVGElement {
  const shape = {
    x: x + inset,
    y: y + inset,
    width: width - 2 * inset,
    height: height - 2 * inset,
    rx: radius,
  };
  return make("rect", { ...shape, fill: "none", ...stroke(thickness, colour, line) });
}

function stroke(thickness: number, colour: string, line: string) {
  const dashes =
    line === "dashed" || line === "dotted" ? `${3 * thickness} ${2 * thickness}` : undefined;
  return { ...paint("stroke", colour), "stroke-width": thickness, "stroke-dasharray": dashes };
}

function borders(box: DOMRect, style: CSSStyleDeclaration, radius: number): SVGElement[] {
  const sides = (["top", "right", "bottom", "left"] as const).flatMap((side) => {
    const [width = "", colour = "", line = ""] = ["width", "color", "style"].map((part) =>
      style.getPropertyValue(`border-${side}-${part}`),
    );
    return parseFloat(width) > 0 && isVisible(colour)
      ? [{ side, thickness: parseFloat(width), colour, line }]
      : [];
  });
  const [first] = sides;
  if (first && sides.length === 4)
    return [outline(box, first.thickness / 2, radius, first.thickness, first.colour, first.line)];
  return sides.map(({ side, thickness, colour, line }) => {
    const at = box[side] + (side === "top" || side === "left" ? thickness : -thickness) / 2;
    const ends =
      side === "top" || side === "bottom"
        ? { x1: box.left, x2: box.right, y1: at, y2: at }
        : { x1: at, x2: at, y1: box.top, y2: box.bottom };
    return make("line", { ...ends, ...stroke(thickness, colour, line) });
  });
}

function drawBox(box: DOMRect, style: CSSStyleDeclaration): SVGElement[] {
  const given = style.borderTopLeftRadius;
  const half = Math.min(box.width, box.height) / 2;
  const radius = Math.min(given.endsWith("%") ? half : parseFloat(given), half);
  const ground = isVisible(style.backgroundColor)
    ? [rectangle(box.x, box.y, box.width, box.height, style.backgroundColor, radius)]
    : [];
  return [...ground, ...shadow(box, style, radius), ...borders(box, style, radius)];
}

/** One SVG text for each line of the node, held to its measured width in case fonts differ. */
function drawText(node: Text, style: CSSStyleDeclaration): SVGElement[] {
  const range = document.createRange();
  const lines: { start: number; end: number; box: DOMRect; right: number }[] = [];
  // A line may break after a hyphen too.
  for (const { 0: word, index } of node.data.matchAll(/[^\s-]+-?|-/g)) {
    range.setStart(node, index);
    range.setEnd(node, index + word.length);
    const box = range.getBoundingClientRect();
    const last = lines.at(-1);
    if (last && Math.abs(last.box.top - box.top) < 2)
      Object.assign(last, { end: index + word.length, right: box.right });
    else if (box.width > 0)
      lines.push({ start: index, end: index + word.length, box, right: box.right });
  }
  return lines.flatMap(({ start, end, box, right }) => {
    const [x, y, width] = [box.left, box.top + ascent(style), right - box.left];
    const text = node.data.slice(start, end).replace(/\s+/g, " ");
    const size = parseFloat(style.fontSize);
    const struck = style.textDecorationLine.includes("line-through")
      ? [rectangle(x, y - 0.32 * size, width, size / 14, style.color)]
      : [];
    return [
      make(
        "text",
        {
          x,
          y,
          textLength: text.length > 3 ? width : undefined,
          ...font(style),
          ...paint("fill", style.color),
        },
        text,
      ),
      ...struck,
    ];
  });
}

export class Drawing {
  #clips = 0;

  draw(element: Element): SVGElement[] {
    const style = getComputedStyle(element);
    if (style.display === "none" || style.visibility === "hidden" || element.matches(LEFT_OUT))
      return [];
    if (element instanceof SVGElement) return flattenSvg(element);
    const { x, y, width, height } = element.getBoundingClientRect();
    const own = [...element.getClientRects()].flatMap((box) => drawBox(box, style));
    if (element instanceof HTMLSelectElement) {
      // Its text has no boxes to measure.
      const baseline = y + height / 2 + 0.35 * parseFloat(style.fontSize);
      const left = x + parseFloat(style.paddingLeft) + MENU_INSET;
      const chosen = element.selectedOptions[0]?.text ?? "";
      own.push(
        make(
          "text",
          { x: left, y: baseline, ...font(style), ...paint("fill", style.color) },
          chosen,
        ),
      );
    }
    if (element instanceof HTMLCanvasElement) {
      const pixels = { preserveAspectRatio: "none", "image-rendering": style.imageRendering };
      own.push(make("image", { x, y, width, height, ...pixels, href: element.toDataURL() }));
    }
    const content = [...(element.shadowRoot ?? element).childNodes].flatMap((child) => {
      if (child instanceof Text) return drawText(child, style);
      return child instanceof Element ? this.draw(child) : [];
    });
    if (style.overflow === "visible" || content.length === 0)
      return group(style, {}, [...own, ...content]);
    const id = `clip${this.#clips++}`;
    const clip = make("clipPath", { id }, make("rect", { x, y, width, height }));
    return group(style, {}, [...own, clip, make("g", { "clip-path": `url(#${id})` }, ...content)]);
  }
}

/** `element` must not be scaled by a transform. */
export function toSvg(element: Element): Blob {
  const { x, y, width, height } = element.getBoundingClientRect();
  const size = { width, height, viewBox: `${x} ${y} ${width} ${height}` };
  return svgFile(make("svg", size, ...new Drawing().draw(element)));
}
