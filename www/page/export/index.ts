// Exports for decks that run no scripts. Each shows what the preview shows.

import { applyPalette, GIFEncoder, quantize } from "gifenc";
import { SatscopeError } from "../../engine/error.js";
import { count } from "../../views/words.js";
import { contendersOf } from "../../widget/frame.js";
import { graphsAsDot } from "../../widget/layout.js";
import type { Scene } from "../../widget/scene.js";
import { withOffscreenWidget, settled, SLIDE } from "./offscreen.js";
import { context } from "./svg-parts.js";
import { toSvg } from "./to-svg.js";

export { SLIDE };

const PNG_SCALE = 2;
const MAX_GIF_STEPS = 200;
const GIF_STEP_MS = 1200;
const MAX_TRACE_STEPS = 100_000;

export interface Watcher {
  progress(notice: string): void;
  /** Whether anyone is still waiting for the file. */
  wanted(): boolean;
}

export interface Exported {
  file: Blob;
  /** What was left out. */
  remark?: string;
}

export interface Export {
  name: string;
  title: string;
  suffix: string;
  make: (scene: Scene, watcher: Watcher) => Promise<Exported>;
}

export async function rasterise(svg: Blob, scale: number): Promise<CanvasRenderingContext2D> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const drawing = context(SLIDE.width * scale, SLIDE.height * scale);
  drawing.drawImage(image, 0, 0, drawing.canvas.width, drawing.canvas.height);
  return drawing;
}

async function png(scene: Scene): Promise<Exported> {
  const { canvas } = await rasterise(await withOffscreenWidget(scene, toSvg), PNG_SCALE);
  return { file: (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))) as Blob };
}

function gif(scene: Scene, watcher: Watcher): Promise<Exported> {
  return withOffscreenWidget(scene, async (widget, { player }) => {
    const encoder = GIFEncoder();
    const limit = player.first + MAX_GIF_STEPS;
    for (let step = player.first, last = false; !last && watcher.wanted(); step++) {
      watcher.progress(`Drawing step ${count(step)}…`);
      await widget.seek(step);
      await settled(widget);
      last = player.atEnd || step === limit;
      const { data, width, height } = (await rasterise(toSvg(widget), 1)).getImageData(
        0,
        0,
        SLIDE.width,
        SLIDE.height,
      );
      const palette = quantize(data, 256);
      encoder.writeFrame(applyPalette(data, palette), width, height, {
        palette,
        delay: GIF_STEP_MS * (last ? 3 : 1),
      });
    }
    encoder.finish();
    const remark = player.atEnd
      ? undefined
      : `It stops at step ${count(limit)}: a GIF holds ${MAX_GIF_STEPS} steps at most.`;
    return { file: new Blob([encoder.bytes()], { type: "image/gif" }), remark };
  });
}

function dot(scene: Scene): Promise<Exported> {
  return withOffscreenWidget(scene, (_, state) => {
    const { layout } = state;
    const graphs = graphsAsDot(
      layout,
      contendersOf(state).map(({ data }) => data),
    );
    if (graphs.length === 0) {
      const canDraw = [...layout.main.flat(), ...layout.aside].some(
        ({ chosen }) => "dot" in chosen,
      );
      const message = canDraw
        ? "the graph is empty at this step: go to a later one in the preview"
        : "none of the chosen views is a tree or a graph";
      throw new SatscopeError({ message });
    }
    return { file: new Blob(graphs, { type: "text/vnd.graphviz" }) };
  });
}

function trace(scene: Scene): Promise<Exported> {
  return withOffscreenWidget({ ...scene, step: scene.from }, async (_, { runs: [run], player }) => {
    if (!run) throw new SatscopeError({ message: "there is no run" });
    const limit = player.first + MAX_TRACE_STEPS;
    const { file, ended } = await run.engine.call("trace", Math.min(player.range.to, limit));
    const whole = ended || player.range.to <= limit;
    return {
      file,
      remark: whole
        ? undefined
        : `It stops at step ${count(limit)}; "satscope trace" has no limit.`,
    };
  });
}

export const EXPORTS: Export[] = [
  {
    name: "SVG",
    title: "This step, as shapes and text",
    suffix: ".svg",
    make: async (scene) => ({ file: await withOffscreenWidget(scene, toSvg) }),
  },
  { name: "PNG", title: "This step, as pixels", suffix: ".png", make: png },
  { name: "GIF", title: "The range of steps, animated", suffix: ".gif", make: gif },
  { name: "DOT", title: "This step's trees and graphs, for Graphviz", suffix: ".dot", make: dot },
  { name: "Trace", title: "The range's events, as JSON Lines", suffix: ".jsonl", make: trace },
];
