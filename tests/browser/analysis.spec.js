import axe from "axe-core";
import { dimacs, pigeons, satscope } from "../formulas.js";
import { writeFileSync } from "node:fs";
import { button, drop, expect, test } from "./fixtures.js";

const RULES = "(a | b) & (a | !b) & (!a | !c) & (b | d) & (!d | e) & (!e | d)";

async function analyse(page, text, question) {
  await drop(page, "rules.txt", text);
  await expect(page.getByLabel("Example")).toHaveValue("0");
  await button(page, "Analyse the formula").click();
  await page.getByRole("radio", { name: question }).check();
  return page.locator("satscope-analysis");
}

async function expectAccessible(page) {
  await page.evaluate(axe.source);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    expect((await page.evaluate(() => window.axe.run("#analysis"))).violations).toEqual([]);
  }
}

test("the backbone is the framed columns, and lights up in the clause list", async ({ site }) => {
  const panel = await analyse(site, RULES, "Backbone");
  await expect(panel.locator(".answer .chip")).toHaveText(["a", "¬c"]);
  await expect(panel.locator("th.fixed")).toHaveText(["a", "c"]);
  await panel.locator(".answer .chip").first().hover();
  await expect(site.locator(".clause [data-lit]")).toHaveText(["a", "a", "¬a"]);
  await expect(panel.locator("th [data-lit]")).toHaveText("a");
  await expectAccessible(site);
});

test("each assignment to a strong backdoor ends in a false clause", async ({ site }) => {
  const [text, path] = [dimacs(pigeons(3)), test.info().outputPath("pigeons.cnf")];
  writeFileSync(path, text);
  const { backdoor } = JSON.parse(
    satscope(["analyse", path, "--backdoor=strong", "--json"]).stdout,
  );
  const panel = await analyse(site, text, "Strong backdoor");
  await expect(panel.locator(".answer .chip")).toHaveText(backdoor.map((v) => `x${v}`));
  await expect(panel.getByText("Proved smallest")).toBeVisible();
  await expect(panel.locator(".cases .refuted")).toHaveCount(2 ** backdoor.length);
  await panel.locator(".cases input").last().check();
  await expect(panel.locator(".waves .given")).toHaveText(backdoor.map((v) => `x${v}`));
  await expect(panel.locator(".waves .refuted .literal:not(.false)")).toHaveCount(0);
  await expectAccessible(site);
  await site.getByRole("radio", { name: "Weak backdoor" }).check();
  await expect(panel.getByText("has no weak backdoor")).toBeVisible();
});

test("the clauses that stay are those whose literals all lead to a cycle", async ({ site }) => {
  const panel = await analyse(site, RULES, "Pure literals");
  await expect(panel.locator(".waves .pure")).toHaveText(["¬c", "a", "b"]);
  await expect(panel.locator(".waves .end .id")).toHaveText(["c5", "c6"]);
  await expect(panel.locator(".paths .goes")).toHaveText(["a", "b", "¬c"]);
  await expectAccessible(site);
});

test("Cancel leaves the best backdoor so far, which is not called smallest", async ({ site }) => {
  const panel = await analyse(site, dimacs(pigeons(7)), "Strong backdoor");
  await expect(panel.getByText(/Between \d+ and \d+ variables/)).toBeVisible();
  await button(site, "Cancel").click();
  await expect(panel.getByText("Not proved smallest. The search was cut short")).toBeVisible();
  await site.keyboard.press("Escape");
  await expect(panel).toHaveCount(0);
});

test("the element needs only a formula's text", async ({ site }) => {
  await site.evaluate((rules) => {
    document.body.innerHTML = `<satscope-analysis question="weak" subsolver="pl" fixed>${rules}</satscope-analysis>
      <satscope-analysis eager formula="a &"></satscope-analysis>`;
  }, RULES);
  await expect(site.getByRole("alert")).toContainText("line 1");
  await button(site, "Analyse").first().click();
  await expect(site.getByText("Set 1 of 5 variables well")).toBeVisible();
});
