import { algorithms, createRun, examples } from "satscope";
import { dimacs, pigeons } from "../formulas.js";
import { button, drop, expect, test } from "./fixtures.js";

const position = (page) => page.locator(".position b");
const sentence = (page) => page.locator(".narration p");
const seek = (page, step) => page.getByRole("slider", { name: "Timeline" }).fill(String(step));

test("the first example steps, goes back, scrubs and plays to its verdict", async ({ site }) => {
  await button(site, "Step").click();
  await expect(sentence(site)).toContainText("Decide that x1 is false");
  await button(site, "Step").click();
  await expect(sentence(site)).toHaveText(
    "c3 (x1 ∨ ¬x6) has one literal left, so x6 must be false.",
  );
  await button(site, "Back").click();
  await expect(position(site)).toHaveText("1");
  await button(site, "Next conflict").click();
  await expect(sentence(site)).toContainText("Conflict: every literal of c4");
  await expect(site.locator(".code [aria-current]")).toHaveText("if a clause is false");
  await seek(site, 15);
  await expect(sentence(site)).toContainText(
    "back to level 1, the lowest where c13 is unit, skipping level 2",
  );
  await site.getByLabel("Speed").selectOption("100");
  await button(site, "Play").click();
  await expect(site.getByRole("status")).toHaveText("Satisfiable");
  await expect(button(site, "Play")).toBeVisible();
});

test("the keys work from anywhere on the page", async ({ site }) => {
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"])
    await site.keyboard.press(key);
  await expect(position(site)).toHaveText("2");
  await site.keyboard.press("End");
  await expect(site.getByRole("status")).toHaveText("Satisfiable");
  await site.keyboard.press("Home");
  await expect(position(site)).toHaveText("0");
});

test("at every step the clauses, the trail and the graph show what the solver holds", async ({
  embed,
}) => {
  const widget = await embed(
    '<sat-scope example="backjump" views="clauses,graph,trail"></sat-scope>',
  );
  const run = await createRun((await examples()).find(({ id }) => id === "backjump").text, {
    algorithm: "cdcl",
  });
  const text = (literal) => (literal < 0 ? `¬x${-literal}` : `x${literal}`);
  while (!run.next().done) {
    const shown = await widget.evaluate(async (element) => {
      await element.next();
      await element.ready;
      const all = (selector) => [...element.shadowRoot.querySelectorAll(selector)];
      const texts = (selector) => all(selector).map((node) => node.textContent.trim());
      return {
        trail: texts(".trail .chip").map((chip) => chip.replace(/c\d+$/, "")),
        nodes: texts(".node:not(.free, .conflict) text").sort(),
        arrows: all(".implication").length,
        truths: texts(".clause .literal.true"),
        rings: all(".ring").length,
      };
    });
    const { state, clauses } = run.snapshot();
    const trail = state.trail.flatMap((level) => level.entries.map((entry) => text(entry.literal)));
    expect(shown, `step ${run.step}`).toEqual({
      trail,
      nodes: trail.toSorted(),
      arrows: [...state.graph.nodes, state.graph.conflict].flatMap((node) => node?.from ?? [])
        .length,
      truths: clauses.rows
        .flatMap((row) => row.literals.map(text))
        .filter((literal) => trail.includes(literal)),
      rings: state.analysis?.literals.length ?? 0,
    });
  }
  expect(run.step).toBe(33);
});

