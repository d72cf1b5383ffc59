import { expect, test } from "@playwright/test";
import { createRun } from "satscope";
import { dimacs, pigeons, planted, satscope } from "../formulas.js";

const decided = (events) =>
  events.filter(({ kind }) => kind === "decide").map(({ literal }) => literal);

test("a list of first decisions gives the events of the command line", async () => {
  const text = dimacs(pigeons(3));
  const trace = satscope(["trace", "-", "--algorithm", "cdcl", "--decide", "-5 20 7"], text).stdout;
  const events = [...(await createRun(text, { algorithm: "cdcl", decide: [-5, 20, "x7"] }))];
  expect(events).toEqual(trace.trim().split("\n").map(JSON.parse));
  expect(decided(events).slice(0, 3)).toEqual([-5, 20, 7]);
  await expect(createRun(text, { algorithm: "gsat", decide: [1] })).rejects.toThrow(
    /does not decide/,
  );
});

test("a rule that is DPLL's own gives DPLL's run, and is asked once for each decision", async () => {
  const text = dimacs(planted(20, 85));
  let asked = 0;
  const first = (clauses, values) => {
    asked++;
    const isTrue = (literal) => values[Math.abs(literal)] === literal > 0;
    const open = clauses
      .filter((clause) => !clause.some(isTrue))
      .flat()
      .map(Math.abs);
    return Math.min(...open.filter((variable) => values[variable] === undefined));
  };
  const brief = (events) => events.map(({ kind, literal }) => [kind, literal]);
  const own = [...(await createRun(text, { algorithm: "dpll" }))];
  const run = await createRun(text, { algorithm: "dpll", decide: first });
  expect(asked).toBe(0);
  expect(brief([...run])).toEqual(brief(own));
  run.seek(0);
  expect(brief([...run])).toEqual(brief(own));
  expect(asked).toBe(decided(own).length);
  const jumping = await createRun(text, { algorithm: "dpll", decide: first });
  expect(jumping.seek(Infinity)).toBe(own.length);
  expect(jumping.choices).toBe(run.choices);
});

test("a faulty rule is named with its step, and the run stays where it was", async () => {
  for (const [decide, message] of [
    [() => 1, /at step \d+, the branching rule gave 1: x1 is already true/],
    [() => null, /gave null, which is no literal/],
    [(clauses) => clauses.pop(), /at step 1, the branching rule failed/],
  ]) {
    const run = await createRun(dimacs(pigeons(3)), { algorithm: "dpll", decide });
    expect(() => run.seek(99)).toThrow(message);
    expect(run.step).toBe(0);
  }
});
