// Shows the HTML examples of the README and of docs/.

import { blocksOf } from "../manual.js";
import { expect, test } from "./fixtures.js";

const examplesOf = (element) =>
  blocksOf("html")
    .map(({ code }) => code)
    .filter((code) => code.includes(`<${element}`));

test("each widget of the manual shows its run", async ({ page, embed }) => {
  const examples = examplesOf("sat-scope");
  expect(examples.length + examplesOf("satscope-analysis").length).toBe(blocksOf("html").length);
  const widgets = await embed(examples.join("").replace(/<script.*<\/script>/g, ""));
  await expect(widgets.locator(".narration")).toHaveCount(examples.length);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("each analysis of the manual gives an answer", async ({ site: page }) => {
  for (const example of examplesOf("satscope-analysis")) {
    await page.evaluate((example) => (document.body.innerHTML = example), example);
    await expect(page.locator("satscope-analysis .answer")).toBeVisible();
  }
});
