// Retakes the pictures of the README and of the walk-throughs from the built site, by doing what
// they describe: `node scripts/screenshot.js [TOUR...]`.

import { chromium } from "@playwright/test";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { preview } from "vite";
import { findChromium } from "./browsers.js";
import { palettePng } from "./png.js";
import { fail, output, root } from "./shell.js";

/** @typedef {import("@playwright/test").Page} Page */

/**
 * @param {Page} page
 * @param {string} name
 */
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/**
 * Saves the page, or one part of it, as docs/pictures/NAME.png.
 * @param {Page} page
 * @param {string} name
 * @param {Page | import("@playwright/test").Locator} part
 */
async function save(page, name, part = page) {
  await page.mouse.move(0, 0);
  // The map and the previews are drawn a moment after the words around them.
  await page.waitForTimeout(1500);
  const shot = (await part.screenshot()).toString("base64");
  // The browser decodes the screenshot, which Node cannot.
  const { width, address } = await page.evaluate(async (shot) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(shot), (letter) => letter.charCodeAt(0))]),
    );
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context?.drawImage(image, 0, 0);
    const reader = new FileReader();
    reader.readAsDataURL(
      new Blob([context?.getImageData(0, 0, image.width, image.height).data ?? ""]),
    );
    await new Promise((resolve) => (reader.onload = resolve));
    return { width: image.width, address: /** @type {string} */ (reader.result) };
  }, shot);
  const rgba = new Uint8ClampedArray(Buffer.from(address.split(",")[1] ?? "", "base64"));
  writeFileSync(join(root, "docs", "pictures", `${name}.png`), palettePng(rgba, width));
}

/**
 * Opens a multiplier miter without its comments, as a benchmark file has none, and awaits the verdict.
 * @param {Page} page
 * @param {string} settings
 */
async function solveMiter(page, settings) {
  const generate = `generate multiplier-miter ${settings}`.split(" ");
  const dimacs =
    output(join(root, "target", "debug", "satscope"), generate) ?? fail("run `cargo build` first");
  const buffer = Buffer.from(dimacs.replace(/^c.*\n/gm, ""));
  await page.getByLabel("Open file").setInputFiles({ name: "miter.cnf", mimeType: "", buffer });
  await page.getByText("The DRAT proof was checked.").waitFor();
}

/** @param {Page} page */
async function readme(page) {
  await page.goto("/pkg/site/");
  await press(page, "Hide this");
  await page.getByRole("slider").fill("13");
  await page.locator("text.uip").waitFor();
  await page.getByRole("slider").blur();
  await save(page, "explore");
  await page.setViewportSize({ width: 1280, height: 1000 });
  await solveMiter(page, "--set size=24 --set compared=9");
  await press(page, "Communities");
  await save(page, "solve");
}

/** @param {Page} page */
async function lecture(page) {
  const text = readFileSync(join(root, "docs", "walkthroughs", "lecture.md"), "utf8");
  await page.goto("/pkg/site/");
  await press(page, "Hide this");
  await press(page, "Edit formula");
  await page.getByRole("textbox", { name: "Formula" }).fill(/^w1:[^`]*/m.exec(text)?.[0] ?? "");
  await page.locator(".clause .id", { hasText: "w6" }).first().waitFor();
  await press(page, "Edit formula");
  await press(page, "Options");
  await page.getByLabel("Decide first").fill("!a, !b, !c");
  await page.keyboard.press("Enter");
  await page.locator(".position", { hasText: "step 0" }).waitFor();
  await press(page, "Options");
  await press(page, "Next conflict");
  await page.locator(".main .node.conflict").waitFor();
  await save(page, "lecture-conflict");
  await press(page, "Embed");
  await press(page, "reveal.js");
  await page.getByRole("dialog").getByLabel("from").fill("3");
  await page.getByRole("dialog").getByLabel("to", { exact: true }).fill("15");
  await page.getByRole("dialog").getByRole("slider").fill("3");
  await save(page, "lecture-embed", page.getByRole("dialog"));
  await page.keyboard.press("Escape");
  await press(page, "Export");
  await page.getByRole("dialog").getByLabel("from").fill("3");
  await page.getByRole("dialog").getByLabel("to", { exact: true }).fill("13");
  await save(page, "lecture-export", page.getByRole("dialog"));
}

/** @param {Page} page */
async function file(page) {
  await page.setViewportSize({ width: 1280, height: 1000 });
  await page.goto("/pkg/site/");
  await solveMiter(page, "--set size=16 --set compared=7");
  await press(page, "Effort");
  await save(page, "file-verdict");
  await save(page, "file-timeline", page.locator(".timeline-card"));
  await press(page, "Why is it unsatisfiable?");
  await page.getByRole("button", { name: "Download core" }).waitFor();
  await page.setViewportSize({ width: 1280, height: 500 });
  await page.evaluate(() => scrollTo(0, 0));
  await save(page, "file-core");
}

/** @param {Page} page */
async function application(page) {
  await page.setViewportSize({ width: 800, height: 620 });
  await page.goto("/examples/configurator.html");
  await page.getByLabel("Motor").check();
  await page.getByText("The cheapest costs").waitFor();
  await save(page, "application", page.locator("body"));
}

const TOURS = [readme, lecture, file, application];
const wanted = process.argv.slice(2);
if (!wanted.every((word) => TOURS.some(({ name }) => name === word)))
  fail(`usage: node scripts/screenshot.js [${TOURS.map(({ name }) => name).join("|")}]...`);

// The whole checkout is served, since the configurator is outside the site.
const server = await preview({
  root,
  configFile: false,
  logLevel: "error",
  build: { outDir: "." },
  preview: { host: "127.0.0.1" },
});
const browser = await chromium.launch({ executablePath: findChromium() });
for (const tour of TOURS.filter(({ name }) => wanted.length === 0 || wanted.includes(name))) {
  const page = await browser.newPage({
    baseURL: server.resolvedUrls?.local[0] ?? "",
    viewport: { width: 1280, height: 720 },
    deviceScaleFactor: 1.25,
    reducedMotion: "reduce",
  });
  page.setDefaultTimeout(120_000);
  await tour(page);
  await page.close();
}
await browser.close();
await server.close();
