// A family's folder has a presentations.ts, which says how each of its algorithms is shown. A folder
// with a problems.ts maps kinds of problem, such as a sudoku, to pictures that go with any algorithm.

import type { FormulaInfo } from "../engine/types.js";
import type { Presentation, View } from "./view.js";

function gather<T>(modules: Record<string, Record<string, T>>): Map<string, T> {
  return new Map(Object.values(modules).flatMap((entries) => Object.entries(entries)));
}

const presentations = gather<Presentation>(
  import.meta.glob("./*/presentations.ts", { eager: true, import: "presentations" }),
);
const problems = gather<View[]>(
  import.meta.glob("./*/problems.ts", { eager: true, import: "problems" }),
);

/** With `formula`, the first picture of its problem leads and the others come last. */
export function presentationFor(algorithm: string, formula?: FormulaInfo): Presentation {
  const presentation = presentations.get(algorithm);
  if (!presentation) throw new Error(`${algorithm} has no pictures`);
  const [first, ...others] = problems.get(formula?.origin ?? "") ?? [];
  if (!first) return presentation;
  const live = [first, ...(presentation.live ?? [])];
  return { ...presentation, pictures: [first, ...presentation.pictures, ...others], live };
}
