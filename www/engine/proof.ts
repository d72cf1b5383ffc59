import { ProofCheck, proofText, type Task } from "../generated/satscope.js";
import { byteSource } from "./input.js";
import type { Slicer } from "./slices.js";

/** Past this the proof is dropped and solving goes on. Checking takes several times as much. */
export const MAX_PROOF_BYTES = 128 << 20;

const CHECK_EFFORT = 20_000;

export type ProofVerdict = "valid" | "interrupted" | "absent";

/** A run's binary DRAT proof, gathered outside the wasm module's memory. */
export class Proof {
  /** Each holds whole lines. `undefined` once the proof has been dropped. */
  #pieces: Uint8Array[] | undefined = [];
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

  /** As text DRAT, which people can read too. */
  file(): Blob | undefined {
    const text = (piece: Uint8Array) => new Blob([proofText(piece)]);
    return this.#pieces && new Blob(this.#pieces.map(text), { type: "text/plain" });
  }
}
