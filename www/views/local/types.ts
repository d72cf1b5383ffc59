import type { LocalEvent, LocalState, LocalStep, Snapshot } from "../../engine/types.js";

export type LocalSnapshot = Snapshot<LocalEvent, LocalState, LocalStep[]>;

export type EventOf<Kind> = Extract<LocalEvent, { kind: Kind }>;
