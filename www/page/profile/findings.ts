// A few sentences on what was found. Each rests on a measurement, which it gives.

import { FIXED, REMOVED } from "../../engine/heat.js";
import type { Facts } from "../../engine/types.js";
import type { LaneProfile } from "../../store/items.js";
import type { RunProfile } from "../../store/profile.js";
import type { FormulaMap } from "../../views/map/formula-map.js";
import { memberName } from "../../views/tuned/race.js";
import { count, plural } from "../../views/words.js";
import { formatSeconds, percent } from "../solve/figures.js";
import { PHASES, phaseTotals } from "./phases.js";

/** Clauses a variable at which random k-SAT turns unsatisfiable (Mertens, Mézard and Zecchina 2006). */
const THRESHOLDS: Partial<Record<number, number>> = {
  2: 1,
  3: 4.267,
  4: 9.931,
  5: 21.117,
  6: 43.37,
  7: 87.79,
};
/** With less heat than this, where it falls is chance. */
const LEAST_HEAT = 300;
/** A shorter run has too few ticks of the clock to speak of its time. */
const LEAST_SECONDS = 0.3;
/** So few variables make communities of any graph. */
const LEAST_VARIABLES = 100;

function aboutRandomness({ random, clauses, occurrences }: Facts): string | undefined {
  const threshold = THRESHOLDS[random ?? 0];
  if (!threshold) return undefined;
  const ratio = clauses / occurrences.variables;
  const side =
    Math.abs(ratio / threshold - 1) <= 0.03 ? "at" : ratio < threshold ? "below" : "above";
  return `It looks like random ${random}-SAT ${side} the threshold: ${ratio.toFixed(2)} clauses a variable, against ${threshold.toFixed(2)}.`;
}

function aboutGates({
  gates,
  majority_gates,
  exactly_one,
  occurrences,
}: Facts): string | undefined {
  const all = gates.and + gates.xor + gates.ite + majority_gates;
  if (all < occurrences.variables / 3)
    return exactly_one >= 3
      ? `It has ${count(exactly_one)} groups of literals of which exactly one is true.`
      : undefined;
  const xors =
    gates.xor >= all / 4 ? `, and ${percent(gates.xor / all)} of the gates are XORs` : "";
  const likeness = gates.xor > 0.9 * all ? "a system of parity constraints" : "a circuit";
  return `It looks like ${likeness}: ${plural(all, "gate")} for ${plural(occurrences.variables, "variable")}${xors}.`;
}

function aboutShape(facts: Facts): (string | undefined)[] {
  const { components, largest_component, communities, modularity, occurrences, horn, lengths } =
    facts;
  const isLarge = occurrences.variables >= LEAST_VARIABLES;
  const largest = largest_component / occurrences.variables;
  return [
    aboutRandomness(facts) ?? aboutGates(facts),
    horn === 1 ? "Every clause is Horn, so propagation alone decides it." : undefined,
    horn < 1 && lengths.at(-1)?.[0] === 2
      ? "No clause has more than two literals, so it can be decided in linear time."
      : undefined,
    largest < 0.9
      ? `It falls into ${count(components)} parts that share no variable. The largest has ${percent(largest)} of the variables.`
      : undefined,
    isLarge && largest >= 0.9 && modularity >= 0.6
      ? `Its variables form ${count(communities)} clear communities, with a modularity of ${modularity.toFixed(2)}.`
      : undefined,
    isLarge && modularity < 0.3
      ? `It has no clear communities: the modularity is ${modularity.toFixed(2)}.`
      : undefined,
  ];
}

