// Nothing that the user has typed, dropped or waited for goes, unless they remove it.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dimacs, disguisedBoard, hopeless, pigeons, planted } from "../formulas.js";
import { button, downloaded, drop, expect, openSection, seek, test } from "./fixtures.js";

const editor = (page) => page.getByRole("textbox", { name: "Formula" });
const status = (page) => page.getByRole("status");
const openName = (page) => page.getByLabel("Example").locator(":checked");
const sceneOf = (page) => page.locator("sat-scope").evaluate(({ scene }) => scene);

async function type(page, text) {
  if (!(await editor(page).isVisible())) await button(page, "Edit formula").click();
  await editor(page).fill(text);
}

async function openList(page) {
  await button(page, "Your work").click();
  return page.getByRole("list", { name: "Your formulas" });
}

async function expectListed(page, names) {
  await expect((await openList(page)).locator(".name")).toHaveText(names);
  await button(page, "Close").click();
}

async function reopen(page, name) {
  await button(await openList(page), name).click();
}

test("a keystroke in an example, and Generate, leave the typed formula", async ({ site }) => {
  await type(site, "mine | yours");
  await expect(site.locator(".clause")).toHaveCount(1);
  await site.getByLabel("Example").selectOption("party");
  await expect(editor(site)).toContainText("ann");
  await editor(site).press("x");
  await button(site, "Generate").click();
  for (let seed = 1; seed <= 7; seed++) {
    await site.getByLabel("Seed").fill(String(seed));
    await button(site, "Make the formula").click();
    await expect(openName(site)).toContainText(`seed ${seed}`);
  }
  await site.reload();
  await expectListed(site, [...Array(7).fill(/seed/), "Your formula 2", "Your formula"]);
  await reopen(site, "Your formula");
  await expect(site.locator(".clause")).toContainText(["mine"]);
});

test("a draft with a mistake outlasts another algorithm and a second tab", async ({
  site,
  host,
  context,
}) => {
  await type(site, "half | (");
  await expect(site.getByRole("alert")).toContainText("line 1");
  await site.getByLabel("Algorithm").selectOption("dpll");
  await expect(editor(site)).toHaveText("half | (");
  const second = await context.newPage();
  await second.goto(host.site);
  await second.getByLabel("Algorithm").selectOption("saps");
  await second.getByLabel("Example").selectOption("party");
  await expect(editor(second)).toContainText("ann");
  await type(second, "other");
  await expectListed(second, ["Your formula 2", "Your formula"]);
  await expectListed(site, ["Your formula 2", "Your formula"]);
  await site.reload();
  await expect(editor(site)).toHaveText("half | (");
});

test("a large file, its verdict, the theme and the text size outlast a reload", async ({
  site,
}) => {
  const text = dimacs(planted(20_000, 50_000));
  await drop(site, "large.cnf", text);
  await expect(status(site)).toHaveText("Satisfiable");
  const look = () =>
    site.evaluate(() => {
      const { fontSize, backgroundColor } = getComputedStyle(document.body);
      return [fontSize, backgroundColor];
    });
  const usual = await look();
  for (const name of ["Light or dark", "A+: larger text"]) await button(site, name).click();
  const chosen = await look();
  expect(chosen.filter((value) => usual.includes(value))).toEqual([]);
  await site.reload();
  await expect(site.getByText("checked against all 50,000 clauses")).toBeVisible();
  expect(await look()).toEqual(chosen);
  // The one worker is the map's. A solver's would stay, to look for a further model.
  await expect(site.locator("satscope-map")).toHaveAttribute("data-state", "settled");
  await expect.poll(() => site.workers()).toEqual([]);
  await openList(site);
  expect(readFileSync(await downloaded(site, "Download large.cnf"), "utf8")).toBe(text);
});

test("a large file is known when it comes again, and outlasts its deletion from disk", async ({
  site,
}) => {
  const text = "c padding\n".repeat(600_000) + dimacs(planted(300, 900));
  const path = test.info().outputPath("original.cnf");
  writeFileSync(path, text);
  for (const results of [0, 2]) {
    await site.locator("input[type=file]").setInputFiles(path);
    await expect(site.getByText("checked against all 900 clauses")).toBeVisible();
    await expect(site.locator(".result-list button")).toHaveCount(results);
  }
  rmSync(path);
  await site.reload();
  await openList(site);
  const kept = readFileSync(await downloaded(site, "Download original.cnf"), "utf8");
  expect(kept === text).toBe(true);
});

