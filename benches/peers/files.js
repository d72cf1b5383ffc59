// The benchmark's formulas, and the check of an answer against one.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** The rows of the folder's ANSWERS.tsv that name a group, or else every formula, by subfolder. */
export function list(folder) {
  const table = join(folder, "ANSWERS.tsv");
  if (!existsSync(table)) {
    const paths = readdirSync(folder, { recursive: true }).toSorted();
    const formulas = paths.filter((path) => /\.(cnf|dimacs)(\.(gz|xz|bz2))?$/i.test(path));
    return formulas.map((file) => ({ file, group: basename(dirname(join(folder, file))) }));
  }
  const [head, ...rows] = readFileSync(table, "utf8").trim().split(/\r?\n/);
  const keys = head.split("\t");
  return rows
    .map((row) => Object.fromEntries(row.split("\t").map((cell, i) => [keys[i], cell])))
    .filter(({ benchmark }) => benchmark && benchmark !== "-")
    .map(({ file, answer, benchmark }) => ({ file, answer, group: benchmark }));
}

/** Writes each as strict DIMACS, which is all that the peers read. */
export function prepare(folder, satscope, out) {
  mkdirSync(out, { recursive: true });
  return list(folder).map((entry, index) => {
    const path = join(out, `${index}.cnf`);
    const strict = execFileSync(satscope, ["convert", join(folder, entry.file)], {
      maxBuffer: Infinity,
      stdio: ["ignore", "pipe", "ignore"],
    });
    writeFileSync(path, strict);
    return { ...entry, path, bytes: strict.length };
  });
}

export function clausesOf(path) {
  const lines = readFileSync(path, "utf8").split("\n");
  return lines
    .filter((line) => /^[-\d]/.test(line))
    .map((line) => line.split(" ").slice(0, -1).map(Number));
}

/** Throws at a false model, or a verdict against the listed one or against another solver's. */
export function check(entry, solver, { status, model }) {
  if (status === "unknown") return;
  const holding = new Set(model);
  const isModel = () =>
    !model.some((literal) => holding.has(-literal)) &&
    clausesOf(entry.path).every((clause) => clause.some((literal) => holding.has(literal)));
  if (entry.answer !== "sat" && entry.answer !== "unsat") entry.answer = status;
  if (status !== entry.answer || (status === "sat" && !isModel()))
    throw new Error(`${solver} is wrong on ${entry.file}, or disagrees with another solver`);
}
