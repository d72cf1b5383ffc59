// The lessons, in their order.

import type { Lesson } from "../lesson.js";
import { algebras } from "./algebras.js";
import { backdoors } from "./backdoors.js";
import { bdds } from "./bdds.js";
import { clauseTrees } from "./clause-trees.js";
import { cores } from "./cores.js";
import { counting } from "./counting.js";
import { dpll } from "./dpll.js";
import { easyCases } from "./easy-cases.js";
import { encodings } from "./encodings.js";
import { heuristics } from "./heuristics.js";
import { learning } from "./learning.js";
import { localSearch } from "./local-search.js";
import { lookAhead } from "./look-ahead.js";
import { lowerBounds } from "./lower-bounds.js";
import { maxsat } from "./maxsat.js";
import { preprocessing } from "./preprocessing.js";
import { proofs } from "./proofs.js";
import { propagation } from "./propagation.js";
import { smt } from "./smt.js";
import { transition } from "./transition.js";
import { tseitin } from "./tseitin.js";
import { watches } from "./watches.js";
import { weights } from "./weights.js";

export const CHAPTERS: { title: string; lessons: Lesson[] }[] = [
  {
    title: "The course",
    lessons: [
      propagation,
      dpll,
      learning,
      proofs,
      watches,
      heuristics,
      preprocessing,
      easyCases,
      localSearch,
      encodings,
      tseitin,
      counting,
      transition,
      bdds,
      smt,
    ],
  },
  {
    title: "Further ideas from the papers",
    lessons: [clauseTrees, cores, lookAhead, weights, backdoors, lowerBounds, maxsat, algebras],
  },
];

export const LESSONS = CHAPTERS.flatMap(({ lessons }) => lessons);
