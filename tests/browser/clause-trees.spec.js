import { createRun, examples } from "satscope";
import { dimacs, planted } from "../formulas.js";
import { expect, test } from "./fixtures.js";

async function eventsOf(algorithm, example) {
  const { text } = (await examples()).find(({ id }) => id === example);
  return [...(await createRun(text, { algorithm }))];
}

const seek = (widget, step) => widget.evaluate((element, step) => element.seek(step), step);

const numbers = (locator) =>
  locator.evaluateAll((all) => all.map((element) => Number(element.dataset.clause)));

test.beforeEach(({ page }) => page.emulateMedia({ reducedMotion: "reduce" }));

test("the outline holds just the core's tiles, and each change is told", async ({ embed }) => {
  const widget = await embed('<sat-scope algorithm="acs"></sat-scope>');
  const enclosed = () =>
    widget.locator(".core-tiles").evaluate((picture) => {
      const boxes = (selector) =>
        [...picture.querySelectorAll(selector)].map((e) => [e, e.getBoundingClientRect()]);
      const cells = boxes(".membrane-fill rect").map(([, box]) => box);
      const within = (a, b) =>
        a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
      return boxes(".tile .paper")
        .filter(([, box]) => cells.some((cell) => within(box, cell)))
        .map(([paper]) => Number(paper.parentNode.dataset.clause));
    });
  const core = new Set();
  let changes = 0;
  for (const [index, event] of (await eventsOf("acs", "breathing-core")).entries()) {
    event.added?.first.forEach((clause) => core.add(clause));
    event.removed?.first.forEach((clause) => core.delete(clause));
    await seek(widget, index + 1);
    await expect.poll(enclosed).toEqual([...core].sort((a, b) => a - b));
    const moved = event.added ?? event.removed;
    await expect(widget.locator(".chart .mark")).toHaveCount((changes += moved ? 1 : 0));
    const named = await numbers(widget.locator(".narration [data-clause]"));
    if (moved && event.kind !== "base") expect(named).toEqual(moved.first);
    if (event.kind === "core-sat")
      expect(await numbers(widget.locator(".tile.false"))).toEqual(event.falsified.first);
  }
  expect(changes).toBe(5);
});

test("the ranking's top open clause is the one that is branched on", async ({ embed }) => {
  for (const [algorithm, example] of [
    ["abr", "hard-clauses"],
    ["clause-tree", "clause-branches"],
  ]) {
    const widget = await embed(`<sat-scope algorithm="${algorithm}"></sat-scope>`);
    const top = () =>
      widget.locator(".rank:not(.done, .hidden)").evaluateAll((rows) => {
        rows.sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top);
        return Number(rows[0]?.dataset.clause);
      });
    const branches = [...(await eventsOf(algorithm, example)).entries()].filter(
      ([, { kind }]) => kind === "branch",
    );
    expect(branches.length).toBeGreaterThan(2);
    for (const [step, { clause }] of branches) {
      await seek(widget, step);
      await expect.poll(top).toBe(clause);
    }
  }
});

test("the tree has each node, each negated literal and each conflict", async ({ embed }) => {
  const widget = await embed('<sat-scope algorithm="clause-tree"></sat-scope>');
  const events = await eventsOf("clause-tree", "clause-branches");
  const of = (kind) => events.filter((event) => event.kind === kind);
  await seek(widget, events.length);
  const clauses = (kind) => of(kind).map(({ clause }) => clause);
  expect(await numbers(widget.locator(".node.clause-node"))).toEqual(clauses("branch"));
  expect(await numbers(widget.locator(".node.conflict"))).toEqual(clauses("conflict"));
  const negated = of("backtrack").flatMap(({ free, tried }) => free.slice(0, tried));
  await expect(widget.locator(".node.pure text")).toHaveText(
    negated.map((literal) => (literal > 0 ? `¬x${literal}` : `x${-literal}`)),
  );
});

test("the tiles of a large formula stand for several clauses each", async ({ embed }) => {
  const widget = await embed(
    `<sat-scope algorithm="acs" options='{"d": 5}'>${dimacs(planted(900, 3000))}</sat-scope>`,
  );
  await widget.getByRole("button", { name: "Next change" }).click();
  await expect(widget.locator(".core-heading")).toContainText("Core: 900 of 3,000 clauses");
  await expect(widget.locator(".tile.inside")).toHaveCount(300);
  await expect(widget.getByText("A tile is the hardest of 3 clauses.")).toBeVisible();
});
