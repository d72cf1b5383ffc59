// From an element's attributes to something that can be shown.

import { SatscopeError } from "../engine/error.js";
import { loadCatalogue } from "../engine/module.js";
import { scriptFor } from "../views/scripts.js";
import * as read from "./attributes.js";
import { labels } from "./compare.js";
import type { Showing } from "./frame.js";
import { chooseTabs, layOut } from "./layout.js";
import { Player, type PlayerListener } from "./player.js";
import { openSubjects, type Sources, type Subject } from "./subject.js";

/** The value of an attribute, by its name. */
export type Attributes = (name: string) => string | null;

export function openRuns(
  attribute: Attributes,
  sources: Pick<Sources, "formula" | "text">,
): Promise<Subject[]> {
  const seed = read.wholeNumber("seed", attribute("seed"));
  const choice = (algorithm: string, options: string) => ({
    algorithm: algorithm.trim(),
    options: read.options(attribute(options), options),
    seed,
  });
  const rival = attribute("compare");
  return openSubjects({ ...sources, src: attribute("src"), example: attribute("example") }, [
    choice(attribute("algorithm") ?? "cdcl", "options"),
    ...(rival?.trim() ? [choice(rival, "compare-options")] : []),
  ]);
}

/** All that can change while the runs stay the same. */
export function readLook(attribute: Attributes, subjects: Subject[]) {
  const from = read.wholeNumber("from", attribute("from")) ?? 0;
  const to = read.wholeNumber("to", attribute("to")) ?? Infinity;
  if (from > to)
    throw new SatscopeError({ message: `from (${from}) must not be after to (${to})` });
  read.names("theme", attribute("theme") ?? "", ["light", "dark", "auto"]);
  const layout = layOut(
    subjects.map(({ algorithm, formula }) => scriptFor(algorithm, formula)),
    attribute("views"),
  );
  chooseTabs(layout, attribute("tabs"));
  return {
    layout,
    controls: read.controls(attribute("controls")),
    speed: read.positiveNumber("speed", attribute("speed")),
    step: read.wholeNumber("step", attribute("step")),
    range: { from, to },
  };
}

export interface Arrival {
  borrowed: boolean;
  /** Where to stand instead of the `step` attribute. */
  resumeAt: number | undefined;
  /** What it replaces. The user's speed and tabs carry over. */
  previous: Showing | undefined;
}

export async function prepare(
  attribute: Attributes,
  subjects: Subject[],
  { borrowed, resumeAt, previous }: Arrival,
  listener: PlayerListener,
): Promise<Showing> {
  const { layout, controls, speed, step, range } = readLook(attribute, subjects);
  const player = new Player(
    subjects.map(({ engine }) => engine),
    listener,
  );
  player.range = range;
  player.speed = speed ?? previous?.player.speed ?? player.speed;
  await player.open(borrowed ? undefined : (resumeAt ?? step ?? 0));
  const ids = (runs: Subject[]) =>
    runs.map(({ algorithm, formula }) => `${algorithm} ${formula.origin ?? ""}`).join();
  const keepTabs =
    previous &&
    ids(previous.subjects) === ids(subjects) &&
    !attribute("views") &&
    !attribute("tabs");
  const algorithms = (await loadCatalogue()).flatMap((family) => family.algorithms);
  return {
    subjects,
    labels: labels(subjects, algorithms),
    borrowed,
    player,
    layout: keepTabs ? previous.layout : layout,
    controls,
  };
}
