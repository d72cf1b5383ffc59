import type { SmtEvent, SmtState, Snapshot, TreePicture } from "../../engine/types.js";

export type SmtSnapshot = Snapshot<SmtEvent, SmtState, TreePicture>;
