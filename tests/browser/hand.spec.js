import axe from "axe-core";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { dimacs, pigeons, planted } from "../formulas.js";
import { button, downloaded, expect, linkOf, shown, test } from "./fixtures.js";

// Deciding 1, 2 and 3 forces 4, then 5, and c3 is false. The clause to learn is ¬1 ∨ ¬4.
const FORMULA = "-3 4 0\n-1 -4 5 0\n-1 -4 -5 0\n2 6 7 0\n";
const scope = (attributes, text = FORMULA) => `<sat-scope ${attributes}>${text}</sat-scope>`;
const literal = (page, number) => page.locator(`.clause [data-literal="${number}"]`).first();
const sentence = (page) => page.locator(".narration p").first();
const remark = (page) => page.locator(".hand .says");
const position = (page) => page.locator(".position b");
const property = (widget, name) => widget.evaluate((element, name) => element[name], name);
const fragment = (version, attributes) =>
  `#share=${version}.${deflateSync(JSON.stringify({ formula: FORMULA, name: "n", attributes })).toString("base64url")}`;

test("a click decides, an illegal one is refused, and another past drops the later", async ({
  embed,
  page,
}) => {
  const widget = await embed(scope("hand") + scope(""));
  await expect(widget.last().locator(".hand")).toHaveCount(0);
  await literal(page, -3).click({ modifiers: ["Shift"] });
  await expect(sentence(page)).toHaveText(/^You decide that x3 is true/);
  await literal(page, 6).click();
  await expect(remark(page)).toContainText("first c1 forces x4");
  await button(page, "Next choice").click();
  await expect(remark(page)).toContainText("Your turn");
  await literal(page, -4).click();
  await expect(remark(page)).toContainText("x4 is already true");
  await literal(page, 6).click();
  await expect(page.locator(".timeline .chosen")).toHaveCount(2);
  expect(await property(widget.first(), "choices")).toBe("1:3, 3:6");

  await button(page, "Undo").click();
  await expect.poll(() => property(widget.first(), "choices")).toBe("1:3");
  await literal(page, 7).click();
  await button(widget.first(), "To the start").click();
  await literal(page, -1).click();
  await expect.poll(() => property(widget.first(), "choices")).toBe("1:-1");
});

test("a clause is branched on, and a cell is flipped", async ({ embed, page }) => {
  await embed(scope('algorithm="abr" hand="choose"'));
  await literal(page, 6).click();
  await expect(sentence(page)).toHaveText(/^You choose c4/);
  await embed('<sat-scope algorithm="walksat" hand step="1"></sat-scope>');
  await page.locator('.cell[data-var="3"]').click();
  await expect(sentence(page)).toHaveText(/^You flip x3/);
  await expect(page.locator(".cell.flipped")).toHaveAttribute("data-var", "3");
  await embed(scope('algorithm="bdd-be" hand'));
  await expect(remark(page)).toHaveText("This algorithm takes no choices.");
});

test("Play stops at a breakpoint and says why, at any speed and with no bar", async ({
  embed,
  page,
}) => {
  for (const more of ['speed="30"', 'speed="100000"', 'speed="100" compare="dpll"']) {
    await embed(scope(`choices="1:1 2:2 3:3" breakpoints="variable:x5 event:learn" ${more}`));
    await button(page, "Play").click();
    await expect(sentence(page)).toContainText("Breakpoint: x5 became true.");
    await button(page, "Play").click();
    await expect(sentence(page)).toContainText("this step is about x5. Resolving");
    await button(page, "Play").click();
    await expect(sentence(page)).toContainText('of the kind "learn"');
    await expect(button(page, "Play")).toBeVisible();
    await expect(position(page)).toHaveText("8");
  }
});

test("a long run to a breakpoint can be cancelled", async ({ embed, page }) => {
  await embed(
    scope('algorithm="dpll" hand="breakpoints" breakpoints="event:sat"', dimacs(pigeons(14))),
  );
  await button(page, "Run to breakpoint").click();
  await button(page, "Cancel").click();
  await button(page, "Step").click();
  await expect(position(page)).toHaveText("1");
});

