import type { CostTerm, SnapshotOf } from "../../engine/types.js";
import type { Words } from "../words.js";

export type MaxSatSnapshot = SnapshotOf<"maxsat">;

/** `c5` for a clause, `K1` for a counter, and `K1.2` for that counter once it allows two. */
export function keyOf(term: CostTerm): string {
  if ("clause" in term) return `c${term.clause}`;
  return `K${term.counter}${term.allowed > 1 ? `.${term.allowed}` : ""}`;
}

export function nameOf(term: CostTerm, words: Words): string {
  return "clause" in term ? words.clauseLabel(term.clause) : keyOf(term);
}
