// The bytes of a run's proof: in memory while they are few, and after that in files.

export interface ProofLimits {
  /** Past so many bytes, the proof moves to files of about `file` bytes each. */
  spill: number;
  file: number;
  /** Past so many that could not be moved, the proof is dropped and solving goes on. */
  memory: number;
}

export const PROOF_LIMITS: ProofLimits = { spill: 128 << 20, file: 32 << 20, memory: 1 << 30 };

/** Writes a file, and gives what stands for it on disk. */
export type WriteFile = (bytes: Blob) => Promise<Blob>;

export type Piece = Uint8Array<ArrayBuffer> | Blob;

export class ProofBytes {
  readonly #limits: ProofLimits;
  #write: WriteFile | undefined;
  readonly #files: Blob[] = [];
  /** What follows the files. `undefined` once the proof has been dropped. */
  #pieces: Piece[] | undefined = [];
  #inMemory = 0;
  #writing: Promise<void> | undefined;

  constructor(write?: WriteFile, limits = PROOF_LIMITS) {
    this.#write = write;
    this.#limits = limits;
  }

  /** `undefined` stands for bytes that were lost. It gives `false` once the proof is dropped. */
  append(piece: Piece | undefined): boolean {
    this.#inMemory += piece instanceof Blob ? piece.size : (piece?.length ?? Infinity);
    if (!piece || this.#inMemory > this.#limits.memory) this.#pieces = undefined;
    else this.#pieces?.push(piece);
    const { spill, file } = this.#limits;
    if (this.#inMemory > (this.#files.length > 0 ? file : spill))
      this.#writing ??= this.#spill().finally(() => (this.#writing = undefined));
    return this.#pieces !== undefined;
  }

  async whole(): Promise<Blob | undefined> {
    await this.#writing;
    return this.#pieces && new Blob([...this.#files, ...this.#pieces]);
  }

  async #spill(): Promise<void> {
    const pieces = this.#pieces;
    if (!pieces || !this.#write) return;
    const [count, bytes] = [pieces.length, new Blob(pieces)];
    try {
      this.#files.push(await this.#write(bytes));
      pieces.splice(0, count);
      this.#inMemory -= bytes.size;
    } catch {
      // The browser has no private file system here, or that is full.
      this.#write = undefined;
    }
  }
}