test("choices, questions and breakpoints all work by keyboard alone", async ({ page, host }) => {
  await page.goto(host.site + fragment(1, {}));
  await expect(page.locator(".clause")).toHaveCount(4);
  const reach = async (target, key = "Tab") => {
    for (let i = 0; !(await target.evaluate((it) => it.matches(":focus"))); i++) {
      expect(i).toBeLessThan(60);
      await page.keyboard.press(key);
    }
  };
  const enter = async (text, where, expected) => {
    await page.keyboard.type(`${text}\n`);
    await expect(where(page)).toContainText(expected);
  };
  const take = async (tool, field) => {
    await reach(button(page, tool), "Shift+Tab");
    await page.keyboard.press("Enter");
    await reach(page.getByLabel(field));
  };
  await reach(button(page, "By hand"));
  await page.keyboard.press("Enter");
  await take("Choose", "Your choice");
  for (const name of ["x1", "x2", "x3"]) await enter(name, sentence, `You decide that ${name}`);

  await take("Predict", "Your answer");
  await expect(page.locator(".clause.unit .status")).toBeHidden();
  await enter("x5", remark, "No. No clause forces x5 yet");
  await enter("", position, "4");
  await enter("-x5", remark, "Possible. c3 does force ¬x5");
  await enter("", remark, "Which clause");
  await enter("-x4 -x1", remark, "Right.");
  await enter("", remark, "To which level");
  await enter("one", remark, "is no level");
  await page.keyboard.press("Control+a");
  await enter("2", remark, "no literal from level 2");
  await expect(page.locator(".tally")).toHaveText("2 of 4");

  await take("Breakpoints", "New breakpoint");
  await enter("x3", remark, "x3");
  await enter("", sentence, "Breakpoint: x3 lost its value.");
});

test("the breakpoint field takes its own example, and a prediction can be corrected", async ({
  embed,
  page,
}) => {
  await embed(scope('hand="breakpoints"'));
  const field = page.getByLabel("New breakpoint");
  await field.fill((await field.getAttribute("placeholder")).replace("like ", ""));
  await field.press("Enter");
  await expect(page.locator(".hand .point")).toHaveText(["x1", "c1"]);

  await embed(scope('choices="1:1 2:2 3:3" step="3" hand="predict"'));
  for (const [answer, said] of [
    ["x5", "No."],
    ["not ~x4", "Right."],
  ]) {
    await page.getByLabel("Your answer").fill(answer);
    await page.keyboard.press("Enter");
    await expect(remark(page)).toContainText(said);
  }
});

test("a learned clause is put together by clicks, and Play waits for it", async ({
  embed,
  page,
}) => {
  await embed(scope('choices="1:1 2:2 3:3" predict="clause" speed="1000"'));
  await button(page, "Play").click();
  await expect(remark(page)).toContainText("Which clause");
  for (const number of [-1, -3, -4, -3]) await literal(page, number).click();
  await expect(page.getByLabel("Your answer")).toHaveValue("¬x1 ∨ ¬x4");
  await button(page, "Check").click();
  await expect(remark(page)).toContainText("Right.");
});

test("a script can do it all, also in a worker and after the widget has moved", async ({
  embed,
  page,
}) => {
  const widget = await embed(scope("", dimacs(planted(3000, 9000))));
  const seen = await widget.evaluate(async (widget) => {
    const fired = [];
    for (const type of ["satscope-hand", "satscope-answer"])
      widget.addEventListener(type, ({ detail }) => fired.push(detail));
    await widget.choose(-77);
    const refusal = await widget.choose("x77").catch((error) => error.message);
    widget.breakpoints = "event:propagate";
    await widget.runToBreakpoint();
    await widget.back();
    const { answer } = await widget.answer(77);
    const { grade } = await widget.answer(answer);
    widget.remove();
    await new Promise(requestAnimationFrame);
    document.body.append(widget);
    await widget.ready;
    const kept = [widget.choices, widget.breakpoints];
    // Choices that were made in one run must not follow it into another.
    widget.setAttribute("seed", "1");
    await widget.updateComplete;
    widget.remove();
    await new Promise(requestAnimationFrame);
    document.body.append(widget);
    await widget.ready;
    kept.push(widget.choices);
    widget.choices = "1:x5";
    await widget.ready;
    return { refusal, grade, kept, first: fired[0], fired: fired.length, last: widget.choices };
  });
  expect(seen).toEqual({
    refusal: "x77 is already false",
    grade: "right",
    kept: ["1:-77", "event:propagate", ""],
    first: { choices: "1:-77", breakpoints: "" },
    fired: 3,
    last: "1:5",
  });
  for (const [attribute, message] of [
    ['choices="1:3 2:1"', "the choice for step 2"],
    ['breakpoints="x3"', "is no breakpoint"],
    ['hand="foot"', "the hand attribute"],
    ['predict="weather"', "the predict attribute"],
  ]) {
    await embed(scope(attribute));
    await expect(page.getByRole("alert")).toContainText(message);
  }
});

