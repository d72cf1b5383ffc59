// Opens seeded random links in Chromium: sound ones, ones with odd values, and damaged ones.
// Each has to end in a picture, or in a message that is meant for the user.

import { chromium } from "@playwright/test";
import { deflateSync } from "node:zlib";
import { algorithms, examples } from "../pkg/index.js";
import { findChromium } from "../scripts/browsers.js";
import { fail } from "../scripts/shell.js";
import { serve } from "../tests/browser/server.js";
import { below, LEAKED, ODD, pick } from "./random.js";

const some = (make) => Array.from({ length: 1 + below(3) }, make).join(", ");

function option({ key, choices, min = 0, max = 9, default: usual }) {
  const values = typeof usual === "boolean" ? [true, false] : [min, min + below(5), max, usual];
  return `${key}=${pick(choices ?? values)}`;
}

function attributesFor(algorithm, rival) {
  const options = (of) => (of.options.length > 0 ? some(() => option(pick(of.options))) : "");
  const all = {
    options: options(algorithm),
    seed: below(100),
    compare: rival.id,
    views: some(() => pick(["clauses", "code", "tree", "graph", "curves"])),
    tabs: pick(["trail", "tree", "code"]),
    controls: pick(["none", "step,back"]),
    from: below(9),
    to: below(99),
    speed: below(9),
    theme: pick(["dark", "auto"]),
    choices: `${1 + below(4)}:${below(13) - 6}`,
    breakpoints: some(() => pick([`variable:${below(9)}`, `clause:${below(9)}`, "event:learn"])),
    hand: pick(["", "predict", "choose,breakpoints"]),
    predict: pick(["", "clause,jump", "flip"]),
  };
  const given = Object.entries(all).filter(([name]) => below(name === "options" ? 2 : 10) === 0);
  given.push(["algorithm", algorithm.id], ["step", below(60)]);
  return Object.fromEntries(given.map(([name, v]) => [name, below(20) ? String(v) : pick(ODD)]));
}

/** Now and then drops, repeats or replaces a piece of the text. */
function damaged(text) {
  if (below(12) > 0) return text;
  const [start, length] = [below(text.length), below(6)];
  const piece = pick([
    "",
    text.substr(below(text.length), 8),
    JSON.stringify(pick(ODD)).replace(/^"|"$/g, ""),
  ]);
  return text.slice(0, start) + piece + text.slice(start + length);
}

function opens(fragment) {
  const before = document.body.firstElementChild;
  return new Promise((resolve) => {
    const observer = new MutationObserver(async () => {
      const shown = document.body.firstElementChild;
      if (shown === before) return;
      observer.disconnect();
      // A run may be slow to reach its step. It then has to offer a stop, and to draw after that.
      const stop = () => shown.shadowRoot?.querySelector(".slow-move button")?.click();
      const timer = setInterval(stop, 1000);
      await shown.ready;
      clearInterval(timer);
      const within = shown.shadowRoot ?? document;
      const alert = within.querySelector("[role=alert]");
      resolve({ message: alert?.textContent, drawn: within.querySelector(".narration") !== null });
    });
    observer.observe(document.body, { childList: true });
    setTimeout(() => resolve({}), 20_000);
    location.replace(fragment);
  });
}

export async function fuzzLinks(seconds) {
  const [solvers, formulas] = [await algorithms(), await examples()];
  const host = await serve();
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage();
  const thrown = [];
  page.on("pageerror", (error) => thrown.push(error.stack));
  const [end, counts, faults] = [Date.now() + 1000 * seconds, { drawn: 0, refused: 0 }, new Map()];
  for (let round = 0; Date.now() < end; round++) {
    // Chromium ignores a page that navigates more than 200 times in ten seconds.
    if (round % 150 === 0) await page.goto(`${host.site}embed.html?${round}`);
    const algorithm = pick(solvers);
    const own = formulas.find(({ id }) => id === algorithm.example);
    const formula = damaged((below(3) ? own : pick(formulas)).text);
    const shared = { name: `${round}`, attributes: attributesFor(algorithm, pick(solvers)) };
    const json = damaged(JSON.stringify({ ...shared, formula }));
    const data = damaged(`${1 + below(2)}.${deflateSync(json).toString("base64url")}`);
    const { message, drawn } = await page.evaluate(opens, `#share=${data}`);
    const fault =
      thrown.pop() ?? (message ? LEAKED.test(message) && message : !drawn && "no picture in 20 s");
    if (fault && !faults.has(fault)) console.log(`${fault}\n${json}\n`);
    if (fault) faults.set(fault, json);
    counts[message ? "refused" : "drawn"]++;
  }
  await browser.close().then(host.close);
  console.log(`links: ${counts.drawn} drawn, ${counts.refused} refused`);
  if (faults.size > 0) fail(`${faults.size} kinds of fault`);
}
