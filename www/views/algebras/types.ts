import type { SnapshotOf } from "../../engine/types.js";
import type { ViewData } from "../view.js";

export type ClassifySnapshot = SnapshotOf<"classify">;
export type ClassifyData = ViewData<ClassifySnapshot>;
