import type {
  AnyEvent,
  SearchState,
  Snapshot,
  SnapshotOf,
  TreePicture,
  TunedEvent,
} from "../../engine/types.js";

export type SearchSnapshot = SnapshotOf<"cdcl">;
export type LookaheadSnapshot = SnapshotOf<"lookahead">;
export type DpTsatSnapshot = SnapshotOf<"dp-tsat">;

/** For pictures that read no event, and so serve every solver that is built on the search. */
export type SearchPosition = Snapshot<AnyEvent, SearchState, TreePicture>;

/** For pictures of any CDCL that read its events too. */
export type CdclSnapshot = Snapshot<TunedEvent, SearchState, TreePicture>;
