import { strFromU8, unzipSync, zipSync } from "fflate";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRun } from "satscope";
import { satscope } from "../formulas.js";
import { expectAccessible } from "./accessibility.js";
import { button, downloaded, drop, dropAll, expect, openSection, test } from "./fixtures.js";

const STUDENT = '=1+1 <img src="x">';

async function answer(page, number, text) {
  await expect(page.getByRole("status")).toContainText(`Question ${number} of`);
  await page.getByLabel("Your answer", { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

test("the form makes the very files of the command line", async ({ site, host }) => {
  await openSection(site, "Homework");
  await site.getByLabel("Kind").selectOption("dpll");
  await site.getByLabel("How many").fill("3");
  await site.getByLabel("Seed").fill("5");
  await site.keyboard.press("Enter");
  const zipped = unzipSync(readFileSync(await downloaded(site, "All files")));
  const out = test.info().outputPath("set");
  satscope(["exercises", "dpll", "--count", "3", "--seed", "5", "--site", host.site, "--out", out]);
  expect(Object.keys(zipped).sort()).toEqual(readdirSync(out).sort());
  for (const [name, bytes] of Object.entries(zipped))
    expect(strFromU8(bytes), name).toBe(readFileSync(`${out}/${name}`, "utf8"));
  await expectAccessible(site);
  await site.getByRole("link", { name: "dpll-5-02" }).click();
  await expect(site.getByRole("status")).toHaveText("Question 1 of 9");
  await expect(site.locator(".clause.unit .status").first()).toBeHidden();
  await site.goBack();
  await expect(button(site, "All files")).toBeVisible();
});

test("an exercise with one wrong answer has just that one marked", async ({
  page,
  host,
  context,
}) => {
  const out = test.info().outputPath("set");
  satscope(["exercises", "cdcl", "--count", "1", "--site", host.site, "--out", out]);
  const text = readFileSync(`${out}/cdcl-0-01.cnf`, "utf8");
  const [link] = /http\S+/.exec(text);
  const [first, second] = [...(await createRun(text, { algorithm: "cdcl" }))].filter(
    ({ kind }) => kind === "learn",
  );

  await page.goto(link);
  await answer(page, 1, "x99");
  await expect(page.getByRole("alert")).toContainText("does not count as your answer");
  await expectAccessible(page);
  await expect(page.getByRole("button", { name: /Step|Play|Back|UIP/ })).toHaveCount(0);
  await answer(page, 1, first.literals.join(" "));
  await expect(page.getByLabel("Your answer", { exact: true })).toBeFocused();
  await answer(page, 2, String(first.jump + 1));
  await page.reload();
  await answer(page, 3, second.literals.join(" "));
  const other = await context.newPage();
  await other.goto(link);
  await answer(other, 4, String(second.jump));
  await expect(page.getByRole("status")).toHaveText("All 4 questions are done.");
  await other.close();
  await page.getByLabel("Your name").fill(STUDENT);
  const path = await downloaded(page, "Download answers");

  const handedIn = readFileSync(path, "utf8");
  const edited = handedIn.replace(`answer: ${first.jump + 1}\n`, `answer: ${first.jump}\n`);
  writeFileSync(`${path}.edited`, edited);
  const [, good, bad] = satscope(["grade", path, `${path}.edited`, "--csv"]).stdout.split("\n");
  expect(good).toContain(",3,4,,right,wrong,right,right,");
  expect(bad).toContain("damaged or edited");

  await drop(page, "renamed.txt", handedIn);
  await expect(page.locator(".marks .mark b")).toHaveText([/right/, /wrong/, /right/, /right/]);
  await expect(page.locator(".marks tbody th")).toContainText(STUDENT);
  await dropAll(page, { "renamed.txt": handedIn, "cut.answers.txt": handedIn.slice(9, 99) });
  await expect(page.locator(".marks tbody tr")).toHaveCount(2);
  await drop(
    page,
    "class.zip",
    zipSync({ "a.txt": Buffer.from(edited), "b.txt": Buffer.from(handedIn) }),
  );
  await expect(page.locator(".marks .fault")).toHaveText([/damaged/, /edited/]);
  await expectAccessible(page);
  const csv = readFileSync(await downloaded(page, "Download CSV"), "utf8");
  expect(csv.split("\n")[1].replace(/^[^,]*/, "")).toBe(good.replace(/^[^,]*/, ""));

  await page.goto(link.slice(0, -12));
  await expect(page.getByRole("alert")).toContainText("damaged or cut short");
});
