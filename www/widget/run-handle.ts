// Starting the runs of a scene.

import { Engine } from "../engine/engine.js";
import { SatscopeError } from "../engine/error.js";
import type {
  AnySnapshot,
  BranchingRule,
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
  /** The literals that it decides first, by name. */
  decide?: string;
  /** Why it does not follow them. */
  doubt?: string;
}

type RunRequest = Omit<CreateRunSettings, "decide"> & {
  algorithm: string;
  encoding?: string;
  decide?: string;
  rule?: BranchingRule;
};

export function viewDataOf(
  { formula, algorithm, options }: Pick<RunHandle, "formula" | "algorithm" | "options">,
  snapshot: AnySnapshot,
): ViewData {
  const presentation = presentationFor(algorithm, formula);
  const words = presentation.words?.(snapshot, formula) ?? new Words(formula);
  return { snapshot, formula, words, options, presentation };
}

/** Only text is known to be small, since bytes may be compressed. */
export function placeFor(input: FormulaInput): "here" | "worker" {
  return typeof input === "string" && input.length <= SMALL_BYTES ? "here" : "worker";
}

async function startRun(
  engine: Engine,
  input: FormulaInput,
  { encoding, decide, rule, ...settings }: RunRequest,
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
  let doubt: string | undefined;
  if (decide) {
    const read = await engine.call("readDecisions", decide);
    const words = new Words((formula = read.formula));
    decide = read.literals.map((literal) => words.typed(literal)).join(", ");
  }
  const options = await engine.call("start", settings);
  // The list stays when another algorithm is picked, so one that has no use for it still runs.
  if (decide)
    await engine
      .call("decideFirst")
      .catch((error: unknown) => (doubt = SatscopeError.from(error).message));
  if (settings.choices) await engine.call("follow", settings.choices);
  if (rule) await engine.call("followRule", rule);
  // A problem that is more than its clauses has an algorithm of its own for `auto`.
  const [algorithm = settings.algorithm] =
    (settings.algorithm === "auto" && formula.algorithms) || [];
  return { engine, input, formula, algorithm, options, encoding, decide, doubt };
}

/**
 * Starts the scene's run, and the one that it is compared with, and gives them to `use`. They are
 * closed if that fails, or if `signal` aborts before it is done. Both follow `decide`, and only the
 * first follows `rule`.
 */
export async function withRuns<T>(
  { formula, algorithm, options, seed, choices, decide, compare }: Scene,
  use: (runs: RunHandle[]) => Promise<T>,
  { signal, rule }: { signal?: AbortSignal; rule?: BranchingRule } = {},
): Promise<T> {
  const all = [{ algorithm, options, choices, rule }, ...(compare ? [compare] : [])];
  const place = rule ? "here" : placeFor(formula);
  const starts = all.map((settings) => ({ settings, engine: new Engine(place) }));
  const close = () => {
    for (const { engine } of starts) engine.close();
  };
  signal?.addEventListener("abort", close);
  try {
    const runs = starts.map(({ settings, engine }) =>
      startRun(engine, formula, { ...settings, seed, decide }),
    );
    return await use(await Promise.all(runs));
  } catch (error) {
    close();
    throw error;
  } finally {
    signal?.removeEventListener("abort", close);
  }
}
