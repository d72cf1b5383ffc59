import { expect, test } from "@playwright/test";
import { writeFileSync } from "node:fs";
import { findCore } from "satscope";
import { dimacs, hopeless, planted, satisfies, satscope } from "../formulas.js";

const spoilt = [...planted(40, 170, 1), ...planted(40, 90, 2).map((c) => c.map((l) => -l))];

test("findCore gives what the command line gives", async () => {
  const path = test.info().outputPath("spoilt.cnf");
  writeFileSync(path, dimacs(spoilt));
  for (const flag of [undefined, "minimal", "repair"]) {
    const ours = await findCore(dimacs(spoilt), flag && { [flag]: true });
    const { stdout } = satscope(["core", path, "--json", ...(flag ? [`--${flag}`] : [])]);
    expect(ours.status).toBe("unsat");
    expect({ ...ours, seconds: 0 }).toEqual({ ...JSON.parse(stdout), seconds: 0 });
  }
});

test("a repair's model satisfies every clause that stays", async () => {
  const { repair } = await findCore(dimacs(spoilt), { repair: true });
  const stays = (_, i) => repair.removed.every(({ clause }) => clause !== i + 1);
  expect(satisfies(repair.model, spoilt.filter(stays))).toBe(true);
});

test("a search for a core times out, reports progress, aborts and refuses", async () => {
  const hard = dimacs(hopeless());
  expect(await findCore(hard, { timeout: 0.05 })).toMatchObject({
    status: "unknown",
    reason: "timeout",
  });
  const controller = new AbortController();
  const onProgress = ({ stage }) => controller.abort(new Error(`stopped at ${stage}`));
  await expect(
    findCore(hard, { algorithm: "cdcl", signal: controller.signal, onProgress }),
  ).rejects.toThrow("stopped at cdcl");
  await expect(findCore(hard, { algorithm: "dpll" })).rejects.toThrow("gives no core");
});
