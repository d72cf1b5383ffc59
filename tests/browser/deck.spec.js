// The reveal.js example, opened from disk with the network off.

import { button, expect, test } from "./fixtures.js";

const deck = new URL("../../examples/reveal.html", import.meta.url).href;

test.use({
  offline: true,
  reducedMotion: "no-preference",
  viewport: { width: 1600, height: 1000 },
});

const where = (page) =>
  page.evaluate(() => [window.Reveal.getIndices().h, document.querySelector("sat-scope").step]);

async function open(page, suffix = "") {
  await page.goto(deck + suffix);
  await page.waitForFunction(() => window.Reveal.isReady());
}

async function press(page, key, slide, step) {
  await page.keyboard.press(key);
  await expect.poll(() => where(page)).toEqual([slide, step]);
}

test("the clicker takes the steps and then the next slide, in both directions", async ({
  page,
}) => {
  await open(page);
  for (let step = 10; step <= 16; step++) await press(page, "PageDown", 1, step);
  await press(page, "ArrowRight", 2, 16);
  for (let step = 16; step >= 10; step--) await press(page, "PageUp", 1, step);
  await press(page, "ArrowLeft", 0, 10);
});

test("a deep link opens on its step", async ({ page }) => {
  await open(page, "#/1/0/2");
  await expect.poll(() => where(page)).toEqual([1, 13]);
  await press(page, "ArrowLeft", 1, 12);
});

test("on a scaled slide the pointer is true, and the clicker goes on from the controls", async ({
  page,
}) => {
  await open(page, "#/1");
  expect(await page.evaluate(() => window.Reveal.getScale())).toBeGreaterThan(1.3);
  await page.locator('.node[data-var="7"]').hover();
  await expect(page.locator(".clause [data-lit]").first()).toContainText("x7");
  await button(page, "Step").click();
  await button(page, "Step").click();
  await expect.poll(() => where(page)).toEqual([1, 12]);
  await press(page, "ArrowRight", 1, 13);

  const node = page.locator('.node[data-var="7"]');
  await node.hover();
  const before = await node.boundingBox();
  await page.mouse.down();
  await page.mouse.move(before.x + before.width / 2 + 90, before.y + before.height / 2);
  await page.mouse.up();
  expect((await node.boundingBox()).x - before.x).toBeCloseTo(90, -1);
});

test("a widget without a range keeps its keys from the deck, but for the clicker's", async ({
  page,
}) => {
  await open(page);
  await page.evaluate(() =>
    window.Reveal.getCurrentSlide().insertAdjacentHTML("beforeend", "<sat-scope></sat-scope>"),
  );
  await button(page.locator("sat-scope").first(), "Step").click();
  await press(page, "ArrowRight", 0, 2);
  await press(page, "PageDown", 1, 2);
});

test("the PDF has a page with a picture for each step", async ({ page }) => {
  await open(page, "?print-pdf");
  await expect(page.locator(".pdf-page")).toHaveCount(9);
  const steps = () =>
    page.locator("sat-scope").evaluateAll((widgets) => widgets.map((widget) => widget.step));
  await expect.poll(steps).toEqual([10, 11, 12, 13, 14, 15, 16]);
  await page.emulateMedia({ media: "print" });
  for (const widget of await page.locator("sat-scope").all())
    await expect(widget.locator(".node").first()).toBeVisible();
  const pdf = await page.pdf({ preferCSSPageSize: true, path: test.info().outputPath("deck.pdf") });
  expect(pdf.toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(9);
});
