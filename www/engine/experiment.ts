import { SatscopeError } from "./error.js";
import { instantiate, listExperiments } from "./module.js";
import { Pool, type PoolSettings } from "./pool.js";
import { warnOfUnknown } from "./settings.js";
import type { Experiment, ExperimentSummary, OptionValues } from "./types.js";

export type { Experiment, ExperimentSummary };

export interface ExperimentSettings extends PoolSettings {
  /** Parameters of the experiment, and `preset`, as `satscope experiment --set` takes them. */
  settings?: OptionValues;
}

/** Every experiment, with its parameters and presets. */
export async function experiments(): Promise<Experiment[]> {
  await instantiate();
  return listExperiments();
}

/** Runs an experiment on a pool of workers. Besides `csv`, the result is the command's `--json`. */
export async function runExperiment(
  name: string,
  { settings = {}, ...conduct }: ExperimentSettings = {},
): Promise<ExperimentSummary & { csv: string }> {
  const { workers, signal, onProgress, ...unknown } = conduct;
  warnOfUnknown("runExperiment", unknown);
  if (workers !== undefined && (!Number.isInteger(workers) || workers < 1))
    throw new SatscopeError({ message: `workers must be a whole number from 1, not ${workers}` });
  await instantiate();
  const pool = new Pool(name, settings);
  try {
    await pool.run({ workers, signal, onProgress });
    return { ...pool.summary(), csv: pool.csv() };
  } finally {
    pool.free();
  }
}
