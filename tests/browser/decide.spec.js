import { algorithms } from "satscope";
import { button, codeFor, drop, expect, linkOf, openEmbed, seek, test } from "./fixtures.js";

const LABELLED =
  "w1: a | c | p\nw2: !p | q\nw3: !p | r\nw4: !q | !r | s\nw5: a | !q | t\nw6: !s | !t\n";

async function openLabelled(site) {
  await drop(site, "book.txt", LABELLED);
  await expect(site.locator(".clause .id").first()).toHaveText("w1");
  await button(site, "Options").click();
}

async function expectTheTextbooksConflict(page) {
  const widget = page.locator("sat-scope");
  await widget.evaluate(async (element) => {
    element.breakpoints = "event:learn";
    await element.runToBreakpoint();
    element.breakpoints = "";
  });
  await expect(widget.locator(".narration")).toContainText("Learn c7 (a ∨ ¬p)");
  await expect(widget.locator(".main .reason")).toHaveText(["w1", "w2", "w3", "w4", "w5"]);
  await expect(widget.locator(".main .node.conflict")).toHaveText("✕ w6");
  await expect(widget.locator("[data-view=trail]")).toContainText(
    /level 1\s*¬a\s*level 2\s*¬b\s*level 3\s*¬c/,
  );
}

test("a textbook's example outlasts options, edits, a reload and a link, and is embedded by name", async ({
  site,
  context,
}) => {
  await openLabelled(site);
  await site.getByLabel("Decide first").fill("-1, b=0, ¬c");
  await site.keyboard.press("Enter");
  await expect(site.getByLabel("Decide first")).toHaveValue("!a, !b, !c");
  await expectTheTextbooksConflict(site);
  await site.getByLabel("Step through watches").check();
  await expectTheTextbooksConflict(site);
  await site.reload();
  await expect(site.locator(".narration")).toContainText("Learn c7 (a ∨ ¬p)");
  const other = await context.newPage();
  await other.goto(await linkOf(site));
  await expect(other.locator(".narration")).toContainText("Learn c7 (a ∨ ¬p)");
  await other.close();
  await codeFor(await openEmbed(site), "Web page", /decide="!a, !b, !c"/);
  await site.keyboard.press("Escape");

  await button(site, "Edit formula").click();
  await site.getByRole("textbox", { name: "Formula" }).fill(`${LABELLED}w7: a | u`);
  await expect(site.locator(".clause .id").last()).toHaveText("w7");
  await expect(site.getByLabel("Decide first")).toHaveValue("!a, !b, !c");
  await site.getByLabel("Algorithm").selectOption("gsat");
  await expect(site.getByRole("alert")).toContainText("gsat does not decide literals");
  await site.getByLabel("Example").selectOption("valley");
  await expect(site.getByLabel("Decide first")).toHaveCount(0);
});

test("choices become a list, with the algorithm's own decisions before them", async ({ site }) => {
  await openLabelled(site);
  await button(site, "By hand").click();
  await seek(site, 1);
  await site.getByLabel("Your choice").fill("t");
  await site.keyboard.press("Enter");
  await button(site, "Keep as list").click();
  await expect(site.getByLabel("Decide first")).toHaveValue("!a, t");
  expect(await site.locator("sat-scope").evaluate(({ choices, step }) => [choices, step])).toEqual([
    "",
    2,
  ]);
});

test("no view or sentence of any algorithm calls a labelled clause by its number", async ({
  embed,
}) => {
  const ids = (await algorithms()).map(({ id }) => id).filter((id) => id !== "two-sat");
  const widget = await embed("<sat-scope></sat-scope>");
  const formula = "w1: a|b|d\nw2: !a|b\nw3: a|!b\nw4: !a|!b|e\nw5: !e|!a\nw6: !d|e\nw7: !e|a|b";
  const found = await widget.evaluate(
    async (element, { ids, formula }) => {
      const found = new Set();
      for (const algorithm of ids) {
        element.scene = { formula, algorithm };
        await element.ready;
        const views = [...element.shadowRoot.querySelectorAll(".main .title button")].map(
          ({ value }) => value,
        );
        element.scene = {
          formula,
          algorithm,
          views: ["clauses", ...views.filter((id) => id !== "structure")],
        };
        for (const step of [2, 3, 5, 8, 13]) {
          await element.seek(step);
          const [word] =
            /(?<![\w-])c[1-7](?!\d)/.exec(
              element.shadowRoot.querySelector(".frame").innerHTML.replace(/ (d|id)="[^"]*"/g, ""),
            ) ?? [];
          if (word) found.add(`${algorithm} at ${step}: ${word}`);
        }
      }
      return [...found];
    },
    { ids, formula },
  );
  expect(found).toEqual([]);
});

test("the element follows a function, which no attribute can give", async ({ embed }) => {
  const widget = await embed('<sat-scope algorithm="dpll" example="pigeons" predict></sat-scope>');
  const seen = await widget.evaluate(async (element) => {
    const seen = {};
    element.addEventListener("satscope-answer", ({ detail }) => (seen.typed = detail.typed));
    element.decide = (_, values) => values.findLastIndex((value) => value === undefined);
    await element.seek(1);
    seen.scene = JSON.stringify(element.scene);
    await element.answer("-x3");
    return seen;
  });
  expect(seen.typed).toBe("-x3");
  expect(seen.scene).toContain('"choices":"1:12, ');
  expect(seen.scene).not.toContain("findLastIndex");
  await widget.evaluate((element) => element.setAttribute("decide", "() => 1"));
  await expect(widget.getByRole("alert")).toContainText("in decide");
  await widget.evaluate((element) => (element.decide = () => "nothing"));
  await expect(widget.getByRole("alert")).toContainText(
    'at step 1, the branching rule gave "nothing"',
  );
});
