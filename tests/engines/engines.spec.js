// The three uses, in the engines other than Chromium's.

import { expect, test } from "@playwright/test";
import { gzipSync } from "node:zlib";
import { saveToDisk } from "../browser/fixtures.js";
import { serve } from "../browser/server.js";
import { dimacs, pigeons, planted } from "../formulas.js";
import { ENGINES } from "./drivers.js";

/** In the page: the text or value of what matches, also in shadow roots. It clicks what is `label`. */
function reach(selector, label) {
  const within = (root) =>
    [...root.querySelectorAll("*")].flatMap((node) =>
      node.shadowRoot ? [node, ...within(node.shadowRoot)] : [node],
    );
  const textOf = (node) => (node.value || node.textContent).replace(/\s+/g, " ").trim();
  const found = within(document).filter((node) => node.matches(selector));
  const target = found.find((node) => textOf(node) === label && !node.disabled);
  target?.click();
  return label ? !!target : found.map(textOf).join("\n");
}

function dropInPage(name, base64) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
  const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
  document.querySelector("h1").dispatchEvent(event);
}

function countWorkers() {
  window.workers = 0;
  window.Worker = new Proxy(Worker, {
    construct: (Original, args) => (window.workers++, new Original(...args)),
  });
}

for (const [name, { path, start }] of Object.entries(ENGINES)) {
  test(`${name} steps, solves in a worker, keeps the result and opens a widget from disk`, async () => {
    test.skip(!path && !process.env.SATSCOPE_REQUIRE_PEERS, `${name} is not installed`);
    const [host, browser] = await Promise.all([serve(), start(path)]);
    const text = (selector) => expect.poll(() => browser.run(reach, selector));
    const click = (label) => expect.poll(() => browser.run(reach, "button, a", label)).toBe(true);
    const drop = (file, bytes) =>
      browser.run(dropInPage, file, Buffer.from(bytes).toString("base64"));
    try {
      await browser.open(`${host.site}#explore`);
      for (let step = 1; step <= 10; step++) {
        await click("Step");
        await text(".position b").toBe(String(step));
      }
      await text(".narration p").toMatch(/^Conflict: every literal of c4/);
      await click("Embed");
      await text("dialog textarea").toContain('step="10"');
      const code = await browser.run(reach, "dialog textarea");
      await browser.run(() => document.querySelector("dialog").close());

      await browser.run(countWorkers);
      await drop("planted.cnf.gz", gzipSync(dimacs(planted(3000, 9000))));
      await text(".verdict").toContain("checked against all 9,000 clauses");
      await drop("pigeons.cnf", dimacs(pigeons(6)));
      await text(".verdict").toMatch(/^Unsatisfiable in [\d.]+ s The DRAT proof was checked/);
      expect(await browser.run(() => window.workers)).toBeGreaterThanOrEqual(2);
      await browser.open("about:blank");
      await browser.open(`${host.site}#solve`);
      await text(".verdict").toMatch(/^Unsatisfiable in [\d.]+ s The DRAT proof was checked/);

      await browser.open(saveToDisk(`<!doctype html>${code}`));
      await text(".narration p").toMatch(/^Conflict: every literal of c4/);
      await click("Step");
      await text(".position b").toBe("11");
      expect(await browser.run(async () => (await window.satscope.solve("a\n!a")).status)).toBe(
        "unsat",
      );
    } finally {
      await browser.close().finally(host.close);
    }
  });
}
