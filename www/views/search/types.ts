import type {
  AnyEvent,
  SearchState,
  Snapshot,
  SnapshotOf,
  TreePicture,
} from "../../engine/types.js";

export type SearchSnapshot = SnapshotOf<"cdcl">;
export type LookaheadSnapshot = SnapshotOf<"lookahead">;
export type DpTsatSnapshot = SnapshotOf<"dp-tsat">;

/** For pictures that read no event, and so serve every solver that is built on the search. */
export type SearchPosition = Snapshot<AnyEvent, SearchState, TreePicture>;
