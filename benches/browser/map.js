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
    // Until the file's map comes, this is that of an example, whose input is text.
    const canvas = () => document.querySelector(".map-card satscope-map-canvas");
    drop();
    const read = await until(() => document.querySelector("h2.file").textContent === "hard.cnf");
    const painted = async (isWanted) => {
      await until(() => canvas()?.drawing.map.input instanceof Blob && isWanted(canvas().drawing));
      await canvas().updateComplete;
      return performance.now() - read;
    };
    return [await painted(() => true), await painted(({ painting }) => painting.picture.isSettled)];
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

/** The same search to its verdict, watched and not: the quickest of each, in percent. */
async function costOfWatching(browser, host, text) {
  const page = await openSolve(browser, host, text, "cdcl-tuned");
  await mapTimes(page);
  await page.locator(".verdict.sat").waitFor({ timeout: 120_000 });
  // The page always watches, so its request for a profile is taken out on the way to the worker.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (message.method === "start") message.args[0].profile = window.isWatched;
      postMessage.call(this, message);
    };
  });
  const [watched, unwatched] = [[], []];
  // Other load on the machine only ever adds time, so a quickest run counts once others confirm it.
  const isConfirmed = (times) => times.filter((ms) => ms < 1.02 * Math.min(...times)).length >= 3;
  for (let round = 0; round < 40 && ![watched, unwatched].every(isConfirmed); round++) {
    const isWatched = round % 2 === 0;
    // It stores the last result and paints the map again, which must not slow this run.
    await page.waitForTimeout(1000);
    const ms = await button(page, "Solve").evaluate(async (solve, isWatched) => {
      const [start, isDone] = [performance.now(), () => document.querySelector(".verdict.sat")];
      window.isWatched = isWatched;
      solve.click();
      await window.until(() => !isDone());
      return (await window.until(isDone)) - start;
    }, isWatched);
    if ((await page.locator("satscope-timeline").count()) !== Number(isWatched))
      throw new Error("a run was not watched as intended");
    (isWatched ? watched : unwatched).push(ms);
  }
  await page.close();
  return 100 * (Math.min(...watched) / Math.min(...unwatched) - 1);
}

export async function measureMap(browser, host) {
  // A random formula is the worst case: its edges do not merge as its variables do.
  for (const [name, text, firstMs, settledSeconds] of [
    ["a multiplier miter", generate("multiplier-miter", { size: 94 }), 1000, 10],
    ["a random formula", hardRandom(100_000, 400_000)],
  ]) {
    const page = await openSolve(browser, host, text, "auto");
    const [first, settled] = await mapTimes(page);
    report(`first map of ${name} of 100,000 variables`, first, "ms", firstMs);
    report("settled map", settled / 1000, "s", settledSeconds);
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
