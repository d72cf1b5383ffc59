// Two tabs are typed in, dropped on, pressed at random and reloaded. No formula or result may go.
// `SATSCOPE_SEED` picks another sequence.

import { randomInt, randomLcg } from "d3-random";
import { readFileSync } from "node:fs";
import { dimacs, pigeons, planted } from "../formulas.js";
import { pressControl } from "./controls.js";
import { button, downloaded, drop, expect, openSection, test } from "./fixtures.js";

test.use({ serviceWorkers: "allow" });

const ROUNDS = 24;
const PRESSES = 12;
/** With these the user gives something up, or gives it another name. */
const AVOIDED = ["[aria-label^=Remove]", "[aria-label^=Rename]"];
const SECTIONS = ["gallery", "explore", "solve", "lab", "learn", "homework"].map(
  (name) => `satscope-${name}`,
);

/** The finished results in the browser's database, read without the page's own code. */
function storedResults(page) {
  return page.evaluate(async () => {
    const settled = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await settled(indexedDB.open("satscope"));
    const items = await settled(database.transaction("items").objectStore("items").getAll());
    database.close();
    return items.filter(({ kind }) => kind !== "formula").map(({ id, kind }) => `${kind} ${id}`);
  });
}

/** The presses may have left a dialog open, or the page in full screen. */
async function leaveFor(page, name) {
  if (await page.getByRole("dialog").isVisible()) await page.keyboard.press("Escape");
  await page.evaluate(() => document.fullscreenElement && document.exitFullscreen());
  await openSection(page, name);
}

/** Types over an example, which makes a new formula. */
async function typeFormula(page, text) {
  await leaveFor(page, "Explore");
  await page.getByLabel("Example").selectOption("party");
  const edit = button(page, "Edit formula");
  if ((await edit.getAttribute("aria-expanded")) === "false") await edit.click();
  const editor = page.getByRole("textbox", { name: "Formula" });
  await expect(editor).toContainText("ann");
  await editor.fill(text);
}

async function solveFile(page, name, text, verdict) {
  await leaveFor(page, "Solve");
  await drop(page, name, text);
  await expect(page.getByRole("heading", { name })).toBeVisible();
  // The presses may have picked a solver, or options, that cannot answer.
  await page.getByLabel("Algorithm", { exact: true }).selectOption("dpll");
  await page.getByLabel("Algorithm", { exact: true }).selectOption("auto");
  await page.locator(".expert").evaluate((options) => (options.open = true));
  await page.getByLabel("Time limit").fill("");
  await page.getByLabel("Seed").fill("0");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: /^(Solve|Start again)$/ }).click();
  await expect(page.getByRole("status")).toHaveText(verdict);
}

test("no formula or finished result goes, whatever is pressed", async ({ site, host, context }) => {
  test.slow();
  const source = randomLcg(Number(process.env.SATSCOPE_SEED ?? 1));
  const below = (count) => randomInt.source(source)(count)();
  const tabs = [site, await context.newPage()];
  const thrown = [];
  tabs[1].on("pageerror", (error) => thrown.push(error.stack));
  await tabs[1].goto(host.site);
  const [texts, verdicts, results, log] = [[], new Map(), new Set(), []];

  for (let round = 0; round < ROUNDS; round++) {
    const page = tabs[below(2)];
    await page.bringToFront();
    if (below(2) === 0) {
      texts.push(`typed${round} | b${below(2) ? " | (" : ""}`);
      await typeFormula(page, texts.at(-1));
    } else {
      const [name, size] = [`file${round}.cnf`, below(3)];
      const clauses = [pigeons(3), planted(20, 60, round + 1), planted(4000, 9000, round + 1)];
      texts.push(dimacs(clauses[size]));
      verdicts.set(name, size === 0 ? "Unsatisfiable" : "Satisfiable");
      await solveFile(page, name, texts.at(-1), verdicts.get(name));
    }
    for (let press = below(PRESSES); press > 0; press--) {
      log.push(await pressControl(page, below(1 << 30), String(below(9) - 1), AVOIDED));
      await page.waitForTimeout(below(2) * 60);
    }
    if (below(3) === 0) await page.reload();
    await expect(page.locator(`main > :is(${SECTIONS})`)).toBeAttached();
    const now = await storedResults(page);
    expect(now, log.slice(-PRESSES).join(" → ")).toEqual(expect.arrayContaining([...results]));
    for (const result of now) results.add(result);
  }

  await tabs[1].close();
  await site.goto("about:blank");
  await site.goto(host.site);
  await button(site, "Your work").click();
  const rows = site.getByRole("list", { name: "Your formulas" }).locator("li");
  for (const [name, verdict] of verdicts)
    await expect(rows.filter({ has: button(site, name) })).toContainText(verdict);
  const kept = [];
  for (const name of await rows.locator(".name").allTextContents()) {
    // A browser refuses downloads that come too quickly.
    await site.waitForTimeout(110);
    kept.push(readFileSync(await downloaded(site, `Download ${name}`), "utf8"));
  }
  expect(texts.filter((text) => !kept.includes(text))).toEqual([]);
  expect(results.size).toBeGreaterThanOrEqual(verdicts.size);
  expect(thrown).toEqual([]);
});
