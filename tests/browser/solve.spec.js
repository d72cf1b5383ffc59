import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { dimacs, hopeless, pigeons, planted, satisfies, satscope } from "../formulas.js";
import {
  button,
  counter,
  downloaded,
  drop,
  expect,
  linkOf,
  openSection,
  test,
} from "./fixtures.js";

const hard = dimacs(hopeless());

async function solveHard(page) {
  await openSection(page, "Solve");
  await page.getByLabel("Algorithm").selectOption("cdcl");
  await drop(page, "hard.cnf", hard);
  await expect(page.locator(".counters")).toBeVisible();
}

test("a compressed file gets a checked model, which downloads", async ({ site }) => {
  const clauses = planted(3000, 9000);
  await site
    .locator("input[type=file]")
    .setInputFiles({ name: "a.cnf.gz", mimeType: "", buffer: gzipSync(dimacs(clauses)) });
  await expect(site.getByRole("status")).toHaveText("Satisfiable");
  await expect(site.getByText("checked against all 9,000 clauses")).toBeVisible();
  const model = readFileSync(await downloaded(site, "Download model"), "utf8")
    .match(/-?\d+/g)
    .map(Number);
  expect(satisfies(model, clauses)).toBe(true);
});

test("an unsatisfiable file gets a checked proof, which downloads", async ({ site }, {
  outputDir,
}) => {
  const text = dimacs([
    ...pigeons(7),
    ...planted(100, 400).map((clause) => clause.map((l) => l + 60 * Math.sign(l))),
  ]);
  await drop(site, "pigeons.cnf", text);
  await expect(site.getByRole("status")).toHaveText("Unsatisfiable");
  await expect(site.getByText("The DRAT proof was checked.")).toBeVisible();
  const proof = await downloaded(site, "Download proof");
  const formula = `${outputDir}.cnf`;
  writeFileSync(formula, text);
  expect(satscope(["check", formula, "--proof", proof]).status).toBe(0);
});

test("Next solution gives each model once, then says that there are no more", async ({ site }) => {
  await openSection(site, "Solve");
  await drop(site, "or.txt", "a | b");
  const models = [];
  for (const which of ["The model", "Solution 2", "Solution 3"]) {
    await expect(site.getByText(`${which} was checked`)).toBeVisible();
    models.push(
      (await site.locator(".model li").allTextContents()).join(" ").replace(/\s+/g, " ").trim(),
    );
    await button(site, "Next solution").click();
  }
  expect(models.sort()).toEqual(["a b", "a ¬b", "¬a b"]);
  await expect(site.getByText("There are no more.")).toBeVisible();
  await expect(site.getByRole("status")).toHaveText("Satisfiable");
});

test("a hard file is solved off the main thread, and Stop does not wait for it", async ({
  site,
}) => {
  await solveHard(site);
  await expect(site.locator("satscope-timeline .figure").first()).toBeVisible();
  // The map's worker ends once the map is made.
  await expect.poll(() => site.workers().length).toBe(1);
  const steps = await counter(site, "steps");
  await expect.poll(() => counter(site, "steps")).toBeGreaterThan(steps);
  // The verdict is up before the click's own task has ended.
  const verdict = await button(site, "Stop").evaluate(async (stop) => {
    stop.click();
    await document.querySelector("satscope-page").updateComplete;
    return document.querySelector("[role=status]").textContent;
  });
  expect(verdict).toBe("Unknown");
  await expect.poll(() => site.workers().length).toBe(0);
});

test("a run is paused, looked into, stepped both ways and resumed", async ({ site }) => {
  await solveHard(site);
  await expect.poll(() => counter(site, "steps")).toBeGreaterThan(1000);
  await button(site, "Pause").click();
  await expect(site.locator("satscope-map canvas")).toBeVisible();
  await expect(site.locator("satscope-timeline")).toBeVisible();
  await button(site, "Step by step").click();
  await expect(site.locator(".narration p")).toContainText("at full speed");
  const step = () => site.locator("sat-scope").evaluate((widget) => widget.step);
  const paused = await step();
  expect(paused).toBeGreaterThan(1000);
  await button(site, "Next conflict").click();
  await expect(site.locator(".narration p")).toContainText("Conflict");
  const conflict = await step();
  await button(site, "Back").click();
  await expect.poll(step).toBe(conflict - 1);
  await button(site, "Resume").click();
  await expect.poll(() => counter(site, "steps")).toBeGreaterThan(conflict);
});

