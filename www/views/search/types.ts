import type {
  DpTsatState,
  LookaheadState,
  SearchEvent,
  SearchState,
  Snapshot,
  TreePicture,
} from "../../engine/types.js";

export type SearchSnapshot = Snapshot<SearchEvent, SearchState, TreePicture>;
export type LookaheadSnapshot = Snapshot<SearchEvent, LookaheadState, TreePicture>;
export type DpTsatSnapshot = Snapshot<SearchEvent, DpTsatState, TreePicture>;
