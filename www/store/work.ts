// The work that is under way on each formula. It goes on whatever the user opens or looks at, and
// what it finds goes into the store.

import type { Engine } from "../engine/engine.js";
import type { AnalysisProgress, AnalysisQuestion } from "../engine/queries/analysis.js";
import type { CoreProgress } from "../engine/queries/core.js";
import type { CoreReport, FormulaInput, Subsolver } from "../engine/types.js";
import { type AnalysisData, type AnalysisItem, baseOf, type CoreItem } from "./items.js";
import type { Entry } from "./items.js";
import { type SolveRequest, Solving } from "./solving.js";
import type { Source } from "./source.js";
import { store } from "./store.js";
import { Task } from "./task.js";

/** A formula of up to so many clauses is listed whole beside its core. */
export const MAX_LISTED_WHOLE = 60;
/** So many clauses of a result's cores are kept for listing. Its file has them all. */
const MAX_CORE_ROWS = 6000;

export type AnalysisTask = Task<AnalysisData | undefined, AnalysisProgress>;

interface FormulaWork {
  solving?: Solving;
  core?: Task<void, CoreProgress>;
  /** The check of a dropped proof or model. Its progress is the share that is done. */
  evidence?: { name: string; task: Task<void, number> };
  /** By `analysisKey`. */
  analyses: Map<string, AnalysisTask>;
  lastAnalysis?: AnalysisRequest;
}

const byFormula = new Map<string, FormulaWork>();

export function workOn(formula: string): FormulaWork {
  const work = byFormula.get(formula) ?? { analyses: new Map() };
  byFormula.set(formula, work);
  return work;
}

/** The runs that have not ended, of all formulas. */
export function busySolvings(): Solving[] {
  return [...byFormula.values()].flatMap(({ solving }) => (solving?.busy ? [solving] : []));
}

/** Ends all work on a formula that is about to be removed. */
export function cancelWorkOn(formula: string): void {
  const { solving, core, evidence, analyses } = workOn(formula);
  solving?.close();
  for (const task of [core, evidence?.task, ...analyses.values()]) task?.cancel();
  byFormula.delete(formula);
}

/** Gives a run the machine to itself: other searches pause, and workers that only wait end. */
function makeWayFor(solving: Solving): void {
  const own = workOn(solving.request.source.id);
  if (own.solving !== solving) own.solving?.close();
  own.solving = solving;
  for (const { solving: other } of byFormula.values()) {
    if (other === solving) continue;
    if (other?.task?.running) other.pause();
    else other?.close();
  }
}

/** `opened` is an engine that has read the formula already. */
export function solve(request: SolveRequest, opened?: Engine): void {
  const solving = new Solving(request);
  makeWayFor(solving);
  solving.solve(opened);
}

export function findAnotherModel(request: SolveRequest, result: Entry<"result">): void {
  const last = workOn(request.source.id).solving;
  const solving = last?.result?.item.id === result.item.id ? last : new Solving(request, result);
  makeWayFor(solving);
  solving.findAnother();
}

function clausesToList({ core = [], repair, clauses }: CoreReport): number[] {
  if (clauses <= MAX_LISTED_WHOLE) return Array.from({ length: clauses }, (_, i) => i + 1);
  const all = repair ? repair.removed.flatMap((removal) => removal.core) : core;
  return [...new Set(all)].slice(0, MAX_CORE_ROWS);
}

export function coresOf(source: Source, assume: string | undefined): CoreItem[] {
  return store.list("core", source.id).filter((core) => core.assume === assume);
}

export function findCore(
  source: Source,
  { algorithm, goal, assume }: Pick<CoreItem, "algorithm" | "goal" | "assume">,
): void {
  const work = workOn(source.id);
  work.core?.cancel();
  work.core = new Task(async (context) => {
    const engine = context.engine();
    engine.onProgress = (progress) => {
      if ("stage" in progress) context.report(progress);
    };
    await engine.call("open", source.input, undefined, assume ? [assume] : []);
    const question = { algorithm, minimal: goal === "minimal", repair: goal === "repair" };
    const answer = await engine.call("core", question);
    if (!answer) return;
    const { report, dimacs } = answer;
    const whole = await engine.call("clauseRows", clausesToList(report));
    const rows = whole.map(({ id, length, literals }) => ({ id, length, literals }));
    const content = { data: { report, rows }, file: dimacs && new Blob([dimacs]) };
    const clauses = (report.repair?.removed ?? report.core)?.length;
    const item: CoreItem = {
      ...baseOf(content, source.id),
      kind: "core",
      algorithm,
      goal,
      assume,
      clauses,
    };
    await source.add({ item, content });
  });
}

export interface AnalysisRequest {
  question: AnalysisItem["question"];
  /** For a backdoor. */
  subsolver?: Subsolver;
}

export function analysisKey({
  question,
  subsolver,
}: Pick<AnalysisItem, "question" | "subsolver">): string {
  return question === "weak" || question === "strong" ? `${question} ${subsolver}` : question;
}

/** Stopping it gives what is known by then. `keep` is awaited before the task ends. */
export function analysisTask(
  input: FormulaInput,
  { question, subsolver }: AnalysisRequest,
  keep?: (data: AnalysisData) => Promise<unknown>,
): AnalysisTask {
  const asked: AnalysisQuestion =
    question === "weak" || question === "strong"
      ? { analysis: "backdoor", strength: question, subsolver }
      : { analysis: question };
  return new Task(async (context) => {
    const engine = context.engine();
    engine.onProgress = context.report;
    await engine.call("open", input);
    context.onStop(() => engine.call("interrupt"));
    const { report, picture } = await engine.call("analyse", asked, true);
    if (picture) await keep?.({ report, picture });
    return picture && { report, picture };
  });
}

export function analyse(source: Source, request: AnalysisRequest): void {
  const work = workOn(source.id);
  const { analyses } = work;
  work.lastAnalysis = request;
  const keep = (data: AnalysisData) => {
    const [content, complete] = [{ data }, !data.report.reason];
    const item: AnalysisItem = {
      ...baseOf(content, source.id),
      kind: "analysis",
      ...request,
      complete,
    };
    return source.add({ item, content });
  };
  analyses.get(analysisKey(request))?.cancel();
  analyses.set(analysisKey(request), analysisTask(source.input, request, keep));
}

/** The latest answer that is complete, or else the latest. */
export function storedAnalysis(source: Source, request: AnalysisRequest): AnalysisItem | undefined {
  const all = store
    .list("analysis", source.id)
    .filter((it) => analysisKey(it) === analysisKey(request));
  return all.findLast(({ complete }) => complete) ?? all.at(-1);
}
