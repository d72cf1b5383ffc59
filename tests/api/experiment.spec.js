import { expect, test } from "@playwright/test";
import { experiments, runExperiment } from "satscope";
import { satscope } from "../formulas.js";

const SMALL = {
  "phase-transition": { variables: 30, ratios: "3..5:0.5", runs: 7 },
  "run-lengths": { runs: 20, "max-steps": 3000 },
  sweep: { values: "20,50", runs: 3, "max-steps": 20000 },
  growth: { sizes: "10..40:10", runs: 3, seed: 4294967295 },
  encodings: { sizes: "3..5", runs: 3, "max-steps": 5000 },
  cardinality: { sizes: "4..8:2" },
};

test("an experiment gives the very numbers of the command line", async () => {
  expect((await experiments()).map(({ id }) => id)).toEqual(Object.keys(SMALL));
  for (const [name, settings] of Object.entries(SMALL)) {
    const flags = Object.entries(settings).flatMap((pair) => ["--set", pair.join("=")]);
    const native = (format) => satscope(["experiment", name, ...flags, format]).stdout;
    const { csv, ...summary } = await runExperiment(name, { settings, workers: 2 });
    expect(summary.findings.length).toBeGreaterThan(0);
    expect(summary).toEqual(JSON.parse(native("--json")));
    expect(csv).toBe(native("--csv"));
  }
});

test("an experiment can be aborted, and refuses what it cannot run", async () => {
  const stopper = new AbortController();
  const onProgress = () => stopper.abort(new Error("enough"));
  const long = { settings: { runs: 2000 }, workers: 1, signal: stopper.signal, onProgress };
  await expect(runExperiment("phase-transition", long)).rejects.toThrow("enough");
  await expect(runExperiment("sweep", { settings: { runs: 0 } })).rejects.toThrow("runs must be");
  await expect(runExperiment("sweep", { workers: 0 })).rejects.toThrow("workers must be");
  const uncounted = runExperiment("sweep", { settings: { measure: "nodes" } });
  await expect(uncounted).rejects.toThrow("does not count");
});
