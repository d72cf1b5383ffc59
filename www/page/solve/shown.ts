// What the Solve section shows of a formula: a run under way, or else a result from the store.

import type { AnySnapshot, Progress } from "../../engine/types.js";
import type { Entry, ModelData, ResultItem } from "../../store/items.js";
import { peekProfile, type RunProfile } from "../../store/profile.js";
import type { Solving } from "../../store/solving.js";
import type { Source } from "../../store/source.js";
import { store } from "../../store/store.js";
import { workOn } from "../../store/work.js";

/** What the user has picked among the stored results. Without it, the latest is shown. */
export interface Selection {
  result?: string;
  /** From 0. */
  model?: number;
}

export interface Shown {
  source: Source;
  /** The latest run on the formula in this tab, in whatever state. */
  solving: Solving | undefined;
  /** Whether that run is still looking for its verdict. */
  isSearching: boolean;
  results: ResultItem[];
  result: Entry<"result"> | undefined;
  /** Whether the run is at work on `result`: on its proof, or on a further model. */
  isExtending: boolean;
  /** The model on show, its place from 0, and how many the result has. */
  model: ModelData | undefined;
  modelIndex: number;
  models: number;
  progress: Progress | undefined;
  profile: RunProfile | undefined;
  snapshot: AnySnapshot | undefined;
}

function modelOf({ item, content }: Entry<"result">, index: number): ModelData | undefined {
  const further = store.list("model", item.id)[index - 1];
  if (further) return store.peek(further)?.data;
  const {
    report: { model, solution },
    snapshot,
  } = content.data;
  return model && { model, solution, snapshot };
}

export function shownOf(source: Source, selection: Selection): Shown {
  const { solving } = workOn(source.id);
  const isSearching = !!solving?.busy && !solving.result;
  const results = store.list("result", source.id);
  const item = isSearching ? undefined : (store.get("result", selection.result) ?? results.at(-1));
  const content = item && store.peek(item);
  const result = item && content && { item, content };
  const models = result?.item.status === "sat" ? 1 + store.list("model", result.item.id).length : 0;
  const modelIndex = Math.min(selection.model ?? Infinity, models - 1);
  const data = result?.content.data;
  const [stored] = item ? store.list("profile", item.id) : [];
  const isOwnRun = !item || solving?.resultId === item.id;
  return {
    source,
    solving,
    isSearching,
    results,
    result,
    isExtending: !!solving?.busy && !!result && solving.result?.item.id === result.item.id,
    model: result && modelOf(result, modelIndex),
    modelIndex,
    models,
    progress: data?.report ?? solving?.task?.progress,
    profile: (isOwnRun ? solving?.profile : undefined) ?? (stored && peekProfile(stored)),
    snapshot: data ? data.snapshot : solving?.snapshot,
  };
}
