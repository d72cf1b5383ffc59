import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { csvParse } from "d3-dsv";
import { dimacs, hopeless, pigeons, planted, satscope } from "../formulas.js";
import { button, downloaded, dropAll, expect, stopRun, test } from "./fixtures.js";

const FILES = {
  "bad.cnf": "p cnf 2 1\n1 x 0\n",
  "easy, <b>one.cnf.gz": gzipSync(dimacs(planted(50, 150))),
  "pigeons.cnf": dimacs(pigeons(5)),
};
const headline = (page) => page.locator(".verdict [role=status]");
const column = (page, place) => page.locator(`.batch-table tbody tr > :nth-child(${place})`);

function writeFolder() {
  const folder = test.info().outputPath("set");
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(FILES)) writeFileSync(`${folder}/${name}`, content);
  return folder;
}

test("several files make a table, which agrees with the command line's and is kept", async ({
  site,
}) => {
  await dropAll(site, FILES);
  await expect(headline(site)).toHaveText("2 of 3 solved");
  await expect(column(site, 1)).toHaveText(Object.keys(FILES));
  await expect(column(site, 3)).toHaveText(["Error", "Satisfiable", "Unsatisfiable"]);
  await expect(column(site, 8).first()).toContainText("line 2");

  await site.getByLabel("Add an algorithm").selectOption("dpll");
  await expect(site.getByText("solved 2 of 3")).toHaveCount(2);
  await expect(headline(site)).toHaveText("2 of 3 solved");
  const folder = writeFolder();
  const paths = Object.keys(FILES).map((name) => `${folder}/${name}`);
  const theirs = csvParse(satscope([...paths, "--algorithm", "auto,dpll", "--csv"]).stdout);
  const ours = csvParse(readFileSync(await downloaded(site, "Download CSV"), "utf8"));
  expect(ours.columns).toEqual(theirs.columns);
  const steady = ({ file, algorithm, status, variables, clauses, conflicts }) =>
    [file.split("/").at(-1), algorithm, status, variables, clauses, conflicts].join();
  expect(ours.map(steady)).toEqual(theirs.map(steady));

  await button(site, "Clauses").click();
  await expect(column(site, 6)).toHaveText(["81", "81", "150", "150", ""]);
  await site.reload();
  await expect(column(site, 3)).toHaveCount(5);
  await button(site, "pigeons.cnf").last().click();
  await expect(headline(site)).toHaveText("Unsatisfiable");
  await expect(site.getByLabel("Algorithm")).toHaveValue("dpll");
  await site.goBack();
  await expect(headline(site)).toHaveText("2 of 3 solved");
});

test("an archive and a folder each make a table", async ({ site }) => {
  const folder = writeFolder();
  execFileSync("tar", ["czf", "../set.tar.gz", "."], { cwd: folder });
  await site.locator("input[type=file]").setInputFiles(`${folder}.tar.gz`);
  await expect(column(site, 3)).toHaveText(["Error", "Satisfiable", "Unsatisfiable"]);

  // Only the browser itself can make the drop of a folder.
  const session = await site.context().newCDPSession(site);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 600, y: 300, data });
  await expect(column(site, 1)).toHaveText(Object.keys(FILES).map((name) => `set/${name}`));
  await expect(headline(site)).toHaveText("2 of 3 solved");
});

test("a table can be stopped, and gone on with under a time limit", async ({ site }) => {
  await dropAll(site, { "hard.cnf": dimacs(hopeless()), "pigeons.cnf": FILES["pigeons.cnf"] });
  await expect(column(site, 3).first()).toHaveText("Solving…");
  await stopRun(site);
  await expect(column(site, 3).first()).toHaveText("Waiting");
  await site.getByLabel("Time limit").fill("0.5");
  await site.getByLabel("Time limit").blur();
  await button(site, "Solve the rest").click();
  await expect(column(site, 3)).toHaveText(["Unknown", "Unsatisfiable"]);
  await expect(column(site, 8).first()).toHaveText("timeout");
});
