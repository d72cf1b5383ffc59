// What the encoding built, with the solver's values in it, and the encodings to choose from.

import { html, nothing, svg, type TemplateResult } from "lit";
import type { CircuitPicture, EncodingSize, FormulaInfo } from "../../engine/types.js";
import { rewrite } from "../rewrite.js";
import { type Drawing, placeholder, stage } from "../stage.js";
import type { View } from "../view.js";
import { count, plural } from "../words.js";
import { drawCounter } from "./counters.js";
import { type Definitions, drawClause, drawOperand } from "./gates.js";
import { type Section, Wiring } from "./parts.js";

const GAP = 32;
const MAX_SECTIONS = 40;
const NAMES: Record<string, string> = {
  tseitin: "Tseitin",
  "plaisted-greenbaum": "Plaisted–Greenbaum",
  "sorting-network": "network",
};

/** A way to draw each constraint, in the formula's order. Mere clauses count only if there is nothing else. */
function sectionsOf(wiring: Wiring): (() => Section)[] {
  const { clauses, gates, counters } = wiring.circuit;
  // A gate comes last, since "exactly" is the gate over the two outputs of its counter.
  const definitions: Definitions = new Map(
    [...counters, ...gates].flatMap((part) => (part.output ? [[Math.abs(part.output), part]] : [])),
  );
  const defining = new Set([...gates, ...counters].flatMap((part) => part.clauses));
  const isDefined = (literal: number) => definitions.has(Math.abs(literal));
  const trees = clauses.flatMap((literals, index) =>
    !defining.has(index + 1) && (defining.size === 0 || literals.some(isDefined))
      ? [{ at: index + 1, draw: () => drawClause(wiring, definitions, index + 1) }]
      : [],
  );
  const counted = counters.flatMap((counter) => {
    const at = counter.clauses[0] ?? 0;
    const isInTree = counter.output && definitions.get(Math.abs(counter.output)) === counter;
    const operands = isInTree ? [] : counter.inputs.filter(isDefined).map(Math.abs);
    return [
      { at, draw: () => drawCounter(wiring, counter) },
      ...operands.map((variable) => ({
        at,
        draw: () => drawOperand(wiring, definitions, variable),
      })),
    ];
  });
  return [...trees, ...counted].sort((a, b) => a.at - b.at).map(({ draw }) => draw);
}

/** The sections flow like words, in lines about as wide as the stage. */
function draw(wiring: Wiring, room: number): Drawing {
  const all = sectionsOf(wiring);
  const sections = all.slice(0, MAX_SECTIONS).map((section) => section());
  const area = sections.reduce((sum, it) => sum + (it.width + GAP) * (it.height + GAP), 0);
  const line = Math.max(room, Math.sqrt(1.9 * area));
  let [x, y, width, height] = [0, 0, 0, 0];
  const placed = sections.map((section) => {
    if (x > 0 && x + section.width > line) [x, y] = [0, height + GAP];
    const place = { x, y, section };
    [width, height] = [Math.max(width, x + section.width), Math.max(height, y + section.height)];
    x += section.width + GAP;
    return place;
  });
  const active =
    placed.find(({ section }) => section.literals.some((it) => Math.abs(it) === wiring.variable)) ??
    placed[0];
  const { gates, counters } = wiring.circuit;
  return {
    width,
    height,
    focus: active
      ? { x: active.x + active.section.width / 2, y: active.y + active.section.height / 2 }
      : { x: 0, y: 0 },
    align: { x: 0.5, y: 0.5 },
    content: svg`<g class="circuit">${placed.map(({ x, y, section }) => svg`<g transform="translate(${x},${y})">${section.content}</g>`)}</g>`,
    label: `Circuit of ${plural(gates.length, "gate")} and ${plural(counters.length, "counter")}`,
    note:
      all.length > sections.length
        ? `The first ${MAX_SECTIONS} of ${count(all.length)} parts.`
        : "",
  };
}

function renderChoices({ sizes }: CircuitPicture, formula: FormulaInfo): TemplateResult[] {
  const button = ({ setting, value, chosen, size }: EncodingSize) =>
    html`<button
      aria-pressed=${chosen}
      title=${size ? `${plural(size[0], "variable")}, ${plural(size[1], "clause")}, ${plural(size[2], "literal")}` : "Too large to draw"}
      ?disabled=${formula.text === null || !size}
      @click=${({ target }: Event) => chosen || rewrite(target, formula, setting, value)}
    >
      ${NAMES[value] ?? value}<small>${size ? count(size[1]) : "–"}</small>
    </button>`;
  return ["encoding", "gates"]
    .map((setting) => sizes.filter((size) => size.setting === setting))
    .filter((group) => group.length > 0)
    .map(
      (group) =>
        html`<div
          class="switch"
          role="group"
          aria-label="${group[0]?.setting}, with the number of clauses"
        >
          ${group.map(button)}
        </div>`,
    );
}

export const circuitView: View = {
  id: "circuit",
  title: "Circuit",
  place: "main",
  render(data) {
    const { formula } = data;
    const { circuit } = formula;
    if (!circuit || formula.clauses === 0) return placeholder("This formula has no clauses.");
    const wiring = new Wiring(data, circuit);
    const choices = renderChoices(circuit, formula);
    return html`
      ${choices.length > 0 ? html`<div class="encoding-choices">Clauses with ${choices}</div>` : nothing}
      ${circuit.clauses.length > 0 ? stage((room) => draw(wiring, room)) : placeholder(`With ${plural(formula.variables, "variable")} and ${plural(formula.clauses, "clause")}, it is too large to draw.`)}
      <p class="legend">
        <span class="chip valued true">true</span>
        <span class="chip valued false">false</span>
        <span class="chip valued free">no value</span>
        <span
          >${formula.helpers ? `The encoding added ${plural(formula.helpers, "variable")}.` : choices.length > 0 ? "Each column is a clause." : "Each part is a clause already, so it needs no gate."}</span
        >
      </p>
    `;
  },
};
