import { Engine } from "../engine/engine.js";
import type { FormulaInfo, FormulaInput } from "../engine/types.js";
import { placeFor } from "../widget/run-handle.js";

const MAX_DRAWN = { variables: 100, clauses: 500 };
/** A problem with a picture of its own stays legible for far longer than its clauses do. */
const MAX_PICTURED = { variables: 1000, clauses: 20_000 };

/** A formula that is known to read, and where it came from. */
export interface Source {
  name: string;
  /** The id of the teaching example that it is. */
  example?: string;
  /** Text where it is short, and else the user's file. */
  input: FormulaInput;
  info: FormulaInfo;
}

export function isDrawable({ info }: Source): boolean {
  const { variables, clauses } = info.origin && !info.algorithms ? MAX_PICTURED : MAX_DRAWN;
  return info.text !== null && info.variables <= variables && info.clauses <= clauses;
}

/** Leaves the formula open in `engine`. */
export async function openSource(
  engine: Engine,
  name: string,
  input: FormulaInput,
): Promise<Source> {
  const info = await engine.call("open", input);
  return { name, input: typeof input === "string" ? input : (info.text ?? input), info };
}

export async function readSource(name: string, text: string): Promise<Source> {
  const engine = new Engine(placeFor(text));
  try {
    return await openSource(engine, name, text);
  } finally {
    engine.close();
  }
}
