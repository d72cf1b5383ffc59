import type { ClassifyEvent, ClassifyState, Snapshot } from "../../engine/types.js";
import type { ViewData } from "../view.js";

export type ClassifySnapshot = Snapshot<ClassifyEvent, ClassifyState, null>;
export type ClassifyData = ViewData<ClassifySnapshot>;
export type ClassifyScene = ClassifyData;
