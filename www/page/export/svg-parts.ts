// Making plain SVG: no CSS, and no colour syntax that an office program does not know.

export type SvgAttributes = Record<string, string | number | undefined>;

export function make(
  tag: string,
  attributes: SvgAttributes = {},
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined)
      element.setAttribute(
        name,
        typeof value === "number" ? String(Math.round(value * 100) / 100) : value,
      );
  }
  element.append(...children);
  return element;
}

export function context(width = 1, height = 1): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
}

const scratch = context();
const channels = new Map<string, number[]>();

/** Red, green, blue and alpha of any CSS colour, found by painting it. */
function channelsOf(colour: string): number[] {
  let found = channels.get(colour);
  if (!found) {
    scratch.clearRect(0, 0, 1, 1);
    scratch.fillStyle = colour;
    scratch.fillRect(0, 0, 1, 1);
    channels.set(colour, (found = [...scratch.getImageData(0, 0, 1, 1).data]));
  }
  return found;
}

export function isVisible(colour: string): boolean {
  return colour !== "none" && (colour.startsWith("url") || channelsOf(colour)[3] !== 0);
}

export function paint(property: "fill" | "stroke", colour: string, opacity = 1): SvgAttributes {
  if (!isVisible(colour)) return { [property]: "none" };
  if (colour.startsWith("url")) return { [property]: colour.replace(/"(.*)(#.*)"/, "$2") };
  const [red = 0, green = 0, blue = 0, alpha = 0] = channelsOf(colour);
  const hex = ((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0");
  const share = (alpha / 255) * opacity;
  return { [property]: `#${hex}`, [`${property}-opacity`]: share < 1 ? share : undefined };
}

export function font(style: CSSStyleDeclaration): SvgAttributes {
  return {
    "font-family": style.fontFamily,
    "font-size": parseFloat(style.fontSize),
    "font-weight": Number(style.fontWeight) >= 550 ? "bold" : undefined,
    "font-style": style.fontStyle === "normal" ? undefined : "italic",
  };
}

/** From the top of a line's box down to its baseline. */
export function ascent({
  fontStyle,
  fontWeight,
  fontSize,
  fontFamily,
}: CSSStyleDeclaration): number {
  scratch.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
  return scratch.measureText("").fontBoundingBoxAscent;
}

export function group(
  style: CSSStyleDeclaration,
  attributes: SvgAttributes,
  children: SVGElement[],
): SVGElement[] {
  const all = { ...attributes, opacity: style.opacity === "1" ? undefined : style.opacity };
  const needed = children.length > 0 && Object.values(all).some((value) => value !== undefined);
  return needed ? [make("g", all, ...children)] : children;
}

export function svgFile(svg: SVGElement): Blob {
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
}