test("a formula is renamed, removed and brought back with its result", async ({ site }) => {
  await openSection(site, "Solve");
  await drop(site, "pigeons.cnf", dimacs(pigeons(3)));
  await expect(site.getByText("The DRAT proof was checked.")).toBeVisible();
  const list = await openList(site);
  await button(list, "Rename pigeons.cnf").click();
  await list.getByLabel("Name", { exact: true }).fill("<b>birds</b>");
  await site.keyboard.press("Enter");
  await button(list, "Remove <b>birds</b>").click();
  await expect(list.locator("li")).toHaveCount(0);
  await button(site, "Undo").click();
  await expect(list.locator("li")).toContainText(["Unsatisfiable"]);
  await site.reload();
  await reopen(site, "<b>birds</b>");
  await expect(button(site, "Download proof")).toBeVisible();
});

test("the page says what it cannot keep", async ({ page, host }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await page.goto(`${host.site}#solve`);
  await drop(page, "large.cnf", dimacs(planted(3000, 9000)));
  await expect(status(page)).toHaveText("Satisfiable");
  await expect(page.getByRole("note")).toContainText(/large.cnf.*after a reload.*storage is full/s);
});

test("the editor state of version 1 moves into the list", async ({ site }) => {
  const old = { formula: "kept | safe", name: "mine.txt", example: "party", attributes: {} };
  await site.evaluate((old) => localStorage.setItem("satscope.editor.1", JSON.stringify(old)), old);
  for (let time = 0; time < 2; time++) {
    await site.reload();
    await expect(site.getByLabel("Example")).toHaveValue("party");
    await expectListed(site, ["mine.txt"]);
  }
  await reopen(site, "mine.txt");
  await expect(site.locator(".clause")).toContainText(["kept"]);
});

test("cores and analyses outlast other sections and a reload", async ({ site }) => {
  await openSection(site, "Solve");
  await drop(site, "rules.cnf", dimacs([[5, 6], ...pigeons(2)]));
  await button(site, "Why is it unsatisfiable?").click();
  await site.getByRole("radio", { name: "Strong backdoor" }).check();
  await button(site, "Analyse").click();
  const answers = site.locator(".core-clauses .in-core b, satscope-analysis .answer .chip");
  await expect(site.locator(".core-clauses .in-core b").first()).toBeVisible();
  await expect(site.locator("satscope-analysis .answer .chip").first()).toBeVisible();
  const before = await answers.allTextContents();
  for (const section of ["Learn", "Explore", "Solve"]) await openSection(site, section);
  await expect(answers).toHaveText(before);
  await site.reload();
  await expect(answers).toHaveText(before);
  expect(site.workers()).toEqual([]);
});

test("a solve goes on while runs are opened from the Lab", async ({ site, host }) => {
  await openSection(site, "Solve");
  await site.getByLabel("Algorithm").selectOption("cdcl");
  await drop(site, "hard.cnf", dimacs(hopeless()));
  await expect(status(site)).toHaveText("Solving…");
  await site.goto(`${host.site}#lab/growth?algorithms=myopic&sizes=10&runs=3`);
  await expect(site.locator(".progress")).toHaveText("3 runs");
  const chart = site.getByRole("application");
  for (const key of ["ArrowRight", "Enter"]) await chart.press(key);
  await expect(button(site, "Play")).toBeVisible();
  await reopen(site, "hard.cnf");
  await expect(status(site)).toHaveText("Solving…");
  await button(site, "Pause").click();
  await expect(button(site, "Resume")).toHaveClass("primary");
});

test("a setting that cannot run leaves the finished experiment", async ({ page, host }) => {
  await page.goto(`${host.site}#lab/growth?algorithms=myopic&sizes=10,20&runs=3`);
  await expect(page.locator(".progress")).toHaveText("6 runs");
  // The form refuses the first, and only the generator refuses the second.
  for (const sizes of ["20,10", "1"]) {
    await page.getByLabel("Sizes").fill(sizes);
    await button(page, "Run").click();
    await expect(page.getByRole("alert")).toBeInViewport();
    await expect(page.locator(".progress")).toHaveText("6 runs");
  }
  await page.reload();
  await expect(page.locator(".progress")).toHaveText("6 runs");
  expect(page.workers()).toEqual([]);
});

test("stopping a later search leaves the verdict", async ({ site }) => {
  await openSection(site, "Solve");
  await drop(site, "board.cnf", dimacs(disguisedBoard()));
  await expect(status(site)).toHaveText("Unsatisfiable");
  await site.getByLabel("Algorithm").selectOption("dpll");
  await button(site, "Solve").click();
  await expect(status(site)).toHaveText("Solving…");
  await button(site, "Stop").click();
  await expect(status(site)).toHaveText("Unsatisfiable");
});

