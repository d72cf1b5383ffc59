import axe from "axe-core";
import { LESSONS } from "../../www/lessons/course/index.js";
import { termsOf } from "../../www/lessons/lesson.js";
import { evidenceFor } from "../api/evidence.js";
import { button, expect, openSection, test } from "./fixtures.js";

const title = (page) => page.getByRole("heading", { level: 2 });

/** Opens a lesson, and waits until all of its exhibits are drawn and at rest. */
async function open(page, host, lesson) {
  await page.goto(`${host.site}#learn/${lesson.id}`);
  await expect(title(page)).toHaveText(lesson.title);
  await page.evaluate(() =>
    Promise.all([...document.querySelectorAll("sat-scope")].map((widget) => widget.ready)),
  );
  await expect(page.locator("satscope-lesson-charts .progress", { hasText: " of " })).toHaveCount(
    0,
    { timeout: 90_000 },
  );
  await expect(button(page, "Cancel")).toHaveCount(0);
  await expect(page.getByRole("alert")).toHaveCount(0);
}

async function violations(page, colorScheme) {
  await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
  await page.evaluate(axe.source);
  const found = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return found.violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
}

/** Presses each step in a part's text, and gives the kind of the event that its widget then shows. */
function pressSteps(part) {
  return part.evaluate(async (part) => {
    const shown = [];
    for (const button of part.querySelectorAll(".to-step")) {
      const widget = part.querySelector("sat-scope");
      await widget.seek(0);
      button.click();
      const step = Number(button.textContent.replace("step", ""));
      while (widget.step !== step) await new Promise(requestAnimationFrame);
      shown.push([
        step,
        widget.state.player.frames.findLast(({ snapshot }) => snapshot.step === step).snapshot
          .event,
      ]);
    }
    return shown;
  });
}

for (const lesson of LESSONS) {
  test(`${lesson.id} shows the runs that were checked, passes axe and fits a phone`, async ({
    page,
    host,
  }) => {
    await open(page, host, lesson);
    const { choices } = lesson.parts.at(-1).question;
    for (const [colorScheme, right] of [
      ["light", false],
      ["dark", true],
    ]) {
      await button(
        page.getByRole("group", { name: "Answers" }),
        choices.find((choice) => choice.right === right).text,
      ).click();
      await expect(page.locator(".judged")).toContainText(right ? "Right." : "Not quite.");
      await page.mouse.move(0, 0);
      expect(await violations(page, colorScheme)).toEqual([]);
    }

    for (const [place, { exhibit }] of lesson.parts.entries()) {
      if (exhibit.kind !== "run" || exhibit.settings.compare) continue;
      const run = await evidenceFor(exhibit);
      for (const [step, event] of await pressSteps(page.locator("satscope-lesson-part").nth(place)))
        for (const [key, value] of Object.entries(event)) expect(run.at(step, key)).toEqual(value);
    }

    await page.setViewportSize({ width: 360, height: 740 });
    await expect
      .poll(() => page.evaluate(() => document.documentElement.scrollWidth - innerWidth))
      .toBe(0);
  });
}

test("the lessons load when asked for, and their links and history work", async ({
  site,
  host,
}) => {
  expect(await site.evaluate(() => customElements.get("satscope-learn"))).toBeUndefined();
  await openSection(site, "Learn");
  await expect(site.getByRole("heading", { level: 4 }).getByRole("link")).toHaveText(
    LESSONS.map((lesson) => lesson.title),
  );
  for (const colorScheme of ["light", "dark"])
    expect(await violations(site, colorScheme)).toEqual([]);

  await site.getByRole("link", { name: "Clause learning" }).click();
  await button(site, "step 7").click();
  await expect(site.locator("sat-scope .position b").first()).toHaveText("7");
  await button(site, "Open in Explore").first().click();
  await expect(site.locator("satscope-explore .position b")).toHaveText("7");
  await site.goBack();
  await expect(title(site)).toHaveText("Clause learning");

  await site.goto(`${host.site}#learn/nonsense`);
  await expect(site.getByRole("alert")).toContainText('There is no lesson "nonsense"');
});

test("the widget's bundle holds no lesson", async ({ request, host }) => {
  const script = await (await request.get(`${host.origin}/pkg/satscope.widget.js`)).text();
  expect(script).toContain("sat-scope");
  expect(script).not.toContain("satscope-lesson");
});