/** The fewest communities that hold nine tenths of the conflicts, or of a local search's flips. */
function aboutHeat(map: FormulaMap, { whole: { heat } }: RunProfile): string | undefined {
  const { communities, facts } = map;
  if (
    !communities ||
    !facts ||
    facts.modularity < 0.3 ||
    communities.groupOf.length < LEAST_VARIABLES
  )
    return undefined;
  for (const [what, kind] of [
    ["conflicts", 1],
    ["flips", 3],
  ] as const) {
    const groups = Array.from(communities.sizes, (size, group) => ({ size, group, heat: 0 }));
    let total = 0;
    for (let at = 0; at < heat.length; at += 4) {
      const group = groups[communities.groupOf[map.placeOf(heat[at] ?? 0)] ?? -1];
      if (group) group.heat += heat[at + kind] ?? 0;
      total += heat[at + kind] ?? 0;
    }
    if (total < LEAST_HEAT) continue;
    let covered = 0;
    const hottest = groups
      .sort((a, b) => b.heat - a.heat)
      .filter((it) => (covered += it.heat) - it.heat < 0.9 * total);
    const share = hottest.reduce((sum, { size }) => sum + size, 0) / communities.groupOf.length;
    const where = `${count(hottest.length)} of the ${count(groups.length)} communities`;
    const numbers = hottest.map(({ group }) => String(group + 1));
    const which =
      numbers.length <= 4
        ? ` (${numbers.length > 1 ? "numbers" : "number"} ${new Intl.ListFormat("en-GB").format(numbers)})`
        : "";
    return share <= 0.6
      ? `Nine tenths of the ${what} fall in ${where}${which}, with ${percent(share)} of the variables.`
      : `The ${what} are spread widely: nine tenths of them take ${where}, with ${percent(share)} of the variables.`;
  }
  return undefined;
}

function aboutShrinking(
  { facts }: FormulaMap,
  { whole: { states } }: RunProfile,
): string | undefined {
  let gone = 0;
  for (let at = 0; states && at < states.length; at++)
    if ((states[at] ?? 0) & (FIXED | REMOVED)) gone++;
  const all = facts?.occurrences.variables ?? 0;
  if (all < LEAST_VARIABLES || gone < all / 10) return undefined;
  return `${percent(Math.min(gone / all, 1))} of the variables have been fixed or eliminated.`;
}

function aboutTime({ lanes }: RunProfile): string | undefined {
  const totals = phaseTotals(lanes);
  const others = totals.filter(({ phase }) => !["search", "stable"].includes(PHASES[phase][1]));
  const sum = (list: typeof totals) => list.reduce((all, { seconds }) => all + seconds, 0);
  const [longest] = others;
  if (!longest || sum(others) < sum(totals) / 5) return undefined;
  return `Search took ${percent(1 - sum(others) / sum(totals))} of the time. Of the rest, ${PHASES[longest.phase][0].toLowerCase()} took most: ${percent(sum(others.filter(({ phase }) => phase === longest.phase)) / sum(totals))} of the whole.`;
}

/** The longest stretch in which the first worker had no conflict, if it has had any at all. */
function aboutQuiet({ samples, phases }: LaneProfile, isAlone: boolean): string | undefined {
  const fresh = (start: number) => ({ start, end: start, seconds: new Map<number, number>() });
  let [longest, current] = [fresh(0), fresh(0)];
  for (const sample of samples) {
    if (sample.conflicts > 0) current = fresh(sample.end);
    else {
      current.end = sample.end;
      for (const [place, seconds] of sample.phases)
        current.seconds.set(place, (current.seconds.get(place) ?? 0) + seconds);
      if (current.end - current.start > longest.end - longest.start) longest = current;
    }
  }
  const length = longest.end - longest.start;
  const [place, seconds] = [...longest.seconds].sort((a, b) => b[1] - a[1])[0] ?? [];
  const cause = phases[place ?? -1];
  const isLong = length >= Math.max(0.1, (samples.at(-1)?.end ?? 0) / 25);
  if (!cause || !seconds || !isLong || !samples.some(({ conflicts }) => conflicts > 0))
    return undefined;
  const name =
    cause.phase === "search" && cause.member
      ? memberName(cause.member)
      : PHASES[cause.phase][0].toLowerCase();
  const [from, to] = [longest.start, longest.end].map(formatSeconds);
  const when = longest.start === 0 ? `in the first ${to} s` : `from ${from} s to ${to} s`;
  return `${isAlone ? "There was" : "Worker 1 had"} no conflict ${when}: ${percent(seconds / length)} of that time went to ${name}.`;
}

export function findings(map: FormulaMap, profile: RunProfile | undefined): string[] {
  const [lane] = profile?.lanes ?? [];
  const isTimed = profile && lane && profile.seconds >= LEAST_SECONDS;
  return [
    ...(map.facts && map.facts.occurrences.variables > 0 ? aboutShape(map.facts) : []),
    ...(profile ? [aboutHeat(map, profile), aboutShrinking(map, profile)] : []),
    ...(isTimed ? [aboutTime(profile), aboutQuiet(lane, profile.lanes.length === 1)] : []),
  ].filter((sentence) => sentence !== undefined);
}
