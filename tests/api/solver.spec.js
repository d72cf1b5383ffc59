// The `Solver` object, on this thread and in a worker.

import { expect, test } from "@playwright/test";
import { randomInt, randomLcg } from "d3-random";
import * as main from "../../pkg/index.js";
import { SatscopeError, Solver } from "../../pkg/solver.js";

function pigeons(holes) {
  const sits = (pigeon, hole) => 1 + pigeon * holes + hole;
  const range = (length) => Array.from({ length }, (_, index) => index);
  const apart = (hole) =>
    range(holes + 1).flatMap((a) => range(a).map((b) => [-sits(a, hole), -sits(b, hole)]));
  const seated = range(holes + 1).map((pigeon) => range(holes).map((hole) => sits(pigeon, hole)));
  return [...seated, ...range(holes).flatMap(apart)];
}

async function all(models) {
  const found = [];
  for await (const model of models) found.push(model.join(" "));
  return found.sort();
}

test("the main package offers the same solver", () => {
  expect([main.Solver, main.SatscopeError]).toEqual([Solver, SatscopeError]);
});

test("on this thread, every call is synchronous", async () => {
  const solver = await Solver.create();
  solver.addClause([1, -2]);
  expect(solver.add("p cnf 3 1\n2 3 0\n")).toEqual([]);
  const result = solver.solve({ assume: [-1, -3], timeout: 1 });
  expect(result).toEqual({ status: "unsat", failed: [-1, -3], warnings: [] });
  expect(solver.solve({ assume: [-3] }).status).toBe("sat");
  expect([solver.value(2), solver.value(-3), solver.model()]).toEqual([true, true, [1, 2, -3]]);
  expect([...solver.models({ on: [1, 2] })]).toHaveLength(3);
  expect(solver.model()).toEqual([1, 2, -3]);
  solver.free();
  solver.free();
  expect(() => solver.solve()).toThrow("the solver has been freed");
});

for (const worker of [false, true])
  test.describe(worker ? "in a worker" : "on this thread", () => {
    let solver;
    test.beforeEach(async () => (solver = await Solver.create({ worker })));
    test.afterEach(() => solver.free());
    const refusal = (call) =>
      Promise.resolve()
        .then(call)
        .then(
          () => "no error",
          (error) => error,
        );

    test("answers, failed assumptions and models agree with brute force", async () => {
      const source = randomLcg(7);
      const below = (limit) => randomInt.source(source)(limit)();
      const literals = (length) =>
        Array.from({ length }, () => (1 + below(8)) * (below(2) * 2 - 1));
      const valuation = (bits) =>
        [1, 2, 3, 4, 5, 6, 7, 8].map((v) => ((bits >> (v - 1)) & 1 ? v : -v));
      let models = Array.from({ length: 256 }, (_, bits) => valuation(bits));
      const under = (assume) => models.filter((model) => assume.every((it) => model.includes(it)));
      const statuses = new Set();
      await solver.add("p cnf 8 0\n");
      while (models.length > 0) {
        const [clause, assume] = [literals(3), literals(below(4))];
        await solver.addClause(clause);
        models = models.filter((model) => clause.some((it) => model.includes(it)));
        const { status, failed } = await solver.solve({ assume });
        statuses.add(status);
        if (status === "sat") expect(under(assume)).toContainEqual(await solver.model());
        else expect([under(failed), failed.filter((it) => !assume.includes(it))]).toEqual([[], []]);
        const projections = new Set(under(assume).map((model) => `${model[4]} ${model[1]}`));
        expect(await all(solver.models({ on: [5, 2], assume }))).toEqual([...projections].sort());
        expect(await all(solver.models())).toEqual(models.map((it) => it.join(" ")).sort());
      }
      expect([...statuses].sort()).toEqual(["sat", "unsat"]);
    });

    test("a name keeps its number, which no earlier variable has", async () => {
      await solver.addClause([4]);
      const numbers = [];
      for (const name of ["rain", undefined, "__proto__", "rain"])
        numbers.push(await solver.variable(name));
      expect(numbers).toEqual([5, 6, 7, 5]);
      await solver.solve({ assume: [5] });
      expect(await solver.model()).toEqual([-1, -2, -3, 4, 5, -6, -7]);
    });

    test("a timeout gives unknown, and the solver goes on", async () => {
      await solver.addClauses(pigeons(13).map((clause) => [...clause, 500]));
      const result = await solver.solve({ assume: [-500], timeout: 0.05 });
      expect(result).toMatchObject({ status: "unknown", reason: "timeout" });
      expect((await solver.stats()).conflicts).toBeGreaterThan(0);
      await solver.addClause([500]);
      expect((await solver.solve()).status).toBe("sat");
    });

    test("misuse is refused by its cause, and changes nothing", async () => {
      await solver.addClause([1]);
      for (const [call, message] of [
        [() => solver.addClause([-1, 0]), "the clause: 0 is no literal"],
        [() => solver.addClause([2 ** 32 - 1]), "4294967295 is no literal"],
        [() => solver.addClause(-1), "must be a list of literals, not -1"],
        [() => solver.addClauses([[-1], ["2"]]), 'clause 2: "2" is no literal'],
        [() => solver.add([[-1]]), "addClause and addClauses take lists"],
        [() => solver.add("p cnf 2 2\n-1 0\n2 x 0\n"), 'line 3: "x" is not a literal'],
        [() => solver.solve([-1]), "solve takes settings by name"],
        [() => solver.solve({ timeout: -1 }), "timeout must be a number of seconds"],
        [() => solver.model(), 'only after a solve that answered "sat"'],
        [() => solver.melt(1), "variable 1 is not frozen"],
        [() => all(solver.models({ on: [-1] })), "on: -1 is a negation"],
      ]) {
        const error = await refusal(call);
        expect(error).toBeInstanceOf(SatscopeError);
        expect(error.message).toContain(message);
      }
      expect(await refusal(() => solver.add("1 2 0\n3 y 0\n"))).toMatchObject({
        line: 2,
        column: 3,
      });
      const { status, warnings } = await solver.solve({ assumptions: [-1] });
      expect([status, await solver.model()]).toEqual(["sat", [1]]);
      expect(warnings).toEqual(['solve has no setting "assumptions", and ignores it']);
    });
  });

test("a worker takes calls in order, and an abort leaves it ready", async () => {
  const solver = await Solver.create({ worker: true });
  const reused = [];
  for (const clause of pigeons(13)) {
    reused.splice(0, Infinity, ...clause, 500);
    void solver.addClause(reused);
  }
  const aborted = solver.solve({ assume: [-500], signal: AbortSignal.timeout(200) });
  void solver.addClause([500]);
  const after = solver.solve();
  await expect(aborted).rejects.toMatchObject({ name: "TimeoutError" });
  expect((await after).status).toBe("sat");
  const waiting = solver.model();
  solver.free();
  await expect(waiting).rejects.toThrow("stopped");
});
