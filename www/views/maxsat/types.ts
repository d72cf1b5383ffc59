import type { SnapshotOf } from "../../engine/types.js";

export type MaxSatSnapshot = SnapshotOf<"maxsat">;
