// Solves each formula of a folder on the page, and sets the time of its proof's check against that of
// the search: `npm run bench:proofs -- FOLDER [SECONDS]`.

import { join } from "node:path";
import { serve } from "../../tests/browser/server.js";
import { list } from "../peers/files.js";
import { launch, median, report } from "./harness.js";

const [folder, seconds = "15"] = process.argv.slice(2);

/** Runs in the page, since asking from outside would blur both moments by up to half a second. */
function watchForEnding() {
  const { promise, resolve } = Promise.withResolvers();
  let start;
  new MutationObserver(() => {
    const verdict = document.querySelector(".verdict")?.textContent ?? "";
    if (/Satisfiable|Unknown/.test(verdict)) resolve(undefined);
    if (!verdict.includes("Unsatisfiable")) return;
    start ??= performance.now();
    const text = document.body.textContent;
    if (!/proof was checked|Not checked: no proof|could not be confirmed/.test(text)) return;
    resolve({
      solving: Number(/in ([\d.]+) s/.exec(verdict)[1]),
      checking: (performance.now() - start) / 1000,
      isChecked: text.includes("proof was checked"),
    });
  }).observe(document.body, { subtree: true, childList: true, characterData: true });
  window.ending = promise;
}

/** Gives the seconds of both, and how the check ended. Nothing where there is no refutation. */
async function measure(page, path) {
  await page.getByLabel("Time limit").fill(seconds);
  await page.getByLabel("Time limit").blur();
  await page.evaluate(watchForEnding);
  await page.locator("input[type=file]").setInputFiles(path);
  return page.evaluate(() => window.ending);
}

const [host, browser] = await Promise.all([serve(), launch()]);
const rows = [];
console.log("| formula | solving, s | checking, s | checked |\n| --- | --- | --- | --- |");
for (const { file, answer } of list(folder)) {
  if (answer === "sat" || file.includes(".wcnf")) continue;
  const page = await browser.newPage();
  await page.goto(`${host.site}#solve`);
  const row = await measure(page, join(folder, file));
  await page.close();
  if (!row) continue;
  rows.push(row);
  console.log(`| ${file} | ${row.solving} | ${row.checking.toFixed(2)} | ${row.isChecked} |`);
}
report("refutations", rows.length, "");
report("of those, not checked", rows.filter(({ isChecked }) => !isChecked).length, "", 0);
report(
  "checking over solving, median",
  median(rows.map((row) => row.checking / row.solving)),
  "times",
  2,
);
await browser.close();
host.close();
