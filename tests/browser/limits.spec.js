// Runs that are long, slow or too large.

import { truncateSync, writeFileSync } from "node:fs";
import { dimacs, hopeless, pigeons } from "../formulas.js";
import { button, counter, drop, expect, stopRun, test } from "./fixtures.js";

test("a run that is slow to reach its step shows progress, and stops there", async ({
  page,
  host,
}) => {
  const widget = `<sat-scope algorithm="dpll" step="2000000000">${dimacs(pigeons(13))}</sat-scope>`;
  host.pages.set("/slow.html", `<script src="/pkg/satscope.widget.js"></script>${widget}`);
  await page.goto(`${host.origin}/slow.html`);
  const progress = page.locator(".slow-move");
  await expect(progress).toContainText(/to step 2,000,000,000: at step [1-9]/);
  await button(page, "Stop here").click();
  await expect(page.locator(".narration")).toBeVisible();
  await expect(progress).toBeHidden();
  const step = await page.locator("sat-scope").evaluate((element) => element.step);
  expect(step).toBeGreaterThan(0);
  expect(step).toBeLessThan(2e9);
});

test("lists that keep changing leave nothing behind in the document", async ({ embed }) => {
  const widget = await embed(`<sat-scope algorithm="walksat">${dimacs(pigeons(9))}</sat-scope>`);
  const [early, late] = await widget.evaluate(async (element) => {
    const nodes = (node) =>
      [...node.childNodes, ...(node.shadowRoot ? [node.shadowRoot] : [])].reduce(
        (sum, child) => sum + nodes(child),
        1,
      );
    const counts = [];
    for (let step = 1; step <= 200; step++) {
      await element.seek(10 * step);
      if (step % 100 === 0) counts.push(nodes(element));
    }
    return counts;
  });
  expect(late).toBeLessThan(1.15 * early);
});

test("the seconds of a race are those at which its charts end", async ({ page, host }) => {
  await page.addInitScript(() =>
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }),
  );
  await page.goto(`${host.site}#solve`);
  await drop(page, "hard.cnf", dimacs(hopeless()));
  await expect.poll(() => counter(page, "seconds")).toBeGreaterThan(2);
  await stopRun(page);
  await expect(page.locator(".verdict")).toContainText("ended before an answer");
  const end = () => page.locator("satscope-timeline").evaluate(({ data }) => data.profile.seconds);
  await expect
    .poll(async () => Math.abs((await counter(page, "seconds")) - (await end())))
    .toBeLessThanOrEqual(0.051);
});

test("a plain file past the limit is refused unread", async ({ site }) => {
  const path = test.info().outputPath("huge.cnf");
  writeFileSync(path, "p cnf 1 1\nnonsense 0\n");
  truncateSync(path, 2 ** 29 + 1);
  await site.locator("input[type=file]").first().setInputFiles(path);
  await expect(site.getByText("longer than the limit of 512 MiB")).toBeVisible();
});

test("running out of memory is called just that", async ({ page, host }) => {
  // This takes all but 64 MiB of the module's address space, without touching any of it.
  await page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...given) => {
      const instance = await instantiate(...given);
      const { memory } = instance.exports;
      memory.grow(65_536 - 1024 - memory.buffer.byteLength / 65_536);
      return instance;
    };
  });
  const widget = `<sat-scope algorithm="cdcl">p cnf 20000000 1\n1 20000000 0</sat-scope>`;
  host.pages.set("/full.html", `<script src="/pkg/satscope.widget.js"></script>${widget}`);
  await page.goto(`${host.origin}/full.html`);
  await expect(page.getByRole("alert")).toHaveText("the solver ran out of memory");
});
