// Turning what the user gave into what the wasm module takes.

import { checkSize, Input, Task } from "../generated/satscope.js";
import { guarded, SatscopeError } from "./error.js";
import { wholeNumber } from "./settings.js";
import type { FormulaInput, OptionPairs, OptionValues, RunSettings } from "./types.js";
import type { Stops, TaskSettings, Topic } from "./types.js";

/** Only workers have it. */
declare const FileReaderSync:
  (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

const FILE_PIECE_BYTES = 4 << 20;

/** Hands out `pieces`, in order, in whatever sizes the reader asks for. */
export function byteSource(pieces: Iterator<Uint8Array, unknown>): {
  take(limit: number): Uint8Array;
  /** The bytes so far. */
  taken: number;
} {
  let rest: Uint8Array = new Uint8Array();
  return {
    taken: 0,
    take(limit) {
      while (rest.length === 0) {
        const piece = pieces.next();
        if (piece.done) break;
        rest = piece.value;
      }
      const taken = rest.subarray(0, limit);
      rest = rest.subarray(limit);
      this.taken += taken.length;
      return taken;
    },
  };
}

function* readPieces(file: Blob, reader: InstanceType<NonNullable<typeof FileReaderSync>>) {
  for (let start = 0; start < file.size; start += FILE_PIECE_BYTES) {
    yield new Uint8Array(reader.readAsArrayBuffer(file.slice(start, start + FILE_PIECE_BYTES)));
  }
}

export async function pieces(input: unknown): Promise<Iterator<Uint8Array, unknown>> {
  if (typeof input === "string") return [new TextEncoder().encode(input)].values();
  if (input instanceof ArrayBuffer) return [new Uint8Array(input)].values();
  if (ArrayBuffer.isView(input)) {
    return [new Uint8Array(input.buffer, input.byteOffset, input.byteLength)].values();
  }
  if (!(input instanceof Blob)) {
    throw new SatscopeError({ message: "a formula must be text, bytes or a File" });
  }
  if (typeof FileReaderSync !== "undefined") return readPieces(input, new FileReaderSync());
  return pieces(await input.arrayBuffer());
}

export async function readFormula(input: FormulaInput, format?: string): Promise<Input> {
  if (input instanceof Blob && input.size > FILE_PIECE_BYTES) {
    const head = new Uint8Array(await input.slice(0, 512).arrayBuffer());
    guarded(() => checkSize(head, input.size));
  }
  const source = byteSource(await pieces(input));
  return guarded(() => new Input(source, format));
}

export function checkStep(step: number): number {
  if (typeof step === "number" && !Number.isNaN(step)) return step;
  throw new SatscopeError({ message: `a step must be a number, not ${String(step)}` });
}

export const TOPICS: readonly Topic[] = ["propagation", "clause", "jump", "flip"];

/** The wasm module would read anything else as garbage. */
export function checkText(name: string, text: unknown): string {
  if (typeof text === "string" || typeof text === "number") return String(text);
  throw new SatscopeError({ message: `${name} must be text` });
}

export function checkList(name: string, list: readonly string[]): string {
  if (Array.isArray(list)) return list.join(" ");
  throw new SatscopeError({ message: `${name} must be a list` });
}

/** The list of `decide`, as text. */
export function checkDecisions(decide: string | readonly (number | string)[] = ""): string {
  if (typeof decide === "string") return decide;
  if (Array.isArray(decide)) return decide.join(", ");
  throw new SatscopeError({ message: "decide must be a list of literals or a function" });
}

export function checkAssumptions(assume: RunSettings["assume"] = []): string[] {
  if (Array.isArray(assume)) return assume.map(String);
  throw new SatscopeError({ message: "assume must be a list of literals" });
}

export function optionPairs(options?: OptionValues): OptionPairs {
  return Object.entries(options ?? {}).map(([key, value]) => [key, String(value)]);
}

/** Sets what `task.advance` stops for. */
export function watch(task: Task, { breakpoints = [], topics = [], decisions }: Stops): void {
  task.watch(checkList("breakpoints", breakpoints), checkList("topics", topics), !!decisions);
}

export interface StartSettings extends RunSettings {
  maxSteps?: number;
  proof?: boolean;
  /** Names the folders in the private file system that a large proof may go to. */
  proofFolder?: string;
  /** Whether its progress comes with updates of a profile. */
  profile?: boolean;
  /** Which lane of a race this is, and of how many. */
  lane?: [number, number];
}

export function startTask(formula: Input, given: StartSettings): Task {
  const settings: TaskSettings = {
    algorithm: given.algorithm ?? "auto",
    options: optionPairs(given.options),
    seed: wholeNumber("the seed", given.seed ?? 0),
    assume: checkAssumptions(given.assume),
    maxSteps: given.maxSteps === undefined ? null : wholeNumber("maxSteps", given.maxSteps),
    proof: given.proof ?? false,
    lane: given.lane ?? [0, 1],
  };
  return guarded(() => new Task(formula, settings));
}
