import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { dimacs, pigeons } from "../formulas.js";
import { button, expect, test } from "./fixtures.js";
import { serve } from "./server.js";

const script = () => readFileSync(new URL("../../pkg/satscope.widget.js", import.meta.url), "utf8");
const example = (name) => new URL(`../../examples/${name}`, import.meta.url).href;
const step = (widget) => widget.evaluate((element) => element.step);

test("the widget is at most 1,100 KB gzipped, and safe to inline", () => {
  expect(gzipSync(script()).length).toBeLessThanOrEqual(1_100_000);
  expect(script().match(/<\/script|<script|import\.meta|currentScript|[^\0-\x7f]/gi)).toBeNull();
});

test("the element's methods, property and events keep to its range", async ({ embed }) => {
  const widget = await embed(
    `<sat-scope algorithm="dpll" from="1" step="2">p cnf 2 2\n1 2 0\n-1 2 0</sat-scope>`,
  );
  const log = await widget.evaluate(async (element) => {
    const log = [element.step];
    element.addEventListener("satscope-step", ({ detail }) =>
      log.push(`${detail.step} ${detail.event.kind}`),
    );
    element.addEventListener("satscope-done", ({ detail }) => log.push(detail.model));
    await element.back();
    await element.back();
    await element.seek(99);
    element.setAttribute("to", "2");
    await element.ready;
    await element.next();
    return log;
  });
  expect(log).toEqual([2, "1 decide", "3 sat", [1, 2], "2 propagate"]);
});

test("a bad attribute or formula gives a message in that widget alone", async ({ embed }) => {
  const cases = {
    'algorithm="dpl"': 'no algorithm "dpl"',
    'views="clauses,nope"': 'not "nope"',
    'options="decay=2"': "decay",
    'options="{oops"': "options attribute",
    'compare="dpll" compare-options="x=1"': 'no option "x"',
    'example="none"': 'no example "none"',
    'src="missing.cnf"': "404",
    'seed="-1"': "seed",
    'from="5" to="2"': "from (5)",
    'step="two"': "step attribute",
    'speed="0"': "speed",
    'theme="pink"': "pink",
    'controls="eject"': "eject",
  };
  const bad = Object.keys(cases).map((attributes) => `<sat-scope ${attributes}></sat-scope>`);
  const widgets = await embed(
    `${bad.join("")}<sat-scope>\n1 2 0\n1 z 0</sat-scope><sat-scope></sat-scope>`,
  );
  await expect(widgets.getByRole("alert")).toContainText([...Object.values(cases), "line 2"]);
  await button(widgets.last(), "Step").click();
  await expect.poll(() => step(widgets.last())).toBe(1);
  await widgets.nth(1).evaluate((element) => element.setAttribute("views", "tree"));
  await expect(widgets.nth(1).getByRole("alert")).toHaveCount(0);
});

test("a compressed src is read in a worker, which ends with its widget", async ({
  embed,
  host,
  page,
}) => {
  host.pages.set("/pigeons.gz", gzipSync(dimacs(pigeons(9))));
  const widget = await embed('<sat-scope src="pigeons.gz" step="500"></sat-scope>');
  expect([await step(widget), page.workers().length]).toEqual([500, 1]);
  await widget.evaluate((element) => element.remove());
  await expect.poll(() => page.workers().length).toBe(0);
});

test("twenty widgets share one module, and each starts when first seen", async ({ page, host }) => {
  await page.addInitScript(() => {
    const compile = WebAssembly.compile;
    window.compilations = 0;
    WebAssembly.compile = (bytes) => (window.compilations++, compile(bytes));
  });
  const widgets = Array.from({ length: 20 }, (_, i) => `<sat-scope step="${i}"></sat-scope>`);
  host.pages.set(
    "/many.html",
    `<script src="/pkg/satscope.widget.js"></script>${widgets.join("")}`,
  );
  await page.goto(`${host.origin}/many.html`);
  const [first, last] = [page.locator("sat-scope").first(), page.locator("sat-scope").last()];
  await expect(first.locator(".frame")).toBeVisible();
  await expect(last.locator(".frame")).toHaveCount(0);
  await last.scrollIntoViewIfNeeded();
  await expect(last.locator(".position b")).toHaveText("19");
  // Printing starts those that were never seen.
  await page.pdf();
  await expect(page.locator(".position b")).toHaveText(widgets.map((_, i) => String(i)));
  expect(await page.evaluate(() => window.compilations)).toBe(1);
});

test("a widget plays only while it can be seen, and lays itself out when shown", async ({
  embed,
  page,
}) => {
  const play = (id) =>
    `<sat-scope id="${id}" autoplay speed="30" example="pigeons" style="height: 200px"></sat-scope>`;
  await embed(
    `<div hidden>${play("gone")}</div><div style="opacity: 0">${play("clear")}</div>${play("seen")}`,
  );
  await expect.poll(() => step(page.locator("#seen"))).toBeGreaterThan(10);
  expect([await step(page.locator("#gone")), await step(page.locator("#clear"))]).toEqual([0, 0]);
  await page.locator("#gone").evaluate((element) => (element.parentElement.hidden = false));
  await expect.poll(() => step(page.locator("#gone"))).toBeGreaterThan(0);
  await expect(page.locator("#gone .node").first()).toBeVisible();
});

