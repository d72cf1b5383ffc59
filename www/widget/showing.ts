// From an element's attributes to something that can be shown.

import { SatscopeError } from "../engine/error.js";
import { TOPICS } from "../engine/input.js";
import { loadCatalogue, specialAlgorithms } from "../engine/module.js";
import { scriptFor } from "../views/scripts.js";
import * as read from "./attributes.js";
import { labels } from "./compare.js";
import type { Showing } from "./frame.js";
import { Hand, type HandListener, type HandLook } from "./hand.js";
import { layOut } from "./layout.js";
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
    { ...choice(attribute("algorithm") ?? "cdcl", "options"), choices: attribute("choices") ?? "" },
    ...(rival?.trim() ? [choice(rival, "compare-options")] : []),
  ]);
}

/** `predict` brings its tool along, and puts it in hand unless `hand` gives it a place. */
function readHand(attribute: Attributes): HandLook {
  const listed = read.some("hand", attribute("hand") ?? "none", read.TOOLS);
  const topics = read.some("predict", attribute("predict") ?? "none", TOPICS);
  if (topics.length === 0) return { tools: listed, topics: TOPICS };
  const placed = attribute("hand")?.includes("predict");
  return { tools: placed ? listed : [...new Set(["predict" as const, ...listed])], topics };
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
    {
      views: attribute("views")?.match(/[^\s,]+/g) ?? [],
      tabs: attribute("tabs")?.match(/[^\s,]+/g) ?? [],
    },
  );
  return {
    layout,
    controls: read.controls(attribute("controls")),
    speed: read.positiveNumber("speed", attribute("speed")),
    step: read.wholeNumber("step", attribute("step")),
    range: { from, to },
    hand: readHand(attribute),
  };
}

export interface Arrival {
  borrowed: boolean;
  /** Where to stand instead of the `step` attribute. */
  resumeAt: number | undefined;
  /** What it replaces. The user's speed, tabs and tool carry over. */
  previous: Showing | undefined;
  /** Whether the `breakpoints` attribute has been set since `previous` followed it. */
  newBreakpoints: boolean;
}

export async function prepare(
  attribute: Attributes,
  subjects: Subject[],
  { borrowed, resumeAt, previous, newBreakpoints }: Arrival,
  listener: PlayerListener & HandListener,
): Promise<Showing> {
  const { layout, controls, speed, step, range, hand: look } = readLook(attribute, subjects);
  const player = new Player(
    subjects.map(({ engine }) => engine),
    listener,
  );
  player.range = range;
  player.speed = speed ?? previous?.player.speed ?? player.speed;
  const [{ engine, formula }] = subjects as [Subject];
  const hand = new Hand(engine, player, listener);
  const before = previous?.hand;
  hand.setLook(look, before?.tools.join() === look.tools.join() ? before.tool : undefined);
  // Breakpoints name variables and clauses, so they stay for as long as the formula does.
  const stay =
    !newBreakpoints &&
    formula.text !== null &&
    formula.text === previous?.subjects[0]?.formula.text;
  await hand.setBreakpoints(
    (stay ? before?.attributes.breakpoints : attribute("breakpoints")) ?? "",
  );
  await player.open(borrowed ? undefined : (resumeAt ?? step ?? 0));
  const ids = (runs: Subject[]) =>
    runs.map(({ algorithm, formula }) => [algorithm, formula.origin]).join();
  const keepTabs =
    previous &&
    ids(previous.subjects) === ids(subjects) &&
    !attribute("views") &&
    !attribute("tabs");
  const algorithms = (await loadCatalogue()).flatMap((family) => family.algorithms);
  return {
    subjects,
    labels: labels(subjects, [...algorithms, ...specialAlgorithms()]),
    borrowed,
    player,
    hand,
    layout: keepTabs ? previous.layout : layout,
    controls,
  };
}
