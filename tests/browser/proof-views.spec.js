// The pictures of proofs and heuristics. tests/solvers/pictures judges what they are drawn from.

import { dimacs, pigeons } from "../formulas.js";
import { button, expect, seek, test } from "./fixtures.js";

const widget = (attributes) => `<sat-scope ${attributes}></sat-scope>`;
const tidy = (text) => text.replace(/\s+/g, " ").trim();

/** Each line of a chain on screen: its name, its literals, and those that are marked or struck out. */
function chainOf(list) {
  return list.locator("li:is(.start, .premise, .resolvent)").evaluateAll((lines) =>
    lines.map((line) => {
      const texts = (selector) => [...line.querySelectorAll(selector)].map((it) => it.textContent);
      const [name] = texts("small");
      const [marked, struck] = [texts("mark .term"), texts("s .term")];
      return { name, literals: texts(".marked-clause .term"), marked, struck };
    }),
  );
}

/** Holds each line to the rule of resolution, and gives the premises and the last clause. */
function follow([first, ...lines]) {
  let [clause, premises] = [first, [first]];
  for (let place = 0; place < lines.length; place += 2) {
    const [other, resolvent] = lines.slice(place);
    const pivots = [...clause.marked, ...other.marked].sort();
    expect(pivots).toEqual([pivots[0], `¬${pivots[0]}`]);
    const gone = [...pivots, ...clause.struck.filter((it) => !other.literals.includes(it))];
    const both = [...clause.literals, ...other.literals].filter((it) => !gone.includes(it));
    expect(new Set(resolvent.literals)).toEqual(new Set(both));
    [clause, premises] = [resolvent, [...premises, other]];
  }
  return { premises, last: clause.literals.filter((it) => !clause.struck.includes(it)) };
}

for (const [algorithm, example] of [
  ["cdcl", "pigeons"],
  ["dpll", "kernel"],
  ["acs", "breathing-core"],
]) {
  test(`each lemma of ${algorithm} opens into resolutions, from the user's clauses to the empty one`, async ({
    embed,
  }) => {
    const shown = await embed(
      widget(`algorithm="${algorithm}" example="${example}" views="clauses,proof" step="999"`),
    );
    const rows = await shown
      .locator(".clause:not(.learned)")
      .evaluateAll((rows) =>
        rows.map((row) => [
          row.querySelector(".id").textContent,
          [...row.querySelectorAll(".literal")].map((it) => it.textContent),
        ]),
      );
    const known = new Map(rows.map(([name, literals]) => [name, new Set(literals)]));
    const names = (await shown.locator("option").allTextContents())
      .filter((it) => /^\s*[cL]\d/.test(it))
      .map(tidy);
    for (const name of names) {
      await shown.getByLabel("Lemma to open").selectOption({ label: name });
      const { premises, last } = follow(await chainOf(shown.getByLabel(`Resolutions of ${name}`)));
      for (const premise of premises)
        expect(new Set(premise.literals)).toEqual(known.get(premise.name));
      known.set(name, new Set(last));
    }
    expect(names.length).toBeGreaterThan(1);
    expect(known.get(names.at(-1))).toEqual(new Set());
  });
}

test("the proof grows, what was not needed fades at the end, and a large one folds", async ({
  embed,
  page,
}) => {
  const shown = await embed(widget('algorithm="cdcl" example="kernel" views="proof" step="23"'));
  await expect(shown.locator(".proof-node.lemma")).toHaveCount(2);
  await expect(shown.locator(".unneeded")).toHaveCount(0);
  await seek(page, 47);
  await expect(shown.locator(".proof-node.input:not(.unneeded)")).toHaveCount(8);
  await expect(shown.locator(".proof-node.lemma.unneeded")).toHaveText(/c21/);
  await shown.locator(".proof-node.empty").click();
  await expect(shown.locator(".opened-lemma")).toContainText("the empty clause");

  await embed(
    `<sat-scope algorithm="cdcl" views="proof" step="99999">${dimacs(pigeons(5))}</sat-scope>`,
  );
  await expect(shown.locator(".proof-node.folded").last()).toHaveText(/\d+ earlier lemmas/);
  await expect(shown.locator(".proof-node.lemma, .proof-node.empty")).toHaveCount(12);
});

