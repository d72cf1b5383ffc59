// What diagrams, orders and large counts are called.

import type { DiagramPicture } from "../../engine/types.js";
import { count, plural } from "../words.js";
import type { SymbolicData } from "./types.js";

export const RULES: Record<string, string> = {
  mcs: "Maximum cardinality search",
  lexp: "LEXP",
  lexm: "LEXM",
  "min-induced-width": "Min-induced-width",
  "min-fill": "Min-fill",
  input: "The input's order",
  reversed: "The input's order, reversed",
  own: "Your own order",
};

/** A ZDD's count of clauses is exact only so far. */
export function many(n: number, noun: string): string {
  return Number.isSafeInteger(n) ? plural(n, noun) : `about ${n.toExponential(2)} ${noun}s`;
}

/** An exact count of any length, as the solver writes it. */
export function models(digits: string): string {
  if (/^\d{1,15}$/.test(digits)) return plural(Number(digits), "model");
  return `${/^\d+$/.test(digits) ? BigInt(digits).toLocaleString("en-US") : digits} models`;
}

export function caption({ role }: DiagramPicture, { snapshot, words }: SymbolicData): string {
  const { event, state } = snapshot;
  const name = (variable: number | null | undefined) => (variable ? words.label(variable) : "");
  const variable = name(state.variable);
  const row = name(state.schedule.find(({ current }) => current)?.variable);
  if (event?.kind === "quantify") return `${role === "witness" ? "before" : "after"} ∃${variable}`;
  switch (role) {
    case "cluster":
    case "bucket":
      return event && row ? `${role} ${row}` : role;
    case "witness":
      return `before ∃${variable}`;
    case "positive":
      return `${variable} ∨ …`;
    case "negative":
      return `¬${variable} ∨ …`;
    case "rest":
      return `without ${variable}`;
    case "clauses":
      return "all clauses";
    default:
      return role;
  }
}

export function measure({ size, clauses }: DiagramPicture, zdd: boolean): string {
  return zdd ? `${many(clauses, "clause")} in ${plural(size, "node")}` : plural(size, "node");
}

export function change(before: number, nodes: number): string {
  if (before === 0) return `starts with ${plural(nodes, "node")}`;
  if (before === nodes) return `stays at ${plural(nodes, "node")}`;
  return `${nodes > before ? "grows" : "shrinks"} from ${count(before)} to ${plural(nodes, "node")}`;
}
