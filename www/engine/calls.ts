// What an `Engine` can call: the methods of a `Host`, and work that is not its run.

import { Host } from "./host.js";
import { proofAsText } from "./proof.js";
import { analysisQueries } from "./queries/analysis.js";
import { archiveQueries } from "./queries/archive.js";
import type { AnyProgress } from "./queries/context.js";
import { coreQueries } from "./queries/core.js";
import { encodingQueries } from "./queries/encoding.js";
import { evidenceQueries } from "./queries/evidence.js";
import { exerciseQueries } from "./queries/exercises.js";
import { generatorQueries } from "./queries/generator.js";
import { mapQueries } from "./queries/map.js";

export function createCalls(
  memory: WebAssembly.Memory,
  onProgress: (progress: AnyProgress) => void,
) {
  const host = new Host(onProgress);
  const { context } = host;
  const maps = mapQueries(context);
  return Object.assign(host, {
    ...analysisQueries(context),
    ...coreQueries(context),
    ...encodingQueries(context),
    ...evidenceQueries(context),
    ...exerciseQueries(context),
    ...generatorQueries(context),
    ...maps,
    ...archiveQueries,
    proofAsText,
    /** Forgets the formula, and gives the size of the module's memory, which never shrinks. */
    reset(): number {
      maps.endMap();
      host.free();
      return memory.buffer.byteLength;
    },
  });
}

export type Calls = Omit<ReturnType<typeof createCalls>, "context">;
