import { readFileSync } from "node:fs";
import { dimacs, pigeons, planted, satscope, shifted } from "../formulas.js";
import { button, downloaded, drop, expect, linkOf, openSection, test } from "./fixtures.js";

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, place) => from + place);
const ascending = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);
const legend = (within) => within.locator(".map-legend:visible");
const layer = (within, name) => button(within.locator(".map-tools"), name).click();

/** Three groups of eight variables, in a row, with one clause between neighbours. */
const groups = [0, 8, 16].flatMap((by) => shifted(planted(8, 30, by + 1), by));
const row = [...groups, [1, 9], [11, 17]];

/** Where the map has put each variable's name. */
async function placesOf(within) {
  await within.locator("satscope-map").evaluate((map) => map.updateComplete);
  const names = await within
    .locator(".map-name")
    .evaluateAll((names) =>
      names.map(({ dataset, style }) => [+dataset.var, [style.left, style.top].map(parseFloat)]),
    );
  return new Map(names);
}

/** How many of the canvas's pixels have the colour that the legend gives for `text`. */
async function pixelsOf(within, text) {
  await within.locator("satscope-map").evaluate((map) => map.updateComplete);
  const swatch = legend(within).locator("> *", { hasText: text }).locator(".map-swatch");
  const colour = await swatch.evaluate((swatch) => getComputedStyle(swatch).color);
  return within.locator("satscope-map canvas").evaluate((canvas, wanted) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let found = 0;
    for (let at = 0; at < data.length; at += 4)
      found += wanted.every((channel, place) => Math.abs(data[at + place] - channel) < 35);
    return found;
  }, colour.match(/\d+/g).map(Number));
}

test("planted groups are drawn apart, and a search lists a variable's clauses", async ({
  embed,
}) => {
  const widget = await embed(
    `<sat-scope views="structure" layer="communities" style="height: 680px">c 10 = &lt;b>ten\n${dimacs(row)}</sat-scope>`,
  );
  await expect(legend(widget)).toContainText("3 communities, the largest of 8 variables");
  const places = [...(await placesOf(widget))];
  expect(places.length).toBeGreaterThan(18);
  const groupOf = (variable) => Math.floor((variable - 1) / 8);
  for (const [variable, [x, y]] of places) {
    const distance = ([, at]) => Math.hypot(at[0] - x, at[1] - y);
    const [, nearest] = places.toSorted((a, b) => distance(a) - distance(b));
    expect(groupOf(nearest[0])).toBe(groupOf(variable));
  }

  await widget.getByLabel("Find a variable").fill("ten");
  await widget.getByLabel("Find a variable").press("Enter");
  await expect(widget.locator(".map-inspector .head")).toHaveText("<b>ten");
  const holding = row.flatMap((clause, place) =>
    clause.some((literal) => Math.abs(literal) === 10) ? `c${place + 1}` : [],
  );
  await expect(widget.locator(".map-inspector .id")).toHaveText(holding);
  await widget.getByLabel("Find a variable").fill("eleven");
  await expect(widget.getByText("No such variable")).toBeVisible();
});

test("a stepped run heats the variables that it has decided, and cools them going back", async ({
  embed,
}) => {
  const widget = await embed(
    `<sat-scope algorithm="dpll" views="structure">${dimacs(pigeons(3))}</sat-scope>`,
  );
  const heated = async () => {
    await widget.evaluate((widget) => widget.ready);
    const variables = await widget
      .locator("satscope-map-canvas")
      .evaluate(({ drawing: { heat, painting } }) =>
        heat.spots[1].points.map((point) => painting.picture.firsts[point] + 1),
      );
    return ascending(variables);
  };
  const decided = await widget.evaluate(async (widget) => {
    const events = [];
    widget.addEventListener("satscope-step", ({ detail }) => events.push(detail.event));
    while (events.at(-1)?.kind !== "conflict") await widget.next();
    return events.filter(({ kind }) => kind === "decide").map(({ literal }) => Math.abs(literal));
  });
  expect(decided.length).toBeGreaterThan(0);
  expect(await heated()).toEqual(ascending(decided));
  expect(await pixelsOf(widget, "conflicts")).toBeGreaterThan(50);
  await widget.evaluate((widget) => widget.seek(0));
  expect(await heated()).toEqual([]);
  await expect(legend(widget)).not.toContainText("conflicts");
});

