import type { SnapshotOf } from "../../engine/types.js";

export type TunedSnapshot = SnapshotOf<"cdcl-tuned">;
export type PortfolioSnapshot = SnapshotOf<"auto">;
