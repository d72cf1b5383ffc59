// Runs a lesson's exhibit, and gives what www/lessons/evidence.ts promises. Models, statuses and
// propagation are worked out here from the clauses, and not taken from a solver.

import * as satscope from "satscope";
import { options as readOptions } from "../../www/widget/attributes.js";

const ALL_ROWS = { first: 0, rows: 200, follow: false };

function dig(value, path) {
  const found = path.split(".").reduce((within, key) => within?.[key], value);
  if (found === undefined) throw new Error(`there is no ${path} in ${JSON.stringify(value)}`);
  return found;
}

async function textOf({ formula, example }) {
  return formula ?? (await satscope.examples()).find(({ id }) => id === example).text;
}

const negated = (literal) => (literal.startsWith("¬") ? literal.slice(1) : `¬${literal}`);

function statusOf(literals, values) {
  if (literals.some((literal) => values.includes(literal))) return { status: "satisfied" };
  const free = literals.filter((literal) => !values.includes(negated(literal)));
  return { status: ["falsified", "unit"][free.length] ?? "open", free };
}

/** `run` is at its end, so that learned clauses can be named too. */
function ofFormula(run) {
  const { names, variables: size, clauses: length } = run.result;
  const variables = Array.from({ length: size }, (_, i) => names?.[i] ?? `x${i + 1}`);
  const spell = (numbers) =>
    [numbers].flat().map((n) => (n < 0 ? "¬" : "") + variables[Math.abs(n) - 1]);
  const label = (ids) => [ids].flat().map((id) => `c${id}`);
  const rows = new Map(
    run.snapshot(ALL_ROWS).clauses.rows.map((row) => [`c${row.id}`, spell(row.literals)]),
  );
  const clauses = label(Array.from({ length }, (_, i) => i + 1));
  const literals = (clause) => rows.get(clause);
  return {
    variables,
    clauses,
    spell,
    label,
    literals,
    written: (clause) => `(${literals(clause).join(" ∨ ")})`,
    models: (some = clauses) =>
      variables.reduce(
        (partial, name) =>
          partial
            .flatMap((values) => [name, negated(name)].map((literal) => [...values, literal]))
            .filter((values) =>
              some.every((clause) => statusOf(literals(clause), values).status !== "falsified"),
            ),
        [[]],
      ),
    propagate(...given) {
      for (const forced = []; ;) {
        const all = clauses.map((clause) => statusOf(literals(clause), [...given, ...forced]));
        const having = (wanted) => all.filter(({ status }) => status === wanted);
        if (having("falsified").length > 0) return { end: "conflict", forced };
        if (having("satisfied").length === all.length) return { end: "model", forced };
        if (having("unit").length === 0) return { end: "stuck", forced };
        forced.push(having("unit")[0].free[0]);
      }
    },
  };
}

async function ofRun(settings) {
  const { algorithm, options = null, seed = 0, choices } = settings;
  const run = await satscope.createRun(await textOf(settings), {
    algorithm,
    options: readOptions(options),
    seed: Number(seed),
    choices,
  });
  const events = [undefined, ...run];
  const { result } = run;
  const formula = ofFormula(run);
  const snapshot = (step) => (run.seek(step), run.snapshot(ALL_ROWS));
  const values = (step) => {
    const { rows } = snapshot(step).clauses;
    const set = rows.flatMap((row) =>
      row.literals.flatMap((n, i) => (row.values[i] === null ? [] : [row.values[i] ? n : -n])),
    );
    return formula.spell([...new Set(set)].sort((a, b) => Math.abs(a) - Math.abs(b)));
  };
  return {
    ...formula,
    result,
    values,
    end: (path) => dig(result, path),
    at: (step, path) => dig(events[step], path),
    seen: (step, path) => dig(snapshot(step), path),
    steps: (kind, from = 0, to = Infinity) =>
      [...events.keys()].filter(
        (step) => step >= from && step <= to && events[step]?.kind === kind,
      ),
    having(wanted, step) {
      const now = values(step);
      return formula.clauses.filter(
        (clause) => statusOf(formula.literals(clause), now).status === wanted,
      );
    },
  };
}

async function ofAnalysis(settings) {
  const { question, subsolver } = settings;
  const text = await textOf(settings);
  const ask = { backbone: satscope.findBackbone, pure: satscope.eliminatePureLiterals }[question];
  const report = await (ask?.(text) ??
    satscope.findBackdoor(text, { strength: question, subsolver }));
  return {
    ...(await ofRun({ formula: text, algorithm: "dpll" })),
    end: (path) => dig(report, path),
  };
}

async function ofExperiment({ experiment, ...settings }) {
  const summary = await satscope.runExperiment(experiment, { settings, workers: 1 });
  const points = (wanted) =>
    summary.points
      .filter(({ series }) => series === wanted)
      .map(({ place, sat, median, at_least }) => ({
        value: Number(summary.design.axis?.values[place]),
        sat,
        median: at_least ? NaN : median.cost,
      }));
  return {
    summary,
    points,
    setting: (key) => dig(summary.design.settings, key),
    point: (series, wanted) =>
      points(series).find(({ value }) => wanted === undefined || value === wanted),
    finding: (wanted, path) =>
      dig(summary.findings.find(({ series }) => series === wanted).evidence, path),
  };
}

const gathered = new Map();

export function evidenceFor(exhibit) {
  const gather = { run: ofRun, analysis: ofAnalysis, experiment: ofExperiment }[exhibit.kind];
  if (!gathered.has(exhibit)) gathered.set(exhibit, gather(exhibit.settings));
  return gathered.get(exhibit);
}
