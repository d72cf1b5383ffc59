// The circuit of an encoding, the grid of named variables, and two encodings side by side.

import { createRun } from "../../pkg/index.js";
import { drop, expect, linkOf, seek, shown, test } from "./fixtures.js";

const COUNT = "exactly(2, a, b, !c, d & e, f)\na | d";

for (const encoding of ["pairwise", "sequential", "totalizer", "sorting-network"])
  test(`the circuit of the ${encoding} encoding shows every variable with its value on the trail`, async ({
    embed,
    page,
  }) => {
    const text = `encoding ${encoding}\n${COUNT}`;
    const widget = await embed(
      `<sat-scope algorithm="cdcl" views="circuit">${text.replace("&", "&amp;")}</sat-scope>`,
    );
    const run = await createRun(text, { algorithm: "cdcl" });
    const { length: last } = [...run];
    for (const step of [0, 4, last >> 1, last]) {
      run.seek(step);
      await seek(page, step);
      const values = new Map();
      for (const row of run.snapshot({ rows: 200 }).clauses.rows)
        row.literals.forEach((literal, i) =>
          values.set(
            Math.abs(literal),
            row.values[i] === null ? null : row.values[i] === literal > 0,
          ),
        );
      const drawn = await widget
        .locator(".circuit :is(.valued, .port[data-var])")
        .evaluateAll((nodes) =>
          nodes.map((node) => ({
            variable: Number(node.dataset.var),
            isNegated: node.querySelector("title").textContent.startsWith("¬"),
            value: node.matches(".free") ? null : node.matches(".true"),
          })),
        );
      expect(new Set(drawn.map(({ variable }) => variable))).toEqual(new Set(values.keys()));
      for (const { variable, isNegated, value } of drawn)
        expect(value === null ? null : value !== isNegated).toBe(values.get(variable));
    }
  });

test("each gate is drawn with its clauses, and a formula without one opens as it did", async ({
  embed,
}) => {
  const widgets = await embed(
    '<sat-scope views="clauses,circuit">(a &amp; b) | !(c xor d)</sat-scope><sat-scope>(a &amp; b) | c</sat-scope>',
  );
  const [listed, plain] = await widgets.all();
  const texts = async (selector) =>
    (await listed.locator(selector).allTextContents())
      .map((it) => it.replace(/\s|✓|unit/g, ""))
      .sort();
  expect(await texts(".clause-line")).toEqual(await texts(".clause"));
  await expect(listed.locator(".negation")).toHaveCount(1);
  await expect(plain.locator(".main .panel")).toHaveAttribute("data-view", "graph");
});

test("picking an encoding rewrites the formula, and two encodings survive a link and a reload", async ({
  site,
  context,
}) => {
  await site.getByLabel("Example").selectOption("committee");
  await site.getByRole("button", { name: /^network/ }).click();
  await expect(site.locator(".circuit .comparator").first()).toBeAttached();
  await site.getByLabel("Compare").selectOption("encoding pairwise");
  const heads = [/sorting-network, 40 clauses/, /pairwise, 13 clauses/];
  await expect(site.locator(".run .contender")).toHaveText(heads);
  await seek(site, 5);
  const [link, before] = [await linkOf(site), await shown(site)];
  expect(link).toContain("#share=5.");
  const other = await context.newPage();
  await other.goto(link);
  expect(await shown(other)).toEqual(before);
  await site.reload();
  await expect(site.locator(".run .contender")).toHaveText(heads);
  await site.getByLabel("Example").selectOption("backjump");
  await expect(site.locator(".run")).toHaveCount(1);
});

test("an encoding is a comment in a KNF file, and an unknown one to compare is an error", async ({
  embed,
}) => {
  const knf = "p knf 4 1\nk 2 1 2 3 4 0";
  const widgets = await embed(
    `<sat-scope>${knf}</sat-scope><sat-scope compare-encoding="binary">${knf}</sat-scope>`,
  );
  await widgets
    .first()
    .getByRole("button", { name: /^totalizer/ })
    .click();
  await expect(widgets.first().locator(".circuit")).toContainText("≥2");
  expect(await widgets.first().evaluate((it) => it.scene.formula)).toMatch(
    /^c encoding totalizer\np knf/,
  );
  await expect(widgets.last().getByRole("alert")).toContainText(
    "compare-encoding attribute must be one of pairwise",
  );
});

test("named variables of a student's own file fill a grid", async ({ site }) => {
  const cells = [1, 2].flatMap((row) => [1, 2].map((column) => `cell_${row}_${column}`));
  const names = cells
    .flatMap((cell) => [`${cell}_1`, `${cell}_2`])
    .map((name, i) => `c ${i + 1} ${name}`);
  const clauses = [
    "1 2",
    "3 4",
    "5 6",
    "7 8",
    "-1 -3",
    "-2 -4",
    "-1 -5",
    "-2 -6",
    "-3 -7",
    "-4 -8",
    "-1",
  ];
  await drop(
    site,
    "latin.cnf",
    [...names, "p cnf 8 11", ...clauses.map((it) => `${it} 0`)].join("\n"),
  );
  await expect(site.locator(".named-cell .mark")).toHaveCount(8);
  await seek(site, 99);
  await expect(site.locator(".named-cell.true > text")).toHaveText(["2", "1", "1", "2"]);
});
