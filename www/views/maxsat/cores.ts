// The soft clauses with what is left of their weights, and to their right the counters that cores
// have left behind. A counter's place depends only on earlier ones, so nothing moves.

import { html, nothing, svg } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "../repeat.js";
import type { TermPicture } from "../../engine/types.js";
import { at, type Drawing, placeholder, type Point, stage } from "../stage.js";
import type { View } from "../view.js";
import { count, plural, spellCost, type Words } from "../words.js";
import { type MaxSatSnapshot, keyOf, nameOf } from "./types.js";

const HEIGHT = 42;
const GAP = { x: 46, y: 8 };
const PAD = 10;

function textOf({ term, literals, size }: TermPicture, words: Words): string {
  if ("counter" in term) return `at most ${term.allowed} of ${count(size)} fail`;
  const rest = size > literals.length ? ["…"] : [];
  return [...literals.map((literal) => words.label(literal)), ...rest].join(" ∨ ") || "empty";
}

function amountOf({ weight, left, hardened }: TermPicture): string {
  if (hardened) return "hard";
  return left === weight ? spellCost(weight) : `${spellCost(left)} of ${spellCost(weight)}`;
}

function draw({ state, event }: MaxSatSnapshot, words: Words): Drawing {
  const { terms } = state;
  const heaviest = Math.max(1, ...terms.map(({ weight }) => Number(weight)));
  const amountWidth = 8 * (2 * spellCost(heaviest).length + 4);
  const widthOf = (kind: "clause" | "counter") =>
    62 +
    amountWidth +
    Math.max(
      70,
      ...terms
        .filter(({ term }) => kind in term)
        .map(
          (it) => 8.4 * (textOf(it, words).length + Math.max(nameOf(it.term, words).length - 3, 0)),
        ),
    );
  const [clauseWidth, counterWidth] = [widthOf("clause"), widthOf("counter")];

  const places = new Map<string, Point & { width: number; level: number }>();
  const rows = terms.filter(({ term }) => "clause" in term).length;
  for (const [index, { term, inputs }] of terms.entries()) {
    const from = inputs.flatMap((input) => places.get(keyOf(input)) ?? []);
    const level = "clause" in term ? 0 : 1 + Math.max(0, ...from.map((place) => place.level));
    const mean = from.reduce((sum, { y }) => sum + y, 0) / Math.max(from.length, 1);
    const isFree = (y: number) =>
      y >= 0 &&
      [...places.values()].every(
        (it) => it.level !== level || Math.abs(it.y - y) >= HEIGHT + GAP.y,
      );
    let y = level === 0 ? index * (HEIGHT + GAP.y) : mean;
    for (let tried = 1; !isFree(y); tried++)
      y = mean + (tried % 2 ? 1 : -1) * Math.ceil(tried / 2) * ((HEIGHT + GAP.y) / 2);
    const x = level === 0 ? 0 : clauseWidth + GAP.x + (level - 1) * (counterWidth + GAP.x);
    places.set(keyOf(term), { x, y, level, width: level === 0 ? clauseWidth : counterWidth });
  }

  const relaxed = new Set(event?.kind === "relax" ? event.terms.map(keyOf) : []);
  const newest = event?.kind === "relax" ? `K${event.counter}` : undefined;
  const renderEdges = ({ term, inputs }: TermPicture) =>
    inputs.map((input) => {
      const [from, to] = [places.get(keyOf(input)), places.get(keyOf(term))];
      if (!from || !to) return nothing;
      const [x, y, end] = [from.x + from.width, from.y + HEIGHT / 2, to.y + HEIGHT / 2];
      return svg`<path class="counted appears ${keyOf(term) === newest ? "new" : ""}" d="M${x},${y} H${to.x - GAP.x} C${to.x - GAP.x / 2},${y} ${to.x - GAP.x / 2},${end} ${to.x},${end}" />`;
    });
  const renderTerm = (picture: TermPicture) => {
    const { term, weight, left, assumed, hardened, in_core: core } = picture;
    const key = keyOf(term);
    const { x = 0, y = 0, width = 0 } = places.get(key) ?? {};
    const bar = (cost: number | string) => ((width - 2 * PAD) * Number(cost)) / heaviest;
    const classes = {
      assumed,
      hardened,
      core,
      relaxed: relaxed.has(key),
      spent: Number(left) === 0,
      counter: "counter" in term,
    };
    return svg`<g class="cost-term appears ${classMap(classes)}" style=${at({ x, y })} data-clause=${"clause" in term ? term.clause : nothing}>
      <rect class="body" width=${width} height=${HEIGHT} rx=${"clause" in term ? 4 : 12} />
      <text class="name" x=${PAD} y="15">${nameOf(term, words)}</text>
      <text x=${PAD + 10 + 8.4 * Math.max(nameOf(term, words).length, 3)} y="15">${textOf(picture, words)}</text>
      <text class="amount" x=${width - PAD} y="15">${amountOf(picture)}</text>
      <rect class="was" x=${PAD} y="29" width=${bar(weight)} height="6" rx="3" />
      <rect class="left" x=${PAD} y="29" width=${bar(left)} height="6" rx="3" />
    </g>`;
  };
  const all = [...places.values()];
  const active = terms.findLast((it) => it.in_core || keyOf(it.term) === newest);
  return {
    // Room for the first counters is kept, so that the clauses stay where they are.
    width: Math.max(clauseWidth + GAP.x + counterWidth, ...all.map(({ x, width }) => x + width)),
    height: Math.max(...all.map(({ y }) => y + HEIGHT)),
    focus: (active && places.get(keyOf(active.term))) ?? { x: 0, y: 0 },
    align: { x: 0.5, y: 0.5 },
    content: svg`${terms.map(renderEdges)}${repeat(terms, ({ term }) => keyOf(term), renderTerm)}`,
    label: `${plural(state.soft, "soft clause")} and ${plural(state.counters, "counter")}`,
    note: [
      rows < state.soft ? `${rows} of ${plural(state.soft, "soft clause")}.` : "",
      terms.length - rows < state.counters
        ? `The last ${terms.length - rows} of ${plural(state.counters, "counter")}.`
        : "",
    ]
      .join(" ")
      .trim(),
  };
}

export const coresView: View<MaxSatSnapshot> = {
  id: "cores",
  title: "Cores",
  place: "main",
  render({ snapshot, words }) {
    if (snapshot.state.terms.length === 0)
      return placeholder("No clause is soft, so every model costs nothing.");
    return html`
      ${stage(draw(snapshot, words))}
      <p class="legend">
        <span class="chip flipped">assumed</span>
        <span class="chip gone">not assumed</span>
        <span class="chip behind-cut">in the core</span>
        <span>A bar is the weight that no core has taken yet.</span>
      </p>
    `;
  },
};
