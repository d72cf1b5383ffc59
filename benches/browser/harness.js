// What the measurements in the browser share.

import { chromium } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { findChromium } from "../../scripts/browsers.js";

export const file = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const launch = () => chromium.launch({ executablePath: findChromium() });
export const button = (page, name) => page.getByRole("button", { name, exact: true });

export function native(args, input) {
  const options = { input, encoding: "utf8", maxBuffer: 1 << 29 };
  return execFileSync(file("target/release/satscope"), args, options);
}

/** Prints a row of the table. A value outside `most` and `least` makes the run exit with 1. */
export function report(what, value, unit, most = Infinity, least = -Infinity) {
  if (!(value <= most && value >= least)) process.exitCode = 1;
  const budget = most < Infinity ? `${most} ${unit}` : least > -Infinity ? `at least ${least}` : "";
  console.log(`| ${what} | ${value.toFixed(1)} ${unit} | ${budget} |`);
}

/**
 * Opens Solve, with `text` at hand. In the page, `drop()` then drops it and starts to note the
 * longest gap between timer ticks as `stall`, and `until(test)` gives the time at which `test` holds.
 */
export async function openSolve(browser, host, text, algorithm) {
  const page = await browser.newPage();
  await page.goto(`${host.site}#solve`);
  await page.getByLabel("Algorithm").selectOption(algorithm);
  host.pages.set("/hard.cnf", text);
  await page.evaluate(async () => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([await (await fetch("/hard.cnf")).blob()], "hard.cnf"));
    window.drop = () => {
      let last = performance.now();
      window.stall = 0;
      setInterval(() => {
        window.stall = Math.max(window.stall, performance.now() - last);
        last = performance.now();
      }, 4);
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    };
    window.until = async (test) => {
      const start = performance.now();
      while (!test()) {
        if (performance.now() - start > 120_000) throw new Error(`never: ${test}`);
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
      return performance.now();
    };
  });
  // As a user who looks for a file does, it lets the empty screen finish its samples.
  await page.locator(".sample [data-state=settled]").nth(2).waitFor();
  return page;
}
