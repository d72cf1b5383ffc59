import type { Failure } from "./types.js";

function isFailure(thrown: unknown): thrown is Failure {
  return typeof thrown === "object" && thrown !== null && "message" in thrown && "width" in thrown;
}

/** A failed allocation runs into the instruction `unreachable`, which each browser words otherwise. */
function explainTrap(cause: string): string {
  return /unreachable/i.test(cause)
    ? "the solver ran out of memory"
    : `the solver met an internal error (${cause})`;
}

/** Bad input, or a solver that could not go on. The message is meant for the user. */
export class SatscopeError extends Error {
  override name = "SatscopeError";
  /** The place in the formula's text, from 1, where the cause has one. */
  readonly line: number | null;
  readonly column: number | null;
  /** The length of the offending word. */
  readonly width: number | null;

  constructor(failure: Partial<Failure> & { message: string }, cause?: unknown) {
    super(failure.message, cause === undefined ? {} : { cause });
    this.line = failure.line ?? null;
    this.column = failure.column ?? null;
    this.width = failure.width ?? null;
  }

  /** Makes sense of whatever the wasm module or the platform threw. */
  static from(thrown: unknown): SatscopeError {
    if (thrown instanceof SatscopeError) return thrown;
    if (isFailure(thrown)) return new SatscopeError(thrown);
    const cause = thrown instanceof Error ? thrown.message : String(thrown);
    const trapped = thrown instanceof WebAssembly.RuntimeError;
    const message = trapped ? explainTrap(cause) : cause;
    return new SatscopeError({ message }, thrown);
  }

  /** Errors lose their fields on the way out of a worker; this does not. */
  toFailure(): Failure {
    return { message: this.message, line: this.line, column: this.column, width: this.width };
  }
}

/** Calls into the wasm module, whose errors are plain objects. */
export function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    throw SatscopeError.from(thrown);
  }
}
