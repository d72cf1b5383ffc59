import { ProofCheck, ProofSteps, proofText, type Task } from "../generated/satscope.js";
import { SatscopeError } from "./error.js";
import { byteSource, pieces, type StartSettings } from "./input.js";
import { type Piece, ProofBytes } from "./proof-bytes.js";
import { filesIn, folderOfLane } from "./proof-folder.js";
import type { Context } from "./queries/context.js";
import { checkEachLemma, reporter } from "./queries/evidence.js";

/** A backward check holds the whole proof, in about three times its size. A longer one goes forwards. */
const MAX_BACKWARD_BYTES = 384 << 20;
const CHECK_EFFORT = 20_000;
const TEXT_PIECE_BYTES = 1 << 20;

export type ProofVerdict = "valid" | "interrupted" | "absent";

/** A run's binary DRAT proof, gathered outside the wasm module's memory. */
export class Proof {
  readonly #bytes: ProofBytes;
  /** In a race with exchange, the lines that the other lanes do not have yet. */
  readonly #unshared: Piece[] | undefined;
  #isWhole = true;

  constructor({ proofFolder, lane: [lane, lanes] = [0, 1] }: StartSettings, exchanges: boolean) {
    this.#bytes = new ProofBytes(
      proofFolder ? filesIn(folderOfLane(proofFolder, lane)) : undefined,
    );
    this.#unshared = lanes > 1 && exchanges ? [] : undefined;
  }

  gather(task: Task): void {
    const piece = task.takeProof();
    if (piece.length === 0) return;
    this.#unshared?.push(piece);
    this.#append(task, piece);
  }

  /**
   * Gives this lane's new lines, and appends those of the other lanes, so that each lane has a whole
   * proof. Workers share a `Blob` without a copy. `undefined` stands for lines that were dropped.
   */
  exchange(task: Task, others: (Blob | undefined)[]): Blob | undefined {
    const lines = this.#unshared?.splice(0);
    const own = this.#isWhole ? new Blob(lines) : undefined;
    for (const lines of others) if (lines?.size !== 0) this.#append(task, lines);
    return own;
  }

  #append(task: Task, piece: Piece | undefined): void {
    this.#isWhole = this.#bytes.append(piece);
    if (!this.#isWhole) task.dropProof();
  }

  /** Throws where the proof does not hold. */
  async check(task: Task, context: Context): Promise<ProofVerdict> {
    const file = await this.file();
    if (!file) return "absent";
    const source = byteSource(await pieces(file));
    if (file.size > MAX_BACKWARD_BYTES) {
      const steps = ProofSteps.ofTask(task, source);
      const finding = await checkEachLemma(steps, () => source.taken / file.size, context);
      if (!finding) return "interrupted";
      if (finding.refuted && !finding.error) return "valid";
      const fault = finding.fault && `${finding.fault}: this lemma does not follow`;
      throw new SatscopeError({ message: finding.error ?? fault ?? "it has no contradiction" });
    }
    const [check, report] = [new ProofCheck(task, source), reporter(context)];
    try {
      const finished = await context.slicer.run(() => {
        const share = check.advance(CHECK_EFFORT);
        report(() => share ?? 1);
        return share === undefined;
      });
      return finished ? "valid" : "interrupted";
    } finally {
      check.free();
    }
  }

  /** As binary DRAT. */
  file(): Promise<Blob | undefined> {
    return this.#bytes.whole();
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
