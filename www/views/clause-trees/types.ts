import type {
  ClauseTreeEvent,
  ClauseTreeState,
  Snapshot,
  TreePicture,
} from "../../engine/types.js";

export type ClauseTreeSnapshot = Snapshot<ClauseTreeEvent, ClauseTreeState, TreePicture>;

export type EventOf<Kind> = Extract<ClauseTreeEvent, { kind: Kind }>;
