// From what an element says to a run that is ready to be shown.

import { Engine } from "../engine/engine.js";
import { SatscopeError } from "../engine/error.js";
import { loadCatalogue, specialAlgorithms } from "../engine/module.js";
import type {
  AnySnapshot,
  CreateRunSettings,
  FormulaInfo,
  FormulaInput,
  OptionValues,
} from "../engine/types.js";
import { scriptFor } from "../views/scripts.js";
import type { Scene } from "../views/view.js";
import { Words } from "../views/words.js";

/** A formula up to this many bytes is stepped on the main thread. */
const SMALL_BYTES = 64 << 10;

/** A started run, and what it is a run of. */
export interface Subject {
  engine: Engine;
  formula: FormulaInfo;
  algorithm: string;
  /** Every option, defaults included. */
  options: OptionValues;
}

export function sceneOf({ formula, algorithm, options }: Subject, snapshot: AnySnapshot): Scene {
  return {
    snapshot,
    formula,
    words: new Words(formula.names),
    options,
    script: scriptFor(algorithm, formula),
  };
}

/** Where a formula may come from. The first that is there is taken. */
export interface Sources {
  formula: FormulaInput | undefined;
  src: string | null;
  example: string | null;
  text: string;
}

export type RunChoice = CreateRunSettings & { algorithm: string };

async function download(src: string): Promise<Blob> {
  const problem = (cause: string) =>
    new SatscopeError({ message: `"${src.slice(0, 200)}" could not be loaded: ${cause}` });
  const response = await fetch(src).catch((error: unknown) => {
    throw problem(
      location.protocol === "file:"
        ? "a page opened from disk may not read files"
        : SatscopeError.from(error).message,
    );
  });
  if (!response.ok) throw problem(`the server answered ${response.status}`);
  return response.blob();
}

async function findInput(
  { formula, src, example, text }: Sources,
  algorithm: string,
): Promise<FormulaInput> {
  if (formula !== undefined) return formula;
  if (src !== null) return download(src);
  if (example === null && text.trim() !== "") return text;
  const families = await loadCatalogue();
  const examples = families.flatMap((family) => family.examples);
  const own = families
    .flatMap((family) => family.algorithms)
    .concat(specialAlgorithms())
    .find(({ id }) => id === algorithm)?.example;
  // An unknown algorithm is reported when it is started.
  const wanted = example ?? own ?? examples[0]?.id;
  const found = examples.find(({ id }) => id === wanted);
  if (found) return found.text;
  const known = examples.map(({ id }) => id).join(", ");
  throw new SatscopeError({
    message: `there is no example "${wanted ?? ""}"; the examples are ${known}`,
  });
}

/** Only text is known to be small, since bytes may be compressed. */
export function placeFor(input: FormulaInput): "here" | "worker" {
  return typeof input === "string" && input.length <= SMALL_BYTES ? "here" : "worker";
}

/** A run for each choice, all on the same formula. */
export async function openSubjects(
  sources: Sources,
  choices: [RunChoice, ...RunChoice[]],
): Promise<Subject[]> {
  const input = await findInput(sources, choices[0].algorithm);
  const runs = choices.map((choice) => ({ choice, engine: new Engine(placeFor(input)) }));
  const start = async ({ choice, engine }: (typeof runs)[number]) => {
    const formula = await engine.call("open", input);
    const options = await engine.call("start", choice);
    if (choice.choices) await engine.call("follow", choice.choices);
    // A problem that is more than its clauses has an algorithm of its own for `auto`.
    const [algorithm = choice.algorithm] =
      (choice.algorithm === "auto" && formula.algorithms) || [];
    return { engine, formula, algorithm, options };
  };
  try {
    return await Promise.all(runs.map(start));
  } catch (error) {
    for (const { engine } of runs) engine.close();
    throw error;
  }
}
