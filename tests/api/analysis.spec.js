import { expect, test } from "@playwright/test";
import { writeFileSync } from "node:fs";
import { eliminatePureLiterals, findBackbone, findBackdoor } from "satscope";
import { dimacs, pigeons, planted, satscope } from "../formulas.js";

function written(text) {
  const path = test.info().outputPath("formula.cnf");
  writeFileSync(path, text);
  return path;
}

test("each analysis gives what the command line gives", async () => {
  const text = dimacs(planted(30, 140, 1));
  const strong = { strength: "strong", subsolver: "up+pl", budget: 500_000 };
  for (const [ours, flags] of [
    [findBackbone(text), "--backbone"],
    [findBackdoor(text), "--backdoor weak"],
    [findBackdoor(text, strong), "--backdoor strong --subsolver up+pl --budget 500000"],
    [eliminatePureLiterals(text), "--pure"],
  ]) {
    const { stdout, status } = satscope(["analyse", written(text), "--json", ...flags.split(" ")]);
    expect(status).toBe(0);
    expect({ ...(await ours), seconds: 0 }).toEqual({ ...JSON.parse(stdout), seconds: 0 });
  }
});

test("the command line prints names, and takes exactly one question", () => {
  const path = written("(a | b) & (a | !b) & (!a | !c) & (b | d)");
  const ask = (...flags) => satscope(["analyse", path, ...flags]);
  expect(ask("--backbone").stdout).toBe("backbone (2): a !c\n");
  expect(ask("--backdoor", "weak").stdout).toMatch(/^backdoor \(1\): b\n.*\nsmallest: proved\n$/);
  expect(ask("--pure").stdout).toContain("round 1, pure literals (2): !c d\n");
  for (const flags of [[], ["--pure", "--backbone"], ["--pure", "--subsolver", "pl"]])
    expect(ask(...flags)).toMatchObject({ status: 1, stdout: "" });
  expect(ask("--backdoor", "mild").stderr).toContain("weak or strong");
});

test("an analysis times out, reports progress, aborts and refuses", async () => {
  const hard = dimacs(pigeons(16));
  const late = await findBackbone(hard, { timeout: 0.05 });
  expect(late).toMatchObject({ status: "unknown", reason: "timeout" });
  expect(late.backbone).toBeUndefined();
  const controller = new AbortController();
  const onProgress = ({ at_most }) => controller.abort(new Error(`at most ${at_most}`));
  await expect(
    findBackdoor(hard, { strength: "strong", signal: controller.signal, onProgress }),
  ).rejects.toThrow(/at most \d+/);
  await expect(findBackdoor(hard, { subsolver: "horn" })).rejects.toThrow("up, pl or up+pl");
  await expect(findBackdoor(hard, { budget: -1 })).rejects.toThrow("budget");
  await expect(eliminatePureLiterals(hard, { method: "implication-graph" })).rejects.toThrow(
    "clause 1 has more",
  );
});
