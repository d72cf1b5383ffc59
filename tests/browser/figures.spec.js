// The Export dialog. With SATSCOPE_OFFICE=1, pdflatex, LibreOffice and poppler open its files too.

import { strFromU8, unzipSync } from "fflate";
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { expectAccessible } from "./accessibility.js";
import { button, downloaded, drop, expect, test } from "./fixtures.js";

/** The names try what LaTeX and XML act on. */
const ODD =
  'ω1: a | x_2 | "50% {of} $\\\\input & <b>#é^~_漢"\n"w]2": !"50% {of} $\\\\input & <b>#é^~_漢" | y[1,2]\nw3: !y[1,2] | x_2 | 漢';

async function openExport(site, from, to, ...ticked) {
  await button(site, "Export").click();
  const dialog = site.getByRole("dialog");
  await dialog.getByLabel("to", { exact: true }).fill(String(to));
  await dialog.getByLabel("from", { exact: true }).fill(String(from));
  for (const label of ticked) await dialog.getByLabel(label, { exact: true }).check();
  return dialog;
}

const sizeOf = (svg) => /<svg[^>]* width="(\d+)" height="(\d+)"/.exec(svg).slice(1).map(Number);

test("a range is a page, a slide or a file for each step, cropped to one size", async ({
  site,
}) => {
  const dialog = await openExport(site, 11, 14);
  await expect(dialog.getByRole("img")).toHaveAttribute("alt", /Learn c13/);
  await expectAccessible(site);

  const svgs = unzipSync(readFileSync(await downloaded(site, "SVG")));
  expect(Object.keys(svgs)).toEqual([
    "step-011.svg",
    "step-012.svg",
    "step-013.svg",
    "step-014.svg",
  ]);
  const texts = Object.values(svgs).map((bytes) => strFromU8(bytes));
  const [width, height] = sizeOf(texts[0]);
  expect(new Set(texts.map((svg) => sizeOf(svg).join())).size).toBe(1);
  expect(height).toBeLessThan(420);
  expect(texts[3]).not.toMatch(/Implications|Learn|last UIP/);
  const png = Buffer.from(unzipSync(readFileSync(await downloaded(site, "PNG")))["step-012.png"]);
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([2 * width, 2 * height]);

  const pdf = readFileSync(await downloaded(site, "PDF"), "latin1");
  const boxes = pdf.match(/\/MediaBox .*/g);
  expect([boxes.length, new Set(boxes).size]).toEqual([4, 1]);
  expect(pdf).not.toContain("/Subtype /Image");

  const deck = unzipSync(readFileSync(await downloaded(site, "PowerPoint")));
  expect(Object.keys(deck).filter((name) => /^ppt\/slides\/slide/.test(name))).toHaveLength(4);
  expect(strFromU8(deck["ppt/notesSlides/notesSlide4.xml"])).toContain("Learn c13 (x1 ∨ ¬x4)");

  for (const label of ["Heading", "Legend", "Sentence"]) await dialog.getByLabel(label).check();
  await dialog.getByLabel("from", { exact: true }).fill("14");
  expect(readFileSync(await downloaded(site, "SVG"), "utf8")).toMatch(
    /Implications.*last UIP.*Learn/s,
  );
  await dialog.getByLabel("from", { exact: true }).fill("15");
  await expect(dialog.getByRole("alert")).toContainText("before its start");
});

test("TikZ has an overlay for each step, names as mathematics, and other text escaped", async ({
  site,
}) => {
  await drop(site, "odd.txt", ODD);
  await expect(site.locator(".clause .id").first()).toHaveText("ω1");
  const dialog = await openExport(site, 1, 4);
  const tikz = readFileSync(await downloaded(site, "TikZ"), "utf8");
  expect(tikz).toMatch(
    /\\only<2-4>\{\\node\[box, decided\] \(not-x-2\) at \S+ \{\$\\neg x_2@2\$\};\}/,
  );
  expect(tikz).toContain("node[reason] {$\\omega_1$}");
  expect(tikz).toContain("50\\% \\{of\\} \\$\\textbackslash{}");
  await button(dialog, "PDF").click();
  await expect(dialog).toContainText("Its font lacks 漢");
  await dialog.getByLabel("Implications").uncheck();
  await dialog.getByLabel("Clauses").check();
  await button(dialog, "TikZ").click();
  await expect(dialog.getByRole("alert")).toContainText("tree or a graph");
});

test("pdflatex makes a Beamer deck of the exports, and LibreOffice opens the slides", async ({
  site,
}) => {
  test.skip(!process.env.SATSCOPE_OFFICE, "it needs SATSCOPE_OFFICE=1 and those programs");
  test.slow();
  const path = (name) => test.info().outputPath(name);
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: path(""), encoding: "utf8" });
  const pagesOf = (file) => Number(/Pages: +(\d+)/.exec(run("pdfinfo", file))[1]);
  const frames = [];
  for (const [algorithm, example, view, from] of [
    ["cdcl", "backjump", "Implications", 13],
    ["cdcl", "backjump", "Tree", 14],
    ["cdcl", "resolution", "Proof", 12],
    ["abr", "hard-clauses", "Tree", 9],
    ["zres", "resolution", "ZDD", 2],
    ["two-sat", "implications", "Implications", 5],
    ["smt-dl", "negative-cycle", "Theory", 8],
    ["dpll", "map", "Colouring", 20],
    ["cdcl", undefined, "Implications", 2],
  ]) {
    await site.getByLabel("Algorithm").selectOption(algorithm);
    await site.getByLabel("Compare").selectOption("");
    if (example) await site.getByLabel("Example").selectOption(example);
    else await drop(site, "odd.txt", ODD);
    await button(site.locator(".main"), view).click();
    const dialog = await openExport(site, from, from + 2, "Heading", "Sentence");
    const name = `figure${frames.length}`;
    for (const [format, type] of [
      ["TikZ", "tex"],
      ["PDF", "pdf"],
      ["PowerPoint", "pptx"],
    ])
      copyFileSync(await downloaded(site, format), path(`${name}.${type}`));
    frames.push(`\\begin{frame}{TikZ}\\input{${name}}\\end{frame}
\\begin{frame}{PDF}\\includegraphics[page=3,width=\\linewidth,height=7cm,keepaspectratio]{${name}.pdf}\\end{frame}`);
    await button(dialog, "Close").click();
  }
  writeFileSync(
    path("deck.tex"),
    `\\documentclass{beamer}\\usepackage{tikz}\\begin{document}\n${frames.join("\n")}\n\\end{document}`,
  );
  expect(run("pdflatex", "-halt-on-error", "deck.tex")).not.toMatch(/Missing character|Overfull/);
  expect(pagesOf("deck.pdf")).toBe(4 * frames.length);
  run("soffice", "--headless", "--convert-to", "pdf", "--outdir", "slides", "figure0.pptx");
  expect(pagesOf("slides/figure0.pdf")).toBe(3);
});
