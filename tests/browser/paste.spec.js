// The Embed dialog's code, pasted unedited into each of its targets, and opened from disk.

import { Marp } from "@marp-team/marp-core";
import { button, codeFor, drop, expect, openEmbed, saveToDisk, seek } from "./fixtures.js";
import { shown, test } from "./fixtures.js";

// Markdown, templates and HTML each act on some of these characters.
const AWKWARD = `# the *weather*, {{ today }}
rain \\/ "snow_or_hail_é"  # or so

~rain
~~("snow_or_hail_é" -> cold) // <b>cold</b> & dark
cold <-> rain`;

const steps = (page) =>
  page.locator("sat-scope").evaluateAll((widgets) => widgets.map(({ step }) => step));

async function press(page, key, expected) {
  await page.keyboard.press(key);
  const place = async () => [
    await page.evaluate(() => window.Reveal.getIndices().h),
    ...(await steps(page)),
  ];
  await expect.poll(place).toEqual(expected);
}

async function openDeck(page, slides, { plugins = "", head = "" } = {}) {
  await page.context().setOffline(true);
  await page.goto(
    saveToDisk(`<!doctype html>${head}<link rel="stylesheet" href="reveal.css">
      <div class="reveal"><div class="slides"><section>Title</section>${slides}<section>End</section></div></div>
      <script src="reveal.js"></script><script src="markdown.js"></script>
      <script>Reveal.initialize({ plugins: [${plugins}] })</script>`),
  );
  await page.waitForFunction(() => window.Reveal.isReady());
  await page.evaluate(() => window.satscope.ready());
}

/** The code for `AWKWARD` at step 2, and what the preview shows. */
async function awkward(site, target) {
  await drop(site, "weather.txt", AWKWARD);
  await expect(site.locator(".clause").first()).toContainText("snow_or_hail_é");
  await seek(site, 2);
  const code = await codeFor(await openEmbed(site), target);
  return { code, picture: await shown(site) };
}

test("two snippets in a plain reveal.js deck follow the clicker, both ways", async ({ site }) => {
  const first = await openEmbed(site);
  await first.getByLabel("from", { exact: true }).fill("10");
  await first.getByLabel("to", { exact: true }).fill("13");
  const ranged = await codeFor(first, "reveal.js", /to="13"/);
  await button(first, "Close").click();
  // The second is just as the dialog opens, with no range typed.
  await drop(site, "short.txt", "a\n!a | b\n");
  await expect(site.locator(".clause")).toHaveCount(2);
  const plain = await codeFor(await openEmbed(site), "reveal.js");
  await seek(site, 100);
  const last = (await steps(site)).at(-1);
  expect(last).toBeGreaterThan(2);

  await openDeck(site, ranged + plain);
  const places = [
    [0, 10, 0],
    ...[10, 11, 12, 13].map((step) => [1, step, 0]),
    ...Array.from({ length: last + 1 }, (_, step) => [2, 13, step]),
    [3, 13, last],
  ];
  for (const place of places.slice(1)) await press(site, "PageDown", place);
  for (const place of places.toReversed().slice(1)) await press(site, "PageUp", place);
  await press(site, "ArrowRight", places[1]);
  await expect(button(site, "Step").first()).toBeInViewport({ ratio: 1 });
});

const RANGED = '<sat-scope example="backjump" from="10" to="13"></sat-scope>';
const SCRIPT = '<script src="satscope.widget.js"></script>';
const MARKDOWN = `<section data-markdown><textarea data-template>## Steps\n\n${RANGED}</textarea></section>`;

for (const [name, slides, plugins] of [
  ["the script twice", `<section>${SCRIPT}${RANGED}</section>`, "satscope.reveal"],
  ["the plug-in before Markdown's", MARKDOWN, "satscope.reveal, RevealMarkdown"],
  ["the plug-in after Markdown's", MARKDOWN, "RevealMarkdown, satscope.reveal"],
]) {
  test(`a deck with ${name} has a click for each step`, async ({ page }) => {
    await openDeck(page, slides, { plugins, head: SCRIPT });
    for (const step of [10, 11, 12, 13]) await press(page, "PageDown", [1, step]);
    await press(page, "PageDown", [2, 13]);
  });
}

test("a widget in a deck opens on its step, though its range starts earlier", async ({ page }) => {
  await openDeck(page, `<section>${RANGED.replace("from", 'step="12" from')}</section>`, {
    head: SCRIPT,
  });
  await press(page, "PageDown", [1, 12]);
  await press(page, "PageDown", [1, 13]);
});

test("an iframe in a deck lets the clicker go on after a click in it", async ({ site }) => {
  const { code, picture } = await awkward(site, "Iframe");
  await site.context().setOffline(true);
  await site.goto(
    saveToDisk(`<!doctype html><link rel="stylesheet" href="reveal.css">
      <div class="reveal"><div class="slides"><section>${code}</section><section>${code}</section></div></div>
      <script src="reveal.js"></script><script>Reveal.initialize()</script>`),
  );
  const frame = site.frameLocator("iframe").first();
  expect(await shown(frame)).toEqual(picture);
  await button(frame, "Step").click();
  await expect(frame.locator(".position b")).toHaveText("3");
  await expect(async () => {
    await site.keyboard.press("PageDown");
    expect(await site.evaluate(() => window.Reveal.getIndices().h)).toBe(1);
  }).toPass({ intervals: [50] });
});

const vue = (code) => `<script src="vue.js"></script>${code.split("\n")[0]}<div id="app"></div>
  <script>
    const template = ${JSON.stringify(code.split("\n").slice(1).join("\n").repeat(2))};
    const app = Vue.createApp({ template });
    app.config.compilerOptions.isCustomElement = (tag) => tag === "sat-scope";
    app.mount("#app");
  </script>`;

function marp(code) {
  const { html, css } = new Marp({ html: true }).render(`# One\n\n${code}\n\n---\n\n${code}\n`);
  return `<style>${css}</style>${html}`;
}

for (const [place, target, paste] of [
  ["a page of another encoding", "Web page", (code) => `<meta charset="latin1">${code}${code}`],
  ["a template of Vue", "Web page", vue],
  ["Marp", "Marp or Markdown", marp],
]) {
  test(`twice in ${place}, it shows the preview's picture and steps`, async ({ site }) => {
    const { code, picture } = await awkward(site, target);
    await site.context().setOffline(true);
    await site.goto(saveToDisk(`<!doctype html>${paste(code)}`));
    await expect(site.locator("sat-scope")).toHaveCount(2);
    await site.locator("sat-scope").last().scrollIntoViewIfNeeded();
    expect(await shown(site)).toEqual(picture);
    await button(site, "Step").first().click();
    await expect.poll(() => steps(site)).toEqual([3, 2]);
  });
}

test("with no script beside the page, the site's is loaded", async ({ site, host }) => {
  const { code, picture } = await awkward(site, "Web page");
  host.pages.set("/elsewhere/page.html", code + code);
  await site.goto(`${host.origin}/elsewhere/page.html`);
  expect(await shown(site)).toEqual(picture);
});
