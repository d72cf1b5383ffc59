// How the built product feels in Chromium: `npm run bench:browser`. It exits with 1 where a budget
// is missed, so run it on a quiet machine.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { serve } from "../../tests/browser/server.js";
import { dimacs, pigeons, planted, shifted } from "../../tests/formulas.js";
import { button, file, launch, median, native, openSolve, report } from "./harness.js";
import { hardRandom, measureMap } from "./map.js";

const host = await serve();

/** From the script's last byte to the frame after the picture, in a browser with cold caches. */
async function firstPicture(restMs) {
  host.pages.set(
    "/first.html",
    `<sat-scope step="13"></sat-scope><script src="/pkg/satscope.widget.js"></script>
    <script>window.drawn = satscope.ready().then(() => new Promise((done) => requestAnimationFrame(() => setTimeout(() =>
      done(performance.now() - performance.getEntriesByType("resource")[0].responseEnd)))))</script>`,
  );
  const browser = await launch();
  const page = await browser.newPage();
  await page.waitForTimeout(restMs);
  await page.goto(`${host.origin}/first.html`);
  const ms = await page.evaluate(() => window.drawn);
  await browser.close();
  return ms;
}

/** The longest gap between timer ticks from picking a file to Stop, and how long Stop takes. */
async function whileSolving(browser, text, algorithm) {
  const page = await openSolve(browser, host, text, algorithm);
  const figures = await page.evaluate(async () => {
    window.drop();
    await new Promise((resolve) => setTimeout(resolve, 5000));
    const status = () => document.querySelector("[role=status]").textContent;
    const [before, start] = [status(), performance.now()];
    [...document.querySelectorAll("button")]
      .find((node) => node.textContent.trim() === "Stop")
      .click();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return {
      stall: window.stall,
      stop: performance.now() - start,
      statuses: `${before} ${status()}`,
    };
  });
  if (figures.statuses !== "Solving… Unknown") throw new Error(`${algorithm}: ${figures.statuses}`);
  await page.close();
  return figures;
}

/** Steps a second at the top speed of playback, and a step back from a million steps in. */
async function playback(browser) {
  const page = await browser.newPage();
  host.pages.set(
    "/play.html",
    `<script src="/pkg/satscope.widget.js"></script><sat-scope speed="250000">${dimacs(pigeons(9))}</sat-scope>`,
  );
  await page.goto(`${host.origin}/play.html`);
  await button(page, "Play").click();
  return page.locator("sat-scope").evaluate(async (widget) => {
    const [from, start] = [widget.step, performance.now()];
    await new Promise((resolve) => setTimeout(resolve, 3000));
    await widget.pause();
    const rate = (widget.step - from) / (performance.now() - start);
    await widget.seek(1e6);
    let back = 0;
    for (let i = 0; i < 50; i++) {
      const before = performance.now();
      await widget.back();
      back = Math.max(back, performance.now() - before);
    }
    return { rate, back };
  });
}

/** The same search, natively and in a worker. */
async function speeds(browser, text, algorithm, maxSteps, stat) {
  const args = ["-", "--json", "--algorithm", algorithm, "--max-steps", String(maxSteps)];
  const natively = JSON.parse(native(args, text));
  const page = await browser.newPage();
  await page.goto(`${host.origin}/first.html`);
  const wasm = await page.evaluate(
    ([text, settings]) => window.satscope.solve(text, settings),
    [text, { algorithm, maxSteps }],
  );
  await page.close();
  if (wasm.stats[stat] !== natively.stats[stat])
    throw new Error(`${algorithm} searched differently`);
  const rate = ({ stats, seconds }) => (stats[stat] / seconds / 1e6).toFixed(2);
  report(
    `\`${algorithm}\`: ${rate(natively)} million ${stat} a second natively, ${rate(wasm)} as wasm`,
    wasm.seconds / natively.seconds,
    "×",
  );
}

console.log("| what | measured | budget |\n| --- | --- | --- |");
report(
  "widget, gzipped",
  gzipSync(readFileSync(file("pkg/satscope.widget.js"))).length / 1000,
  "KB",
  1100,
);
for (const [when, restMs, budget] of [
  ["", 1500, 300],
  [", while the browser is still starting", 0, Infinity],
]) {
  const firsts = [];
  for (let i = 0; i < 5; i++) firsts.push(await firstPicture(restMs));
  report(`widget's first picture, median of 5${when}`, median(firsts), "ms", budget);
}

const browser = await launch();
const large = hardRandom(1_200_000, 4_100_000);
for (const [name, text, algorithm] of [
  ["31 pigeons", dimacs(pigeons(30)), "cdcl"],
  ["31 pigeons", dimacs(pigeons(30)), "paws"],
  [`${(large.length / 1e6).toFixed(0)} MB`, large, "auto"],
]) {
  const { stall, stop } = await whileSolving(browser, text, algorithm);
  report(`longest stall of the page, \`${algorithm}\` on ${name}`, stall, "ms", 100);
  report("from Stop to the verdict", stop, "ms", 100);
}
await measureMap(browser, host);
const { rate, back } = await playback(browser);
report("playback at top speed", rate, "thousand steps a second");
report("slowest of 50 steps back from step 1,000,000", back, "ms", 50);

const random = dimacs([...planted(600, 2500), ...shifted(pigeons(12), 2000)]);
await speeds(browser, random, "cdcl", 1e7, "propagations");
for (const algorithm of ["walksat", "probsat", "saps", "paws"])
  await speeds(browser, random, algorithm, 5e6, "flips");
await browser.close();
host.close();
