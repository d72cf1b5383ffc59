import type { SnapshotOf } from "../../engine/types.js";

export type SmtSnapshot = SnapshotOf<"smt">;
