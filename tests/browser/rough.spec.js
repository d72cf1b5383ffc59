// Rough use: the page stays alive, says what happened, and keeps the user's formula.

import { mkdirSync } from "node:fs";
import { findChromium } from "../../scripts/browsers.js";
import { dimacs, pigeons, planted } from "../formulas.js";
import { button, drop, expect, openSection, test } from "./fixtures.js";

// 48 MiB for each instance of the module, so that memory really runs out, and soon.
const args = ["--js-flags=--wasm-max-mem-pages=768"];
test.use({ launchOptions: { executablePath: findChromium(), args } });

test("a search that exhausts its memory says so, and another can follow", async ({ site }) => {
  await openSection(site, "Solve");
  await site.getByLabel("Algorithm").selectOption("bdd-be");
  await drop(site, "random.cnf", dimacs(planted(300, 1200)));
  await expect(site.getByRole("alert")).toContainText("out of memory");
  await expect(site.getByRole("status")).toHaveText("Unknown");
  await site.getByLabel("Algorithm").selectOption("auto");
  await button(site, "Solve").click();
  await expect(site.getByText("checked against all 1,200 clauses")).toBeVisible();
});

test("a file that does not fit in memory leaves the open formula as it was", async ({ site }) => {
  await drop(site, "pigeons.cnf", dimacs(pigeons(3)));
  await expect(site.locator(".clause")).toHaveCount(22);
  const buffer = Buffer.from("1 2 3 0\n".repeat(4_000_000));
  await site.locator("input[type=file]").setInputFiles({ name: "big.cnf", mimeType: "", buffer });
  await expect(site.getByRole("alert")).toContainText(/big\.cnf.*memory/);
  await button(site, "Step").click();
  await expect(site.locator(".position b")).toHaveText("1");
  await expect(site.locator(".clause")).toHaveCount(22);
});

test("an empty folder is refused by name", async ({ site }, testInfo) => {
  const folder = testInfo.outputPath("lectures");
  mkdirSync(folder, { recursive: true });
  const before = await site.locator(".clause").allTextContents();
  // A script cannot make a folder's entry, so the browser itself does the drop.
  const browser = await site.context().newCDPSession(site);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await browser.send("Input.dispatchDragEvent", { type, x: 600, y: 20, data });
  await expect(site.getByRole("alert")).toContainText("lectures has no files");
  expect(await site.locator(".clause").allTextContents()).toEqual(before);
});
