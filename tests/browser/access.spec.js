import { dimacs, hopeless } from "../formulas.js";
import { violations } from "./accessibility.js";
import { button, drop, expect, test } from "./fixtures.js";

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in ${colorScheme}`, async ({ site }) => {
    await site.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await site.locator("sat-scope").evaluate((widget) => widget.seek(13));
    await button(site, "Options").click();
    expect(await violations(site)).toEqual([]);
    await button(site, "Solve").click();
    await expect(site.getByRole("status")).toHaveText("Satisfiable");
    expect(await violations(site)).toEqual([]);
  });
}

test("nothing spills over the side of a phone", async ({ site }) => {
  await site.setViewportSize({ width: 360, height: 740 });
  const overflow = () => site.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  await expect(button(site, "Step")).toBeInViewport({ ratio: 1 });
  expect(await overflow()).toBe(0);
  await drop(site, `${"long-name-".repeat(9)}.cnf`, dimacs(hopeless()));
  await expect(button(site, "Stop")).toBeInViewport({ ratio: 1 });
  expect(await overflow()).toBe(0);
});
