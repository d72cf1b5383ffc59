import axe from "axe-core";
import { readFileSync } from "node:fs";
import { dimacs, pigeons, planted, satscope } from "../formulas.js";
import { button, downloaded, drop, expect, openSection, test } from "./fixtures.js";

const QUESTION = "Why is it unsatisfiable?";

const lit = (page) => page.locator(".core-clauses .in-core b");

async function ask(page, clauses) {
  await openSection(page, "Solve");
  await drop(page, "rules.cnf", dimacs(clauses));
  await button(page, QUESTION).click();
}

/** A satisfiable formula, with clauses over other variables put in under the given numbers. */
function withFaults(count, faults) {
  const clauses = planted(count / 2, count);
  for (const [number, clause] of Object.entries(faults))
    clauses[number - 1] = clause.map((literal) => literal + count * Math.sign(literal));
  return clauses;
}

test("a core of a large file has the file's clause numbers, and downloads", async ({ site }) => {
  await ask(
    site,
    withFaults(20_000, { 7: [1, 2], 9000: [-1, 2], 12345: [1, -2], 19999: [-1, -2] }),
  );
  await button(site, "Make it minimal").click();
  await expect(site.getByText("It is minimal")).toBeVisible();
  await expect(lit(site)).toHaveText(["c7", "c9000", "c12345", "c19999"]);
  await expect(site.locator(".core-map rect")).toHaveCount(4);
  const file = await downloaded(site, "Download core");
  expect(readFileSync(file, "utf8")).toContain("c clauses: 7 9000 12345 19999\n");
  expect(satscope([file]).status).toBe(20);
});

test("a long core is listed a page at a time", async ({ site }) => {
  await ask(site, pigeons(5));
  await expect(lit(site)).toHaveCount(60);
  await button(site, "Later clauses").click();
  await expect(lit(site)).toHaveText(Array.from({ length: 21 }, (_, i) => `c${61 + i}`));
});

test("a repair shows what had to go and why, and its rest is satisfiable", async ({ site }) => {
  await ask(site, withFaults(40, { 3: [1], 10: [-1], 20: [2], 31: [-2] }));
  await button(site, "Repair by removing clauses").click();
  const removed = site.getByRole("group", { name: "Removed clauses" }).getByRole("button");
  await expect(removed).toHaveCount(2);
  await button(site, "c31").click();
  await expect(lit(site)).toHaveText(["c20", "c31"]);
  await button(site, "c10").click();
  await expect(lit(site)).toHaveText(["c3", "c10"]);
  expect(satscope([await downloaded(site, "Download the rest")]).status).toBe(10);
  await site.evaluate(axe.source);
  expect((await site.evaluate(() => window.axe.run("satscope-why"))).violations).toEqual([]);
});

test("Cancel ends a search, and the core from before stays", async ({ site }) => {
  // The first core is the two units. Without one of them, the rest is beyond any solver here.
  await ask(site, [[5000], [-5000], ...pigeons(16)]);
  await button(site, "Make it minimal").click();
  await expect(lit(site)).toHaveText(["c1", "c2"]);
  await button(site, "Repair by removing clauses").click();
  await expect(site.getByText("1 removed so far")).toBeVisible();
  await button(site, "Cancel").click();
  await expect(button(site, "Download core")).toBeVisible();
  await expect(lit(site)).toHaveText(["c1", "c2"]);
  await expect(site.getByRole("alert")).toHaveCount(0);
});

test("Explore offers a core once its run has refuted the formula", async ({ site }) => {
  await site.getByLabel("Example").selectOption("hard-clauses");
  await expect(site.locator(".clause")).toHaveCount(14);
  await expect(button(site, QUESTION)).toBeHidden();
  await site.locator("sat-scope").evaluate((widget) => widget.seek(1000));
  await button(site, QUESTION).click();
  await button(site, "Make it minimal").click();
  await expect(lit(site)).toHaveText(["c8", "c11", "c12", "c14"]);
  await site.keyboard.press("Escape");
  await site.getByLabel("Example").selectOption("party");
  await expect(button(site, QUESTION)).toBeHidden();
});