test("it survives in a link, a snippet, a page and the exports", async ({ site, browser }) => {
  const plain = await linkOf(site);
  expect(plain).toContain("#share=1.");
  await button(site, "By hand").click();
  await literal(site, -3).click();
  await button(site, "Breakpoints").click();
  await site.locator('.clause[data-clause="4"] .id').click();
  await expect(button(site, "Remove breakpoint c4")).toBeVisible();
  await button(site, "Predict").click();
  const [picture, link] = [await shown(site), await linkOf(site)];
  expect(link).toContain("#share=2.");

  await button(site, "Embed").click();
  await expect(site.getByRole("textbox", { name: "Code" })).toHaveValue(
    /choices="1:-3" breakpoints="clause:4" hand="predict,choose,breakpoints"/,
  );
  const words = readFileSync(await downloaded(site, "SVG"), "utf8").replace(/<[^>]*>/g, " ");
  expect(words).toMatch(/You\s+decide/);
  expect(words).not.toContain("Which");
  const [first] = readFileSync(await downloaded(site, "Trace"), "utf8").split("\n");
  expect(JSON.parse(first)).toMatchObject({ literal: -3, rule: "user" });
  const saved = pathToFileURL(await downloaded(site, "Download HTML")).href;

  const other = await browser.newPage();
  for (const address of [saved, link.replace("#", "embed.html#"), link]) {
    await other.goto(address);
    await expect(sentence(other)).toHaveText(/^You decide that x3 is false/);
    await expect(remark(other)).toContainText("Which literal");
    expect(await property(other.locator("sat-scope"), "breakpoints")).toBe("clause:4");
  }
  expect(await shown(other)).toEqual(picture);
  // Neither another algorithm nor another link inherits a choice.
  await other.getByLabel("Algorithm").selectOption("abr");
  await expect.poll(() => property(other.locator("sat-scope"), "choices")).toBe("");
  await other.close();
  await site.keyboard.press("Escape");
  await site.evaluate((link) => (location.href = link), plain);
  await expect.poll(() => property(site.locator("sat-scope"), "choices")).toBe("");
});

test("links of version 2 open as released, and those of version 1 hold no choices", async ({
  page,
  host,
}) => {
  const released = JSON.parse(readFileSync(new URL("../released/version-2.json", import.meta.url)));
  for (const link of released.links) {
    await page.goto(host.site + link.fragment);
    await expect(sentence(page)).toHaveText(link.sentence);
    await expect(remark(page)).toContainText(link.remark);
  }
  await page.goto(host.site + fragment(1, { choices: "1:3", step: "1" }));
  await expect(sentence(page)).toHaveText(/^Decide that x1/);
  await page.goto(host.site + fragment(2, { choices: "1:9" }));
  await expect(page.getByRole("alert")).toContainText('"9" is no variable');
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing with any tool in ${colorScheme}, and a phone holds it`, async ({
    page,
    host,
  }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const attributes = { choices: "1:1", breakpoints: "variable:4", hand: "all", step: "1" };
    await page.goto(host.site + fragment(2, attributes));
    await page.evaluate(axe.source);
    for (const [tool, act] of [
      ["Choose", () => expect(remark(page)).toContainText("Your turn")],
      ["Predict", () => button(page, "Next question").click()],
      ["Breakpoints", () => button(page, "Run to breakpoint").click()],
    ]) {
      await button(page, tool).click();
      await act();
      await shown(page);
      const { violations } = await page.evaluate(() => window.axe.run());
      expect(violations.flatMap(({ id, nodes }) => nodes.map((n) => id + n.html))).toEqual([]);
    }
    await page.setViewportSize({ width: 360, height: 740 });
    await expect(button(page, "Run to breakpoint")).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
  });
}
