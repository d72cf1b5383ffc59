// A family's folder has a scripts.ts, which maps its algorithms' ids to their scripts. A folder with
// a problems.ts maps kinds of problem, such as a sudoku, to pictures that go with any algorithm.

import type { FormulaInfo } from "../engine/types.js";
import type { Script, View } from "./view.js";

function gather<T>(modules: Record<string, Record<string, T>>): Map<string, T> {
  return new Map(Object.values(modules).flatMap((entries) => Object.entries(entries)));
}

const scripts = gather<Script>(
  import.meta.glob("./*/scripts.ts", { eager: true, import: "scripts" }),
);
const problems = gather<View[]>(
  import.meta.glob("./*/problems.ts", { eager: true, import: "problems" }),
);

/** With `formula`, the first picture of its problem leads and the others come last. */
export function scriptFor(algorithm: string, formula?: FormulaInfo): Script {
  const script = scripts.get(algorithm);
  if (!script) throw new Error(`${algorithm} has no pictures`);
  const [first, ...others] = problems.get(formula?.origin ?? "") ?? [];
  if (!first) return script;
  const live = [first, ...(script.live ?? [])];
  return { ...script, pictures: [first, ...script.pictures, ...others], live };
}
