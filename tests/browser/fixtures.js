import { test as base, expect } from "@playwright/test";
import { copyFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { serve } from "./server.js";

export { expect };

export const test = base.extend({
  host: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
    async ({}, use) => {
      const host = await serve();
      await use(host);
      host.close();
    },
    { scope: "worker" },
  ],

  /** Every test also holds that nothing was thrown, and that no request left the origin. */
  page: async ({ page, host }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("dialog", (dialog) => faults.push(`a dialog opened: ${dialog.message()}`));
    page.on("request", (request) => {
      if (/^https?:/.test(request.url()) && !request.url().startsWith(host.origin))
        faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },

  /** The hosted page, ready to play, and past its welcome. */
  site: async ({ page, host }, use) => {
    await page.goto(`${host.site}#explore`);
    await expect(button(page, "Play")).toBeVisible();
    await use(page);
  },

  /** Opens a page with the one-file widget and the given markup, and waits for its widgets. */
  embed: async ({ page, host }, use) => {
    await use(async (body, head = "") => {
      const script = '<script src="/pkg/satscope.widget.js"></script>';
      host.pages.set(
        "/slide.html",
        `<!doctype html><meta charset="utf-8">${head}${script}<body>${body}`,
      );
      await page.goto(`${host.origin}/slide.html`);
      await page.evaluate(() =>
        Promise.all([...document.querySelectorAll("sat-scope")].map((widget) => widget.ready)),
      );
      return page.locator("sat-scope");
    });
  },
});

export function button(within, name) {
  return within.getByRole("button", { name, exact: true });
}

/** The section changes a moment after the click, and until then the old one's controls would match. */
export async function openSection(page, name) {
  const link = page.getByRole("banner").getByRole("link", { name, exact: true });
  await link.click();
  await expect(link).toHaveAttribute("aria-current", "page");
}

/** Drops files on the page, as from the desktop. `files` has each one's content under its name. */
export async function dropAll(page, files) {
  await page.evaluate(
    (files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of files)
        dataTransfer.items.add(
          new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name),
        );
      document
        .querySelector("h1")
        .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]),
  );
}

export function drop(page, name, content) {
  return dropAll(page, { [name]: content });
}

/** One of the counters of a run in Solve. */
export async function counter(page, name) {
  const text = await page.locator(`.counters dt:text-is("${name}") + dd`).textContent();
  return Number(text.replaceAll(",", ""));
}

/** Stop shows at once, but a run's figures are final only once its workers have ended. */
export async function stopRun(page) {
  await button(page, "Stop").click();
  await expect.poll(() => page.workers().length).toBe(0);
}

/** Presses a button that downloads, and gives the path of the file, which keeps its name. */
export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

/** What a widget says and shows, as text. */
export async function shown(within) {
  await within.locator("sat-scope .frame").last().waitFor();
  return within
    .locator("sat-scope")
    .last()
    .evaluate(async (widget) => {
      await widget.ready;
      const parts = widget.shadowRoot.querySelectorAll(
        ".panel > :not(.title), .narration, .position b",
      );
      return [...parts].map((part) => part.textContent.replace(/\s+/g, " ").trim());
    });
}

/** Takes the last widget of a page to a step. */
export function seek(page, step) {
  return page
    .locator("sat-scope")
    .last()
    .evaluate((widget, step) => widget.seek(step), step);
}

export async function linkOf(page) {
  await button(page, "Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.keyboard.press("Escape");
  return link;
}

export async function openEmbed(page) {
  await button(page, "Embed").click();
  await page.getByRole("dialog").locator(".frame").waitFor();
  return page.getByRole("dialog");
}

/** What the Embed dialog gives for a target, once it has `wanted` in it. */
export async function codeFor(dialog, target, wanted = /./) {
  const code = dialog.getByRole("textbox", { name: "Code" });
  await button(dialog, target).click();
  const start = { "reveal.js": /^<section/, Iframe: /^<iframe/ }[target] ?? /^<script/;
  await expect(code).toHaveValue(start);
  await expect(code).toHaveValue(wanted);
  return code.inputValue();
}

const BESIDE = {
  "satscope.widget.js": "pkg/satscope.widget.js",
  "reveal.js": "node_modules/reveal.js/dist/reveal.js",
  "reveal.css": "node_modules/reveal.js/dist/reveal.css",
  "markdown.js": "node_modules/reveal.js/dist/plugin/markdown.js",
  "vue.js": "node_modules/vue/dist/vue.global.js",
};

/** Saves a page with the widget's script, reveal.js and Vue beside it, and gives its address. */
export function saveToDisk(html, name = "page.html") {
  const outputPath = (file) => test.info().outputPath(file);
  for (const [file, from] of Object.entries(BESIDE))
    copyFileSync(new URL(`../../${from}`, import.meta.url), outputPath(file));
  writeFileSync(outputPath(name), html);
  return pathToFileURL(outputPath(name)).href;
}
