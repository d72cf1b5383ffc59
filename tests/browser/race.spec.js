import { dimacs, pigeons, planted, satscope } from "../formulas.js";
import { button, drop, expect, test } from "./fixtures.js";

const member = (page, id) => page.locator(`.race [data-member="${id}"]`);

test("the race shows who runs on which worker, and Stop ends them all", async ({ page, host }) => {
  await page.addInitScript(() =>
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }),
  );
  await page.goto(`${host.site}#solve`);
  await drop(page, "pigeons.cnf", dimacs(pigeons(40)));
  await expect(member(page, "cdcl-tuned").first()).toContainText("conflicts");
  await expect(member(page, "paws")).toContainText(/[1-9][\d,]* steps/);
  await expect(page.locator(".race")).toContainText("worker 2");
  expect(page.workers()).toHaveLength(2);
  await button(page, "Stop").click();
  await expect(page.getByRole("status")).toHaveText("Unknown");
  await expect.poll(() => page.workers().length).toBe(0);
});

test("local search wins a large random formula, and is named", async ({ site }) => {
  await drop(site, "random.cnf", dimacs(planted(20_000, 80_000)));
  await expect(site.getByRole("status")).toHaveText("Satisfiable");
  await expect(site.locator(".race .won")).toHaveAttribute("data-member", /probsat|paws/);
  await expect(site.getByText("checked against all 80,000 clauses")).toBeVisible();
  // CDCL alone would not find another.
  await button(site, "Next solution").click();
  await expect(site.getByText("Solution 2 was checked")).toBeVisible();
});

test("a verdict of the BDDs is marked as not checked, and a proof can be asked for", async ({
  site,
}) => {
  await site.getByRole("link", { name: "Solve" }).click();
  const board = satscope(["generate", "mutilated-board", "--set", "size=16"]).stdout;
  await drop(site, "board.cnf", board);
  await expect(site.getByRole("status")).toHaveText("Unsatisfiable");
  await expect(member(site, "bdd-bm")).toContainText("won");
  await expect(site.getByText("Not checked: BDDs write no proof.")).toBeVisible();
  await expect(button(site, "Download proof")).toHaveCount(0);
  await button(site, "Find a proof").click();
  await expect(site.getByRole("status")).toHaveText("Solving…");
  await expect(member(site, "bdd-bm")).toContainText("writes no proof");
});

test("each simplification of the tuned CDCL is drawn with the clauses that it names", async ({
  embed,
}) => {
  const widget = await embed('<sat-scope algorithm="cdcl-tuned" views="simplify"></sat-scope>');
  const drawn = await widget.evaluate(async (widget) => {
    const drawn = {};
    let event;
    widget.addEventListener("satscope-step", ({ detail }) => (event = detail.event));
    while (!widget.result) {
      await widget.next();
      const text = (selector) => widget.shadowRoot.querySelector(selector).textContent;
      drawn[event.kind] ??= { said: text(".narration p"), panel: text("[data-view=simplify]") };
    }
    return drawn;
  });
  for (const kind of ["subsume", "strengthen"]) {
    const named = drawn[kind].said.match(/\bc\d+/g);
    for (const clause of named) expect(drawn[kind].panel).toContain(clause);
  }
  expect(Object.keys(drawn)).toContain("eliminate");
});
