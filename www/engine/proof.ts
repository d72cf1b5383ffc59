import { ProofCheck, proofText, type Task } from "../generated/satscope.js";
import { byteSource } from "./input.js";
import type { Slicer } from "./slices.js";

/** Past this the proof is dropped and solving goes on. Checking takes several times as much. */
export const MAX_PROOF_BYTES = 128 << 20;

const CHECK_EFFORT = 20_000;
const TEXT_PIECE_BYTES = 1 << 20;

export type ProofVerdict = "valid" | "interrupted" | "absent";

/** A run's binary DRAT proof, gathered outside the wasm module's memory. */
export class Proof {
  /** Each holds whole lines. `undefined` once the proof has been dropped. */
  #pieces: Uint8Array<ArrayBuffer>[] | undefined = [];
  #bytes = 0;

  gather(task: Task): void {
    const piece = task.takeProof();
    if (piece.length === 0) return;
    this.#pieces?.push(piece);
    this.#bytes += piece.length;
    if (this.#bytes > MAX_PROOF_BYTES) {
      this.#pieces = undefined;
      task.dropProof();
    }
  }

  /** Throws where the proof does not hold. */
  async check(task: Task, slicer: Slicer): Promise<ProofVerdict> {
    if (!this.#pieces) return "absent";
    const check = new ProofCheck(task, byteSource(this.#pieces.values()));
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
