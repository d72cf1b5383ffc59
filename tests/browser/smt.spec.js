import axe from "axe-core";
import { readFile } from "node:fs/promises";
import { button, drop, expect, test } from "./fixtures.js";

/** Steps on to the next event of a kind, and gives it. */
function next(widget, kind) {
  return widget.evaluate(async (element, kind) => {
    let event;
    element.addEventListener("satscope-step", ({ detail }) => (event = detail.event));
    for (let steps = 0; steps < 200 && event?.kind !== kind; steps++) {
      await element.next();
      await element.ready;
    }
    return event;
  }, kind);
}

async function variablesOf(locator) {
  const numbers = await locator.evaluateAll((all) => all.map((one) => Number(one.dataset.var)));
  return numbers.sort((a, b) => a - b);
}

for (const [algorithm, example, part] of [
  ["smt-dl", "negative-cycle", ".smt-edge"],
  ["smt", "feasible-region", ".smt-bound:has(polyline)"],
  ["smt", "congruence", ".smt-fact"],
]) {
  test(`${example} marks just the literals of the theory's clause`, async ({ embed, page }) => {
    const widget = await embed(
      `<sat-scope algorithm="${algorithm}" example="${example}"></sat-scope>`,
    );
    await next(widget, "consistent");
    await expect(widget.locator(".blamed")).toHaveCount(0);
    const { literals } = await next(widget, "inconsistent");
    expect(await variablesOf(widget.locator(`${part}.blamed`))).toEqual(literals.map(Math.abs));
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run("sat-scope"));
    expect(violations).toEqual([]);
    await next(widget, "backjump");
    await expect(widget.locator(".blamed")).toHaveCount(0);
  });
}

test("a branch is drawn as a bound, and the last point is the model", async ({ embed }) => {
  const widget = await embed('<sat-scope algorithm="smt"></sat-scope>');
  const { bound } = await next(widget, "branch");
  await expect(widget.locator(".smt-bound.own text")).toHaveText(bound);
  await next(widget, "sat");
  const point = await widget.locator(".smt-point").textContent();
  const [x, y] = point.match(/[\d/]+/g).map(Number);
  expect([x, y].every(Number.isInteger) && 2 * x + 3 * y <= 14).toBe(true);
  expect(x + 2 * y >= 6 || x + 3 * y >= 11).toBe(true);
});

test("the layer that answers is named", async ({ embed }) => {
  const widget = await embed('<sat-scope algorithm="smt" example="four-layers"></sat-scope>');
  for (const title of ["Difference", "Simplex", "Integers"]) {
    const { layer } = await next(widget, "inconsistent");
    expect(title.toLowerCase()).toContain(layer);
    await expect(widget.locator(".smt-layers .blamed")).toContainText(title);
  }
});

test("tasks overlap until the schedule is found", async ({ embed }) => {
  const widget = await embed('<sat-scope algorithm="smt-dl" example="job-shop"></sat-scope>');
  await next(widget, "consistent");
  await expect(widget.locator(".smt-task.overlaps")).not.toHaveCount(0);
  await next(widget, "sat");
  await expect(widget.locator(".smt-task")).toHaveCount(9);
  await expect(widget.locator(".smt-task.overlaps")).toHaveCount(0);
});

test("a dropped script gets an answer for each check, by its own names", async ({ site }) => {
  const script = `(declare-const |<b>x| Real)(assert (= (* 3 |<b>x|) 1))
    (check-sat)
    (assert (< |<b>x| 0))(check-sat)`;
  await drop(site, "thirds.smt2", script);
  await expect(site.getByLabel("Algorithm", { exact: true }).first()).toHaveValue("smt");
  await button(site, "Solve").click();
  await expect(site.getByRole("status")).toHaveText("Unsatisfiable");
  await expect(site.locator("div.verdict")).toContainText("line 2 is sat, with <b>x = 1/3.");
  await expect(site.locator("div.verdict")).toContainText("line 3 is unsat.");
});

test("a dropped script that is no teaching example gets the options for speed", async ({
  site,
}) => {
  // Without atoms for transitivity, these choices between paths take 2^60 conflicts.
  const diamond = (i) =>
    `(declare-const a${i} U)(declare-const b${i} U)(declare-const v${i + 1} U)
    (assert (or (and (= v${i} a${i}) (= a${i} v${i + 1})) (and (= v${i} b${i}) (= b${i} v${i + 1}))))`;
  const chain = Array.from({ length: 60 }, (_, i) => diamond(i)).join("\n");
  const script = `(declare-sort U 0)(declare-const v0 U)${chain}(assert (distinct v0 v60))(check-sat)`;
  await drop(site, "chain.smt2", script);
  await button(site, "Solve").click();
  await expect(site.getByRole("status")).toHaveText("Unsatisfiable");
});

test("a run in the browser has the native run's events", async ({ embed }) => {
  const golden = new URL("../golden/smt.job-shop.jsonl", import.meta.url);
  const expected = (await readFile(golden, "utf8"))
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const widget = await embed('<sat-scope algorithm="smt" example="job-shop"></sat-scope>');
  for (const event of expected.filter(({ kind }) => kind === "inconsistent"))
    expect(await next(widget, "inconsistent")).toEqual(event);
});
