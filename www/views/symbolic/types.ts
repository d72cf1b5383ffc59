import type { Snapshot, SymbolicEvent, SymbolicState } from "../../engine/types.js";
import type { Scene } from "../view.js";

export type SymbolicSnapshot = Snapshot<SymbolicEvent, SymbolicState, null>;
export type SymbolicScene = Scene<SymbolicSnapshot>;
