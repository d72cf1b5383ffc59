// A formula between the element's tags, after an editor, a framework or Markdown has had it.

import { Marp } from "@marp-team/marp-core";
import { expect, saveToDisk, test } from "./fixtures.js";

const SCRIPT = '<!doctype html><meta charset="utf-8"><script src="satscope.widget.js"></script>';

/** The verdict and the number of clauses, or else the message. */
function outcome(widget) {
  return widget.evaluate(async (element) => {
    await element.ready;
    const alert = element.shadowRoot.querySelector("[role=alert]");
    if (alert) return alert.textContent.trim();
    const clauses = element.shadowRoot.querySelectorAll(".clause").length;
    await element.seek(1000);
    return `${element.result.status}, ${clauses} clauses`;
  });
}

test("blocks, lists and tables keep their lines", async ({ embed }) => {
  const texts = [
    "rain<div>wet</div><div>!rain</div>",
    "<div>rain</div>wet<div>!rain</div>",
    "<p>rain</p><p>wet # so take a coat</p><p>!rain</p>",
    "rain<br>wet<br>!rain",
    "<ul><li>rain</li><li>wet</li><li>!rain</li></ul>",
    "<table><tr><td>rain</td></tr><tr><td>wet</td></tr><tr><td>!rain</td></tr></table>",
    "<table><tr><td>1</td><td>0</td></tr><tr><td>2</td><td>0</td></tr><tr><td>-1</td><td>0</td></tr></table>",
    '<span style="display: block">rain</span><span style="display: block">wet</span>!rain',
    "<div><b>ra</b>in</div><div>wet&nbsp;</div><div>!<i>rain</i></div>",
    "<pre><code>rain\nwet\n!rain</code></pre>",
  ];
  const widgets = await embed(
    texts.map((text) => `<sat-scope algorithm="dpll">${text}</sat-scope>`).join(""),
  );
  for (const [i, text] of texts.entries())
    expect(await outcome(widgets.nth(i)), text).toBe("unsat, 3 clauses");
});

test("a comment that may have swallowed clauses gets no answer", async ({ embed }) => {
  const swallowing = [
    "rain | snow # the weather !rain !snow",
    "a | b // either a -> c",
    "c an example p cnf 1 2 1 0 -1 0",
    "p cnf 1 2 1 0 c now its negation -1 0",
    "(declare-const p Bool) (assert p) ; and (assert (not p))",
  ];
  const widgets = await embed(
    [...swallowing, "rain | snow # the weather", "c | d"]
      .map((text) => `<sat-scope>${text}</sat-scope>`)
      .join(""),
  );
  for (const [i, text] of swallowing.entries())
    expect(await outcome(widgets.nth(i)), text).toMatch(/line ends may have been lost.*<br>/);
  for (const harmless of [-2, -1])
    expect(await outcome(widgets.nth(harmless))).toBe("sat, 1 clauses");
});

test("where Vue has joined the lines, it says how to keep them", async ({ page }) => {
  const template = `<sat-scope algorithm="dpll">
    hot | cold  # the weather
    !hot
    !cold
  </sat-scope><sat-scope algorithm="dpll">hot | cold # the weather<br>!hot<br>!cold</sat-scope>`;
  await page.goto(
    saveToDisk(`${SCRIPT}<script src="vue.js"></script><div id="app"></div><script>
      const app = Vue.createApp({ template: ${JSON.stringify(template)} });
      app.config.compilerOptions.isCustomElement = (tag) => tag === "sat-scope";
      app.mount("#app");
    </script>`),
  );
  expect(await outcome(page.locator("sat-scope").first())).toContain("Vue");
  expect(await outcome(page.locator("sat-scope").last())).toBe("unsat, 3 clauses");
});

test("where Markdown has changed the formula, it names Markdown", async ({ page }) => {
  const texts = ["(a \\/ b) /\\ ~a", "a*b*c"];
  const markdown = texts.map((text) => `<sat-scope>${text}</sat-scope>`).join("\n\n---\n\n");
  await page.goto(saveToDisk(SCRIPT + new Marp({ html: true }).render(markdown).html));
  for (const [i, text] of texts.entries())
    expect(await outcome(page.locator("sat-scope").nth(i)), text).toContain("Markdown");
});
