// Any solver's proof or model, dropped on the page after its formula.

import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { dimacs, pigeons, satscope } from "../formulas.js";
import { button, downloaded, drop, dropAll, expect, openSection, test } from "./fixtures.js";

const SQUARE = "p cnf 3 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";
const card = (page) => page.locator("satscope-evidence");
const finding = (page) => card(page).locator(".finding");

test("a proof is checked, stepped, and there again after a reload and in a second tab", async ({
  site,
  context,
}) => {
  await drop(site, "square.cnf", SQUARE);
  await drop(site, "square.drat", "1 0\r\nd 1 2 0\r\n0\r\n");
  await expect(finding(site)).toContainText("The proof holds. It has 2 DRAT lemmas");
  await expect(card(site).locator("tr")).toHaveText([
    /c5\s*x1\s*suppose/,
    /c1.*forces\s*x2/s,
    /c2.*a conflict/s,
  ]);
  await button(site, "Next lemma").click();
  await expect(card(site).locator(".sentence")).toContainText(
    "c6, at line 3. Unit propagation alone",
  );
  await site.keyboard.press("ArrowLeft");
  await expect(card(site).locator(".sentence")).toContainText("c5, at line 1.");
  await site.reload();
  const second = await context.newPage();
  await second.goto(site.url());
  for (const page of [site, second])
    await expect(card(page).locator(".sentence")).toContainText("c5, at line 1.");
  await button(second, "Remove square.drat").click();
  await expect(card(site)).toHaveCount(0);
});

test("a proof by CaDiCaL steps as DRAT and as LRAT, and a corrupted one stops at its lemma", async ({
  site,
}) => {
  const isMissing = !!spawnSync("cadical", ["--version"]).error;
  test.skip(isMissing && !process.env.SATSCOPE_REQUIRE_PEERS, "cadical is not installed");
  const [formula, drat, lrat] = ["f.cnf", "f.drat", "f.lrat"].map((name) =>
    test.info().outputPath(name),
  );
  writeFileSync(formula, dimacs(pigeons(6)));
  spawnSync("cadical", ["--no-binary", formula, drat]);
  satscope(["check", formula, "--proof", drat, "--trim", lrat]);
  await dropAll(site, {
    "f.drat.gz": gzipSync(readFileSync(drat)),
    "f.cnf": readFileSync(formula),
  });
  await expect(finding(site)).toContainText("The proof holds.");
  for (const lemma of [350, 3]) {
    await card(site).getByRole("spinbutton").fill(String(lemma));
    await site.keyboard.press("Enter");
    await expect(card(site).locator(".sentence")).toContainText(
      `c${pigeons(6).length + lemma}, at line`,
    );
    await expect(card(site).locator("tr").last()).toContainText("a conflict");
  }

  // No early lemma can say that a pigeon takes a certain hole.
  const lines = readFileSync(drat, "utf8").split("\n");
  const place = lines.findIndex((line, i) => i >= 40 && !line.startsWith("d"));
  await drop(site, "mine.txt", lines.with(place, "1 0").join("\n"));
  await expect(finding(site)).toContainText(`at line ${place + 1}, does not hold`);
  await expect(card(site).locator(".sentence")).toContainText("leads to no conflict");

  await drop(site, "f.lrat", readFileSync(lrat));
  await expect(finding(site)).toContainText(/The proof holds\. It has \d+ LRAT lemmas/);
  const hintless = execFileSync("sed", ["3,$s/ 0 [0-9]* / 0 99999 /", lrat]);
  await drop(site, "bad.lrat", hintless);
  await expect(card(site).locator(".sentence")).toContainText("Its hint 99999 is no clause");
});

test("a proof that is cut short, damaged or no proof at all says so", async ({ site }) => {
  await drop(site, "square.cnf", SQUARE);
  await drop(site, "a.drat", "1 3 0\n");
  await expect(finding(site)).toContainText("ends without a contradiction");
  await drop(site, "b.drat", "1 3 0\n1 <b> 0\n");
  await expect(finding(site)).toContainText(
    'cannot be read past 1 DRAT lemma. line 2: "<b>" is not a literal',
  );
  await drop(site, "c.drat", "hello");
  await expect(card(site).getByRole("alert")).toContainText(
    'c.drat: line 1: "hello" is not a literal',
  );
});

test("the page's own model holds, and a wrong one shows its false clauses", async ({ site }) => {
  await button(site, "Solve").click();
  const path = await downloaded(site, "Download model");
  const [chooser] = await Promise.all([
    site.waitForEvent("filechooser"),
    button(site, "Check a proof or a model").click(),
  ]);
  await chooser.setFiles(path);
  await expect(finding(site)).toContainText("The model holds.");
  await drop(site, "three.cnf", "p cnf 3 2\n1 2 0\n-1 3 0\n");
  await expect(card(site)).toHaveCount(0);
  await drop(site, "out.txt", "s SATISFIABLE\nv 1 -2 -3 0\n");
  await expect(finding(site)).toContainText("leaves 1 clause without a true literal");
  await expect(card(site).getByRole("listitem")).toHaveText(/c2\s*¬x1 ∨ x3/);
});

test("a proof past 128 MiB goes to the private file system, until its tab has gone", async ({
  site,
}) => {
  test.slow();
  const folders = () =>
    site.evaluate(async () => {
      const root = await navigator.storage.getDirectory();
      return Array.fromAsync(
        (await root.getDirectoryHandle("satscope-proofs", { create: true })).keys(),
      );
    });
  await openSection(site, "Solve");
  await site.getByLabel("Algorithm").selectOption("bdd-be");
  await drop(site, "holes.cnf", satscope(["generate", "pigeonhole", "--set", "size=10"]).stdout);
  const progress = site.getByRole("progressbar");
  await expect
    .poll(() => progress.evaluate(({ value }) => value), { timeout: 100_000 })
    .toBeGreaterThan(0);
  await button(site, "Stop").click();
  await expect(site.getByText("the check of the proof did not finish")).toBeVisible();
  expect(statSync(await downloaded(site, "Download proof")).size).toBeGreaterThan(128 << 20);
  expect(await folders()).toHaveLength(1);
  await site.reload();
  await expect.poll(folders).toEqual([]);
});
