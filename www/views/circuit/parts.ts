// What the drawings of a circuit share: values, nodes and wires.

import { nothing, svg, type TemplateResult } from "lit";
import type { CircuitPicture, ClauseId, Lit } from "../../engine/types.js";
import { valueClass } from "../clauses.js";
import { box, NODE_HEIGHT } from "../search/node.js";
import { at, type Point } from "../stage.js";
import type { ViewData } from "../view.js";
import type { Words } from "../words.js";

/** One constraint, drawn from (0, 0). */
export interface Section {
  width: number;
  height: number;
  content: unknown;
  /** The variables and clauses in it, by which the stage follows the solver. */
  literals: Lit[];
}

export function valueIn(values: string | undefined, literal: Lit): boolean | undefined {
  const mark = values?.[Math.abs(literal) - 1];
  return mark === "1" || mark === "0" ? (mark === "1") === literal > 0 : undefined;
}

/** A circuit at one step. */
export class Wiring {
  readonly words: Words;
  readonly circuit: CircuitPicture;
  /** The variable that this step has given a value, and the clause that it is about. */
  readonly variable: number | undefined;
  readonly clause: ClauseId | undefined;
  readonly #values: string | undefined;

  constructor({ snapshot, words }: ViewData, circuit: CircuitPicture) {
    const { literal, variable } = (snapshot.event ?? {}) as { literal?: Lit; variable?: Lit };
    const { current, first, rows } = snapshot.clauses;
    this.words = words;
    this.circuit = circuit;
    this.variable = Math.abs(literal ?? variable ?? 0) || undefined;
    this.clause = current === null ? undefined : rows[current - first]?.id;
    this.#values = snapshot.values;
  }

  value(literal: Lit): boolean | undefined {
    return valueIn(this.#values, literal);
  }

  literalsOf(clause: ClauseId): Lit[] {
    return this.circuit.clauses[clause - 1] ?? [];
  }

  isFalse(clause: ClauseId): boolean {
    return this.literalsOf(clause).every((literal) => this.value(literal) === false);
  }

  /** A user's variable is a pill, and a helper a box. */
  node(literal: Lit, place: Point, width: number, label = this.words.label(literal), round = true) {
    const value = this.value(literal);
    const isNew = Math.abs(literal) === this.variable;
    return svg`<g
      class="node valued ${valueClass(value)} ${isNew ? "new" : ""}"
      data-var=${Math.abs(literal)}
      data-literal=${value === undefined ? literal : nothing}
      style=${at(place)}
    >
      <title>${this.words.text(literal)}${value === undefined ? "" : ` is ${value}`}</title>
      ${box(width, round ? NODE_HEIGHT / 2 : 4)}<text>${label}</text>
    </g>`;
  }

  /** A path that carries the value of `literal`. */
  wire(literal: Lit, path: string): TemplateResult {
    return svg`<path class="wire ${valueClass(this.value(literal))}" d=${path} />`;
  }

  /** A clause's number and literals on one line, which starts at `place`. */
  clauseLine(clause: ClauseId, { x, y }: Point): TemplateResult {
    const state = this.isFalse(clause) ? "false" : clause === this.clause ? "current" : "";
    const literals = this.literalsOf(clause);
    const parts = literals
      .slice(0, MAX_SPELLED)
      .map(
        (literal, place) =>
          svg`${place > 0 ? svg`<tspan class="soft"> ∨ </tspan>` : nothing}<tspan class=${valueClass(this.value(literal))}>${this.words.label(literal)}</tspan>`,
      );
    const rest = literals.length > MAX_SPELLED ? " …" : "";
    return svg`<g class="clause-line ${state}" data-clause=${clause}>
      <rect x=${x - 4} y=${y - LINE / 2} width=${this.clauseWidth(clause) + 8} height=${LINE} rx="3" />
      <text class="start soft" x=${x} y=${y}>${this.words.clauseLabel(clause)}</text>
      <text class="start" x=${x + this.#idWidth} y=${y}>${parts}${rest}</text>
    </g>`;
  }

  clauseWidth(clause: ClauseId): number {
    const labels = this.literalsOf(clause)
      .slice(0, MAX_SPELLED + 1)
      .map((literal) => this.words.label(literal));
    return this.#idWidth + 8 * labels.join("").length + 19 * Math.max(labels.length - 1, 0);
  }

  get #idWidth(): number {
    return 16 + 8 * String(this.circuit.clauses.length).length;
  }
}

/** The height of a line of `clauseLine`. */
export const LINE = 19;
const MAX_SPELLED = 6;

/** A curve that leaves `from` and reaches `to` upright. */
export function curve(from: Point, to: Point): string {
  const middle = (from.y + to.y) / 2;
  return `M${from.x},${from.y} C${from.x},${middle} ${to.x},${middle} ${to.x},${to.y}`;
}

export function caption(text: string, { x, y }: Point, anchor = "start"): TemplateResult {
  return svg`<text class="caption ${anchor}" x=${x} y=${y}>${text}</text>`;
}
