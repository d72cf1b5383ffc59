// Which algorithm may run on which formula.

import { specialAlgorithms } from "../engine/module.js";
import type { Algorithm, Family, FormulaInfo } from "../engine/types.js";

export const FIRST_ALGORITHM = "cdcl";

export function findAlgorithm(families: Family[], id: string): Algorithm | undefined {
  const listed = families.flatMap((family) => family.algorithms);
  return [...listed, ...specialAlgorithms()].find((algorithm) => algorithm.id === id);
}

export function algorithmOf(families: Family[], id: string): Algorithm {
  const algorithm = findAlgorithm(families, id);
  if (!algorithm) throw new Error(`there is no algorithm ${id}`);
  return algorithm;
}

/** A problem that is more than its clauses names its algorithms, and a specialist takes no other. */
export function fits(algorithm: string, { algorithms }: FormulaInfo): boolean {
  return algorithms?.includes(algorithm) ?? !specialAlgorithms().some(({ id }) => id === algorithm);
}
