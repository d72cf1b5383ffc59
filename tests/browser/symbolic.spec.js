import { readFile } from "node:fs/promises";
import { button, downloaded, expect, test } from "./fixtures.js";

/** Seeks, and gives the event that led there. */
function eventAt(widget, step) {
  return widget.evaluate(async (element, step) => {
    let event;
    element.addEventListener("satscope-step", ({ detail }) => (event = detail.event));
    await element.seek(step);
    await element.ready;
    return event;
  }, step);
}

for (const algorithm of ["bdd-bm", "bdd-be", "zres"]) {
  test(`${algorithm} draws as many nodes as each step says`, async ({ embed }) => {
    const widget = await embed(`<sat-scope algorithm="${algorithm}"></sat-scope>`);
    let checked = 0;
    for (let step = 1; step <= 17; step++) {
      const { kind, nodes } = await eventAt(widget, step);
      if (nodes === undefined) continue;
      const diagrams = widget.locator(".dd-diagram");
      const result = kind === "resolve" ? diagrams.first() : diagrams.last();
      await expect(result.locator(".dd-node")).toHaveCount(nodes);
      checked++;
    }
    expect(checked).toBeGreaterThan(8);
  });
}

test("a quantified variable is in the first BDD and gone from the second", async ({ embed }) => {
  const widget = await embed('<sat-scope algorithm="bdd-be"></sat-scope>');
  const { kind, variable } = await eventAt(widget, 4);
  expect(kind).toBe("quantify");
  const tests = (role) => widget.locator(`.dd-diagram.${role} [data-var="${variable}"]`);
  await expect(tests("witness")).toHaveCount(1);
  await expect(tests("bucket")).toHaveCount(0);
});

test("the clause set lists what the ZDD holds", async ({ embed }) => {
  const widget = await embed('<sat-scope algorithm="zres" example="parity"></sat-scope>');
  const { clauses } = await eventAt(widget, 2);
  expect(clauses).toBe(32);
  await expect(widget.locator(".dd-clauses li")).toHaveCount(clauses);
});

test("a large diagram is a profile that adds up to its size", async ({ embed }) => {
  const twins = Array.from({ length: 8 }, (_, i) => `${i + 1} -${i + 9} 0 -${i + 1} ${i + 9} 0`);
  const widget = await embed(
    `<sat-scope algorithm="bdd-bm" options='{"order":"input","quantify":false}'>p cnf 16 16\n${twins.join("\n")}</sat-scope>`,
  );
  expect((await eventAt(widget, 25)).nodes).toBe(765);
  const titles = await widget.locator(".dd-profile title").allTextContents();
  expect(titles.reduce((sum, title) => sum + Number(/: (\d+)/.exec(title)[1]), 0)).toBe(765);
});

test("a variable that is dragged, or moved by keys, changes the run's order", async ({ embed }) => {
  const widget = await embed(
    '<sat-scope algorithm="bdd-bm" example="twins" views="order" step="1"></sat-scope>',
  );
  const rank = (name, rank) => button(widget, `${name}, rank ${rank}`);
  const order = () => widget.evaluate((element) => JSON.parse(element.options ?? "{}").order);
  await rank("a", 1).dragTo(rank("q", 4));
  await expect.poll(order).toBe("2,3,4,1,5,6");
  await expect(widget.locator(".narration")).toContainText("Your own order");
  await expect(rank("a", 4)).toBeFocused();
  await rank("a", 4).press("End");
  await expect.poll(order).toBe("2,3,4,5,6,1");
  await expect(rank("a", 6)).toBeFocused();
});

test("on the page, a new order is shown at once and reaches both runs", async ({ site }) => {
  await site.getByLabel("Algorithm").selectOption("bdd-bm");
  await expect(button(site, "Buckets")).toBeVisible();
  await button(site, "Step").click();
  for (const side of [0, 1]) await button(site, "Order").nth(side).click();
  await button(site, "x1, rank 1").first().press("ArrowRight");
  await expect(button(site, "x1, rank 2")).toHaveCount(2);
  await expect(button(site, "x1, rank 2").first()).toBeFocused();
});

test("the diagram is exported for Graphviz", async ({ site }) => {
  await site.getByLabel("Algorithm").selectOption("zres");
  await expect(button(site, "Clause set").first()).toBeVisible();
  await expect(site.getByLabel("Example")).toHaveValue("resolution");
  const { nodes } = await eventAt(site.locator("sat-scope"), 2);
  await button(site, "Embed").click();
  await expect(site.getByRole("dialog").locator(".dd-node")).toHaveCount(nodes);
  const dot = await readFile(await downloaded(site, "DOT"), "utf8");
  expect(dot.match(/-> .*dashed/g)).toHaveLength(nodes);
});

test("a generated formula is explored if small, solved if large, or refused", async ({ site }) => {
  await button(site, "Generate").click();
  const make = async (family, label, value) => {
    await site.getByLabel("Family").selectOption(family);
    await site.getByRole("spinbutton", { name: label }).fill(value);
    await button(site, "Make the formula").click();
  };
  await make("Pigeonhole", "Size", "2");
  await expect(site.locator(".narration")).toContainText("6 variables");
  await make("Random k-SAT", "Variables", "10000000");
  await expect(site.getByRole("alert")).toContainText("the limit is");
  await make("Rooks", "Size", "30");
  await expect(site.getByRole("status")).toHaveText("Satisfiable");
});
