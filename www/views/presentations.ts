// A family's folder has a presentations.ts, which says how each of its algorithms is shown. A folder
// with a problems.ts maps kinds of problem, such as a sudoku, to pictures that go with any algorithm.

import type { AlgorithmId, FormulaInfo, SnapshotOf } from "../engine/types.js";
import { presentations as algebras } from "./algebras/presentations.js";
import { problems as algebraProblems } from "./algebras/problems.js";
import { picturesOfFormula } from "./circuit/pictures.js";
import { presentations as clauseTrees } from "./clause-trees/presentations.js";
import { presentations as local } from "./local/presentations.js";
import { structureView } from "./map/index.js";
import { presentations as maxsat } from "./maxsat/presentations.js";
import { presentations as nonboolean } from "./nonboolean/presentations.js";
import { problems as nonbooleanProblems } from "./nonboolean/problems.js";
import { problems as puzzleProblems } from "./puzzles/problems.js";
import { presentations as search } from "./search/presentations.js";
import { presentations as smt } from "./smt/presentations.js";
import { problems as smtProblems } from "./smt/problems.js";
import { presentations as symbolic } from "./symbolic/presentations.js";
import { presentations as tuned } from "./tuned/presentations.js";
import { presentations as twoSat } from "./two-sat/presentations.js";
import type { Presentation, View } from "./view.js";

/** This type holds every algorithm to have a presentation, and one of its own events and state. */
const byId: { [Id in AlgorithmId]: Presentation<SnapshotOf<Id>> } = {
  ...algebras,
  ...clauseTrees,
  ...local,
  ...maxsat,
  ...nonboolean,
  ...search,
  ...smt,
  ...symbolic,
  ...tuned,
  ...twoSat,
};
const presentations = new Map<string, Presentation>(Object.entries(byId));

const withMap = new Map<string, Presentation>(
  [...presentations].map(([algorithm, own]) => [algorithm, { ...own, map: structureView }]),
);

const problems = new Map<string, View[]>(
  Object.entries({ ...algebraProblems, ...nonbooleanProblems, ...puzzleProblems, ...smtProblems }),
);

const withPictures = new WeakMap<FormulaInfo, Map<Presentation, Presentation>>();

/** Adds the circuit and the grid, once for each formula. */
function withFormula(own: Presentation, formula: FormulaInfo): Presentation {
  const made = withPictures.get(formula) ?? new Map<Presentation, Presentation>();
  withPictures.set(formula, made);
  if (!made.has(own)) {
    const { lead, follow, live } = picturesOfFormula(formula);
    const allLive = [...(own.live ?? []), ...live];
    const pictures = [...lead, ...own.pictures];
    made.set(own, {
      ...own,
      pictures,
      further: follow,
      live: allLive.length > 0 ? allLive : undefined,
    });
  }
  return made.get(own) ?? own;
}

/** With `formula`, the first picture of its problem leads and the others come last. */
export function presentationFor(algorithm: string, formula?: FormulaInfo): Presentation {
  const presentation = (formula && !formula.algorithms ? withMap : presentations).get(algorithm);
  if (!presentation) throw new Error(`${algorithm} has no pictures`);
  const [first, ...others] = problems.get(formula?.origin ?? "") ?? [];
  if (!first) return formula ? withFormula(presentation, formula) : presentation;
  const live = [first, ...(presentation.live ?? [])];
  return { ...presentation, pictures: [first, ...presentation.pictures, ...others], live };
}
