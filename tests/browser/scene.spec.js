// Whatever is changed in a picture goes into the link, the code and every export.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { createRun } from "satscope";
import { button, codeFor, downloaded, expect, linkOf, openEmbed, saveToDisk } from "./fixtures.js";
import { seek, shown, test } from "./fixtures.js";
import { difference, SLIDE_STYLE } from "./pictures.js";

const sceneOf = (within) =>
  within
    .locator("sat-scope")
    .last()
    .evaluate(async (widget) => {
      await widget.ready;
      // A link has a camera's place to a tenth of a unit.
      const round = (key, value) => (key === "x" || key === "y" ? value.toFixed(1) : value);
      return JSON.parse(JSON.stringify(widget.scene, round));
    });

/** `change` works on Explore or on the dialog, and `holds` is what it does to the scene. */
const CHANGES = {
  "the number of colours": {
    algorithm: "dpll",
    example: "map",
    view: "Colouring",
    change: (within) => button(within, "Fewer colours").click(),
    holds: { formula: expect.stringMatching(/colours 2/) },
  },
  "an encoding": {
    algorithm: "walksat",
    example: "outfit",
    view: "Encoding",
    step: 1,
    change: (within) => button(within, "binary").click(),
    holds: { formula: expect.stringMatching(/encoding binary/) },
  },
  "the order of a BDD": {
    algorithm: "bdd-bm",
    example: "clusters",
    view: "Order",
    change: (within) => within.locator("button[data-var]").first().press("End"),
    holds: { options: expect.anything() },
  },
  "a tree's fit": {
    algorithm: "backtrack",
    example: "pigeons",
    view: "Tree",
    step: 150,
    change: (within) => button(within, "Fit").first().click(),
    holds: { fit: { tree: "whole" } },
  },
  "a graph's zoom": {
    algorithm: "cdcl",
    example: "backjump",
    view: "Implications",
    step: 10,
    change: (within) => button(within, "Zoom in").first().press("Enter"),
    holds: { fit: { graph: expect.objectContaining({ zoom: expect.any(Number) }) } },
  },
};

async function open(site, { algorithm, example }) {
  await site.getByLabel("Algorithm").selectOption(algorithm);
  await expect.poll(() => sceneOf(site)).toMatchObject({ algorithm });
  await site.getByLabel("Compare").selectOption("");
  const before = await sceneOf(site);
  if ((await site.getByLabel("Example").inputValue()) === example) return;
  await site.getByLabel("Example").selectOption(example);
  await expect.poll(async () => (await sceneOf(site)).formula).not.toBe(before.formula);
}

async function make(site, within, { change, holds, step = 4 }) {
  await seek(site, step);
  await change(within);
  await expect.poll(() => sceneOf(site)).toMatchObject(holds);
  await seek(site, step);
  await expect.poll(() => sceneOf(site)).toMatchObject({ ...holds, step });
}

