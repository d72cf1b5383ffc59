import axe from "axe-core";
import { createRun } from "satscope";
import { button, expect, test } from "./fixtures.js";

const seek = (widget, step) => widget.evaluate((element, to) => element.seek(to), step);

async function expectAccessible(page, selector) {
  await page.evaluate(axe.source);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const { violations } = await page.evaluate((within) => window.axe.run(within), selector);
    expect(violations).toEqual([]);
  }
}

test("the table holds the values that the solver has set", async ({ embed }) => {
  const text = "quasigroup of order 4\nx*x = x\n(x*y)*(y*x) = x";
  const widget = await embed(`<sat-scope algorithm="dpll">${text}</sat-scope>`);
  const run = await createRun(text, { algorithm: "dpll" });
  for (const step of [0, 20, 50, Infinity]) {
    await seek(widget, run.seek(step));
    const held = run.snapshot().origin.held.filter(Boolean);
    await expect(widget.locator(".cayley .value")).toHaveText(held.map((m) => `${Math.log2(m)}`));
  }
  await expect(widget.locator(".cayley .value")).toHaveText(
    run.result.solution.table.flat().map(String),
  );
});

test("the tree grows as the run does, and ends in the classes", async ({ embed, page }) => {
  const text = "classify quasigroups of order 3";
  const widget = await embed(
    `<sat-scope algorithm="classify" options="discriminants=pairs">${text}</sat-scope>`,
  );
  const run = await createRun(text, { algorithm: "classify", options: { discriminants: "pairs" } });
  const tree = widget.locator('.main [data-view="tree"]');
  const counts = { split: 0, class: 0, empty: 0 };
  for (const event of run) {
    if (!(event.kind in counts)) continue;
    counts[event.kind]++;
    await seek(widget, run.step);
    for (const [kind, status] of [
      ["split", "branch"],
      ["class", "class"],
      ["empty", "empty"],
    ])
      await expect(tree.locator(`.decision.is-${status}`)).toHaveCount(counts[kind]);
    if (event.kind === "split")
      await expect(widget.locator(".narration b")).toHaveText(event.property);
  }
  expect(counts.class).toBe(5);
  await expect(tree.locator(".is-class g text")).toHaveText(
    run.result.classes.flatMap(({ table }) => table.map((row) => row.join(""))),
  );
  await expectAccessible(page, "sat-scope");
});

test("a proof opens by keyboard, as the very problem that was settled", async ({ site }) => {
  await site.getByLabel("Example").selectOption("classify-quasigroups");
  await expect(site.getByLabel("Algorithm", { exact: true }).first()).toHaveValue("classify");
  const outer = site.locator("satscope-explore > sat-scope");
  await button(site, "Proofs").last().click();
  await seek(outer, 15);
  await site.locator(".algebra-proofs .here").last().press("Enter");
  const dialog = site.locator(".algebra-proof");
  const [, clauses] = /refutes\s+its\s+(\d+) clauses/.exec(
    await dialog.locator("> p").textContent(),
  );
  await expect(dialog.locator(".narration")).toContainText(`all ${clauses} clauses`);
  await button(dialog, "Step").press("ArrowRight");
  await seek(dialog.locator("sat-scope"), 100_000);
  await expect(dialog.getByRole("status")).toHaveText("Unsatisfiable");
  await expectAccessible(site, "satscope-explore");
  await site.keyboard.press("Escape");
  await expect(dialog).toHaveCount(0);
  expect(await outer.evaluate((widget) => widget.step)).toBe(15);

  await site.getByLabel("Example").selectOption("party");
  await expect(site.getByLabel("Algorithm", { exact: true }).first()).toHaveValue("cdcl");
  await expect(site.locator('option[value="classify"]')).toHaveCount(0);
});
