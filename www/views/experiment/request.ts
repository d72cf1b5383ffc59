// What the user has asked of the Lab, and its address: `#lab/NAME?KEY=VALUE&KEY=VALUE`.

import type { Experiment } from "../../engine/types.js";

export interface ExperimentRequest {
  experiment: string;
  /** As `--set` takes them, `preset` among them. */
  settings: Record<string, string>;
}

/** Nothing for a bare `#lab`. */
export function fromAddress(fragment: string): ExperimentRequest | undefined {
  const [, experiment, query] = /^#lab\/([^?]+)\??(.*)$/.exec(fragment) ?? [];
  if (experiment === undefined) return undefined;
  return { experiment, settings: Object.fromEntries(new URLSearchParams(query)) };
}

export function toAddress({ experiment, settings }: ExperimentRequest): string {
  // These three are safe in a value, and keep the address readable.
  const escape = (text: string) =>
    encodeURIComponent(text).replace(/%(2C|3A|3D)/g, decodeURIComponent);
  const pairs = Object.entries(settings).map(([key, value]) => `${escape(key)}=${escape(value)}`);
  return `#lab/${experiment}${pairs.length > 0 ? "?" : ""}${pairs.join("&")}`;
}

export function toCommand({ experiment, settings }: ExperimentRequest): string {
  const quote = (word: string) =>
    /^[\w.,:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  const flags = Object.entries(settings).map(([key, value]) => `--set ${quote(`${key}=${value}`)}`);
  return ["satscope experiment", experiment, ...flags].join(" ");
}

/** The text of each parameter, for the form. */
export function valuesOf(
  experiment: Experiment,
  settings: ExperimentRequest["settings"],
): ExperimentRequest["settings"] {
  const preset = experiment.presets.find(({ id }) => id === settings.preset);
  return {
    ...Object.fromEntries(experiment.parameters.map(({ key, default: usual }) => [key, usual])),
    ...Object.fromEntries(preset?.settings ?? []),
    ...settings,
  };
}
