import type { SearchEvent, SearchState, Snapshot, TreePicture } from "../../engine/types.js";

export type SearchSnapshot = Snapshot<SearchEvent, SearchState, TreePicture>;
