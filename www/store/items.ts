// The stored format, version 1. All that the user has made is a set of small items, which are
// listed, and each has a content, which may be large and is read when it is needed.

import type { AnalysisPicture, AnalysisReport, AnySnapshot, ClauseRow } from "../engine/types.js";
import type {
  CoreReport,
  Lit,
  ModelFinding,
  OptionValues,
  Profile,
  Progress,
  Report,
  Subsolver,
} from "../engine/types.js";
import type { SolveLimits } from "../engine/link.js";
import type { Observations } from "../engine/pool.js";
import type { ProofFinding } from "../engine/queries/evidence.js";
import type { LaneRunner } from "../engine/race.js";

interface BaseItem {
  id: string;
  /** The item that it belongs to, and is removed with. */
  parent?: string;
  /** When it was made, in milliseconds since 1970. */
  time: number;
  /** The size of its content. */
  bytes: number;
}

/**
 * A formula's content never changes, so a result cannot come to stand under another text, whatever
 * other tabs do. An edit makes a new item, which replaces the old one unless that has results.
 */
export interface FormulaItem extends BaseItem {
  kind: "formula";
  name: string;
  /** The name that it came with, by which it is known when it is dropped or linked to again. */
  firstName: string;
  origin: "typed" | "file" | "generated" | "link" | "example";
  /** The id of the teaching example that it is. */
  example?: string;
  /** The same in all items that are edits of one formula. */
  lineage: string;
  variables?: number;
  clauses?: number;
  hasDraft?: boolean;
}

export interface RunSettings extends SolveLimits {
  algorithm: string;
  /** Only those that the user has set. */
  options?: OptionValues;
  seed?: number;
}

/** The answer of a run at full speed. */
export interface ResultItem extends BaseItem {
  kind: "result";
  settings: RunSettings;
  status: Report["status"];
  seconds: number;
  /** For a solution of a MaxSAT problem. */
  cost?: Report["cost"];
  optimal?: boolean;
  /** For "unsat". It is `unchecked` until the check has finished. */
  proof?: "valid" | "unchecked" | "absent";
  /** Whether a search for a further model has shown that there is none. */
  exhausted?: boolean;
}

/** A further model of a result. */
export interface ModelItem extends BaseItem {
  kind: "model";
}

/** The binary DRAT proof of a result, as its content's file. */
export interface ProofItem extends BaseItem {
  kind: "proof";
}

/** What the run of a result did when. Its content's file is the heat, as `RunProfile` writes it. */
export interface ProfileItem extends BaseItem {
  kind: "profile";
}

/** Its content's file is the core as DIMACS, or what the repair leaves. */
export interface CoreItem extends BaseItem {
  kind: "core";
  algorithm: string;
  goal: "any" | "minimal" | "repair";
  /** Literals that were added as unit clauses, after the formula's own. */
  assume?: string;
  /** The clauses of the core, or those that the repair removed. Absent if there is a model. */
  clauses?: number;
}

/** Another solver's proof or model, which has been checked. Its content's file is as it was dropped. */
export interface EvidenceItem extends BaseItem {
  kind: "evidence";
  name: string;
}

export interface AnalysisItem extends BaseItem {
  kind: "analysis";
  question: "backbone" | "weak" | "strong" | "pure";
  /** For a backdoor. */
  subsolver?: Subsolver;
  /** False where the search was cut short. */
  complete: boolean;
}

export interface ExperimentItem extends BaseItem {
  kind: "experiment";
  /** Its address in the Lab, which holds all of its settings. */
  address: string;
  done: number;
  total: number;
}

/** Several files, solved into one table. */
export interface BatchItem extends BaseItem {
  kind: "batch";
  name: string;
  files: number;
  /** It grows with each change to the content. */
  revision: number;
}

/** The files of a batch, one after another, as its content's file. */
export interface FilesItem extends BaseItem {
  kind: "files";
}

export type Item =
  | FormulaItem
  | ResultItem
  | ModelItem
  | ProofItem
  | ProfileItem
  | CoreItem
  | EvidenceItem
  | AnalysisItem
  | ExperimentItem
  | BatchItem
  | FilesItem;

export type Kind = Item["kind"];
export type ItemOf<K extends Kind> = { [I in Item as I["kind"]]: I }[K];

export interface ModelData {
  model: Lit[];
  /** The model in the terms of the problem that the clauses encode. */
  solution?: unknown;
  /** For the pictures of that problem. */
  snapshot?: AnySnapshot;
}

export interface ResultData {
  report: Report;
  /** Every option of the run, defaults included. */
  options: OptionValues;
  snapshot?: AnySnapshot;
  samples: Progress[];
  runners: LaneRunner[];
}

/** The profile of one worker, whose clock started `lateness` seconds after the first one's. */
export type LaneProfile = Profile & { lateness: number };

export interface ProfileData {
  lanes: LaneProfile[];
  frameEnds: number[];
  lengths: number[];
}

/** One algorithm on one file, or else a file that could not be read. */
export interface BatchRow {
  /** Its place in `BatchData.files`. */
  file: number;
  /** Absent where the file could not be read. */
  algorithm?: string;
  /** The time limit that it had. */
  timeout: number;
  status: Report["status"] | "error";
  seconds?: number;
  variables?: number;
  clauses?: number;
  conflicts?: number;
  note?: string;
}

export interface BatchData {
  files: { name: string; size: number }[];
  algorithms: string[];
  /** In seconds, for each row. */
  timeout: number;
  rows: BatchRow[];
}

export interface CoreData {
  report: CoreReport;
  /** The clauses to list: the first of its cores, or all of a short formula. */
  rows: Pick<ClauseRow, "id" | "length" | "literals">[];
}

/** It has one of the two. */
export interface EvidenceData {
  proof?: ProofFinding;
  model?: ModelFinding;
}

export interface AnalysisData {
  report: AnalysisReport;
  picture: AnalysisPicture;
}

interface DataByKind {
  /** Without `text`, the formula is the content's file. `draft` is later text that does not read. */
  formula: { text?: string; draft?: string };
  result: ResultData;
  model: ModelData;
  proof: null;
  profile: ProfileData;
  core: CoreData;
  evidence: EvidenceData;
  analysis: AnalysisData;
  experiment: Observations;
  batch: BatchData;
  files: null;
}

export interface Content<K extends Kind = Kind> {
  /** It has to survive `JSON.stringify`. */
  data: DataByKind[K];
  file?: Blob;
}

/** An item together with its content. */
export interface Entry<K extends Kind = Kind> {
  item: ItemOf<K>;
  content: Content<K>;
}

/** `crypto.randomUUID` is missing from a page that is served without HTTPS. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (n) => n.toString(36)).join("-");
}

let lastTime = 0;

/** The time, but later at each call, so that it orders this tab's items. */
export function nextTime(): number {
  return (lastTime = Math.max(Date.now(), lastTime + 1));
}

/** The fields that every new item with this content has. */
export function baseOf({ data, file }: Content, parent?: string): BaseItem {
  const bytes = JSON.stringify(data).length + (file?.size ?? 0);
  return { id: newId(), time: nextTime(), bytes, ...(parent !== undefined && { parent }) };
}
