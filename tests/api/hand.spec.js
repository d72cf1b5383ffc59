import { expect, test } from "@playwright/test";
import { createRun, SatscopeError } from "satscope";
import { dimacs, pigeons, satscope } from "../formulas.js";

const FORMULA = "-3 4 0\n-1 -4 5 0\n-1 -4 -5 0\n2 6 7 0\n";

test("a run takes choices, and is given by them in wasm and natively alike", async () => {
  const text = dimacs(pigeons(4));
  const run = await createRun(text, { algorithm: "cdcl" });
  for (let variable = 20; variable > 0 && !run.result; variable--) {
    if (!run.turn().open) run.until({ decisions: true });
    try {
      expect(run.choose(variable)).toMatchObject({ literal: variable, rule: "user" });
    } catch (error) {
      expect(error.message).toMatch(/already|ends/);
    }
  }
  const { choices } = run;
  expect(choices.split(",").length).toBeGreaterThan(2);
  run.seek(0);
  const events = [...run];
  expect([...(await createRun(text, { algorithm: "cdcl", choices }))]).toEqual(events);
  const trace = satscope(["trace", "-", "--algorithm", "cdcl", "--choices", choices], text).stdout;
  expect(trace.trim().split("\n").map(JSON.parse)).toEqual(events);
  run.seek(0);
  run.dropChoices();
  expect([...run]).toEqual([...(await createRun(text, { algorithm: "cdcl" }))]);
});

test("a run stops at breakpoints and judges predictions", async () => {
  const run = await createRun(FORMULA, { algorithm: "cdcl", choices: "1:x1, 2:x2, 3:x3" });
  const breakpoints = ["variable:x4", "event:conflict"];
  expect(run.until({ breakpoints })).toEqual({
    step: 4,
    breakpoint: "variable:4",
    reason: "x4 became true",
  });
  expect(run.until({ breakpoints }).step).toBe(6);
  expect(run.turn()).toMatchObject({ open: false, question: { topic: "clause" } });
  expect(run.predict("-4 -1")).toMatchObject({ grade: "right", answer: "¬x1 ∨ ¬x4" });
  expect(run.predict("-1 -3").grade).toBe("possible");
  expect(run.until({ breakpoints: ["event:restart"] })).toBeNull();
  expect(run.result.status).toBe("sat");

  const args = ["--choices", run.choices, "--breakpoints", "event:conflict"];
  const trace = satscope(["trace", "-", "--algorithm", "cdcl", ...args], FORMULA);
  expect(trace.stdout.trim().split("\n")).toHaveLength(6);
  expect(trace.stderr).toContain('breakpoint: step 6: this step is of the kind "conflict"');
  const illegal = satscope(["trace", "-", "--algorithm", "cdcl", "--choices", "1:3 2:1"], FORMULA);
  expect([illegal.status, illegal.stdout]).toEqual([1, ""]);
  expect(illegal.stderr).toContain("the choice for step 2");
});

test("bad choices, stops and answers are refused, and the run carries on", async () => {
  await expect(createRun(FORMULA, { choices: "1:3 2:1" })).rejects.toThrow("first c1 forces x4");
  await expect(createRun(FORMULA, { choices: [1] })).rejects.toThrow("choices must be text");
  const run = await createRun(FORMULA, { algorithm: "cdcl" });
  for (const bad of [
    () => run.choose(null),
    () => run.choose(0),
    () => run.until({ breakpoints: "event:learn" }),
    () => run.until({ topics: ["weather"] }),
    () => run.predict(1),
  ]) {
    expect(bad).toThrow(SatscopeError);
  }
  expect(run.next().value.kind).toBe("decide");
});
