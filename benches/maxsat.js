// `npm run bench:maxsat -- FOLDER`: the command line against PySAT's RC2 on the WCNF files of
// FOLDER/ANSWERS.tsv, and then `minimize` against logic-solver on the configurator, scaled up.
//
// `PYTHON` names a Python that has `python-sat`. The run fails where any two costs differ.

import { randomInt, randomLcg } from "d3-random";
import Logic from "logic-solver";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { EXCLUDES, GROUPS, NEEDS, PRICES } from "../examples/bicycle.js";
import { Solver } from "../pkg/solver.js";
import { measure, SATSCOPE } from "./process.js";

const CAP = 15;
/** It prints its own seconds, so that starting Python does not count against it. */
const RC2 = `
import sys, time
from pysat.examples.rc2 import RC2, RC2Stratified
from pysat.formula import WCNF
start = time.perf_counter()
formula = WCNF(from_file=sys.argv[1])
tuned = sys.argv[2] == "tuned"
kind = RC2Stratified if tuned and len(set(formula.wght)) > 1 else RC2
solver = kind(formula, adapt=tuned, exhaust=tuned, minz=tuned)
solver.compute()
print(solver.cost, time.perf_counter() - start)`;

function agree(what, ...costs) {
  if (
    new Set(costs.filter((cost) => cost !== undefined && cost !== "unknown").map(String)).size > 1
  )
    throw new Error(`the costs differ on ${what}: ${costs.join(", ")}`);
}

async function rc2(path, settings) {
  const { code, out, err } = await measure(
    process.env.PYTHON ?? "python3",
    ["-c", RC2, path, settings],
    CAP,
  );
  if (code) throw new Error(err);
  const [cost, seconds] = code === 0 ? out.trim().split(" ") : [];
  return { cost, seconds: Number(seconds) };
}

async function compareWithRc2(folder) {
  const rows = readFileSync(join(folder, "ANSWERS.tsv"), "utf8")
    .split("\n")
    .map((row) => row.split("\t"));
  console.log(`| file | cost | satscope, s | RC2, s | RC2 tuned, s |\n${"| --- ".repeat(5)}|`);
  const totals = [0, 0, 0];
  for (const [file, answer] of rows.filter(([file]) => file.includes(".wcnf"))) {
    const path = join(folder, file);
    const peers = [await rc2(path, "plain"), await rc2(path, "tuned")];
    const isReached = peers.some(({ cost }) => cost !== undefined);
    const ours = await measure(
      SATSCOPE,
      [path, "--json", "--timeout", isReached ? `${CAP}` : "1"],
      2 * CAP,
    );
    const { cost, optimal } = JSON.parse(ours.out);
    if (cost === undefined || (isReached && !optimal)) throw new Error(`${file} is not solved`);
    agree(file, answer, optimal ? cost : undefined, ...peers.map((peer) => peer.cost));
    const times = [ours, ...peers].map(({ seconds }) => seconds);
    if (isReached) times.forEach((seconds, place) => (totals[place] += seconds || CAP));
    const cells = times.map((seconds) =>
      Number.isNaN(seconds) ? `over ${CAP}` : seconds.toFixed(3),
    );
    console.log(
      `| ${[basename(file), `${cost}${optimal ? "" : ", not proved"}`, ...cells].join(" | ")} |`,
    );
  }
  console.log(
    `| those that either RC2 finishes | | ${totals.map((it) => it.toFixed(3)).join(" | ")} |\n`,
  );
}

/** A fleet of bicycles with prices of their own. Each has one wish, and neighbours differ in their frames. */
function fleet(size) {
  const [below, names] = [randomInt.source(randomLcg(size)), Object.keys(PRICES)];
  const [clauses, groups, terms] = [[], [], []];
  for (let bicycle = 0; bicycle < size; bicycle++) {
    const variable = (name) => bicycle * names.length + names.indexOf(name) + 1;
    groups.push(...Object.values(GROUPS).map((group) => group.map(variable)));
    clauses.push(
      ...NEEDS.map(([option, ...needed]) => [-variable(option), ...needed.map(variable)]),
    );
    clauses.push(...EXCLUDES.map((pair) => pair.map((name) => -variable(name))));
    if (bicycle % 2 === 0) clauses.push([variable(names[below(names.length)()])]);
    if (bicycle > 0)
      clauses.push(...GROUPS.Frame.map((it) => [-variable(it), names.length - variable(it)]));
    terms.push(
      ...names.map((name) => ({ literal: variable(name), weight: PRICES[name] + below(20)() })),
    );
  }
  return { clauses, groups, terms };
}

async function withSatscope({ clauses, groups, terms }) {
  const solver = await Solver.create();
  solver.addClauses(clauses);
  for (const group of groups) solver.exactly(1, group);
  const { cost } = solver.minimize(terms);
  solver.free();
  return cost;
}

function withLogicSolver({ clauses, groups, terms }) {
  const [solver, name] = [new Logic.Solver(), (it) => (it < 0 ? `-x${-it}` : `x${it}`)];
  const [names, weights] = [
    terms.map(({ literal }) => name(literal)),
    terms.map(({ weight }) => weight),
  ];
  return Logic.disablingAssertions(() => {
    for (const clause of clauses) solver.require(Logic.or(clause.map(name)));
    for (const group of groups) solver.require(Logic.exactlyOne(group.map(name)));
    return solver
      .minimizeWeightedSum(solver.solve(), names, weights)
      .getWeightedSum(names, weights);
  });
}

async function compareWithLogicSolver() {
  console.log(
    `| bicycles | cost | satscope, ms | logic-solver, ms | ratio |\n${"| --- ".repeat(5)}|`,
  );
  for (const size of [1, 2, 4, 8]) {
    const [problem, costs, times] = [fleet(size), [], []];
    for (const minimise of [withSatscope, withLogicSolver]) {
      let least = Infinity;
      for (let round = 0; round < 3; round++) {
        const start = performance.now();
        costs.push(await minimise(problem));
        least = Math.min(least, performance.now() - start);
      }
      times.push(least);
    }
    agree(`${size} bicycles`, ...costs);
    console.log(
      `| ${[size, costs[0], ...times.map((it) => it.toFixed(1)), (times[0] / times[1]).toPrecision(2)].join(" | ")} |`,
    );
  }
}

if (process.argv[2]) await compareWithRc2(process.argv[2]);
await compareWithLogicSolver();
