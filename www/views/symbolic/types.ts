import type { Snapshot, SymbolicEvent, SymbolicState } from "../../engine/types.js";
import type { ViewData } from "../view.js";

export type SymbolicSnapshot = Snapshot<SymbolicEvent, SymbolicState, null>;
export type SymbolicData = ViewData<SymbolicSnapshot>;
export type SymbolicScene = SymbolicData;
