import type { PortfolioState, Snapshot, TreePicture } from "../../engine/types.js";
import type { TunedEvent, TunedState } from "../../engine/types.js";

export type TunedSnapshot = Snapshot<TunedEvent, TunedState, TreePicture>;
export type PortfolioSnapshot = Snapshot<TunedEvent, PortfolioState, TreePicture>;
