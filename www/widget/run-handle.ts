// Starting the runs of a scene.

import { Engine } from "../engine/engine.js";
import type {
  AnySnapshot,
  CreateRunSettings,
  FormulaInfo,
  FormulaInput,
  OptionValues,
} from "../engine/types.js";
import { presentationFor } from "../views/presentations.js";
import { encodingsOf, withEncoding } from "../views/rewrite.js";
import type { ViewData } from "../views/view.js";
import { Words } from "../views/words.js";
import { bad } from "./attributes.js";
import type { Scene } from "./scene.js";

/** A formula up to this many bytes is stepped on the main thread. */
const SMALL_BYTES = 64 << 10;

/** A started run, and what it is a run of. */
export interface RunHandle {
  engine: Engine;
  input: FormulaInput;
  formula: FormulaInfo;
  algorithm: string;
  /** Every option, defaults included. */
  options: OptionValues;
  /** In a comparison, the encoding that it has in place of the formula's own. */
  encoding?: string;
}

export function viewDataOf(
  { formula, algorithm, options }: Pick<RunHandle, "formula" | "algorithm" | "options">,
  snapshot: AnySnapshot,
): ViewData {
  return {
    snapshot,
    formula,
    words: new Words(formula.names),
    options,
    presentation: presentationFor(algorithm, formula),
  };
}

/** Only text is known to be small, since bytes may be compressed. */
export function placeFor(input: FormulaInput): "here" | "worker" {
  return typeof input === "string" && input.length <= SMALL_BYTES ? "here" : "worker";
}

async function startRun(
  engine: Engine,
  input: FormulaInput,
  { encoding, ...settings }: CreateRunSettings & { algorithm: string; encoding?: string },
): Promise<RunHandle> {
  let formula = await engine.call("open", input);
  if (encoding !== undefined) {
    const known = encodingsOf(formula);
    const expected =
      known.length > 0
        ? `one of ${known.join(", ")}`
        : "left out for a formula that has no encodings";
    if (!known.includes(encoding)) throw bad("compare-encoding", expected, encoding);
    input = withEncoding(formula, encoding);
    formula = await engine.call("open", input);
  }
  const options = await engine.call("start", settings);
  if (settings.choices) await engine.call("follow", settings.choices);
  // A problem that is more than its clauses has an algorithm of its own for `auto`.
  const [algorithm = settings.algorithm] =
    (settings.algorithm === "auto" && formula.algorithms) || [];
  return { engine, input, formula, algorithm, options, encoding };
}

/**
 * Starts the scene's run, and the one that it is compared with, and gives them to `use`. They are
 * closed if that fails, or if `signal` aborts before it is done.
 */
export async function withRuns<T>(
  { formula, algorithm, options, seed, choices, compare }: Scene,
  use: (runs: RunHandle[]) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const all = [{ algorithm, options, choices }, ...(compare ? [compare] : [])];
  const starts = all.map((settings) => ({ settings, engine: new Engine(placeFor(formula)) }));
  const close = () => {
    for (const { engine } of starts) engine.close();
  };
  signal?.addEventListener("abort", close);
  try {
    const runs = starts.map(({ settings, engine }) =>
      startRun(engine, formula, { ...settings, seed }),
    );
    return await use(await Promise.all(runs));
  } catch (error) {
    close();
    throw error;
  } finally {
    signal?.removeEventListener("abort", close);
  }
}
