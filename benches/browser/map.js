// The map of a large formula: how soon it comes, how smoothly it pans, and what it costs the solver.

import { dimacs, hopeless, planted, shifted } from "../../tests/formulas.js";
import { button, native, openSolve, report } from "./harness.js";

function generate(family, options) {
  const pairs = Object.entries(options).flatMap((pair) => ["--set", pair.join("=")]);
  return native(["generate", family, ...pairs]);
}

/** The first part keeps every solver busy, and the rest gives the file its size. */
export function hardRandom(variables, clauses) {
  return dimacs([...hopeless(), ...shifted(planted(variables, clauses), 2000)]);
}

/** In ms from the file's being read: to the first painted map, and to the settled one. */
function mapTimes(page) {
  return page.evaluate(async () => {
    const { drop, until } = window;
    const map = () => document.querySelector(".map-card satscope-map");
    drop();
    const read = await until(() => document.querySelector("h2.file").textContent === "hard.cnf");
    const painted = async (states) => {
      await until(() => states.includes(map().dataset.state));
      await map().querySelector("satscope-map-canvas").updateComplete;
      return performance.now() - read;
    };
    return [await painted(["coarse", "settled"]), await painted(["settled"])];
  });
}

/** Frames a second in three seconds of dragging the map around, once a frame. */
function panning(page) {
  return page.locator(".map-card canvas").evaluate(async (canvas) => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const start = performance.now();
    const send = (type) => {
      const angle = (performance.now() - start) / 300;
      const clientX = left + width / 2 + 150 * Math.sin(angle);
      const clientY = top + height / 2 + 80 * Math.cos(angle);
      canvas.dispatchEvent(new MouseEvent(type, { clientX, clientY, view: window, bubbles: true }));
    };
    const places = new Set();
    send("mousedown");
    while (performance.now() - start < 3000) {
      send("mousemove");
      await new Promise(requestAnimationFrame);
      places.add(canvas.parentElement.drawing.fit);
    }
    send("mouseup");
    return places.size / 3;
  });
}

async function expectSolving(page) {
  const status = await page.getByRole("status").textContent();
  if (status !== "Solving…") throw new Error(`the run was over too soon: ${status}`);
}

/** The same search to its verdict, on the page and through the API, which watches nothing. */
async function costOfWatching(browser, host, text) {
  const page = await openSolve(browser, host, text, "cdcl-tuned");
  await mapTimes(page);
  await page.locator(".verdict.sat").waitFor({ timeout: 120_000 });
  host.pages.set("/plain.html", '<script src="/pkg/satscope.widget.js"></script>');
  const plain = await browser.newPage();
  await plain.goto(`${host.origin}/plain.html`);
  const [watched, unwatched] = [[], []];
  for (let round = 0; round < 7; round++) {
    await page.bringToFront();
    const watchedRun = button(page, "Solve").evaluate(async (solve) => {
      const [start, isDone] = [performance.now(), () => document.querySelector(".verdict.sat")];
      solve.click();
      await window.until(() => !isDone());
      return (await window.until(isDone)) - start;
    });
    watched.push(await watchedRun);
    // The page stores the result and paints the map again, which must not slow the other run.
    await page.waitForTimeout(1500);
    await plain.bringToFront();
    const plainRun = plain.evaluate(async () => {
      const [file, start] = [await (await fetch("/hard.cnf")).blob(), performance.now()];
      const { stats } = await window.satscope.solve(file, { algorithm: "cdcl-tuned" });
      return [performance.now() - start, stats.conflicts];
    });
    const [ms, conflicts] = await plainRun;
    const shown = await page.locator('.counters dt:text-is("conflicts") + dd').textContent();
    if (shown !== conflicts.toLocaleString("en")) throw new Error("the searches differ");
    unwatched.push(ms);
  }
  await Promise.all([page.close(), plain.close()]);
  return 100 * (Math.min(...watched) / Math.min(...unwatched) - 1);
}

export async function measureMap(browser, host) {
  for (const [name, text] of [
    ["a multiplier miter", generate("multiplier-miter", { size: 94 })],
    ["a random formula", hardRandom(100_000, 400_000)],
  ]) {
    const page = await openSolve(browser, host, text, "auto");
    const [first, settled] = await mapTimes(page);
    report(`first map of ${name} of 100,000 variables`, first, "ms", 1000);
    report("settled map", settled / 1000, "s", 10);
    await button(page.locator(".map-card"), "Zoom in").click();
    report("panning", await panning(page), "frames a second", Infinity, 30);
    await page.waitForTimeout(1500);
    report("longest stall of the page", await page.evaluate(() => window.stall), "ms", 100);
    await expectSolving(page);
    await page.close();
  }

  const colouring = generate("plane-colouring", { size: 25_000, colours: 4, neighbours: 12 });
  const cost = await costOfWatching(browser, host, colouring);
  report("time that watching adds, on a colouring of 100,000 variables", cost, "%", 5);

  const page = await openSolve(browser, host, hardRandom(1_000_000, 3_400_000), "auto");
  const [first, settled] = await mapTimes(page);
  const note = /A coarse map: ([\d,]+) points/.exec(await page.locator(".map-legend").innerText());
  if (!note) throw new Error("the map of a million variables does not say that it is coarse");
  report("first map of a million variables", first / 1000, "s");
  report(`settled map, of ${note[1]} points`, settled / 1000, "s");
  await page.close();
}