test("the map of Explore, its layer and its zoom come back from a link", async ({ site }) => {
  await button(site.locator(".main"), "Map").click();
  await layer(site, "Components");
  await button(site.locator("satscope-map"), "Zoom in").click();
  const places = await placesOf(site);
  const link = await linkOf(site);
  await site.goto("about:blank");
  await site.goto(link);
  await expect(legend(site)).toContainText("one component");
  const again = await placesOf(site);
  expect([...again.keys()]).toEqual([...places.keys()]);
  for (const [variable, [x]] of again) expect(x).toBeCloseTo(places.get(variable)[0], -1);
});

test("the core is a place on the map, which is saved as it is shown", async ({ site }) => {
  const clauses = [...planted(900, 2000), ...shifted(pigeons(4), 900), [1, 901]];
  await drop(site, "hidden.cnf", dimacs(clauses));
  await expect(site.getByText("The DRAT proof was checked.")).toBeVisible();
  await layer(site, "Core");
  await button(site, "Find a core").click();
  await expect(legend(site)).toContainText("20 variables of the core");
  const fromAfar = await pixelsOf(site, "of the core");
  expect(fromAfar).toBeGreaterThan(20);
  await button(site, "Zoom to it").click();
  const named = [...(await placesOf(site)).keys()];
  expect(named.filter((variable) => variable > 900).length).toBeGreaterThan(10);
  expect(await pixelsOf(site, "of the core")).toBeGreaterThan(2 * fromAfar);

  const picture = readFileSync(await downloaded(site, "Picture"));
  expect([picture.readUInt32BE(16), picture.readUInt32BE(20)]).toEqual([1920, 1080]);
  const red = await site.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1920, 900).getContext("2d");
      context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0);
      const { data } = context.getImageData(0, 0, 1920, 900);
      return data.filter((value, at) => at % 4 === 0 && value > 200 && data[at + 2] < 60).length;
    },
    [...picture],
  );
  expect(red).toBeGreaterThan(2 * fromAfar);
});

test("the model, the backbone and the facts are those of the command line", async ({ site }) => {
  // 5 is 1 and 2, 6 is 3 xor 5, and 7 to 9 stand apart.
  const and = [
    [-5, 1],
    [-5, 2],
    [5, -1, -2],
  ];
  const xor = [
    [-6, 3, 5],
    [-6, -3, -5],
    [6, -3, 5],
    [6, 3, -5],
  ];
  const text = dimacs([...and, ...xor, [5], [4, 3], [7, 8, 9], [-7]]);
  await openSection(site, "Solve");
  await drop(site, "gates.cnf", text);
  await expect(site.locator(".model li")).toHaveCount(9);
  const truths = await site.locator(".model li.true").count();
  await layer(site, "Model");
  await expect(legend(site)).toContainText(new RegExp(`${truths} true\\s*${9 - truths} false`));
  await layer(site, "Backbone");
  await button(site, "Find the backbone").click();
  await expect(legend(site)).toContainText(/3 true\s*1 false\s*5 others/);
  await layer(site, "Gates");
  await expect(legend(site)).toContainText("1 output of an AND");

  const facts = JSON.parse(satscope(["stats", "-", "--json"], text).stdout);
  expect([facts.components, facts.gates.and, facts.gates.xor]).toEqual([2, 1, 1]);
  for (const [name, value] of Object.entries({
    Components: facts.components,
    Communities: facts.communities,
    Modularity: facts.modularity.toFixed(2),
    "XOR gates": facts.gates.xor,
  }))
    await expect(site.locator(`.facts dt:text-is("${name}") + dd`)).toHaveText(String(value));
});

test("a formula with no variable to draw says so, and a huge clause is one point", async ({
  site,
}) => {
  await openSection(site, "Solve");
  await drop(site, "empty.cnf", "p cnf 3 0\n");
  await expect(site.getByText("the map is empty")).toBeVisible();
  await drop(site, "long.cnf", dimacs([range(1, 5000)]));
  await expect(site.locator("satscope-map")).toHaveAttribute("data-state", "settled");
  const edges = await site
    .locator("satscope-map-canvas")
    .evaluate(({ drawing }) => drawing.painting.picture.edges.length / 2);
  expect(edges).toBe(5000);
});
