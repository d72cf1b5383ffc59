// The lessons, in their order.

import type { Lesson } from "../lesson.js";
import { algebras } from "./algebras.js";
import { backdoors } from "./backdoors.js";
import { bdds } from "./bdds.js";
import { clauseTrees } from "./clause-trees.js";
import { cores } from "./cores.js";
import { dpll } from "./dpll.js";
import { encodings } from "./encodings.js";
import { learning } from "./learning.js";
import { localSearch } from "./local-search.js";
import { lookAhead } from "./look-ahead.js";
import { lowerBounds } from "./lower-bounds.js";
import { propagation } from "./propagation.js";
import { smt } from "./smt.js";
import { transition } from "./transition.js";
import { weights } from "./weights.js";

export const LESSONS: Lesson[] = [
  propagation,
  dpll,
  learning,
  clauseTrees,
  cores,
  lookAhead,
  localSearch,
  weights,
  bdds,
  transition,
  backdoors,
  lowerBounds,
  encodings,
  algebras,
  smt,
];
