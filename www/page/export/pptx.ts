// Figures as a PowerPoint deck. They go in as PNG, which every program that opens one draws alike.

import PptxGenJS from "pptxgenjs";
import { dataAddress } from "../download.js";
import { drawFigures, type FigureRequest } from "./figures.js";
import type { Exported, Watcher } from "./index.js";
import { toPng } from "./pixels.js";
import { svgFile } from "./svg-parts.js";

/** In inches: PowerPoint's usual slide, and the room around the picture. */
const SLIDE = { width: 13.333, height: 7.5 };
const MARGIN = 0.5;
/** A small picture grows to twice its size at most, which is then 48 pixels to the inch. */
const LARGEST = 1 / 48;
const PIXELS_AN_INCH = 200;

export async function toPptx(request: FigureRequest, watcher: Watcher): Promise<Exported> {
  const { figures, width, height, background } = await drawFigures(request, watcher);
  const scale = Math.min(
    (SLIDE.width - 2 * MARGIN) / width,
    (SLIDE.height - 2 * MARGIN) / height,
    LARGEST,
  );
  const [w, h] = [width * scale, height * scale];
  const deck = Object.assign(new PptxGenJS(), {
    layout: "LAYOUT_WIDE",
    author: "",
    company: "",
    subject: "",
    title: "",
  });
  for (const { svg, sentence } of figures) {
    const data = await dataAddress(await toPng(svgFile(svg), scale * PIXELS_AN_INCH));
    const slide = deck.addSlide();
    slide.background = { color: background.slice(1) };
    slide.addImage({
      data,
      altText: sentence,
      w,
      h,
      x: (SLIDE.width - w) / 2,
      y: (SLIDE.height - h) / 2,
    });
    slide.addNotes(sentence);
  }
  return { file: (await deck.write({ outputType: "blob" })) as Blob };
}
