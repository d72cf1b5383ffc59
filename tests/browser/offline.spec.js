import { readFileSync } from "node:fs";
import { button, downloaded, expect, test } from "./fixtures.js";
import { serve } from "./server.js";

test.use({ serviceWorkers: "allow" });

const built = (file) => readFileSync(new URL(`../../pkg/site/${file}`, import.meta.url), "utf8");

// A host of its own, which can be shut down: Playwright's offline switch misses service workers.
async function visit(browser) {
  const [host, context] = [await serve(), await browser.newContext()];
  const page = await context.newPage();
  await page.goto(host.site);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return { host, context, page };
}

test("after one visit, everything works with the host gone", async ({ browser }) => {
  const { host, context, page } = await visit(browser);
  host.close();
  await page.reload();
  await button(page, "Edit formula").click();
  await page.getByRole("textbox", { name: "Formula" }).fill("a & !a");
  await expect(page.locator(".clause")).toHaveCount(2);
  await button(page, "Solve").click();
  await expect(page.getByRole("status")).toHaveText("Unsatisfiable");
  await button(page, "Embed").click();
  expect(readFileSync(await downloaded(page, "Download HTML")).length).toBeGreaterThan(
    built("satscope.widget.js").length,
  );
  await page.keyboard.press("Escape");
  await button(page, "Export").click();
  for (const format of ["PDF", "PowerPoint"]) await downloaded(page, format);
  await context.close();
});

test("a reload brings a new version, which then replaces the stored one", async ({ browser }) => {
  const { host, context, page } = await visit(browser);
  const stores = (tab) => tab.evaluate(() => caches.keys());
  const version = (await stores(page))[0].split(" ").at(-1);
  host.pages.set(
    "/courses/logic/index.html",
    built("index.html").replace("<title>", "<title>new "),
  );
  host.pages.set("/courses/logic/offline.js", built("offline.js").replace(version, "next"));
  await page.reload();
  await expect(page).toHaveTitle("new satscope");
  await page.evaluate(async () => (await navigator.serviceWorker.ready).update());
  await expect
    .poll(() => page.evaluate(async () => !!(await navigator.serviceWorker.ready).waiting))
    .toBe(true);

  // The old version is kept for as long as a tab may need it.
  expect(await stores(page)).toHaveLength(2);
  host.pages.set("/elsewhere.html", "");
  await page.goto(`${host.origin}/elsewhere.html`);
  await expect.poll(() => stores(page)).toEqual([expect.stringMatching(/next$/)]);
  host.close();
  await page.goto(host.site);
  await expect(page).toHaveTitle("new satscope");
  await expect(button(page, "Play")).toBeVisible();
  await context.close();
});
