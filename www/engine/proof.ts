import { ProofCheck, proofText, type Task } from "../generated/satscope.js";
import { byteSource, pieces } from "./input.js";
import type { Slicer } from "./slices.js";

/** Past this the proof is dropped and solving goes on. Checking takes several times as much. */
export const MAX_PROOF_BYTES = 128 << 20;

const CHECK_EFFORT = 20_000;
const TEXT_PIECE_BYTES = 1 << 20;

export type ProofVerdict = "valid" | "interrupted" | "absent";

/** A run's binary DRAT proof, gathered outside the wasm module's memory. */
export class Proof {
  /** Each holds whole lines. `undefined` once the proof has been dropped. */
  #pieces: (Uint8Array<ArrayBuffer> | Blob)[] | undefined = [];
  #bytes = 0;
  /** How many of the pieces the other lanes of a race have. */
  #shared = 0;

  gather(task: Task): void {
    const piece = task.takeProof();
    if (piece.length > 0) this.#append(task, piece);
  }

  /**
   * Gives this lane's new lines, and appends those of the other lanes, so that each lane has a whole
   * proof. Workers share a `Blob` without a copy. `undefined` stands for lines that were dropped.
   */
  exchange(task: Task, others: (Blob | undefined)[]): Blob | undefined {
    const own = this.#pieces && new Blob(this.#pieces.splice(this.#shared));
    if (own?.size) this.#pieces?.push(own);
    for (const lines of others) if (lines?.size !== 0) this.#append(task, lines);
    this.#shared = this.#pieces?.length ?? 0;
    return own;
  }

  #append(task: Task, piece: Uint8Array<ArrayBuffer> | Blob | undefined): void {
    this.#bytes += piece instanceof Blob ? piece.size : (piece?.length ?? Infinity);
    if (piece && this.#bytes <= MAX_PROOF_BYTES) {
      this.#pieces?.push(piece);
    } else {
      this.#pieces = undefined;
      task.dropProof();
    }
  }

  /** Throws where the proof does not hold. */
  async check(task: Task, slicer: Slicer): Promise<ProofVerdict> {
    const file = this.file();
    if (!file) return "absent";
    const check = new ProofCheck(task, byteSource(await pieces(file)));
    try {
      return (await slicer.run(() => check.advance(CHECK_EFFORT))) ? "valid" : "interrupted";
    } finally {
      check.free();
    }
  }

  /** As binary DRAT. */
  file(): Blob | undefined {
    return this.#pieces && new Blob(this.#pieces);
  }
}

/** Turns a binary DRAT file into text, which people can read too. */
export async function proofAsText(binary: Blob): Promise<Blob> {
  const bytes = new Uint8Array(await binary.arrayBuffer());
  const pieces: Blob[] = [];
  for (let start = 0; start < bytes.length;) {
    // A zero byte ends a line, and stands nowhere else.
    const end = bytes.indexOf(0, start + TEXT_PIECE_BYTES) + 1 || bytes.length;
    pieces.push(new Blob([proofText(bytes.subarray(start, end))]));
    start = end;
  }
  return new Blob(pieces, { type: "text/plain" });
}
