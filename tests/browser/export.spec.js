import { readFileSync } from "node:fs";
import { algorithms, createRun, examples } from "satscope";
import { button, downloaded, expect, openEmbed, test } from "./fixtures.js";
import { difference, SLIDE_STYLE } from "./pictures.js";

test("every view exports as the picture that the browser draws", async ({
  site,
  host,
  browser,
}) => {
  test.slow();
  // In a window of its own, since a tab behind another is slowed down.
  const slide = await browser.newPage();
  host.pages.set(
    "/view.html",
    '<meta charset="utf-8"><script src="/pkg/satscope.widget.js"></script><body style="margin: 0">',
  );
  await slide.goto(`${host.origin}/view.html`);
  await slide.mouse.move(1200, 700);
  const seen = new Set();
  for (const { id, example } of await algorithms()) {
    await site.getByLabel("Algorithm").selectOption(id);
    await site.getByLabel("Compare").selectOption("");
    await site.getByLabel("Example").selectOption(example);
    const dialog = await openEmbed(site);
    await dialog.locator("sat-scope").evaluate((widget) => widget.seek(13));
    const views = await dialog.getByRole("group", { name: "Views" }).getByRole("checkbox").all();
    for (const view of views) {
      const title = await view.evaluate((box) => box.parentElement.textContent.trim());
      if (seen.has(title) && view !== views[1]) continue;
      seen.add(title);
      await view.check();
      for (const other of views) if (other !== view) await other.uncheck();
      const code = await dialog.getByRole("textbox", { name: "Code" }).inputValue();
      const markup = code.replace(/controls="[^"]*"/, `controls="none" style="${SLIDE_STYLE}"`);
      const exported = readFileSync(await downloaded(site, "PNG"));
      await slide.evaluate((markup) => {
        document.body.innerHTML = markup;
        return window.satscope.ready();
      }, markup);
      const drawn = await slide.locator("sat-scope").screenshot({ animations: "disabled" });
      expect.soft(await difference(slide, exported, drawn), `${id}: ${title}`).toBeLessThan(0.03);
    }
    await button(dialog, "Close").click();
    await expect(site.locator("dialog")).toHaveCount(0);
  }
  await slide.close();
});

test("the SVG is plain shapes and text, which office programs can read", async ({ site }) => {
  await site.locator("sat-scope").evaluate((widget) => widget.seek(13));
  await openEmbed(site);
  const svg = readFileSync(await downloaded(site, "SVG"), "utf8");
  expect(svg).toContain(">first UIP</text>");
  expect(svg.match(/foreignObject|<style|style=|class=|var\(|color\(|<script/)).toBeNull();
});

test("a range of steps exports as a GIF with a frame for each, and as its events", async ({
  site,
}) => {
  const dialog = await openEmbed(site);
  await dialog.getByLabel("from", { exact: true }).fill("10");
  await dialog.getByLabel("to", { exact: true }).fill("14");
  const gif = readFileSync(await downloaded(site, "GIF"));
  const frames = await site.evaluate(
    async (bytes) => {
      const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type: "image/gif" });
      await Promise.all([decoder.completed, decoder.tracks.ready]);
      const pictures = new Set();
      for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
        const canvas = Object.assign(document.createElement("canvas"), { width: 960, height: 540 });
        canvas.getContext("2d").drawImage((await decoder.decode({ frameIndex })).image, 0, 0);
        pictures.add(canvas.toDataURL());
      }
      return pictures.size;
    },
    [...gif],
  );
  expect(frames).toBe(5);

  const { text } = (await examples()).find(({ id }) => id === "backjump");
  const events = [...(await createRun(text, { algorithm: "cdcl" }))].slice(10, 14);
  const lines = readFileSync(await downloaded(site, "Trace"), "utf8")
    .trimEnd()
    .split("\n");
  expect(lines.map((line) => JSON.parse(line))).toEqual(events);
});

test("DOT has the graph's edges, and views without a graph say so", async ({ site }) => {
  await site.locator("sat-scope").evaluate((widget) => widget.seek(10));
  const dialog = await openEmbed(site);
  const dot = readFileSync(await downloaded(site, "DOT"), "utf8");
  expect(dot).toContain('"7" -> "4" [label="c6"];');
  expect(dot.match(/->/g)).toHaveLength(await dialog.locator(".implication").count());
  await dialog.getByLabel("Implications", { exact: true }).uncheck();
  await button(dialog, "DOT").click();
  await expect(dialog.getByRole("alert")).toContainText("tree or a graph");
});

for (const [algorithm, label] of [
  ["dpll", "conflict in c11"],
  ["abr", "branch on c1"],
]) {
  test(`the tree of ${algorithm} exports as DOT, branch for branch`, async ({ site }) => {
    await site.getByLabel("Algorithm").selectOption(algorithm);
    await expect(site.locator(".main .panel")).toHaveAttribute("data-view", "tree");
    await expect(site.getByLabel("Example")).not.toHaveValue("backjump");
    await site.locator("sat-scope").evaluate((widget) => widget.seek(12));
    const dialog = await openEmbed(site);
    const dot = readFileSync(await downloaded(site, "DOT"), "utf8");
    expect(dot).toContain(label);
    expect(dot.match(/ -> /g)).toHaveLength(await dialog.locator(".branch:not(.untried)").count());
  });
}
