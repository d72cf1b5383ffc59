import { experiments as listed } from "../generated/satscope.js";
import { SatscopeError } from "./error.js";
import { instantiate } from "./module.js";
import { type Conduct, Pool } from "./pool.js";
import type { Experiment, ExperimentSummary, OptionValues } from "./types.js";

export type { Experiment, ExperimentSummary };

export interface ExperimentSettings extends Conduct {
  /** Parameters of the experiment, and `preset`, as `satscope experiment --set` takes them. */
  settings?: OptionValues;
}

/** Every experiment, with its parameters and presets. */
export async function experiments(): Promise<Experiment[]> {
  await instantiate();
  return JSON.parse(listed()) as Experiment[];
}

/** Runs an experiment on a pool of workers. Besides `csv`, the result is the command's `--json`. */
export async function runExperiment(
  name: string,
  { settings = {}, ...conduct }: ExperimentSettings = {},
): Promise<ExperimentSummary & { csv: string }> {
  const { workers = 1 } = conduct;
  if (!Number.isInteger(workers) || workers < 1)
    throw new SatscopeError({ message: `workers must be a whole number from 1, not ${workers}` });
  await instantiate();
  const pool = new Pool(name, settings);
  try {
    await pool.run(conduct);
    return { ...pool.summary(), csv: pool.csv() };
  } finally {
    pool.free();
  }
}
