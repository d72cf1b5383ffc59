// MaxSAT in the widget and on the page. tests/solvers/truth/maxsat.rs judges the events.

import { randomInt, randomLcg } from "d3-random";
import { readFileSync } from "node:fs";
import { button, downloaded, drop, dropAll, expect, seek, test } from "./fixtures.js";

/** A weighted vertex cover that no test has the time to prove optimal. */
function hardCover(vertices = 300) {
  const draw = randomInt.source(randomLcg(5))(1, vertices + 1);
  const edges = Array.from({ length: 20 * vertices }, () => [draw(), draw()]);
  const weights = Array.from({ length: vertices }, draw);
  const lines = [
    ...edges.map(([a, b]) => `h ${a} ${b} 0`),
    ...weights.map((it, i) => `${it} -${i + 1} 0`),
  ];
  return { edges, weights, text: lines.join("\n") };
}

test("a core lights up, is relaxed, and raises the lower bound", async ({ embed, page }) => {
  const widget = await embed('<sat-scope algorithm="oll" example="wishes" step="3"></sat-scope>');
  await expect(widget.locator(".cost-term.core .name")).toHaveText(["c5", "c6"]);
  await expect(widget.locator(".cost-bounds")).toHaveText("0 ≤ least cost ≤ 7");
  await seek(page, 4);
  await expect(widget.locator(".cost-term .amount")).toHaveText([
    "0 of 3",
    "1 of 4",
    "3",
    "2",
    "3",
  ]);
  await expect(widget.locator(".cost-bounds")).toHaveText("3 ≤ least cost ≤ 7");
  await seek(page, 99);
  await expect(widget.getByRole("status")).toHaveText("Optimum: 7");
});

test("the bounds close on the page, and Stop keeps the best solution, also after a reload", async ({
  site,
}) => {
  const { edges, weights, text } = hardCover();
  await drop(site, "cover.wcnf", text);
  await expect(site.locator(".cost-bounds")).toHaveText(/[1-9][\d,]* ≤ least cost ≤\s+[\d,]+/);
  await button(site, "Stop").click();
  const verdict = site.locator(".headline").getByRole("status");
  await expect(verdict).toHaveText(/^Best found: /);
  const said = await verdict.textContent();
  await site.reload();
  await expect(verdict).toHaveText(said);
  await expect(site.locator(".verdict")).toContainText(
    "A cheaper solution may exist, but none costs less than",
  );

  const file = readFileSync(await downloaded(site, "Download solution"), "utf8");
  const [, cost, bits] = /^o (\d+)\ns SATISFIABLE\nv ([01]+)\n$/.exec(file);
  expect(edges.filter((edge) => edge.every((vertex) => bits[vertex - 1] === "0"))).toEqual([]);
  const paid = weights.reduce((sum, weight, index) => sum + weight * bits[index], 0);
  expect([Number(cost), said]).toEqual([paid, `Best found: ${paid.toLocaleString("en-US")}`]);
});

test("a small file opens in Explore with an algorithm that fits, and a table notes each cost", async ({
  site,
}) => {
  const small = "p wcnf 2 3 9\n9 1 2 0\n4 -1 0\n6 -2 0\n";
  await drop(site, "small.wcnf", small);
  await expect(site.getByLabel("Algorithm", { exact: true })).toHaveValue("maxsat");
  await expect(site.locator(".clause .cost")).toHaveText(["4", "6"]);
  await dropAll(site, { "a.wcnf": small, "b.wcnf": "h 1 0\n12 -1 0\n" });
  await expect(site.locator(".batch-table .note")).toHaveText(["optimum 4", "optimum 12"]);
});