test("no style leaks in or out", async ({ embed, page }) => {
  const look = async (style) => {
    const widget = await embed(
      '<sat-scope step="12"></sat-scope><p class="clause alert">text</p>',
      style,
    );
    expect(await page.locator("body > p").evaluate((p) => getComputedStyle(p).paddingLeft)).toBe(
      "0px",
    );
    // Every computed style and size. Pixels vary in their last bit from one load to the next.
    return widget.evaluate(async ({ shadowRoot }) => {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      for (const animation of shadowRoot.getAnimations()) animation.finish();
      return [...shadowRoot.querySelectorAll("*")]
        .map((element) => {
          const style = getComputedStyle(element);
          return [...style]
            .map((name) => `${name}: ${style.getPropertyValue(name)}`)
            .sort()
            .join("; ");
        })
        .join("\n");
    });
  };
  const loud =
    "color: red; font: italic 40px/3 serif; letter-spacing: 4px; text-align: right; text-transform: uppercase";
  const styled = await look(`<style>body, div, p, button { ${loud} } :root { --ink: red }</style>`);
  const plain = await look("");
  expect(styled === plain).toBe(true);
  // What the author aims at the widget itself does reach it.
  expect((await look("<style>sat-scope { letter-spacing: 4px }</style>")) === plain).toBe(false);
});

test("adding and removing a widget 200 times leaves memory flat", async ({ embed, page }) => {
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = async (...args) => (window.instance = await instantiate(...args));
  });
  await embed("");
  const cdp = await page.context().newCDPSession(page);
  const after = async (rounds) => {
    const wasm = await page.evaluate(async (rounds) => {
      for (let i = 0; i < rounds; i++) {
        document.body.innerHTML = '<sat-scope example="pigeons" step="50" autoplay></sat-scope>';
        await document.body.firstChild.ready;
      }
      document.body.replaceChildren();
      await new Promise((resolve) => setTimeout(resolve, 500));
      return window.instance.exports.memory.buffer.byteLength;
    }, rounds);
    for (let i = 0; i < 3; i++) await cdp.send("HeapProfiler.collectGarbage");
    return {
      wasm,
      ...(await cdp.send("Memory.getDOMCounters")),
      heap: (await cdp.send("Runtime.getHeapUsage")).usedSize,
    };
  };
  const [before, later] = [await after(30), await after(200)];
  expect({ ...later, heap: 0 }).toEqual({ ...before, heap: 0 });
  expect(later.heap / before.heap).toBeLessThan(1.2);
});

test("under a policy that forbids workers, inline styles and requests, it still solves", async ({
  embed,
  page,
}) => {
  await page.addInitScript(() => {
    window.refused = [];
    addEventListener("securitypolicyviolation", (event) =>
      window.refused.push(event.effectiveDirective),
    );
  });
  const policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'none'";
  const widget = await embed(
    '<sat-scope step="13"></sat-scope>',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
  );
  await expect(widget.getByRole("img").getByText("first UIP", { exact: true })).toBeInViewport();
  const result = await page.evaluate((text) => window.satscope.solve(text), dimacs(pigeons(7)));
  expect([result.status, page.workers().length]).toEqual(["unsat", 0]);
  expect(await page.evaluate(() => window.refused)).toEqual(["worker-src"]);
});

test("where WebAssembly is forbidden, it says so", async ({ embed }) => {
  const widget = await embed(
    "<sat-scope></sat-scope>",
    `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`,
  );
  await expect(widget.getByRole("alert")).toContainText("WebAssembly could not be loaded");
});

test("inlined twice, in a sandboxed frame, it still has its worker", async ({ page, host }) => {
  const inner = `<script>${script()}</script><sat-scope step="3"></sat-scope><script>${script()}</script>`;
  const escaped = inner.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  host.pages.set(
    "/notebook.html",
    `<iframe sandbox="allow-scripts" width="960" height="600" srcdoc="${escaped}"></iframe>`,
  );
  await page.goto(`${host.origin}/notebook.html`);
  const widget = page.frameLocator("iframe").locator("sat-scope");
  await expect(widget.locator(".position b")).toHaveText("3");
  const [, status] = await Promise.all([
    page.waitForEvent("worker"),
    widget.evaluate(async () => (await window.satscope.solve("a & !a")).status),
  ]);
  expect(status).toBe("unsat");
});

test("a script from another origin still has its worker", async ({ context, host }) => {
  const other = await serve(
    new Map([["/a.html", `<script src="${host.origin}/pkg/satscope.widget.js"></script>`]]),
  );
  const page = await context.newPage();
  await page.goto(`${other.origin}/a.html`);
  other.close();
  const [, status] = await Promise.all([
    page.waitForEvent("worker"),
    page.evaluate(async () => (await window.satscope.solve("a")).status),
  ]);
  expect(status).toBe("sat");
});

test("the plain and iframe examples work from disk", async ({ page }) => {
  await page.goto(example("plain.html"));
  await button(page, "To the end").click();
  await expect(page.getByRole("status")).toHaveText("Satisfiable");
  await page.goto(example("iframe.html"));
  await button(page.frameLocator("iframe"), "To the end").click();
  await expect(page.frameLocator("iframe").getByRole("status")).toHaveText("Unsatisfiable");
});
