// Counts and `minimize` on the `Solver` object, and MaxSAT through `solve`.

import { expect, test } from "@playwright/test";
import { randomInt, randomLcg } from "d3-random";
import { solve } from "../../pkg/index.js";
import { Solver } from "../../pkg/solver.js";

const VARIABLES = 7;
const ENCODINGS = [undefined, "pairwise", "sequential", "totalizer", "sorting-network"];
const range = (length) => Array.from({ length }, (_, index) => index + 1);
const ASSIGNMENTS = Array.from({ length: 2 ** VARIABLES }, (_, bits) =>
  range(VARIABLES).map((variable) => ((bits >> (variable - 1)) & 1 ? variable : -variable)),
);
const trueIn = (model, literals) => literals.filter((literal) => model.includes(literal)).length;
const HOLDS = {
  atMost: (count, bound) => count <= bound,
  atLeast: (count, bound) => count >= bound,
  exactly: (count, bound) => count === bound,
};

/** Weighted vertex cover on a dense graph, which takes far longer than any test. */
async function hardCover(solver) {
  const draw = randomInt.source(randomLcg(3))(1, 301);
  await solver.addClauses(range(5000).map(() => [draw(), draw()]));
  return range(300).map((literal) => ({ literal, weight: draw() }));
}

for (const worker of [false, true])
  test.describe(worker ? "in a worker" : "on this thread", () => {
    let solver;
    test.beforeEach(async () => (solver = await Solver.create({ worker })));
    test.afterEach(() => solver.free());

    test("counts and minima agree with brute force", async () => {
      const source = randomLcg(11);
      const below = (limit) => randomInt.source(source)(limit)();
      const literals = (length) =>
        range(length).map(() => (1 + below(VARIABLES)) * (below(2) * 2 - 1));
      const met = new Set();
      for (let round = 0; round < (worker ? 15 : 120); round++) {
        solver.free();
        solver = await Solver.create({ worker });
        await solver.addClause([VARIABLES, -VARIABLES]);
        let models = ASSIGNMENTS;
        for (let call = 0; call < 4; call++) {
          const [name, inputs] = [Object.keys(HOLDS)[below(3)], literals(below(8))];
          const bound = Math.max(0, (inputs.length >> 1) + below(3) - 1);
          await solver[name](bound, inputs, { encoding: ENCODINGS[below(5)] });
          models = models.filter((model) => HOLDS[name](trueIn(model, inputs), bound));
          const found = [];
          for await (const model of solver.models()) found.push(String(model));
          expect(found.sort()).toEqual(models.map(String).sort());

          const terms = literals(below(9)).map((literal) => ({ literal, weight: below(7) ** 3 }));
          const cost = (model) =>
            terms.reduce((sum, it) => sum + it.weight * trueIn(model, [it.literal]), 0);
          const assume = literals(below(2));
          const allowed = models.filter((model) => trueIn(model, assume) === assume.length);
          const result = await solver.minimize(terms, { assume });
          met.add(result.status);
          if (allowed.length === 0) {
            expect(result).toMatchObject({ status: "unsat", optimal: false });
            continue;
          }
          const [least, model] = [Math.min(...allowed.map(cost)), await solver.model()];
          expect(result).toMatchObject({ status: "sat", cost: least, optimal: true });
          expect([cost(model), allowed.map(String).includes(String(model))]).toEqual([least, true]);
          expect(await solver.value(model[3])).toBe(true);
        }
      }
      expect(met).toEqual(new Set(["sat", "unsat"]));
    });

    test("helper variables never collide with numbers that are used later", async () => {
      await solver.exactly(2, range(8), { encoding: "totalizer" });
      await solver.minimize(range(8).map((literal) => ({ literal })));
      expect([await solver.variables(), await solver.variable("next")]).toEqual([8, 9]);
      for (const sign of [1, -1]) {
        const assume = range(200)
          .slice(8)
          .map((variable) => sign * variable);
        expect(await solver.minimize([{ literal: 300, weight: 2 }], { assume })).toMatchObject({
          cost: 0,
        });
        const model = await solver.model();
        expect([model.length, trueIn(model, range(8)), trueIn(model, assume)]).toEqual([
          300, 2, 192,
        ]);
      }
    });

    test("a time limit gives the best model so far, and the solver goes on", async () => {
      const terms = await hardCover(solver);
      const result = await solver.minimize(terms, { timeout: 0.3 });
      const model = await solver.model();
      const cost = terms.reduce((sum, it) => sum + (model[it.literal - 1] > 0 ? it.weight : 0), 0);
      expect(result).toMatchObject({ status: "sat", cost, optimal: false, reason: "timeout" });
      expect(result.lowerBound).toBeLessThan(cost);
      expect((await solver.solve({ assume: range(300) })).status).toBe("sat");
      expect(await solver.model()).toEqual(range(300));
    });

    test("bad arguments name their place, and change nothing", async () => {
      const big = { literal: 1, weight: 2 ** 52 };
      for (const [call, message] of [
        [() => solver.atMost(-1, [1]), "atMost: the bound must be a whole number"],
        [() => solver.atLeast([1, 2], 1), "atLeast: the bound must be a whole number"],
        [() => solver.exactly(1, [1, 0]), "exactly"],
        [() => solver.atMost(1, [1, 2], { encoding: "ladder" }), "the encoding must be pairwise"],
        [() => solver.atMost(40, range(80), { encoding: "pairwise" }), "more than the limit"],
        [() => solver.minimize([big, { literal: 2, weight: -1 }]), "term 2: the weight must be"],
        [() => solver.minimize([big, big]), "term 2: the weights overflow"],
        [() => solver.minimize([{ literal: 1, cost: 5 }]), 'term 1 has "cost", and no weight'],
        [() => solver.minimize([3]), "term 1 must be like"],
      ])
        await expect(Promise.resolve().then(call)).rejects.toThrow(message);
      expect(await solver.variables()).toBe(0);
    });
  });

test("aborting a minimisation in a worker leaves the solver usable", async () => {
  const solver = await Solver.create({ worker: true });
  const terms = await hardCover(solver);
  await expect(solver.minimize(terms, { signal: AbortSignal.timeout(200) })).rejects.toThrow();
  expect(await solver.minimize(terms.slice(0, 1))).toMatchObject({ optimal: true });
  solver.free();
});

test("solve gives a MaxSAT problem's cost with every digit", async () => {
  const small = await solve("a | b\nsoft 2: !a\nsoft 7: !b");
  expect(small).toMatchObject({ status: "sat", cost: 2, optimal: true, model: [1, -2] });
  const large = await solve("h 1 0\n9223372036854775807 -1 0\n4 -1 0\n");
  expect(large).toMatchObject({ cost: "9223372036854775811", optimal: true });
});
