import { writeFileSync } from "node:fs";
import { dimacs, disguisedBoard, hopeless, overconstrained, pigeons } from "../formulas.js";
import { planted, satscope } from "../formulas.js";
import { button, downloaded, drop, expect, openSection, stopRun, test } from "./fixtures.js";

const member = (page, id) => page.locator(`.race [data-member="${id}"]`);

test("the race shows who runs on which worker, and Stop ends them all", async ({ page, host }) => {
  await page.addInitScript(() =>
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }),
  );
  await page.goto(`${host.site}#solve`);
  await drop(page, "hard.cnf", dimacs(hopeless()));
  await expect(member(page, "cdcl-tuned").first()).toContainText("conflicts");
  await expect(member(page, "paws")).toContainText(/[1-9][\d,]* steps/);
  await expect(page.locator(".race")).toContainText("worker 2");
  await expect.poll(() => page.workers().length).toBe(2);
  await stopRun(page);
  await expect(page.getByRole("status")).toHaveText("Unknown");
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

test("a verdict of the BDDs comes with a proof, which is checked", async ({ site }) => {
  await openSection(site, "Solve");
  await drop(site, "board.cnf", dimacs(disguisedBoard()));
  await expect(site.getByRole("status")).toHaveText("Unsatisfiable");
  await expect(member(site, "bdd-bm")).toContainText("won");
  await expect(site.getByText("The DRAT proof was checked.")).toBeVisible();
  await expect(button(site, "Download proof")).toBeVisible();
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

test("four workers exchange clauses across a pause, and their one proof is checked", async ({
  page,
  host,
}, { outputDir }) => {
  test.slow();
  await page.addInitScript(() =>
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 4 }),
  );
  await page.goto(`${host.site}#solve`);
  // With the chain it does not pass for a random formula, so each lane has a CDCL.
  const chain = Array.from({ length: 1000 }, (_, i) => [-(266 + i), 267 + i]);
  const text = dimacs([...overconstrained(265, 4.5), ...chain]);
  await drop(page, "mixed.cnf", text);
  await expect(page.locator(".race")).toContainText("worker 4");
  await expect(page.getByText("imported")).toBeVisible();
  for (const name of ["Pause", "Step by step", "Next conflict", "Back", "Resume"])
    await button(page, name).click();
  await expect(page.getByText("The DRAT proof was checked.")).toBeVisible({ timeout: 300_000 });
  writeFileSync(`${outputDir}.cnf`, text);
  const proof = await downloaded(page, "Download proof");
  expect(satscope(["check", `${outputDir}.cnf`, "--proof", proof]).status).toBe(0);
});

const alone = (technique) =>
  ["lucky", "congruence", "sweep", "parity", "counting"].map(
    (key) => `${key}=${key === technique}`,
  );

for (const [technique, kind, formula, said, drawn] of [
  ["lucky", "lucky", "a | b\n!a | !b", "Trying true for each variable", "a model"],
  [
    "congruence",
    "congruence",
    "x <-> a & b\ny <-> b & a\nx | y | c",
    "equal outputs",
    "Equal gates",
  ],
  ["sweep", "sweep", "a | b\na | !b\n!a | c | d", "a is true in every model", "Sweeping"],
  [
    "parity",
    "parity",
    dimacs(
      [1, -1].flatMap((s) => [
        [s, 2, 3],
        [s, -2, -3],
        [-s, 2, -3],
        [-s, -2, 3],
      ]),
    ),
    "2 that add up to 0 = 1",
    "0 = 1",
  ],
  ["counting", "count", dimacs(pigeons(3)), "4 clauses each need", "at most 3 of these 4"],
]) {
  test(`the step of ${technique} has a sentence and a picture`, async ({ embed }) => {
    const options = [...alone(technique), "structure-after=0"].join(", ");
    const widget = await embed(
      `<sat-scope algorithm="cdcl-tuned" views="simplify" options="${options}">${formula.replaceAll("<", "&lt;")}</sat-scope>`,
    );
    await widget.evaluate(async (widget, kind) => {
      let event;
      widget.addEventListener("satscope-step", ({ detail }) => (event = detail.event));
      while (!widget.result && event?.kind !== kind) await widget.next();
    }, kind);
    await expect(widget.locator(".narration p")).toContainText(said);
    await expect(widget.locator("[data-view=simplify]")).toContainText(drawn);
  });
}
