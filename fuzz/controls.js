// Presses the page's controls in a seeded random order. Nothing may be thrown, no message may be
// meant for a programmer, the page has to go on answering, and its memory has to stay bounded.

import { chromium } from "@playwright/test";
import { findChromium } from "../scripts/browsers.js";
import { fail } from "../scripts/shell.js";
import { pressControl } from "../tests/browser/controls.js";
import { serve } from "../tests/browser/server.js";
import { below, LEAKED, ODD, pick } from "./random.js";

const KEYS = ["ArrowRight", "ArrowLeft", "Home", "End", "n", "Space", "Escape", "Tab"];
const TEXTS = ["1", "2", "3", "7", "-2", ...ODD.filter((value) => typeof value === "string")];
const MAX_HEAP_MB = 400;

export async function fuzzControls(seconds) {
  const host = await serve();
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage({ acceptDownloads: false });
  const [pressed, faults] = [[], new Set()];
  const note = (fault) => {
    if (!faults.has(fault)) console.log(`${fault}\nafter: ${pressed.slice(-10).join(" → ")}\n`);
    faults.add(fault);
  };
  page.on("pageerror", (error) => note(error.stack));
  page.on("filechooser", () => undefined);
  await page.goto(host.site);
  const debug = await page.context().newCDPSession(page);
  const end = Date.now() + 1000 * seconds;
  let [heap, workers] = [0, 0];
  while (Date.now() < end) {
    const stuck = setTimeout(() => note("the page did not answer for 10 s"), 10_000);
    if (below(5) === 0) await page.keyboard.press(pressed[pressed.push(pick(KEYS)) - 1]);
    else pressed.push(await pressControl(page, below(1 << 30), pick(TEXTS)));
    await page.waitForTimeout(pick([0, 0, 10, 100]));
    for (const message of await page.getByRole("alert").allTextContents())
      if (LEAKED.test(message)) note(message.trim());
    clearTimeout(stuck);
    workers = Math.max(workers, page.workers().length);
    if (pressed.length % 200 > 0) continue;
    await debug.send("HeapProfiler.collectGarbage");
    heap = Math.max(heap, (await debug.send("Runtime.getHeapUsage")).usedSize / 1e6);
  }
  if (heap > MAX_HEAP_MB) note(`the heap grew to ${heap.toFixed(0)} MB`);
  await browser.close().then(host.close);
  console.log(
    `controls: ${pressed.length} pressed; at most ${heap.toFixed(0)} MB of heap and ${workers} workers`,
  );
  if (faults.size > 0) fail(`${faults.size} kinds of fault`);
}
