import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { deflateSync, gzipSync } from "node:zlib";
import { dimacs, planted } from "../formulas.js";
import { button, downloaded, drop, expect, linkOf, seek, shown, test } from "./fixtures.js";

const TRAP = "<img src=x onerror=alert(1)>";
const fragment = (value) => `#share=1.${deflateSync(JSON.stringify(value)).toString("base64url")}`;

/** A page in a browser that has never seen the site. */
async function stranger(browser, address, options) {
  const page = await browser.newPage(options);
  await page.goto(address);
  return page;
}

test("a link opens on the very same picture", async ({ site, browser }) => {
  await site.getByLabel("Algorithm").selectOption("dpll");
  await site.getByLabel("Example").selectOption("pigeons");
  await button(site, "Options").click();
  await site.getByLabel("Branching rule").selectOption("random");
  await site.getByLabel("Seed").fill("42");
  await site.keyboard.press("Enter");
  await button(site, "Implications").first().click();
  await seek(site, 23);
  const picture = await shown(site);
  const other = await stranger(browser, await linkOf(site));
  await expect.poll(() => shown(other)).toEqual(picture);
  await other.close();
});

test("links and editor state of version 1 open as they always have", async ({ page, host }) => {
  const released = JSON.parse(readFileSync(new URL("../released/version-1.json", import.meta.url)));
  await page.goto(host.site);
  for (const { fragment, sentence, view } of released.links) {
    await page.goto(host.site + fragment);
    await expect(page.locator(".narration p").first()).toHaveText(sentence);
    await expect(page.locator(".main .panel").first()).toHaveAttribute("data-view", view);
  }
  await page.evaluate(
    ({ key, value }) => localStorage.setItem(key, JSON.stringify(value)),
    released.editor,
  );
  await page.goto("about:blank");
  await page.goto(host.site);
  await expect(page.getByRole("textbox", { name: "Formula" })).toHaveText(
    released.editor.value.draft,
  );
  await expect(page.getByLabel("Algorithm")).toHaveValue("dpll");
  await expect(page.locator(".clause")).toContainText(["rain"]);
});

test("a link from Solve solves the same formula with the same settings", async ({
  site,
  browser,
}) => {
  await button(site, "Solve").click();
  const other = await stranger(browser, await linkOf(site));
  await expect(other.getByRole("status")).toHaveText("Satisfiable");
  await expect(other.getByLabel("Algorithm")).toHaveValue("cdcl");
  await other.close();
});

test("a bad link says what is wrong, and what was open stays open", async ({ site }) => {
  await seek(site, 7);
  const good = { formula: "a | b", name: "n", attributes: {} };
  for (const [hash, message] of [
    [fragment(good).slice(0, -5), "cut short"],
    [fragment(good).replace("=1.", "=99."), "version 99"],
    [fragment([1]), "damaged"],
    [fragment({ ...good, formula: "a |" }), "line 1"],
    [fragment({ ...good, attributes: { algorithm: TRAP } }), TRAP],
    [fragment({ ...good, attributes: { step: "x" } }), "step"],
    [fragment({ ...good, formula: " ".repeat(9 << 20) }), "more than 4 MiB"],
  ]) {
    await site.evaluate((hash) => (location.hash = hash), hash);
    await expect(site.getByRole("alert")).toContainText(message);
    await expect(site.locator(".position b")).toHaveText("7");
  }
});

test("a formula too large for a link is offered as a page, which opens from disk", async ({
  site,
  browser,
}) => {
  await drop(site, "large.cnf.gz", gzipSync(dimacs(planted(4000, 9000))));
  await expect(site.getByRole("status")).toHaveText("Satisfiable");
  await button(site, "Share").click();
  await expect(site.getByRole("dialog")).toContainText("too large for a link");
  const other = await stranger(
    browser,
    pathToFileURL(await downloaded(site, "Download HTML")).href,
    { offline: true },
  );
  await expect(other.locator(".narration")).toContainText("all 9,000 clauses");
  await other.close();
});

test("the element, the iframe and the downloaded page all show what the preview does", async ({
  site,
  host,
  browser,
}) => {
  await drop(site, `${TRAP}.txt`, `"${TRAP}" -> b\n\n"</script></sat-scope>" | "&amp;"\n!b`);
  await expect(site.locator(".clause").first()).toContainText(TRAP);
  await button(site, "Embed").click();
  const dialog = site.getByRole("dialog");
  for (const view of ["Tree", "Trail", "Watches"])
    await dialog.getByLabel(view, { exact: true }).first().check();
  await dialog.getByLabel("to", { exact: true }).fill("4");
  await seek(site, 9);
  const picture = await shown(site);
  expect(picture.at(-1)).toBe("4");
  expect(picture.join()).toContain("</script></sat-scope>");

  const code = dialog.getByRole("textbox", { name: "Code" });
  host.pages.set("/element.html", `<meta charset="utf-8">${await code.inputValue()}`);
  await button(dialog, "Iframe").click();
  await expect(code).toHaveValue(/^<iframe/);
  host.pages.set(
    "/iframe.html",
    (await code.inputValue()).replace("<iframe", '<iframe sandbox="allow-scripts"'),
  );
  const file = await downloaded(site, "Download HTML");
  for (const name of ["SVG", "DOT"]) {
    const text = readFileSync(await downloaded(site, name), "utf8");
    expect(text, name).toContain(
      name === "SVG" ? "&lt;img src=x onerror=alert(1)&gt;" : `"¬${TRAP} @ 0"`,
    );
  }

  await site.goto(`${host.origin}/element.html`);
  expect(await shown(site)).toEqual(picture);
  await site.goto(`${host.origin}/iframe.html`);
  expect(await shown(site.frameLocator("iframe"))).toEqual(picture);
  const other = await stranger(browser, pathToFileURL(file).href, { offline: true });
  expect(await shown(other)).toEqual(picture);
  expect([await other.title(), await other.locator("img").count()]).toEqual([`${TRAP}.txt`, 0]);
  await other.close();
});

test("the formula being edited survives a reload, even half typed", async ({ site }) => {
  await button(site, "Edit formula").click();
  const editor = site.getByRole("textbox", { name: "Formula" });
  await editor.fill("mine | yours");
  await expect(site.locator(".clause")).toHaveCount(1);
  await editor.fill("mine | yours | (");
  await site.reload();
  await expect(editor).toHaveText("mine | yours | (");
  await expect(site.getByRole("alert")).toContainText("line 1");
  await expect(site.locator(".clause")).toContainText(["mine"]);
});
