import { SatscopeError } from "../engine/error.js";
import type { Lit, Report } from "../engine/types.js";

const LITERALS_A_LINE = 12;

/** Saves `file` under the name of the formula that it belongs to. */
export function download(file: Blob, formulaName: string, suffix: string): void {
  downloadAs(
    file,
    formulaName.replace(/(\.(cnf|wcnf|knf|dimacs|txt|smt2|gz|xz|bz2|zip|tar|tgz))+$/i, "") + suffix,
  );
}

export function downloadAs(file: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A model, or the best assignment of a search that found none, in the SAT Competition's form, which `satscope check --model` reads. */
export function assignmentFile(model: Lit[], names: string[], status: "sat" | "unknown"): Blob {
  const lines = names.map((name, i) => `c ${name} = ${String((model[i] ?? 0) > 0)}\n`);
  lines.push(status === "sat" ? "s SATISFIABLE\n" : "s UNKNOWN\n");
  for (let start = 0; start < model.length; start += LITERALS_A_LINE) {
    lines.push(`v ${model.slice(start, start + LITERALS_A_LINE).join(" ")}\n`);
  }
  return new Blob([lines.join(""), "v 0\n"], { type: "text/plain" });
}

/** A solution of a MaxSAT problem, in the MaxSAT Evaluation's form. */
export function solutionFile(model: Lit[], names: string[], { cost, optimal }: Report): Blob {
  const lines = [
    ...names.slice(0, model.length).map((name, i) => `c ${name} = ${String((model[i] ?? 0) > 0)}`),
    `o ${cost}`,
    optimal ? "s OPTIMUM FOUND" : "s SATISFIABLE",
    `v ${model.map((literal) => Number(literal > 0)).join("")}\n`,
  ];
  return new Blob([lines.join("\n")], { type: "text/plain" });
}

export function dataAddress(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(SatscopeError.from(reader.error));
    reader.readAsDataURL(file);
  });
}
