import type { LocalEvent, SnapshotOf } from "../../engine/types.js";

export type LocalSnapshot = SnapshotOf<"walksat">;

export type EventOf<Kind extends LocalEvent["kind"]> = Extract<LocalEvent, { kind: Kind }>;
