import { expect, test } from "@playwright/test";
import { writeFileSync } from "node:fs";
import { algorithms, classify, createRun, solve } from "satscope";
import { satscope } from "../formulas.js";

test("classify gives what the command line gives", async () => {
  const property = "not commutative";
  const ours = await classify("quasigroup", { order: 4, properties: [property] });
  const run = satscope(["classify", "quasigroup", "--order=4", "--property", property, "--json"]);
  expect(run.status).toBe(0);
  expect({ ...ours, seconds: 0 }).toEqual({ ...JSON.parse(run.stdout), seconds: 0 });
  // Of the 35, seven commute.
  expect(ours.classes).toHaveLength(28);
  expect((await solve(ours.classes[0].proofs[1])).status).toBe("unsat");
});

test("wasm takes the same steps as the command line", async () => {
  const [text, path] = ["classify loops of order 5", test.info().outputPath("loops.txt")];
  writeFileSync(path, text);
  for (const discriminants of ["shortest", "pairs", "generators"]) {
    const flags = ["--algorithm=classify", `--set=discriminants=${discriminants}`];
    const lines = satscope(["trace", path, ...flags])
      .stdout.trim()
      .split("\n");
    const run = await createRun(text, { algorithm: "classify", options: { discriminants } });
    expect([...run]).toEqual(lines.map((line) => JSON.parse(line)));
  }
  expect((await algorithms()).map(({ id }) => id)).not.toContain("classify");
});

test("what is not feasible is refused, or stopped with the classes so far", async () => {
  await expect(classify("loop", { order: 9 })).rejects.toThrow("up to order 8");
  await expect(classify("ring", { order: 3 })).rejects.toThrow("quasigroup or loop");
  const stopped = await classify("loop", { order: 7, options: { budget: 300_000 } });
  expect(stopped).toMatchObject({ status: "unknown", reason: "budget", complete: false });
  expect(stopped.classes.length).toBeGreaterThan(1);
  const ask = (...flags) => satscope(["classify", "loop", ...flags]);
  expect(ask("--order=5").stdout).toMatch(/\n6 loops of order 5, up to isomorphism\n$/);
  expect(ask("--order=7", "--set=budget=300000").stdout).toMatch(/stopped \(budget\): at least/);
  expect(ask("--order=9")).toMatchObject({ status: 1, stdout: "" });
  expect(ask("--order=3", "--property=xy = e").stderr).toContain("property 1, column 1");
});
