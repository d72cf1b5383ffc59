// Formulas whose answers are known by construction, and tools that are independent of the product.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export function dimacs(clauses) {
  const variables = clauses
    .flat()
    .reduce((highest, literal) => Math.max(highest, Math.abs(literal)), 0);
  return `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => `${clause.join(" ")} 0\n`).join("")}`;
}

/** One pigeon more than there are holes: unsatisfiable, and from 11 holes out of CDCL's reach. */
export function pigeons(holes) {
  const sits = (pigeon, hole) => pigeon * holes + hole + 1;
  const clauses = [];
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    clauses.push(Array.from({ length: holes }, (_, hole) => sits(pigeon, hole)));
    for (let other = 0; other < pigeon; other++) {
      for (let hole = 0; hole < holes; hole++)
        clauses.push([-sits(other, hole), -sits(pigeon, hole)]);
    }
  }
  return clauses;
}

/** Random 3-CNF that is true where just the odd variables are. */
export function planted(variables, count, seed = 1) {
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const clauses = [];
  while (clauses.length < count) {
    const clause = [0, 0, 0].map(() => (below(variables) + 1) * (below(2) ? 1 : -1));
    if (clause.some((literal) => literal > 0 === (Math.abs(literal) % 2 === 1)))
      clauses.push(clause);
  }
  return clauses;
}

export function satisfies(model, clauses) {
  const truths = new Set(model);
  return clauses.every((clause) => clause.some((literal) => truths.has(literal)));
}

/** Runs the native command line, which `cargo test` has built. */
export function satscope(args, input) {
  const binary = fileURLToPath(new URL("../target/debug/satscope", import.meta.url));
  const result = spawnSync(binary, args, { input, encoding: "utf8", maxBuffer: 1 << 28 });
  if (result.error) throw result.error;
  return result;
}
