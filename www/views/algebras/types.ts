import type { ClassifyEvent, ClassifyState, Snapshot } from "../../engine/types.js";
import type { Scene } from "../view.js";

export type ClassifySnapshot = Snapshot<ClassifyEvent, ClassifyState, null>;
export type ClassifyScene = Scene<ClassifySnapshot>;
