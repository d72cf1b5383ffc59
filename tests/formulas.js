// Formulas whose answers are known by construction, and tools that are independent of the product.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export function dimacs(clauses) {
  const variables = clauses
    .flat()
    .reduce((highest, literal) => Math.max(highest, Math.abs(literal)), 0);
  return `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => `${clause.join(" ")} 0\n`).join("")}`;
}

/** One pigeon more than there are holes: unsatisfiable, and from 11 holes out of plain CDCL's reach. */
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

function random(variables, count, seed, isWanted) {
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const clauses = [];
  while (clauses.length < count) {
    const clause = [0, 0, 0].map(() => (below(variables) + 1) * (below(2) ? 1 : -1));
    if (isWanted(clause)) clauses.push(clause);
  }
  return clauses;
}

/** Random 3-CNF that is true where just the odd variables are. */
export function planted(variables, count, seed = 1) {
  const holds = (literal) => literal > 0 === (Math.abs(literal) % 2 === 1);
  return random(variables, count, seed, (clause) => clause.some(holds));
}

/** Random 3-CNF with too many clauses to be likely to have a model. */
export function overconstrained(variables, ratio) {
  const isWanted = (clause) => new Set(clause.map(Math.abs)).size === 3;
  return random(variables, ratio * variables, 1, isWanted);
}

/** It is too large for any solver to refute. */
export function hopeless() {
  return overconstrained(1200, 5);
}

/**
 * A mutilated board that only the BDDs refute. Some squares' clauses are split in two by a further
 * variable, so that counting does not see them.
 */
export function disguisedBoard() {
  const lines = satscope(["generate", "mutilated-board", "--set", "size=16"]).stdout.split("\n");
  const rows = lines.filter((line) => /^[-\d]/.test(line));
  const clauses = rows.map((line) => line.split(" ").slice(0, -1).map(Number));
  const split = clauses.filter((clause) => clause[0] > 0).slice(0, 8);
  const further = 1 + Math.max(...clauses.flat());
  const halves = (clause) => [further, -further].map((literal) => [...clause, literal]);
  return clauses.flatMap((clause) => (split.includes(clause) ? halves(clause) : [clause]));
}

/** The same clauses on variables that are `by` higher. */
export function shifted(clauses, by) {
  return clauses.map((clause) => clause.map((literal) => literal + by * Math.sign(literal)));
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
