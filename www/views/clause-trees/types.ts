import type { ClauseTreeEvent, SnapshotOf } from "../../engine/types.js";

export type ClauseTreeSnapshot = SnapshotOf<"acs">;

export type EventOf<Kind extends ClauseTreeEvent["kind"]> = Extract<
  ClauseTreeEvent,
  { kind: Kind }
>;
