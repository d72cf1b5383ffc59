import { readFileSync } from "node:fs";
import { dimacs, hopeless, overconstrained, planted, shifted } from "../formulas.js";
import {
  button,
  counter,
  downloaded,
  drop,
  expect,
  openSection,
  stopRun,
  test,
} from "./fixtures.js";

const numbersIn = (text, unit) =>
  [...text.matchAll(new RegExp(`([\\d,]+) ${unit}`, "g"))].map(([, n]) => +n.replaceAll(",", ""));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

async function solveFor(page, algorithm, seconds, text) {
  await openSection(page, "Solve");
  await page.getByLabel("Algorithm").selectOption(algorithm);
  await page.getByLabel("Time limit").fill(String(seconds));
  await page.getByLabel("Time limit").blur();
  await drop(page, "formula.cnf", text);
}

/** By variable, the conflicts, decisions and flips that the map is given. */
function heatOf(page) {
  return page.locator(".map-card satscope-map").evaluate(({ subject: { effort } }) => {
    const entries = [];
    for (let at = 0; at < effort.heat.length; at += 4)
      entries.push([...effort.heat.subarray(at, at + 4)]);
    return entries.sort((a, b) => a[0] - b[0]);
  });
}

test("the profile of a run adds up to its counters, and comes back after a reload", async ({
  site,
}) => {
  // A small hard part beside a large one that is easy.
  const easy = [1, 2, 3, 4].flatMap((part) => shifted(planted(200, 300, part), 200 * part));
  await solveFor(site, "cdcl-tuned", 60, dimacs([...overconstrained(200, 4.4), ...easy]));
  await expect(site.getByText("The DRAT proof was checked.")).toBeVisible();
  const phases = await site.locator(".phases").innerText();
  expect(sum(numbersIn(phases, "conflicts?"))).toBe(await counter(site, "conflicts"));
  const heat = await heatOf(site);
  expect(sum(heat.map(([, , decisions]) => decisions))).toBe(await counter(site, "decisions"));
  const conflictsAmong = (entries) => sum(entries.map(([, conflicts]) => conflicts));
  expect(conflictsAmong(heat.filter(([variable]) => variable <= 200))).toBeGreaterThan(
    0.95 * conflictsAmong(heat),
  );
  await expect(site.locator(".findings")).toContainText(
    "Nine tenths of the conflicts fall in 1 of",
  );
  await expect(site.locator("satscope-timeline")).toContainText("Conflicts a second");

  await site.reload();
  await expect.poll(() => site.locator(".phases").innerText()).toBe(phases);
  expect(await heatOf(site)).toEqual(heat);
});

test("zooming the timeline narrows the map's effort, which is saved as a GIF", async ({ site }) => {
  await solveFor(site, "cdcl-tuned", 60, dimacs(hopeless()));
  // On a busy machine, simplification alone can take the first seconds.
  await expect.poll(() => counter(site, "decisions")).toBeGreaterThan(0);
  await expect.poll(() => counter(site, "seconds")).toBeGreaterThan(1.5);
  await stopRun(site);
  await expect(site.locator(".map-legend")).toContainText("communities");
  await expect(site.locator(".findings")).toContainText("random 3-SAT above the threshold");
  const decisions = async () => sum((await heatOf(site)).map(([, , decisions]) => decisions));
  const all = await decisions();
  const gif = readFileSync(await downloaded(site, "GIF"));
  expect(gif.toString("latin1", 0, 6)).toBe("GIF89a");
  // Each frame begins with a graphic control block.
  expect(gif.toString("latin1").split("\x21\xf9\x04").length - 1).toBeGreaterThan(1);

  await site.locator("satscope-timeline > svg").focus();
  for (let times = 0; times < 3; times++) await site.keyboard.press("+");
  await expect(site.locator(".map-legend")).toContainText(/From [\d.]+ s to [\d.]+ s/);
  expect(await decisions()).toBeLessThan(all);
  await site.locator("satscope-timeline .zoom button").last().click();
  await expect(site.locator(".map-legend")).toContainText("Over the whole run.");
});

test("a local search shows its flips and its false clauses, live", async ({ site }) => {
  // It flips so many variables that each update of the heat is a sample.
  await solveFor(site, "walksat", 60, dimacs(overconstrained(12_000, 5)));
  for (const name of ["flips", "false clauses"])
    await expect(site.locator(".map-key", { hasText: name })).toHaveAttribute(
      "aria-pressed",
      "true",
    );
  await expect(site.locator(".map-legend")).toContainText("Live");
  await stopRun(site);
  await button(site, "Effort").click();
  await expect(site.locator(".map-legend")).toContainText("Over the whole run.");
  const flips = await counter(site, "flips");
  await expect(site.locator(".phases")).toContainText(`${flips.toLocaleString("en")} flips`);
  expect(sum((await heatOf(site)).map(([, , , flips]) => flips))).toBe(flips);
});

test("a stopped run's profile stays on show while its result is being stored", async ({ site }) => {
  await solveFor(site, "walksat", 60, dimacs(hopeless()));
  await expect(site.locator("satscope-timeline")).toBeVisible();
  await site.evaluate(async () => {
    const opening = indexedDB.open("satscope");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    // A transaction that never ends keeps the page's own writes waiting.
    const items = opening.result.transaction("items", "readwrite").objectStore("items");
    const goOn = () => (items.count().onsuccess = goOn);
    goOn();
  });
  await stopRun(site);
  await expect(site.locator(".verdict")).toContainText("clauses false");
  await expect(site.locator(".verdict")).not.toContainText("the result from before");
  await expect(site.locator("satscope-timeline")).toBeVisible();
  await expect(button(site, "Effort")).toBeVisible();
});
