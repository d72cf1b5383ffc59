import { createRun, examples, solve } from "satscope";
import { dimacs, pigeons } from "../formulas.js";
import { button, drop, expect, openSection, test } from "./fixtures.js";

const seek = (widget, step) => widget.evaluate((element, step) => element.seek(step), step);
const numbers = (texts) => texts.map((text) => Number(text.replace("−", "-")));
const attributes = (locator, name) =>
  locator.evaluateAll((found, name) => found.map((it) => Number(it.getAttribute(name))), name);

/** Steps a widget and a run of the API together, and hands over each snapshot. */
async function follow(embed, algorithm, id, views, check) {
  const { text } = (await examples()).find((example) => example.id === id);
  const widget = await embed(
    `<sat-scope algorithm="${algorithm}" example="${id}" views="${views}"></sat-scope>`,
  );
  const run = await createRun(text, { algorithm });
  for (const event of run) {
    await seek(widget, run.step);
    await expect(widget.locator(".narration p")).not.toContainText(/undefined|NaN/);
    await check(widget, run.snapshot(), event);
  }
  expect(run.result.status).toBe("sat");
}

for (const algorithm of ["gsat-walk", "tsat", "probsat"]) {
  test(`the flips of ${algorithm} show the run's scores, choice and false clauses`, async ({
    embed,
  }) => {
    await follow(embed, algorithm, "valley", "flips", async (widget, { state }, event) => {
      const scores = state.flips.map((flip) => (algorithm === "probsat" ? flip.breaks : flip.gain));
      expect(numbers(await widget.locator(".cell .score").allTextContents())).toEqual(scores);
      const those = (holds) => state.flips.filter(holds).map(({ literal }) => Math.abs(literal));
      const marked = (selector) => attributes(widget.locator(selector), "data-var");
      expect(await marked(".cell.on")).toEqual(those(({ literal }) => literal < 0));
      expect(await marked(".cell.tabu")).toEqual(those(({ tabu }) => tabu));
      expect(await marked(".rival.chosen")).toEqual(event.literal ? [Math.abs(event.literal)] : []);
      expect(await attributes(widget.locator(".false-clause"), "data-clause")).toEqual(
        state.falsified.map(({ id }) => id),
      );
    });
  });
}

for (const algorithm of ["saps", "paws"]) {
  test(`the bars of ${algorithm} are the run's weights, and the heat has a row a step`, async ({
    embed,
    page,
  }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await follow(embed, algorithm, "weights", "weights", async (widget, { state }) => {
      const { bars, samples } = state.weights;
      const labels = numbers(await widget.locator(".weight .amount").allTextContents());
      const heights = await widget
        .locator(".weight rect")
        .evaluateAll((rects) => rects.map((rect) => rect.getBoundingClientRect().height));
      bars.forEach(({ weight }, index) => {
        expect(labels[index]).toBeCloseTo(weight, 1);
        expect(heights[index] / heights[0]).toBeCloseTo(weight / bars[0].weight, 1);
      });
      expect(await attributes(widget.locator(".weight.falsified"), "data-clause")).toEqual(
        state.falsified.map(({ id }) => id),
      );
      const cells = await widget
        .locator(".heat path")
        .evaluateAll((paths) => paths.flatMap((path) => path.getAttribute("d").match(/M/g) ?? []));
      expect(cells).toHaveLength(
        samples.flatMap(({ heat }) => heat).filter((it) => it > 100).length,
      );
    });
  });
}

test("the marker on the landscape is on the run's assignment", async ({ embed }) => {
  await follow(embed, "dlm", "weights", "landscape", async (widget, { state }) => {
    const title = await widget.locator("circle.here").evaluate((here) => {
      const points = [...here.parentNode.querySelectorAll(".point")];
      return points.find((point) => point.style.transform === here.style.transform).textContent;
    });
    const values = state.flips.map(({ literal }) =>
      literal > 0 ? `¬x${literal}` : `x${-literal}`,
    );
    expect(title).toContain(`${values.join(" ")}: ${state.cost} false`);
  });
});

test("the cost curve has a point a step, and marks the new try", async ({ embed }) => {
  const widget = await embed(
    '<sat-scope algorithm="gsat" example="valley" views="cost"></sat-scope>',
  );
  await seek(widget, 28);
  const points = await widget.locator(".chart polyline").getAttribute("points");
  expect(points.split(" ")).toHaveLength(28);
  await expect(widget.locator(".chart-legend")).toHaveText(/plateau.*new try/);
});

test("at full speed the weights are live, and no model gives the best assignment", async ({
  site,
}) => {
  await openSection(site, "Solve");
  await site.getByLabel("Algorithm", { exact: true }).selectOption("paws");
  await drop(site, "large.cnf", dimacs(pigeons(25)));
  await expect(site.locator("satscope-pictures .weight").first()).toBeAttached();
  await expect(site.locator("satscope-pictures .chart")).toBeVisible();
  await button(site, "Stop").click();

  const small = dimacs(pigeons(5));
  await drop(site, "small.cnf", small);
  const { best } = await solve(small, { algorithm: "paws" });
  await expect(site.getByRole("status")).toHaveText("Unknown");
  await expect(site.locator(".verdict")).toContainText("leaves 1 of 81 clauses false");
  await expect(site.locator(".verdict")).toContainText("cannot prove");
  await expect(site.locator(".verdict details small")).toHaveText(
    best.map((literal) => (literal > 0 ? `x${literal}` : `¬x${-literal}`)).join(" "),
  );
});

test("PAWS marks as many clauses as its sentence says that it lightens", async ({ embed }) => {
  const widget = await embed('<sat-scope algorithm="paws" views="weights" step="28"></sat-scope>');
  await expect(widget.locator(".narration p")).toContainText("6 clauses");
  await expect(widget.getByText("▼")).toHaveCount(6);
});
