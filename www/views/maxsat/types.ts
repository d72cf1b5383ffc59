import type { CostTerm, SnapshotOf } from "../../engine/types.js";

export type MaxSatSnapshot = SnapshotOf<"maxsat">;

/** `c5` for a clause, `K1` for a counter, and `K1.2` for that counter once it allows two. */
export function nameOf(term: CostTerm): string {
  if ("clause" in term) return `c${term.clause}`;
  return `K${term.counter}${term.allowed > 1 ? `.${term.allowed}` : ""}`;
}