for (const [name, wanted] of Object.entries(CHANGES)) {
  test(`the code and the exports follow ${name} in the preview`, async ({ site, browser }) => {
    await open(site, wanted);
    const dialog = await openEmbed(site);
    await dialog.getByLabel(wanted.view, { exact: true }).first().check();
    await dialog.getByLabel("Theme").selectOption("dark");
    await dialog.getByLabel("speed").check();
    await make(site, dialog, wanted);
    const step = wanted.step ?? 4;
    await dialog.getByLabel("from", { exact: true }).fill(String(step - 1));
    await dialog.getByLabel("to", { exact: true }).pressSequentially(String(step + 1));
    await expect.poll(() => sceneOf(site)).toMatchObject({ from: step - 1, step, to: step + 1 });
    const [scene, picture] = [await sceneOf(site), await shown(site)];

    const code = await codeFor(dialog, "Web page", new RegExp(`to="${step + 1}"`));
    const iframe = await codeFor(dialog, "Iframe");
    const link = /src="(.*?)"/.exec(iframe)[1];
    const saved = pathToFileURL(await downloaded(site, "Download HTML")).href;
    const other = await browser.newPage();
    for (const address of [saveToDisk(code), saveToDisk(iframe, "iframe.html"), link, saved]) {
      await other.goto(address);
      const within = address.endsWith("iframe.html") ? other.frameLocator("iframe") : other;
      expect(await shown(within), address).toEqual(picture);
      expect(await sceneOf(within), address).toEqual(scene);
    }
    await other.keyboard.press("ArrowRight");
    await expect(other.locator(".position b")).toHaveText(String(step + 1));

    const asSlide = `controls="none" style="${SLIDE_STYLE}; --satscope-rewrite: none"`;
    await other.goto(saveToDisk(code.replace(/controls="[^"]*"/, asSlide)));
    const drawn = async (at) => {
      await seek(other, at);
      return other.locator("sat-scope").screenshot({ animations: "disabled" });
    };
    const file = async (name) => readFileSync(await downloaded(site, name));
    expect(await difference(other, await file("PNG"), await drawn(step))).toBeLessThan(0.03);
    expect(await difference(other, await file("GIF"), await drawn(step - 1))).toBeLessThan(0.03);
    const words = (text) => text.replace(/<[^>]*>|\s/g, "");
    await seek(other, step);
    const sentence = await other.locator(".narration p").textContent();
    expect(words(String(await file("SVG")))).toContain(words(sentence));
    const { formula, algorithm, options } = scene;
    const events = [...(await createRun(formula, { algorithm, options }))];
    const lines = String(await file("Trace")).trimEnd();
    expect(lines.split("\n").map(JSON.parse)).toEqual(events.slice(step - 1, step + 1));
    await other.close();
  });

  test(`a link and a reload keep ${name}`, async ({ site, browser }) => {
    await open(site, wanted);
    await button(site, wanted.view).first().click();
    await make(site, site, wanted);
    const scene = await sceneOf(site);
    const other = await browser.newPage();
    await other.goto(await linkOf(site));
    await expect.poll(() => sceneOf(other)).toEqual(scene);
    await other.close();
    await site.reload();
    await expect.poll(() => sceneOf(site)).toEqual(scene);
  });
}

test("a tree that is too large for the preview is exported whole", async ({ site }) => {
  await open(site, CHANGES["a tree's fit"]);
  await seek(site, 150);
  const dialog = await openEmbed(site);
  await expect(dialog.getByText("Drag to see the rest")).toBeVisible();
  const svg = readFileSync(await downloaded(site, "SVG"), "utf8");
  expect(svg).not.toContain("Drag");
  const conflicts = (text) => text.match(/✕/g).length;
  expect(conflicts(svg)).toBe(conflicts(await dialog.locator("svg.canvas").textContent()));
});

test("DOT has each graph that is on screen, and is never empty", async ({ site }) => {
  const dialog = await openEmbed(site);
  await button(dialog, "DOT").click();
  await expect(dialog.getByRole("alert")).toContainText("empty at this step");
  await button(dialog, "Close").click();
  for (const [algorithm, example, view, step] of [
    ["bdd-be", "clusters", "BDD", 8],
    ["dpll", "map", "Colouring", 4],
    ["smt-dl", "negative-cycle", "Theory", 8],
  ]) {
    await open(site, { algorithm, example });
    await seek(site, step);
    await (await openEmbed(site)).getByLabel(view, { exact: true }).first().check();
    expect(readFileSync(await downloaded(site, "DOT"), "utf8"), view).toMatch(/" -[->] "/);
    await button(dialog, "Close").click();
  }
});

test("the legend of the weights keeps its ramp in an export", async ({ site }) => {
  await site.getByLabel("Algorithm").selectOption("saps");
  await expect(site.locator(".main .panel").first()).toHaveAttribute("data-view", "weights");
  await openEmbed(site);
  const svg = readFileSync(await downloaded(site, "SVG"), "utf8");
  const shades = svg.match(/<g opacity="[\d.]+">(?=<rect width="1" height="1")/g);
  expect(new Set(shades).size).toBeGreaterThan(8);
});
