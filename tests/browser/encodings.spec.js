import axe from "axe-core";
import { createRun, encode, examples, solve } from "satscope";
import { button, drop, expect, openSection, test } from "./fixtures.js";

const TRIANGLE = "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n";
const seek = (widget, step) => widget.evaluate((element, step) => element.seek(step), step);
const textOf = async (id) => (await examples()).find((example) => example.id === id).text;

/** Steps a widget beside a run of the API, and hands over the names that the events made true. */
async function follow(embed, text, algorithm, view, stride, check) {
  const widget = await embed(
    `<sat-scope algorithm="${algorithm}" views="${view}">${text}</sat-scope>`,
  );
  const { names } = await solve(text);
  const run = await createRun(text, { algorithm });
  for (const event of run) {
    if (run.step % stride !== 0) continue;
    if (run.step > 12 * stride) break;
    await seek(widget, run.step);
    await expect(widget.locator(".narration p")).not.toContainText(/undefined|NaN/);
    const { rows } = run.snapshot({ rows: 100_000 }).clauses;
    const literals = rows.flatMap((row) => row.literals.map((it, i) => [it, row.values[i]]));
    const held = literals.filter(([literal, value]) => value === literal > 0);
    const atoms = [...new Set(held.map(([literal]) => names[Math.abs(literal) - 1]))];
    await check(
      widget,
      atoms.sort(),
      rows.filter(({ status }) => status === "false"),
      event,
    );
  }
}

/** Each value that is written in a cell, as the name of its Boolean variable. */
function written(widget) {
  return widget.locator(".puzzle g:has(> title):has(> .held)").evaluateAll((cells) =>
    cells
      .flatMap((cell) => {
        const values = cell.querySelector(".held").textContent.split(",");
        return values.map((value) => `${cell.querySelector("title").textContent}:${value}`);
      })
      .sort(),
  );
}

for (const [id, algorithm, view, stride] of [
  ["map", "nb-walksat", "colouring", 1],
  ["map", "walksat", "colouring", 2],
  ["sudoku", "cdcl", "grid", 25],
  ["latin-square", "nb-walksat", "grid", 2],
  ["tournament", "nb-walksat", "schedule", 60],
]) {
  test(`the picture of ${id} has the values of ${algorithm}`, async ({ embed }) => {
    await follow(
      embed,
      await textOf(id),
      algorithm,
      view,
      stride,
      async (widget, atoms, falsified) => {
        expect(await written(widget)).toEqual(atoms);
        const marks = await widget.locator(".puzzle :is(.conflict, .lacking)").count();
        expect(marks > 0).toBe(falsified.length > 0);
      },
    );
  });
}

test("queens and pigeons stand where the solver has put them", async ({ embed }) => {
  await follow(embed, "p queens 5", "dpll", "board", 4, async (widget, atoms) => {
    const squares = await widget
      .locator(".place")
      .evaluateAll((all) => all.flatMap((it, i) => (it.querySelector(".queen") ? [i] : [])));
    expect(squares.map((i) => `q${Math.floor(i / 5) + 1}:${(i % 5) + 1}`)).toEqual(atoms);
  });
  await follow(embed, "p pigeonhole 3", "nb-walksat", "board", 1, async (widget, atoms) => {
    const holes = await widget
      .locator(".hole")
      .evaluateAll((all) =>
        all.map((it) => it.querySelector(".held")?.textContent.split(" ") ?? []),
      );
    expect(holes.flatMap((names, i) => names.map((name) => `${name}:${i + 1}`)).sort()).toEqual(
      atoms,
    );
    await expect(widget.locator(".hole.conflict")).not.toHaveCount(0);
  });
});

test("a widget changes its encoding, and ties each clause to what `encode` gives", async ({
  embed,
}) => {
  const widget = await embed(
    '<sat-scope algorithm="dpll" example="outfit" views="encoding"></sat-scope>',
  );
  for (const encoding of ["enhanced-binary", "unary-binary"]) {
    await button(widget, encoding).click();
    await expect(widget.locator(".heads")).toContainText(encoding);
    const { dimacs, variables, clauses } = await encode(await textOf("outfit"), { encoding });
    const lines = dimacs.split("\n").filter((line) => /^-?\d/.test(line));
    const shown = await widget.locator(".boolean").evaluateAll((rows) =>
      rows.map((row) => {
        const signed = (it) => (it.textContent.startsWith("¬") ? "-" : "") + it.dataset.var;
        return [...[...row.querySelectorAll(".literal")].map(signed), 0].join(" ");
      }),
    );
    expect(shown).toEqual(lines);
    await expect(widget.locator("tr.current")).toContainText(
      new RegExp(`${variables}\\s+${clauses}`),
    );
  }
});

test("`encode` gives a problem that is solved and decoded, or names what is wrong", async () => {
  const { problem, warnings } = await encode(TRIANGLE, { encoding: "binary", colours: 4 });
  const { solution, variables } = await solve(problem);
  expect([new Set(Object.values(solution)).size, variables, warnings]).toEqual([3, 6, []]);
  await expect(encode(TRIANGLE, { encoding: "octal" })).rejects.toThrow("one of unary-unary");
  await expect(encode(TRIANGLE, { colours: 2.5 })).rejects.toThrow("number of colours");
});

test("a dropped graph is recoloured and re-encoded, and a link keeps both", async ({ site }) => {
  await site.getByLabel("Algorithm", { exact: true }).selectOption("nb-walksat");
  await expect(site.locator(".vertex")).toHaveCount(10);
  await drop(site, "triangle.col", TRIANGLE);
  await expect(site.locator(".vertex")).toHaveCount(3);
  await button(site, "More colours").click();
  await expect(site.locator(".puzzle-legend")).toContainText("4 colours");
  await button(site, "Encoding").first().click();
  await button(site, "binary").click();
  await expect(site.locator("tr.current")).toContainText("binary 6 12", { useInnerText: true });
  await button(site, "Share").click();
  const link = await site.getByRole("textbox", { name: "Link" }).inputValue();
  await site.evaluate(() => [localStorage, sessionStorage].forEach((it) => it.clear()));
  await site.goto("about:blank");
  await site.goto(link);
  await expect(site.locator("tr.current")).toContainText("binary 6 12", { useInnerText: true });
});

test("a pasted sudoku's solution is shown as a grid, also once there are no more", async ({
  site,
}) => {
  const cells = (await textOf("sudoku")).split("\n").slice(3).join("").replaceAll(" ", "");
  await openSection(site, "Solve");
  await drop(site, "sudoku.txt", cells);
  const { solution } = await solve(cells);
  const filled = Object.entries(solution).filter((_, i) => cells[i] === ".");
  const expected = filled.map((pair) => pair.join(":"));
  await expect.poll(() => written(site.locator(".solution"))).toEqual(expected);
  await expect(site.locator("satscope-pictures")).toHaveCount(1);
  await button(site, "Next solution").click();
  await expect(site.getByText("There are no more.")).toBeVisible();
  expect(await written(site.locator(".solution"))).toEqual(expected);
});

for (const theme of ["light", "dark"]) {
  test(`axe-core finds nothing in the pictures, ${theme}`, async ({ embed, page }) => {
    const widgets = [
      ["outfit", "values,encoding,choice"],
      ["map", "colouring"],
      ["queens", "board"],
    ].map(
      ([example, views]) =>
        `<sat-scope algorithm="nb-walksat" step="2" theme="${theme}" example="${example}" views="${views}"></sat-scope>`,
    );
    await page.emulateMedia({ reducedMotion: "reduce" });
    await embed(`<main>${widgets.join("")}</main>`);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run("main"));
    expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
  });
}
