import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.js";

test("the configurator strikes out what is impossible, and explains a conflict", async ({
  page,
  host,
}) => {
  for (const file of ["configurator.html", "configurator.js", "bicycle.js"].map(
    (it) => `/examples/${it}`,
  ))
    host.pages.set(file, readFileSync(new URL(`../..${file}`, import.meta.url)));
  await page.goto(`${host.origin}/examples/configurator.html`);
  await page.getByLabel("Motor").check();
  const struck = ["Racing frame", "Derailleur", "Single speed", "Dynamo lights"];
  await expect(page.locator(".impossible")).toHaveText(struck);
  await expect(page.locator(".required")).toHaveText(["Hub gears", "Battery lights"]);
  // A touring frame with slick tyres, at 540, is cheaper than the folding one with its own, at 545.
  await expect(page.getByRole("status")).toContainText(
    "The cheapest costs 1495: Touring frame, Slick tyres",
  );
  await page.getByLabel("Belt").check();
  await page.getByLabel("Racing frame").check();
  await expect(page.getByRole("status")).toContainText(
    "No bicycle has Racing frame and Motor together",
  );
});
