// The promise to users. The files of tests/released only ever grow: `SATSCOPE_BLESS=1` adds what is
// new to them, and removes nothing.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { algorithms } from "satscope";
import { button, expect, test } from "./fixtures.js";
import { catalogue, declarations, flags, json } from "./interface.js";

const released = (name) => new URL(`../released/${name}`, import.meta.url);

function expectKept(name, now) {
  const file = released(name);
  const read = () => (existsSync(file) ? readFileSync(file, "utf8").trimEnd().split("\n") : []);
  if (process.env.SATSCOPE_BLESS === "1")
    writeFileSync(file, `${[...new Set([...read(), ...now])].sort().join("\n")}\n`);
  const promised = read();
  expect(
    promised.filter((line) => !now.includes(line)),
    "promised, and gone",
  ).toEqual([]);
  expect(
    now.filter((line) => !promised.includes(line)),
    "new: SATSCOPE_BLESS=1 adds it",
  ).toEqual([]);
}

/** The views on show and the sentence below them. */
function picture(widget) {
  return widget.evaluate(({ shadowRoot, step }) => {
    const views = [...shadowRoot.querySelectorAll("[data-view]")].map(
      ({ dataset }) => dataset.view,
    );
    const sentence = shadowRoot.querySelector(".narration p").textContent;
    return `step ${step} in ${views.join(", ")}: ${sentence.replace(/\s+/g, " ").trim()}`;
  });
}

test("the declarations keep every export, field and signature", () => {
  expectKept("declarations.txt", declarations());
});

test("the catalogue keeps every algorithm, option and example", async () => {
  expectKept("catalogue.txt", await catalogue());
});

test("the command line keeps its flags and its JSON", () => {
  expectKept("command-line.txt", [...flags(), ...json()]);
});

test("the element keeps its attributes, and each algorithm its picture at step 14", async ({
  embed,
  page,
}) => {
  const ids = (await algorithms()).map(({ id }) => id);
  const widgets = await embed(
    ids.map((id) => `<sat-scope algorithm="${id}" step="14"></sat-scope>`).join(""),
  );
  const lines = await page.evaluate(() => [
    ...customElements.get("sat-scope").observedAttributes.map((name) => `attribute ${name}`),
    ...Object.keys(window.satscope).map((name) => `global satscope.${name}`),
  ]);
  for (const [i, id] of ids.entries())
    lines.push(`picture ${id}, ${await picture(widgets.nth(i))}`);
  // A widget names its views when it is asked for another.
  await embed(ids.map((id) => `<sat-scope algorithm="${id}" views="?"></sat-scope>`).join(""));
  for (const [i, message] of (await page.getByRole("alert").allTextContents()).entries()) {
    const views = /made of (.*), not/.exec(message)[1].split(", ");
    lines.push(...views.map((view) => `view ${ids[i]} ${view}`));
  }
  expectKept("element.txt", lines);
});

for (const [version, file] of [
  [1, "version-1.json"],
  [2, "version-3.json"],
]) {
  test(`an exported page of version ${version}, given today's script, opens on its picture`, async ({
    page,
    host,
  }) => {
    const { html, opens } = JSON.parse(readFileSync(released(file))).page;
    host.pages.set("/saved.html", `${html}<script src="/pkg/satscope.widget.js"></script>`);
    await page.goto(`${host.origin}/saved.html`);
    await page.evaluate(() => window.satscope.ready());
    expect(await picture(page.locator("sat-scope"))).toBe(opens);
  });
}

test("a link of version 3 and a store of version 1 open whole", async ({ page, host }) => {
  const { link, store } = JSON.parse(readFileSync(released("version-3.json")));
  host.pages.set("/empty.html", "");
  await page.goto(`${host.origin}/empty.html`);
  await page.evaluate(async ({ items, contents }) => {
    const opening = indexedDB.open("satscope", 1);
    opening.onupgradeneeded = ({ target: { result } }) => {
      const listed = result.createObjectStore("items", { keyPath: "id" });
      const held = result.createObjectStore("contents");
      const parts = result.createObjectStore("parts");
      for (const [place, item] of items.entries()) {
        const { data, bytes } = contents[place];
        listed.put(item);
        held.put({ data, hasFile: !!bytes }, item.id);
        if (bytes) parts.put(new Uint8Array(bytes).buffer, [item.id, 0]);
      }
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
    opening.result.close();
  }, store);
  await page.goto(host.site + link.fragment);
  await expect(page.locator(".narration p")).toHaveText(link.sentence);
  await expect(button(page, "Fit").first()).toHaveAttribute("aria-pressed", "true");
  await button(page, "Your work").click();
  await button(page, "rain.txt").click();
  await expect(page.getByText("The DRAT proof was checked.")).toBeVisible();
  await expect(page.locator(".core-clauses .in-core b")).toHaveText(["c1", "c3"]);
});

test("links of version 4 open with the map's layer, and with their limits", async ({
  page,
  host,
}) => {
  const links = JSON.parse(readFileSync(released("version-4.json")));
  await page.goto(host.site + links.map);
  await expect(page.locator(".map-legend")).toContainText("2 components");
  await page.goto(host.site + links.solve);
  await expect(page.getByRole("status")).toHaveText("Unsatisfiable as assumed");
  await expect(page.getByLabel("Time limit")).toHaveValue("7");
});

test("a link of version 5 opens with both of its encodings", async ({ page, host }) => {
  await page.goto(host.site + JSON.parse(readFileSync(released("version-5.json"))).encodings);
  await expect(page.locator(".run .contender")).toHaveText([/sequential/, /pairwise, 3 clauses/]);
});

test("a link of version 5 opens with its first decisions", async ({ page, host }) => {
  await page.goto(host.site + JSON.parse(readFileSync(released("version-5.json"))).decide);
  await expect(page.locator(".narration p")).toContainText("w1 (a ∨ b) has one literal left");
});
