import { SatscopeError } from "./error.js";
import { warnOfUnknown, withWarnings } from "./settings.js";
import { solve } from "./solve.js";
import type { AlgebraClass, Report, SolveSettings, Structure } from "./types.js";

export type { AlgebraClass, ClassifyEvent, ClassifyState } from "./types.js";

export interface ClassifySettings extends Pick<
  SolveSettings,
  "options" | "seed" | "timeout" | "maxSteps" | "signal" | "onProgress"
> {
  order: number;
  /** Only those with each of these, such as `"x*x = x"`. */
  properties?: readonly string[];
}

export type Classification = Report & {
  structure: Structure;
  order: number;
  /** Whether every class has been found, and each proved to be one. */
  complete: boolean;
  classes: AlgebraClass[];
};

/** Finds every quasigroup or loop of an order, up to isomorphism, in a worker. */
export async function classify(
  structure: Structure,
  { order, properties = [], ...settings }: ClassifySettings,
): Promise<Classification> {
  if (!["quasigroup", "loop"].includes(structure))
    throw new SatscopeError({ message: `a structure is quasigroup or loop, not "${structure}"` });
  const text = [`classify ${structure}s of order ${order}`].concat(properties).join("\n");
  const { options, seed, timeout, maxSteps, signal, onProgress, ...unknown } = settings;
  const warnings = warnOfUnknown("classify", unknown);
  const known = { options, seed, timeout, maxSteps, signal, onProgress };
  const report = await solve(text, { ...known, algorithm: "classify", format: "algebra" });
  // Those are of just the first table.
  delete report.model;
  delete report.names;
  delete report.solution;
  const found = { complete: report.complete === true, classes: report.classes ?? [] };
  return withWarnings({ ...report, structure, order: Number(report.order), ...found }, warnings);
}
