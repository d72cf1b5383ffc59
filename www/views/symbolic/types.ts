import type { SnapshotOf } from "../../engine/types.js";
import type { ViewData } from "../view.js";

export type SymbolicSnapshot = SnapshotOf<"zres">;
export type SymbolicData = ViewData<SymbolicSnapshot>;
