import { createRun, examples } from "satscope";
import { expect, test } from "./fixtures.js";

const text = (literal) => (literal < 0 ? `¬x${-literal}` : `x${literal}`);

/** Steps a widget beside a run of its own, and gives `check` each of the run's snapshots. */
async function follow(embed, { algorithm, example, views, options = {} }, check) {
  const widget = await embed(
    `<sat-scope algorithm="${algorithm}" example="${example}" views="${views}"
      options='${JSON.stringify(options)}' style="height: 680px"></sat-scope>`,
  );
  const formula = (await examples()).find(({ id }) => id === example).text;
  const run = await createRun(formula, { algorithm, options });
  const kinds = new Set();
  for (const event of run) {
    await widget.evaluate((element) => element.next());
    kinds.add(event.kind);
    await expect(widget.locator(".narration p")).not.toHaveText(/^$|undefined|NaN/);
    await check(widget, run.snapshot());
  }
  return [...kinds];
}

const attributes = (locator, name) =>
  locator.evaluateAll(
    (all, name) => all.map((element) => Number(element.getAttribute(name))),
    name,
  );

test("look-ahead shows the solver's scores, probes and backbone", async ({ embed }) => {
  const subject = { algorithm: "lookahead", example: "backbone", views: "lookahead" };
  const check = async (widget, { state, event }) => {
    const proved = state.backbone.map(({ literal }) => new RegExp(`^${text(literal)}\\D`));
    await expect(widget.locator(".proved .chip")).toHaveText(proved);
    const links = (event.failure?.chain ?? []).map(
      (link) => `${text(link.literal)}c${link.clause}`,
    );
    await expect(widget.locator(".probe .implied")).toHaveText(links);
    if (event.kind !== "score") return;
    const { best } = state.contest;
    await expect(widget.locator(".candidate .name")).toHaveText(best.map((c) => text(c.variable)));
    const scores = best.flatMap(({ negative, positive }) => [negative, positive]);
    const lengths = await attributes(widget.locator(".candidate .bar"), "width");
    scores.forEach((score, i) =>
      expect(lengths[i] / Math.max(...lengths)).toBeCloseTo(score / Math.max(...scores)),
    );
  };
  expect(await follow(embed, subject, check)).toContain("score");
  expect(await follow(embed, { ...subject, options: { pickback: true } }, check)).toContain(
    "pickback",
  );
});

test("the heat is the tabu search's counts, and the outline its kernel", async ({ embed }) => {
  const subject = { algorithm: "dp-tsat", example: "kernel", views: "heat" };
  const kinds = await follow(embed, subject, async (widget, { state: { heat } }) => {
    await expect(widget.locator(".tally")).toHaveText(
      heat.tiles.map(({ count }) => `${count ?? "✓"}`),
    );
    await expect
      .poll(() => attributes(widget.locator(".heat-tile.kernel"), "data-clause"))
      .toEqual(heat.tiles.filter((tile) => tile.kernel).map((tile) => tile.clause));
  });
  expect(kinds).toContain("unsat");
});

for (const backtracking of [
  "chronological",
  "non-chronological",
  "plain",
  "vsids",
  "berkmin",
  "restarts",
]) {
  test(`the arrow for ${backtracking} backtracking ends where the search goes`, async ({
    embed,
  }) => {
    const subject = { algorithm: "cdcl", example: "crossroads", views: "jumps" };
    const options = { backtracking };
    const kinds = await follow(embed, { ...subject, options }, async (widget, { event }) => {
      if (event.kind !== "backjump" && event.kind !== "retreat") return;
      await expect(widget.locator(".lane.chosen")).toHaveAttribute(
        "data-undoes",
        `${event.level + 1}`,
      );
    });
    expect(kinds).toContain("learn");
  });
}
