// `npm run bench:solver -- FILE...`: the `Solver` object against logic-solver, in one process.
//
// logic-solver is measured twice: through its documented interface, and with the clauses given
// straight to its MiniSat. All read every model, and the run fails where their answers differ.

import { randomInt, randomLcg } from "d3-random";
import Logic from "logic-solver";
import MiniSat from "logic-solver/minisat_wrapper.js";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { Solver } from "../pkg/solver.js";

const QUERIES = 1000;
const MODELS = 1000;
const ROUNDS = 3;

function readClauses(path) {
  const bytes = readFileSync(path);
  const lines = String(path.endsWith(".gz") ? gunzipSync(bytes) : bytes).split("\n");
  const numbers = lines
    .filter((line) => /^\s*[-\d]/.test(line))
    .join(" ")
    .trim()
    .split(/\s+/);
  const clauses = [[]];
  for (const number of numbers.map(Number)) {
    if (number === 0) clauses.push([]);
    else clauses.at(-1).push(number);
  }
  return clauses.slice(0, -1);
}

/** Each has one to five literals, as a user's ticks would. */
function makeQueries(variables) {
  const source = randomLcg(1);
  const below = (limit) => randomInt.source(source)(limit)();
  const literal = () => (1 + below(variables)) * (below(2) ? 1 : -1);
  return Array.from({ length: QUERIES }, () => Array.from({ length: 1 + below(5) }, literal));
}

const satscope = {
  async load(clauses) {
    const solver = await Solver.create();
    solver.addClauses(clauses);
    return solver;
  },
  queries: (solver, queries) =>
    queries.map((assume) => solver.solve({ assume }).status === "sat" && !!solver.model()),
  models(solver) {
    const [models, found] = [solver.models(), []];
    for (const model of models) if (found.push(model) === MODELS) break;
    return found.length;
  },
};

const term = (literal) => (literal < 0 ? `-x${-literal}` : `x${literal}`);

const logicSolver = {
  load(clauses) {
    const solver = new Logic.Solver();
    Logic.disablingAssertions(() => {
      for (const clause of clauses) solver.require(Logic.or(clause.map(term)));
    });
    return solver;
  },
  queries: (solver, queries) =>
    queries.map((assume) => !!solver.solveAssuming(Logic.and(assume.map(term)))?.getTrueVars()),
  models(solver) {
    let found = 0;
    for (let model; found < MODELS && (model = solver.solve()); found++)
      solver.forbid(model.getFormula());
    return found;
  },
};

const miniSat = {
  load(clauses) {
    const solver = new MiniSat();
    for (const clause of clauses) solver.addClause(clause);
    return solver;
  },
  // It assumes one variable only, so each query gets one that implies its literals.
  queries: (solver, queries, variables) =>
    queries.map((assume, index) => {
      const selector = variables + 1 + index;
      for (const literal of assume) solver.addClause([-selector, literal]);
      const satisfiable = solver.solveAssuming(selector) && !!solver.getSolution();
      solver.retireVar(selector);
      return satisfiable;
    }),
  models(solver) {
    let found = 0;
    while (found < MODELS && solver.solve()) {
      found++;
      const values = solver.getSolution().slice(1);
      if (!solver.addClause(values.map((value, index) => (value ? -index - 1 : index + 1)))) break;
    }
    return found;
  },
};

/** The answer, and the least time of the rounds. Each round has a new solver, and counts loading. */
async function measure(contestant, task, clauses, ...args) {
  let [answer, least] = [undefined, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    const solver = await contestant.load(clauses);
    answer = contestant[task](solver, ...args);
    least = Math.min(least, performance.now() - start);
    solver.free?.();
  }
  return { answer, ms: least };
}

const paths = process.argv.slice(2);
if (paths.length === 0) throw new Error("give one or more DIMACS files, which may be gzipped");
console.log(
  "| formula | task | satscope, ms | logic-solver, ms | ratio | its MiniSat, ms | ratio |\n" +
    `${"| --- ".repeat(7)}|`,
);
for (const path of paths) {
  const clauses = readClauses(path);
  const variables = clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
  const queries = makeQueries(variables);
  for (const task of ["queries", "models"]) {
    const ours = await measure(satscope, task, clauses, queries, variables);
    const times = [ours.ms.toFixed(0)];
    for (const peer of [logicSolver, miniSat]) {
      const theirs = await measure(peer, task, clauses, queries, variables);
      if (String(ours.answer) !== String(theirs.answer))
        throw new Error(`the ${task} differ on ${path}`);
      times.push(theirs.ms.toFixed(0), (ours.ms / theirs.ms).toFixed(2));
    }
    const what =
      task === "models"
        ? `${ours.answer} models`
        : `${QUERIES} queries, ${ours.answer.filter(Boolean).length} satisfiable`;
    console.log(`| ${[basename(path), what, ...times].join(" | ")} |`);
  }
}
