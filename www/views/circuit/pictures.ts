// The pictures that go with any algorithm on a formula of gates, counts or numbered names.

import type { FormulaInfo } from "../../engine/types.js";
import type { View } from "../view.js";
import { circuitView } from "./circuit.js";
import { gridsOf, namedGridView } from "./named-grid.js";

/**
 * Those that `lead` come before the algorithm's own. A formula that an earlier release could read
 * must open on the picture that it did then, so there they `follow`, as further tabs.
 */
export function picturesOfFormula(formula: FormulaInfo): {
  lead: View[];
  follow: View[];
  live: View[];
} {
  const { circuit, origin, format, text, names, soft } = formula;
  const grid = !origin && gridsOf(formula).length > 0 ? [namedGridView] : [];
  const all = [...grid, ...(circuit ? [circuitView] : [])];
  const isAboutEncoding =
    circuit?.sizes.some(({ setting }) => setting === "encoding") ||
    /^\s*gates\s+[tp]/im.test(text ?? "");
  const isAboutGrid =
    grid.length > 0 && (format !== "typed" || names.some((name) => name.includes("[")));
  const isDrawn = grid.length > 0 || !!circuit?.clauses.length;
  const leading = isDrawn && soft === undefined && (isAboutEncoding || isAboutGrid) ? 1 : 0;
  return { lead: all.slice(0, leading), follow: all.slice(leading), live: grid };
}
