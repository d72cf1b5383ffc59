// The formats of the Export dialog. Each one's library is loaded when it is first asked for.

import { drawFigures, type FigureRequest } from "./figures.js";
import type { Exported, Watcher } from "./index.js";
import { toPng } from "./pixels.js";
import { svgFile } from "./svg-parts.js";

export interface FigureFormat {
  name: string;
  hint: string;
  make: (request: FigureRequest, watcher: Watcher) => Promise<Exported & { suffix: string }>;
}

/** One step is one file, and a range a zip of files that are numbered by their steps. */
function images(type: "svg" | "png"): FigureFormat["make"] {
  return async (request, watcher) => {
    const { figures } = await drawFigures(request, watcher);
    const digits = Math.max(3, String(figures.at(-1)?.step).length);
    const files: [string, Blob][] = [];
    for (const { step, svg } of figures) {
      const file = type === "svg" ? svgFile(svg) : await toPng(svgFile(svg));
      if (figures.length === 1) return { file, suffix: `.${type}` };
      files.push([`step-${String(step).padStart(digits, "0")}.${type}`, file]);
    }
    const { zipFile } = await import("../zip.js");
    return { file: await zipFile(files), suffix: `.${type}.zip` };
  };
}

export const FIGURE_FORMATS: FigureFormat[] = [
  {
    name: "PDF",
    hint: "A page for each step, for \\includegraphics[page=…].",
    make: async (...given) => ({
      suffix: ".pdf",
      ...(await (await import("./pdf.js")).toPdf(...given)),
    }),
  },
  {
    name: "TikZ",
    hint: "Trees and graphs to \\input and edit, with Beamer overlays.",
    make: async (...given) => ({
      suffix: ".tex",
      ...(await (await import("./tikz/index.js")).toTikz(...given)),
    }),
  },
  {
    name: "PowerPoint",
    hint: "A slide for each step, with its sentence in the notes.",
    make: async (...given) => ({
      suffix: ".pptx",
      ...(await (await import("./pptx.js")).toPptx(...given)),
    }),
  },
  {
    name: "SVG",
    hint: "Shapes and text. A range is a zip of numbered files.",
    make: images("svg"),
  },
  { name: "PNG", hint: "Pixels. A range is a zip of numbered files.", make: images("png") },
];
