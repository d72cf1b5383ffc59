import { inWorker } from "./in-worker.js";
import { warnOfUnknown, withWarnings } from "./settings.js";
import type { EncodeReport, FormulaInput, SolveSettings } from "./types.js";

export type { EncodeReport, NbEvent, NbPicture, NbSize, NbState } from "./types.js";

export interface EncodeSettings extends Pick<SolveSettings, "format" | "signal"> {
  /** The default is the problem's own, and else `unary-unary`. */
  encoding?: "unary-unary" | "binary" | "enhanced-binary" | "unary-binary";
  /** For a graph. */
  colours?: number;
}

/** Turns a non-Boolean problem into clauses, in a worker. */
export async function encode(
  input: FormulaInput,
  settings: EncodeSettings = {},
): Promise<EncodeReport> {
  const { encoding, colours, format, signal, ...unknown } = settings;
  const warnings = warnOfUnknown("encode", unknown);
  const report = await inWorker(input, { format, signal }, (engine) =>
    engine.call("encode", encoding, colours),
  );
  return withWarnings(report, warnings);
}