test("a whole lesson can be done by keyboard", async ({ page, host }) => {
  const tabTo = async (target) => {
    for (let presses = 0; presses < 80; presses++) {
      await page.keyboard.press("Tab");
      if (await target.evaluate((element) => element.matches(":focus"))) return;
    }
    throw new Error(`Tab does not reach ${target}`);
  };
  const press = async (target) => {
    await tabTo(target);
    await page.keyboard.press("Enter");
  };
  const part = (place) => page.locator("satscope-lesson-part").nth(place);

  await page.goto(`${host.site}#learn`);
  await expect(title(page)).toBeFocused();
  await press(page.getByRole("link", { name: LESSONS[0].title }));
  await expect(title(page)).toHaveText(LESSONS[0].title);
  await expect(title(page)).toBeFocused();
  // Outside a widget, the keys are the text's.
  await page.keyboard.press("ArrowRight");
  await expect(part(0).locator(".position b")).toHaveText("0");

  await press(button(part(0), "step 10"));
  await expect(part(0).getByRole("status")).toHaveText("Satisfiable");
  await press(button(part(1), "step 4"));
  await press(button(part(1), "Step"));
  await expect(part(1).locator(".narration")).toContainText("Conflict");

  await tabTo(part(2).getByRole("textbox"));
  await page.keyboard.type("bob\n");
  await expect(part(2).locator("sat-scope")).toContainText("Right");

  await press(button(page, "picnic"));
  await expect(page.locator(".judged")).toContainText("That would make every literal of c3");
  await press(button(page, "¬picnic"));
  await expect(page.locator(".judged")).toContainText("Right.");
  await press(page.getByRole("link", { name: "Next" }));
  await expect(title(page)).toHaveText(LESSONS[1].title);
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Answered" })).toContainText(LESSONS[0].title);
});

test("on a phone, a step's picture comes to its paragraph", async ({ page, host }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await open(page, host, LESSONS[1]);
  const part = page.locator("satscope-lesson-part").first();
  for (const step of ["step 24", "step 2", "step 7"]) {
    await button(part, step).click();
    await expect(part.locator(".position")).toContainText(`${step} of`);
    await expect(button(part, step)).toBeInViewport({ ratio: 0.9 });
    await expect(part.locator("[data-view=tree]")).toBeInViewport({ ratio: 0.9 });
    await expect(part.locator(".narration")).toBeInViewport({ ratio: 0.9 });
  }
});

test("a step in the text leads back to the text's run", async ({ page, host }) => {
  await open(
    page,
    host,
    LESSONS.find(({ id }) => id === "encodings"),
  );
  const part = page.locator("satscope-lesson-part").nth(2);
  await expect(part.locator(".position")).toHaveText("step 6 of 31");
  await part
    .locator("[data-view=colouring]")
    .getByRole("button", { name: /more|add/i })
    .click();
  await expect(part.locator(".position")).not.toContainText("of 31");
  await button(part, "step 7").click();
  await expect(part.locator(".position")).toHaveText("step 7 of 31");
});

/** Words of the trade that no lesson explains. */
const JARGON = ["active", "queue", "valuation", "ZDD", "Bellman-Ford", "Luby"];

test("a widget's sentences use only the terms that have been explained by the end of its lesson", async ({
  page,
  host,
}) => {
  test.slow();
  const termsIn = ({ parts }) => termsOf(parts.flatMap(({ text }) => text));
  const faults = new Set();
  for (const [place, lesson] of LESSONS.entries()) {
    if (lesson.parts.every(({ exhibit }) => exhibit.kind !== "run")) continue;
    await page.goto(`${host.site}#learn/${lesson.id}`);
    await expect(title(page)).toHaveText(lesson.title);
    const sentences = await page.locator("sat-scope").evaluateAll(async (widgets) => {
      const all = [];
      for (const widget of widgets) {
        await widget.ready;
        // From a little before the step that it opens on, to well after.
        const first = Math.max(widget.step - 15, 0);
        for (let step = first; step < first + 35; step++) {
          await widget.seek(step);
          all.push(
            widget.shadowRoot.querySelector(".narration p").textContent.replace(/\s+/g, " "),
          );
          if (widget.step < step) break;
        }
      }
      return all;
    });
    expect(sentences.length).toBeGreaterThan(10);
    for (const term of [...LESSONS.slice(place + 1).flatMap(termsIn), ...JARGON]) {
      const using = sentences.find((text) => new RegExp(`\\b${term}(e?s)?\\b`, "i").test(text));
      if (using) faults.add(`${lesson.id} uses "${term}": ${using}`);
    }
  }
  expect([...faults]).toEqual([]);
});

test("each card of the list has a picture", async ({ page, host }) => {
  await page.goto(`${host.site}#learn`);
  const pictures = page.locator("satscope-still-picture");
  await expect(pictures.locator(".panel")).toHaveCount(LESSONS.length);
  await expect(pictures.locator(".placeholder")).toHaveCount(0);
});

test("the first lesson takes a name as its text writes it", async ({ page, host }) => {
  await open(page, host, LESSONS[0]);
  await page.locator("sat-scope").getByRole("textbox").fill("Bob");
  await page.keyboard.press("Enter");
  await expect(page.locator("sat-scope").getByText("Right")).toBeVisible();
});
