// A copy of an inline SVG picture with its styles and transforms written out as attributes.

import { font, group, isVisible, make, paint, type SvgAttributes } from "./svg-parts.js";

const DROPPED = /^(class|style|transform|fill|stroke|opacity|tabindex|role|data-.*|aria-.*)$/;
/** How far a baseline lies below the point that text is hung from, in ems. */
const BASELINES: Partial<Record<string, number>> = { central: 0.35, middle: 0.27, hanging: 0.75 };

function strokeOf(style: CSSStyleDeclaration): SvgAttributes {
  if (!isVisible(style.stroke)) return { stroke: "none" };
  return {
    ...paint("stroke", style.stroke, Number(style.strokeOpacity)),
    "stroke-width": parseFloat(style.strokeWidth),
    "stroke-dasharray":
      style.strokeDasharray === "none" ? undefined : style.strokeDasharray.replaceAll("px", ""),
    "stroke-linecap": style.strokeLinecap,
    "stroke-linejoin": style.strokeLinejoin,
  };
}

function copyAttributes(element: Element): SvgAttributes {
  const kept = [...element.attributes].filter(({ name }) => !DROPPED.test(name));
  return Object.fromEntries(kept.map(({ name, value }) => [name, value]));
}

/** Where the element is drawn, in the viewport's pixels. */
function placement(element: SVGElement, drop = 0): string | undefined {
  if (
    !(element instanceof SVGGraphicsElement) ||
    element.closest("defs, pattern, marker, clipPath")
  ) {
    return element.getAttribute("transform") ?? undefined;
  }
  const ctm = element.getScreenCTM();
  const { a, b, c, d, e, f } = DOMMatrix.fromMatrix(ctm ?? undefined).translate(0, drop);
  return `matrix(${[a, b, c, d, e, f].map((n) => Number(n.toFixed(3))).join(" ")})`;
}

function flattenText(text: SVGTextElement, style: CSSStyleDeclaration): SVGElement[] {
  const drop = (BASELINES[style.dominantBaseline] ?? 0) * parseFloat(style.fontSize);
  const shared = {
    ...copyAttributes(text),
    ...font(style),
    "text-anchor": style.textAnchor,
    transform: placement(text, drop),
  };
  const parts = (coloured: boolean) =>
    [...text.childNodes].flatMap((node): (string | SVGElement)[] => {
      if (node instanceof Text) return [node.data];
      if (!(node instanceof SVGTSpanElement)) return [];
      const own = getComputedStyle(node);
      return [
        make(
          "tspan",
          { ...copyAttributes(node), ...font(own), ...(coloured && paint("fill", own.fill)) },
          node.textContent,
        ),
      ];
    });
  // The halo is a text of its own, since few programs know paint-order.
  const halo = isVisible(style.stroke)
    ? [make("text", { ...shared, ...strokeOf(style), fill: "none" }, ...parts(false))]
    : [];
  const decoration = style.textDecorationLine === "none" ? undefined : style.textDecorationLine;
  return [
    ...halo,
    make(
      "text",
      {
        ...shared,
        ...paint("fill", style.fill, Number(style.fillOpacity)),
        "text-decoration": decoration,
      },
      ...parts(true),
    ),
  ];
}

export function flattenSvg(element: SVGElement): SVGElement[] {
  const style = getComputedStyle(element);
  if (
    style.display === "none" ||
    style.visibility === "hidden" ||
    element.matches("title, script, style")
  )
    return [];
  if (element instanceof SVGTextElement) return group(style, {}, flattenText(element, style));
  const children = [...element.children].flatMap((child) =>
    child instanceof SVGElement ? flattenSvg(child) : [],
  );
  if (element.matches("svg, g")) return group(style, {}, children);
  const drawn = element instanceof SVGGeometryElement && {
    ...paint("fill", style.fill, Number(style.fillOpacity)),
    ...strokeOf(style),
  };
  return group(style, {}, [
    make(
      element.localName,
      { ...copyAttributes(element), ...drawn, transform: placement(element) },
      ...children,
    ),
  ]);
}