test("a second file replaces the one being solved, and a bad one does not", async ({ site }) => {
  await solveHard(site);
  await drop(site, "picture.png", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"));
  await expect(site.getByRole("alert")).toContainText("picture.png");
  await expect(site.getByRole("status")).toHaveText("Solving…");
  await drop(site, "easy.cnf", dimacs(pigeons(3)));
  await expect(site.getByRole("status")).toHaveText("Unsatisfiable");
  await expect.poll(() => site.workers().length).toBe(1);
});

test("a dropped file is not left to the algorithm of the last lesson", async ({ site }) => {
  await site.getByLabel("Algorithm").selectOption("backtrack");
  await expect(site.getByLabel("Example")).toHaveValue("party");
  await button(site, "Solve").click();
  await expect(site.getByRole("status")).toHaveText("Satisfiable");
  await expect(site.getByLabel("Algorithm")).toHaveValue("backtrack");
  await drop(site, "pigeons.cnf", dimacs(pigeons(4)));
  await expect(site.getByRole("status")).toHaveText("Unsatisfiable");
  await expect(site.getByLabel("Algorithm")).toHaveValue("auto");
});

test("a worker that dies gives a message, and the formula can be solved again", async ({
  site,
}) => {
  await solveHard(site);
  await expect.poll(() => site.workers().length).toBe(1);
  await site
    .workers()[0]
    .evaluate(() => void setTimeout(() => self.reportError(new Error("out of luck"))));
  await expect(site.getByRole("alert")).toContainText("worker died");
  await button(site, "Solve").click();
  await expect(site.getByRole("status")).toHaveText("Solving…");
});

test("a time limit ends the run, and says so", async ({ site }) => {
  await openSection(site, "Solve");
  await site.getByLabel("Time limit").fill("0.3");
  await site.getByLabel("Time limit").blur();
  await drop(site, "hard.cnf", hard);
  await expect(site.getByText("It reached the time limit of 0.3 s.")).toBeVisible();
  await expect(site.locator(".verdict [role=status]")).toHaveText("Unknown");
});

test("assumptions go by name, stay with their result, and travel in a link", async ({
  site,
  browser,
}) => {
  const verdict = (page) => page.locator(".verdict [role=status]");
  const solveAssuming = async (text) => {
    await site.getByLabel("Assume").fill(text);
    await site.keyboard.press("Enter");
  };
  await openSection(site, "Solve");
  await drop(
    site,
    "rain.cnf",
    `c 1 rain\nc 2 = wet\nc 3 sun\n${dimacs([
      [-1, 2],
      [1, 3],
    ])}`,
  );
  await expect(verdict(site)).toHaveText("Satisfiable");
  await solveAssuming("!sun");
  await expect(site.locator(".model li")).toHaveText(["rain", "wet", "¬sun"]);
  await button(site, "Next solution").click();
  await expect(site.getByText("There are no more.")).toBeVisible();
  await solveAssuming("rain, snow");
  await expect(site.getByRole("alert")).toContainText('no variable called "snow"');
  await solveAssuming("rain, -2");
  await expect(verdict(site)).toHaveText("Unsatisfiable as assumed");

  const link = await linkOf(site);
  expect(link).toContain("#share=4.");
  const elsewhere = await browser.newPage();
  await elsewhere.goto(link);
  await expect(verdict(elsewhere)).toHaveText("Unsatisfiable as assumed");
  await expect(elsewhere.getByLabel("Assume")).toHaveValue("rain, -2");
  await elsewhere.close();
  await button(site, "Embed").click();
  await expect(site.getByRole("dialog")).toContainText("without assuming rain, -2");
  await site.keyboard.press("Escape");

  await site.reload();
  await expect(verdict(site)).toHaveText("Unsatisfiable as assumed");
  await drop(site, "other.cnf", dimacs([[-1], [2]]));
  await expect(verdict(site)).toHaveText("Satisfiable");
  await expect(site.getByLabel("Assume")).toHaveValue("");
});

test("the empty screen draws its samples, and solves the one that is picked", async ({ site }) => {
  await openSection(site, "Solve");
  await expect(site.locator(".sample satscope-map[data-state=settled]")).toHaveCount(3);
  await site.getByRole("button", { name: /^Colouring/ }).click();
  await expect(site.locator(".verdict [role=status]")).toHaveText("Satisfiable");
  await expect(site.locator(".findings")).toContainText("1,500 groups of literals");
});

for (const [file, verdict] of Object.entries({
  "uf/uf200-01.cnf": "Satisfiable",
  "uuf/uuf200-01.cnf": "Unsatisfiable",
  "dubois/dubois100.cnf": "Unsatisfiable",
  "bmc/bmc-ibm-3.cnf.gz": "Satisfiable",
})) {
  test(`${file}, dropped as it is, is ${verdict}`, async ({ site }) => {
    const corpus = process.env.SATSCOPE_CORPUS;
    test.skip(!corpus, "SATSCOPE_CORPUS is not set");
    await drop(site, file, readFileSync(join(corpus, "cnf", file)));
    await expect(site.getByRole("status")).toHaveText(verdict);
    await expect(site.getByText("was checked")).toBeVisible();
  });
}
