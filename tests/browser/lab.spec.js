import axe from "axe-core";
import { readFileSync } from "node:fs";
import { button, downloaded, expect, openSection, stopRun, test } from "./fixtures.js";

const SMALL =
  "#lab/phase-transition?algorithms=drunk:branching=ffis&variables=30&ratios=3..5&runs=5";

async function finished(page, total) {
  await expect(page.locator(".progress")).toHaveText(`${total} runs`);
}

async function rows(page) {
  const text = readFileSync(await downloaded(page, "CSV"), "utf8");
  const [head, ...lines] = text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(head.map((key, i) => [key, cells[i]])));
}

/** How many marks the matching paths hold. */
function marks(page, selector) {
  return page.locator(`satscope-lab-chart ${selector}`).evaluateAll(
    (paths) =>
      paths
        .map((path) => path.getAttribute("d"))
        .join("")
        .split("M").length - 1,
  );
}

/** Takes the run in Explore to its end, and holds it to a row of the CSV. */
async function expectRun(page, row) {
  const widget = page.locator("sat-scope");
  await expect.poll(() => widget.evaluate(({ scene }) => String(scene?.seed ?? 0))).toBe(row.seed);
  await expect(page.getByLabel("Example").locator(":checked")).toContainText(`ratio ${row.value}`);
  const last = await widget.evaluate(async (element) => {
    await element.ready;
    await element.seek(1e6);
    return element.step;
  });
  expect(last).toBe(Number(row.steps));
}

test("the Lab starts by itself, stops, and goes on", async ({ site }) => {
  await openSection(site, "Lab");
  await expect(site.getByRole("list", { name: "Findings" })).toContainText("regular: half of");
  await site.getByLabel("Runs a point").fill("2000");
  await button(site, "Run").click();
  await expect(site).toHaveURL(/#lab\/phase-transition\?runs=2000$/);
  const done = () => site.getByRole("progressbar").evaluate((bar) => bar.value);
  await expect.poll(done).toBeGreaterThan(0);
  await stopRun(site);
  const before = (await rows(site)).length;
  await expect.poll(done).toBe(before);
  await button(site, "Continue").click();
  await expect.poll(done).toBeGreaterThan(before);
  await openSection(site, "Solve");
  await expect.poll(() => site.workers().length).toBe(0);
});

test("the keyboard and the pointer open the very run of a mark", async ({ page, host }) => {
  await page.goto(host.site + SMALL);
  await finished(page, 30);
  const all = await rows(page);
  const ranked = (series, value) =>
    all
      .filter((row) => row.series === series && row.value === value)
      .sort((a, b) => a.cost - b.cost || a.trial - b.trial);
  const chart = page.getByRole("application", { name: /Chart of nodes/ });
  for (const key of ["Right", "Right", "Right", "Up"]) await chart.press(`Arrow${key}`);
  const row = ranked("random", "4")[3];
  await expect(page.locator(".picked")).toContainText(`after ${row.cost} nodes`);
  await chart.press("Enter");
  await expectRun(page, row);

  await page.goBack();
  await finished(page, 30);
  await chart.press("ArrowRight");
  const { x, y, width, height } = await chart.locator(".ring").boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
  await expectRun(page, ranked("regular", "4")[2]);
});

test("runs at the limit are drawn and counted", async ({ page, host }) => {
  await page.goto(`${host.site}#lab/growth?algorithms=myopic&sizes=10,50&runs=9&max-steps=80`);
  await finished(page, 18);
  const cut = (await rows(page)).filter(({ ending }) => ending === "limit").length;
  expect(cut).toBeGreaterThan(4);
  await expect(page.getByRole("list", { name: "Legend" })).toContainText(
    `${cut} cut off at 80 steps`,
  );
  expect([await marks(page, ".open"), await marks(page, ":is(.run, .whole)")]).toEqual([
    cut,
    18 - cut,
  ]);
});

test("the form edits lists, and a bad link or setting is explained", async ({ page, host }) => {
  await page.goto(`${host.site}#lab/nothing`);
  await expect(page.getByRole("alert")).toContainText('no experiment "nothing"');
  await page.getByLabel("Experiment").selectOption("growth");
  await button(page, "Remove algorithm 3").click();
  await page.getByLabel("algorithm 2", { exact: true }).selectOption("dpll");
  await page.getByLabel("Sizes").fill("20,10");
  await button(page, "Run").click();
  await expect(page.getByRole("alert")).toContainText("rising order");
  await page.getByLabel("Sizes").fill("10");
  await page.keyboard.press("Enter");
  await finished(page, 62);
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect(page.url()).toContain("#lab/growth?algorithms=myopic:rule=guc,dpll&sizes=10");
});

test("axe finds nothing, and nothing spills over a phone", async ({ page, host }) => {
  await page.goto(host.site + SMALL);
  await finished(page, 30);
  await page.getByText("Table, and").click();
  await page.getByText("branching ffis").click();
  await page.evaluate(axe.source);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run());
    expect(
      violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
    ).toEqual([]);
  }
  await page.setViewportSize({ width: 360, height: 740 });
  await expect
    .poll(() => page.evaluate(() => document.documentElement.scrollWidth - innerWidth))
    .toBe(0);
});

test("drunk, myopic and greedy say why they decide", async ({ embed }) => {
  for (const [attributes, reason] of [
    ['algorithm="drunk" example="wrong-turn"', "a coin toss makes it"],
    ['algorithm="myopic" example="equations"', "which have 3 free literals"],
    ['algorithm="greedy" example="balanced"', "is in 4 open clauses"],
  ]) {
    const widget = await embed(`<sat-scope ${attributes} step="1"></sat-scope>`);
    await expect(widget.locator(".narration")).toContainText(reason);
  }
});

test("an experiment's preset does not hide the preset of an algorithm", async ({ page, host }) => {
  await page.goto(`${host.site}#lab/growth?preset=tabu&sizes=6&runs=1`);
  const algorithm = page.locator(".item", { hasText: "preset paper" });
  await algorithm.locator("summary").click();
  await expect(algorithm.getByLabel("Preset")).toHaveValue("paper");
});