test("the derivation grows by a resolution at each step", async ({ embed, page }) => {
  const shown = await embed(widget('algorithm="cdcl" example="pigeons" views="derivation"'));
  for (let step = 50; step < 58; step++) {
    await seek(page, step);
    await expect(shown.locator(".premise")).toHaveCount(step - 50);
    follow(await chainOf(shown));
  }
  await expect(shown.locator(".resolutions s")).toHaveText(["a3"]);
});

/** The literals whose nodes the line of the cut goes around. */
function behindCut(widget) {
  return widget.locator(".conflict-side").evaluate((line) =>
    [...line.parentNode.querySelectorAll(".node[data-var]")]
      .filter((node) => {
        const { e, f } = new DOMMatrix(node.parentNode.style.transform);
        return line.isPointInFill(new DOMPoint(e, f));
      })
      .map((node) => node.textContent.trim()),
  );
}

test("the cut goes around just the variables that were resolved on, at every step", async ({
  embed,
  page,
}) => {
  const shown = await embed(widget('algorithm="cdcl" example="pigeons" views="graph"'));
  const variable = (literal) => literal.replace("¬", "");
  let resolved = [];
  for (let step = 1; step < 60; step++) {
    await seek(page, step);
    const sentence = tidy(await shown.locator(".narration p").textContent());
    const pivot = /the reason for (\w+)/.exec(sentence)?.[1];
    resolved = pivot ? [...resolved, pivot].sort() : [];
    if (pivot) expect((await behindCut(shown)).map(variable).sort()).toEqual(resolved);
  }
});

test("a later UIP can be picked, until the next conflict", async ({ embed, page }) => {
  const shown = await embed(widget('algorithm="cdcl" example="backjump" views="graph" step="13"'));
  expect(await behindCut(shown)).toEqual(["¬x5", "¬x8", "x9"]);
  await button(shown, "last UIP").click();
  await expect(shown.locator(".graph-legend")).toContainText("would give (x1 ∨ x3)");
  expect(await behindCut(shown)).toEqual(["x4", "¬x5", "x7", "¬x8", "x9"]);
  await seek(page, 24);
  await expect(shown.locator("text.uip")).toHaveText("first UIP");
});

test("activity shows each bump, and learned clauses their LBD", async ({ embed }) => {
  const shown = await embed(
    widget('algorithm="cdcl" example="backjump" views="clauses,activity" step="25"'),
  );
  const bumped = shown.locator('.activity-bar:has(.bump:not([height="0"])) .name');
  await expect(bumped).toHaveText(["x3", "x4", "x7"]);
  await expect(shown.locator('.activity-bar[data-var="4"] .figure')).toHaveText("1.85");
  await expect(shown.locator(".lbd")).toHaveText(["LBD 2", "LBD 2"]);
});

test("a watch moves within its clause", async ({ embed }) => {
  const shown = await embed(
    widget(
      'algorithm="cdcl" options="watch-steps=true" example="backjump" views="watches" step="2"',
    ),
  );
  await expect(shown.locator(".watching .current .cell:has(.ring:not(.left))")).toHaveText([
    "¬x4",
    "¬x5",
  ]);
  await expect(shown.locator(".watching .cell:has(.left)")).toHaveText("x1");
});

test("2-SAT draws the cycle through a literal and its negation, and turns longer clauses away", async ({
  embed,
}) => {
  const shown = await embed(
    widget('algorithm="two-sat" example="contradictory-cycle" step="13"') +
      '<sat-scope algorithm="two-sat" step="1">a | b | c</sat-scope>',
  );
  await expect(shown.first().locator(".implication.contradictory")).toHaveCount(6);
  await expect(shown.last().locator(".narration")).toContainText("c1 has more than two literals");
});
