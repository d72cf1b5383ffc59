// Exports for decks that run no scripts. Each shows what the preview shows.

import { SatscopeError } from "../../engine/error.js";
import { count } from "../../views/words.js";
import type { Scene } from "../../widget/scene.js";
import { toDot } from "./dot.js";
import { graphsOf, noGraph } from "./graphs.js";
import { withOffscreenWidget, settled, SLIDE } from "./offscreen.js";
import { Gif, toPng } from "./pixels.js";
import { toSvg } from "./to-svg.js";

export { SLIDE };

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

async function png(scene: Scene): Promise<Exported> {
  return { file: await toPng(await withOffscreenWidget(scene, toSvg)) };
}

function gif(scene: Scene, watcher: Watcher): Promise<Exported> {
  return withOffscreenWidget(scene, async (widget, { player }) => {
    const animation = new Gif();
    const limit = player.first + MAX_GIF_STEPS;
    for (let step = player.first, last = false; !last && watcher.wanted(); step++) {
      watcher.progress(`Drawing step ${count(step)}…`);
      await widget.seek(step);
      await settled(widget);
      last = player.atEnd || step === limit;
      await animation.add(toSvg(widget), GIF_STEP_MS * (last ? 3 : 1));
    }
    const remark = player.atEnd
      ? undefined
      : `It stops at step ${count(limit)}: a GIF holds ${MAX_GIF_STEPS} steps at most.`;
    return { file: animation.finish(), remark };
  });
}

function dot(scene: Scene): Promise<Exported> {
  return withOffscreenWidget(scene, (_, state) => {
    const graphs = graphsOf(state).flatMap((graph) => (graph ? [toDot(graph)] : []));
    if (graphs.length === 0) throw noGraph(state);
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