test("every algorithm narrates each step of its example, and lights a line of its code", async ({
  embed,
}) => {
  for (const { id } of await algorithms()) {
    const widget = await embed(`<sat-scope algorithm="${id}" to="150"></sat-scope>`);
    const faults = await widget.evaluate(async (element) => {
      const faults = [];
      for (let step = 1; step <= 150 && !element.result; step++) {
        await element.next();
        const said = element.shadowRoot.querySelector(".narration p").textContent.trim();
        if (
          !said.endsWith(".") ||
          /undefined|NaN|null|\[object/.test(element.shadowRoot.querySelector(".frame").textContent)
        )
          faults.push(`${step}: ${said}`);
        if (!element.shadowRoot.querySelector(".code [aria-current]"))
          faults.push(`${step}: no line is lit`);
      }
      return faults;
    });
    expect(faults, id).toEqual([]);
  }
});

test("pointing at a variable lights it in every view", async ({ site }) => {
  await seek(site, 8);
  await site.locator('.clause [data-var="4"]').first().hover();
  for (const view of ["clauses", "graph", "trail"]) {
    await expect(site.locator(`[data-view=${view}] [data-lit]`).first()).toContainText("x4");
  }
});

test("the editor marks an error and keeps the last good formula", async ({ site }) => {
  await button(site, "Edit formula").click();
  const editor = site.getByRole("textbox", { name: "Formula" });
  await editor.fill("(a xor b) <-> c");
  await expect(site.getByRole("list", { name: "Tseitin's variables" })).toContainText("t1");
  const clauses = await site.locator(".clause").count();
  await editor.fill("a | b\n(b & @)");
  await expect(site.getByRole("alert")).toContainText("line 2");
  await expect(site.locator(".cm-lintRange-error")).toHaveText("@");
  await expect(site.locator(".clause")).toHaveCount(clauses);
  await editor.fill("a | b");
  await expect(site.locator(".clause")).toHaveCount(1);
  await expect(site.getByRole("alert")).toHaveCount(0);
});

test("what the user typed is still there after trying an example", async ({ site }) => {
  await button(site, "Edit formula").click();
  await site.getByRole("textbox", { name: "Formula" }).fill("mine | yours");
  await expect(site.locator(".clause")).toContainText(["mine"]);
  await site.getByLabel("Example").selectOption("party");
  await expect(site.locator(".clause").first()).toContainText("ann");
  await site.getByLabel("Example").selectOption("Your formula");
  await expect(site.locator(".clause")).toContainText(["mine"]);
});

test("a bad file, option or link gives a message and loses nothing", async ({ site }) => {
  await seek(site, 5);
  await drop(site, "<img src=x onerror=alert(1)>.cnf", "p cnf 2 1\n1 <b>two</b> 0\n");
  await expect(site.getByRole("alert")).toContainText(
    /<img src=x onerror=alert\(1\)>.cnf: line 2.*<b>two<\/b>/,
  );
  await button(site, "Dismiss").click();
  await site.evaluate(() => (location.hash = "nowhere"));
  await expect(site.getByRole("alert")).toContainText("nowhere");
  await button(site, "Dismiss").click();
  await button(site, "Options").click();
  await site.getByLabel("VSIDS decay").fill("3");
  await site.keyboard.press("Enter");
  await expect(site.getByRole("alert")).toContainText(
    "decay of cdcl must be a number from 0.5 to 1",
  );
  await expect(position(site)).toHaveText("5");
  await expect(site.locator(".clause")).toHaveCount(12);
});

test("a small file opens in Explore with its warnings, and Solve takes it from there", async ({
  site,
}) => {
  await drop(site, "tiny.cnf", dimacs(pigeons(2)).replace(/^p.*\n/, ""));
  await expect(site.getByRole("list", { name: "Warnings" })).toContainText("header");
  await expect(site.locator(".clause")).toHaveCount(9);
  await button(site, "Solve").click();
  await expect(site.getByRole("status")).toHaveText("Unsatisfiable");
});

test("a long clause list draws only its rows in sight, down to the last", async ({ embed }) => {
  const chain = Array.from({ length: 300_000 }, (_, i) => [-(i + 1), i + 2]);
  const widget = await embed(`<sat-scope views="clauses">${dimacs([...chain, [1]])}</sat-scope>`);
  await widget.evaluate((element) => element.next());
  await expect(widget.locator(".clause.current")).toContainText("c300001");
  await expect(widget.locator(".clause.current")).toBeInViewport();
  expect(await widget.locator(".clause").count()).toBeLessThan(40);
  await widget.locator("satscope-clauses").evaluate((list) => (list.scrollTop = 0));
  await expect(widget.locator(".clause .id").first()).toHaveText("c1");
});
