// Explore and Compare on projectors at every text size, and on a phone.

import { button, drop, expect, openEmbed, openSection, seek, test } from "./fixtures.js";

const WHOLE = { ratio: 1 };
const SCENES = { cdcl: 1, "bdd-bm": 2, saps: 1 };

async function show(site, algorithm) {
  await site.getByLabel("Algorithm").selectOption(algorithm);
  await expect(site.locator(".narration")).toHaveCount(SCENES[algorithm]);
  await seek(site, 12);
}

/** The controls, the sentences and the pictures are all on screen, and none covers another. */
async function expectWhole(site, runs, leastHeight) {
  for (const name of ["Back", "Play", "Step"])
    await expect(button(site, name)).toBeInViewport(WHOLE);
  const controls = await button(site, "Play").boundingBox();
  for (const selector of [".narration p", ".main .panel"]) {
    const parts = await site.locator(`${selector}:not([data-view=curves])`).all();
    expect(parts.length).toBeGreaterThanOrEqual(runs);
    for (const part of parts) {
      await expect(part).toBeInViewport({ ratio: 0.99 });
      const { y, height } = await part.boundingBox();
      expect(y + height).toBeLessThanOrEqual(controls.y);
      if (selector === ".main .panel") expect(height).toBeGreaterThan(leastHeight);
    }
  }
  expect(await site.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
}

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 1024, height: 768 },
]) {
  test(`at ${viewport.width} × ${viewport.height} all is in view at every text size`, async ({
    site,
  }) => {
    await site.setViewportSize(viewport);
    const [larger, smaller] = [button(site, "A+: larger text"), button(site, "A−: smaller text")];
    const size = () => site.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize));
    const place = await larger.boundingBox();
    for (const [algorithm, runs] of Object.entries(SCENES)) {
      await show(site, algorithm);
      for (let press = 0; press < 7; press++) await smaller.click();
      const sizes = [];
      while (sizes.at(-1) !== (await size())) {
        sizes.push(await size());
        await expectWhole(site, runs, 0.35 * viewport.height);
        expect(await larger.boundingBox()).toEqual(place);
        await larger.click();
      }
      expect(sizes.length).toBeGreaterThan(5);
    }
    await button(site, "Options").click();
    await expect(site.locator(".clause").nth(3)).toBeInViewport(WHOLE);
  });
}

test("no option reaches past the side of its column", async ({ site }) => {
  await button(site, "Options").click();
  const options = site.locator(".options");
  await expect(options.getByLabel("Step through watches")).toBeInViewport(WHOLE);
  expect(await options.evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);
});

test("on a phone the picture, the sentence and the controls are in view together", async ({
  site,
}) => {
  await site.setViewportSize({ width: 360, height: 740 });
  for (const [algorithm, runs] of Object.entries(SCENES)) {
    await show(site, algorithm);
    await expectWhole(site, runs, 200);
  }
});

test("on a projector the Embed dialog needs no scrolling", async ({ site }) => {
  const dialog = await openEmbed(site);
  for (const name of ["Close", "Copy", "PNG"])
    await expect(button(dialog, name)).toBeInViewport(WHOLE);
});

test("long values of a script leave its answers in view", async ({ site }) => {
  const names = Array.from({ length: 40 }, (_, i) => `x${i}`);
  const large = (x) => `(declare-const ${x} Int) (assert (> ${x} ${"9".repeat(300)}))`;
  await openSection(site, "Solve");
  await drop(
    site,
    "long.smt2",
    `${names.map(large).join("\n")} (check-sat) (assert false) (check-sat)`,
  );
  await expect(site.locator(".verdict b").last()).toHaveText("unsat");
  await expect(site.locator(".verdict")).toBeInViewport(WHOLE);
});
