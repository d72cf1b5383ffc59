// Figures as a vector PDF. Its standard fonts have no ¬ or ∨, so it brings a subset of DejaVu.

import boldAddress from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?url";
import normalAddress from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?url";
import { jsPDF } from "jspdf";
import { svg2pdf } from "svg2pdf.js";
import { SatscopeError } from "../../engine/error.js";
import { dataAddress } from "../download.js";
import { drawFigures, type FigureRequest } from "./figures.js";
import type { Exported, Watcher } from "./index.js";

const FONT = "satscope-pdf";
const POINTS_A_PIXEL = 0.75;

/** Gives the font as base64. The page gets it too, so that text is laid out in the widths that the PDF has. */
async function loadFont(address: string, weight: string): Promise<string> {
  const response = await fetch(address);
  if (!response.ok)
    throw new SatscopeError({ message: `a font could not be loaded (${response.status})` });
  const file = await response.blob();
  document.fonts.add(await new FontFace(FONT, await file.arrayBuffer(), { weight }).load());
  return (await dataAddress(file)).replace(/^.*?,/, "");
}

let fonts: Record<"normal" | "bold", string> | undefined;

function missingLetters(pdf: jsPDF, text: string): string[] {
  const font = pdf.setFont(FONT, "normal").getFont().metadata as {
    characterToGlyph(code: number): number;
  };
  return [...new Set(text.match(/\S/gu))].filter(
    (letter) => font.characterToGlyph(letter.codePointAt(0) ?? 0) === 0,
  );
}

export async function toPdf(request: FigureRequest, watcher: Watcher): Promise<Exported> {
  fonts ??= {
    normal: await loadFont(normalAddress, "1 549"),
    bold: await loadFont(boldAddress, "550 1000"),
  };
  const { figures, ...size } = await drawFigures(request, watcher, FONT);
  const [width, height] = [size.width * POINTS_A_PIXEL, size.height * POINTS_A_PIXEL];
  const orientation = width > height ? "landscape" : "portrait";
  const pdf = new jsPDF({
    unit: "pt",
    format: [width, height],
    orientation,
    compress: true,
    putOnlyUsedFonts: true,
  });
  for (const [style, base64] of Object.entries(fonts)) {
    pdf.addFileToVFS(`${style}.ttf`, base64);
    pdf.addFont(`${style}.ttf`, FONT, style);
  }
  for (const [page, { svg }] of figures.entries()) {
    if (page > 0) pdf.addPage([width, height], orientation);
    for (const text of svg.querySelectorAll("text, tspan")) {
      text.setAttribute("font-family", FONT);
      for (const name of ["font-style", "textLength"]) text.removeAttribute(name);
    }
    await svg2pdf(svg, pdf, { width, height });
  }
  const missing = missingLetters(pdf, figures.map(({ svg }) => svg.textContent).join(""));
  const remark = `Its font lacks ${missing.slice(0, 5).join(" ")}, which the other picture formats can show.`;
  return { file: pdf.output("blob"), remark: missing.length > 0 ? remark : undefined };
}
