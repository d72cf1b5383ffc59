import { algorithms, examples } from "satscope";
import { expectAccessible } from "./accessibility.js";
import { button, drop, expect, openSection, test } from "./fixtures.js";

test("a first visit has a picture and the three ways in, and a later one the user's work", async ({
  page,
  host,
  context,
}) => {
  await page.goto(host.site);
  await expect(page.getByText("first UIP", { exact: true }).first()).toBeVisible();
  const ways = page.getByRole("region", { name: "Welcome" }).locator("a, button:not(.quiet)");
  await expect(ways).toHaveText(["Watch an algorithm", "Drop a file", "Take the lessons"]);
  await expectAccessible(page);
  for (const size of [
    { width: 360, height: 740 },
    { width: 1280, height: 720 },
  ]) {
    await page.setViewportSize(size);
    for (const name of ["Step", "Play", "Export"])
      await expect(button(page, name)).toBeInViewport({ ratio: 1 });
  }
  await button(page, "Step").click();
  await page.reload();
  await expect(page.locator(".position b")).toHaveText("14");
  await drop(page, "mine.txt", "rain -> wet");
  await expect(ways).toHaveCount(0);
  const later = await context.newPage();
  await later.goto(host.site);
  await expect(later.locator(".clause")).toHaveText([/rain/]);
  await expect(later.getByRole("region", { name: "Welcome" })).toHaveCount(0);
});

test("the gallery has every algorithm and example, with pictures, and finds them by keyboard", async ({
  site,
}) => {
  await openSection(site, "Gallery");
  const cards = site.locator("satscope-gallery > ul > li:visible");
  await expect(cards.locator("h3").first()).toHaveText("DPLL");
  await expect(cards.locator(".panel svg:not(.icon), .panel table").first()).toBeVisible();
  await expect(cards.locator(".panel")).toHaveCount(await cards.count());
  await expect(cards.locator(".placeholder")).toHaveCount(0);
  const offered = (
    await cards.locator("> .actions button, > details button").allTextContents()
  ).map((text) => text.trim());
  const all = [
    ...(await algorithms()).map(({ name }) => name),
    ...(await examples()).map(({ title }) => title),
  ];
  expect(all.filter((name) => !offered.includes(name))).toEqual([]);
  await expectAccessible(site);

  await site.getByRole("searchbox").fill("nonesuch");
  await expect(site.getByRole("status")).toContainText("Nothing here matches");
  await site.getByRole("searchbox").fill("labelled");
  await expect(cards).toHaveCount(1);
  for (const key of ["Tab", "Tab", "Enter"]) await site.keyboard.press(key);
  await expect(site.getByLabel("Decide first")).toHaveValue("!a, !b, !c");
  await site.goBack();
  await site.getByRole("searchbox").fill("classification");
  await button(site, "Classification").click();
  await expect(site.getByLabel("Algorithm")).toHaveValue("classify");
});

test("options show words, and keep their ids", async ({ site }) => {
  await button(site, "Options").click();
  await site.getByLabel("Branching rule").selectOption({ label: "lexicographic search (LEXP)" });
  await expect
    .poll(() => site.locator("sat-scope").evaluate(({ scene }) => scene.options))
    .toEqual({ branching: "lexp" });
});
