// Each solver as a function from a file and a cap to a verdict, a model, seconds and peak memory.

import { chromium } from "@playwright/test";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { findChromium } from "../../scripts/browsers.js";
import { serve } from "../../tests/browser/server.js";
import { measure, SATSCOPE } from "../process.js";

const file = (path) => fileURLToPath(new URL(path, import.meta.url));
const STATUSES = { 10: "sat", 20: "unsat", SATISFIABLE: "sat", UNSATISFIABLE: "unsat" };

const readLiterals = (text) => (text.match(/-?[1-9]\d*/g) ?? []).map(Number);
/** Kissat's wrapper prints a character for each variable. */
const readBits = (text) => [...text].map((bit, index) => (bit === "1" ? index + 1 : -index - 1));

/** Timed from the start of the process, so reading is included. */
export function command(program, args, readModel = readLiterals) {
  return async (path, cap) => {
    const { code, out, seconds, megabytes } = await measure(program, args(path), cap);
    const model = readModel((out.match(/^v .*/gm) ?? []).map((line) => line.slice(2)).join(" "));
    const steps = Number(/^c steps: (\d+)/m.exec(out)?.[1]);
    // Kissat's wrapper exits with 0 whatever it says.
    const status = STATUSES[code === 0 ? /^s (\w+)/m.exec(out)?.[1] : code] ?? "unknown";
    return { status, model, seconds, megabytes, steps };
  };
}

/** MiniSat writes its model only to a file. */
async function minisat(path, cap) {
  const written = `${path}.minisat`;
  const result = await command("minisat", () => ["-verb=0", path, written])(path, cap);
  if (result.status !== "sat") return result;
  return { ...result, model: readLiterals(readFileSync(written, "utf8")) };
}

export const COMMANDS = {
  auto: command(SATSCOPE, (path) => [path]),
  "cdcl-tuned": command(SATSCOPE, (path) => ["--algorithm", "cdcl-tuned", path]),
  kissat: command("kissat-cli", (path) => [path], readBits),
  cadical: command("cadical", (path) => ["-q", path]),
  minisat,
  "logic-solver": command(process.execPath, (path) => [file("logic-solver.js"), path]),
};

/** `solve` is timed from the call, so starting the workers and reading are included. */
export async function openChromium() {
  const host = await serve(
    new Map([["/index.html", `<script src="/pkg/satscope.widget.js"></script>`]]),
  );
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage();
  await page.goto(host.origin);
  const solve = (algorithm) => (path, cap) => {
    host.pages.set("/formula.cnf", readFileSync(path));
    return page.evaluate(
      async ([algorithm, cap]) => {
        const input = await (await fetch("/formula.cnf", { cache: "no-store" })).blob();
        const [start, signal] = [performance.now(), AbortSignal.timeout(1000 * cap)];
        const report = await window.satscope.solve(input, { algorithm, signal }).catch((error) => {
          if (!signal.aborted) throw error;
        });
        const { status = "unknown", model = [], stats } = report ?? {};
        return { status, model, seconds: (performance.now() - start) / 1000, steps: stats?.steps };
      },
      [algorithm, cap],
    );
  };
  return { solve, close: () => browser.close().then(host.close) };
}
