import { algorithms, createRun, examples } from "satscope";
import { button, expect, test } from "./fixtures.js";

test("two runs share one timeline, and the shorter waits at its end", async ({ site }) => {
  await site.getByLabel("Algorithm").selectOption("dpll");
  await site.getByLabel("Compare").selectOption("backtrack");
  await expect(site.locator(".run .contender")).toHaveText(["DPLL", "Backtracking"]);
  const { text } = (await examples()).find(({ id }) => id === "pruning");
  const [short, long] = await Promise.all(
    ["dpll", "backtrack"].map(async (algorithm) => [...(await createRun(text, { algorithm }))]),
  );
  const conflicts = (events) => events.filter(({ kind }) => kind === "conflict").length;

  await expect(site.locator(".position")).toHaveText(`step 0 of ${long.length}`);
  await site.getByRole("slider").fill(String(short.length + 1));
  await expect(site.locator(".verdict")).toHaveText(["Satisfiable", ""]);
  await button(site, "To the end").click();
  await expect(site.locator(".verdict")).toHaveText(["Satisfiable", "Satisfiable"]);
  await expect(site.locator(".curves .chart")).toHaveAccessibleName(
    `conflict count against steps: DPLL ${conflicts(short)}, Backtracking ${conflicts(long)}`,
  );
});

test("two settings of one algorithm are told apart by what differs", async ({ embed }) => {
  const widget = await embed(
    '<sat-scope algorithm="dpll" compare="dpll" compare-options="branching=moms" step="1"></sat-scope>',
  );
  await expect(widget.locator(".run .contender")).toHaveText([
    "DPLL, branching first",
    "DPLL, branching moms",
  ]);
  await expect(widget.locator(".narration p")).toContainText([
    "first free variable",
    "shortest open clauses",
  ]);
});

test("each algorithm can be set beside another", async ({ embed }) => {
  const ids = (await algorithms()).map(({ id }) => id);
  const pairs = ids.map((id, i) => [id, ids[(i + 1 + (i % 3) * 4) % ids.length]]);
  const widgets = await embed(
    pairs
      .map(([a, b]) => {
        // The own example of an SMT or MaxSAT solver is a problem that only its like can take.
        const kindOf = (id) => (/^(oll|maxsat)/.test(id) ? "maxsat" : id.slice(0, 3));
        const isSpecial = ["smt", "maxsat"].includes(kindOf(a));
        const example = isSpecial && kindOf(a) !== kindOf(b) ? 'example="pigeons"' : "";
        return `<sat-scope algorithm="${a}" compare="${b}" ${example} step="12"></sat-scope>`;
      })
      .join(""),
  );
  await expect(widgets.locator(".curves .series polyline")).toHaveCount(2 * pairs.length);
  await expect(widgets.getByRole("alert")).toHaveCount(0);
});