test("a stopped script keeps its answers, and later clauses get a proof", async ({ site }) => {
  const names = Array.from({ length: 30 }, (_, i) => `x${i}`);
  const script = `(declare-const p Bool) (assert p) (check-sat)
    ${names.map((x) => `(declare-const ${x} Int) (assert (< 0 ${x} 30))`).join("\n")}
    (assert (distinct ${names.join(" ")})) (check-sat)`;
  await openSection(site, "Solve");
  await drop(site, "two.smt2", script);
  await expect(site.locator("satscope-timeline .figure").first()).toBeVisible();
  await button(site, "Stop").click();
  const answer = site.getByText("on line 1 is sat");
  await expect(answer).toBeVisible();
  await expect.poll(() => site.workers()).toEqual([]);
  await site.reload();
  await expect(answer).toBeVisible();
  await drop(site, "pigeons.cnf", dimacs(pigeons(3)));
  await expect(site.getByText("The DRAT proof was checked.")).toBeVisible();
});

test("choices outlast picking a second run, which outlasts another algorithm", async ({ site }) => {
  await button(site, "By hand").click();
  await site.locator('.clause [data-literal="7"]').first().click();
  await expect.poll(() => sceneOf(site)).toMatchObject({ choices: "1:7" });
  await site.getByLabel("Compare").selectOption("dpll");
  await expect
    .poll(() => sceneOf(site))
    .toMatchObject({ choices: "1:7", compare: { algorithm: "dpll" } });
  await site.getByLabel("Algorithm").selectOption("backtrack");
  await expect
    .poll(() => sceneOf(site))
    .toMatchObject({ algorithm: "backtrack", compare: { algorithm: "dpll" } });
});

test("a lesson hands its choices to Explore, and Back returns to the place", async ({
  page,
  host,
}) => {
  await page.goto(`${host.site}#learn/backdoors`);
  const part = page.locator("satscope-lesson-part").last();
  await part.scrollIntoViewIfNeeded();
  await part.locator('.clause [data-literal="-2"]').first().click();
  await expect(part.locator(".position b")).toHaveText("1");
  await button(part, "Open in Explore").click();
  await expect(page.getByLabel("Algorithm")).toBeVisible();
  await expect.poll(() => sceneOf(page)).toMatchObject({ choices: "1:-2", step: 1 });
  await page.goBack();
  await expect(button(part, "Open in Explore")).toBeInViewport();
  await expect(part.locator(".position b")).toHaveText("1");
});

test("with an invalid option, the old run does not pass for the new example", async ({ site }) => {
  await seek(site, 5);
  await button(site, "Options").click();
  await site.getByLabel("Seed").fill("-1");
  await site.keyboard.press("Enter");
  await site.getByLabel("Example").selectOption("party");
  await expect(site.getByRole("alert")).toBeInViewport();
  await expect(site.locator(".clause").filter({ hasText: "x1" })).toHaveCount(0);
});

test("a local search that finds no further model says so, and the focus stays", async ({
  site,
}) => {
  await openSection(site, "Solve");
  await site.getByLabel("Algorithm").selectOption("walksat");
  await site.getByText("Expert options").click();
  await site.getByLabel("Tries").fill("1");
  await drop(site, "one.cnf", dimacs([[1], [-1, 2]]));
  await button(site, "Next solution").press("Enter");
  await expect(site.getByText("No further solution was found")).toBeVisible();
  await expect(button(site, "Next solution")).toBeFocused();
});

test("a long backbone can be read and downloaded", async ({ site }) => {
  const chain = Array.from({ length: 299 }, (_, i) => [-i - 1, i + 2]);
  await drop(site, "chain.cnf", dimacs([[1], ...chain]));
  await button(site, "Analyse").click();
  const file = readFileSync(await downloaded(site, "Download backbone"), "utf8");
  expect(file.trim().split("\n").map(Number)).toEqual([1, ...chain.map((clause) => clause[1])]);
  await expect(site.locator("satscope-analysis .chip")).toHaveCount(300);
});

test('the page starts and plots where the language is "C"', async ({ page, host }) => {
  await page.addInitScript(() =>
    Object.defineProperty(Navigator.prototype, "language", { value: "C" }),
  );
  await page.goto(`${host.site}#solve`);
  await drop(page, "hard.cnf", dimacs(hopeless()));
  await expect(page.locator("satscope-timeline .figure").first()).toBeVisible();
});

test("a script that throws at start-up leaves a message", async ({ context, host }) => {
  const page = await context.newPage();
  await page.addInitScript(() => (window.customElements.define = null));
  await page.goto(host.site);
  await expect(page.getByRole("alert")).toContainText("could not start");
});
