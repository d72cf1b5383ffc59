import { html, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { AnyEvent, ClauseId, Cost, FormulaInfo, Lit } from "../engine/types.js";

/** A sentence names this many literals of a clause at most. */
const MAX_SPOKEN = 8;
const MAX_LABEL = 12;

/** Made on first use, since loading the locale's data would hold up a widget's first picture. */
export function numberFormat(options: Intl.NumberFormatOptions): { format(n: number): string } {
  let made: Intl.NumberFormat | undefined;
  return { format: (n) => (made ??= new Intl.NumberFormat("en-US", options)).format(n) };
}

const grouped = numberFormat({});

export function count(n: number): string {
  return Number.isInteger(n) && n >= 0 && n < 1000 ? String(n) : grouped.format(n);
}

/** Every digit, also of a cost that is too large for a number. */
export function spellCost(cost: Cost): string {
  return String(cost).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 clause", "2 clauses". */
export function plural(n: number, noun: string): string {
  return `${count(n)} ${noun}${n === 1 ? "" : "s"}`;
}

/** Whether the user made this step's decision, and not the algorithm. */
export function isUsers(event: AnyEvent | null): boolean {
  const { rule, why } = (event ?? {}) as { rule?: unknown; why?: unknown };
  return (rule ?? why) === "user";
}

function cutShort(text: string, most: number): string {
  const letters = Array.from(text);
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

/**
 * A formula's variables and clauses in the user's own names and numbers. Whatever carries
 * `data-var` or `data-clause` lights up together with its likes.
 */
export class Words {
  readonly #names: readonly string[];
  readonly #labels: readonly string[];
  #taken: Set<string> | undefined;

  constructor({ names, labels = [] }: Pick<FormulaInfo, "names" | "labels">) {
    this.#names = names;
    this.#labels = labels;
  }

  name(literal: Lit): string {
    const variable = Math.abs(literal);
    return this.#names[variable - 1] ?? `x${variable}`;
  }

  text(literal: Lit): string {
    return (literal < 0 ? "¬" : "") + this.name(literal);
  }

  /** The literal, cut short enough for a node of a picture. */
  label(literal: Lit, most = MAX_LABEL): string {
    return cutShort(this.text(literal), most);
  }

  /** The literal as the editor and `decide` take it. */
  typed(literal: Lit): string {
    if (this.#names.length === 0) return String(literal);
    const name = this.name(literal);
    if (/["“”]/.test(name)) return String(literal);
    return (literal < 0 ? "!" : "") + (/^[a-z_]\w*$/i.test(name) ? name : `"${name}"`);
  }

  /** Its label, or `c7`, or `#7` where `c7` labels another clause. */
  clauseName(id: ClauseId): string {
    const label = this.#labels[id - 1];
    if (label) return label;
    return (this.#taken ??= new Set(this.#labels)).has(`c${id}`) ? `#${id}` : `c${id}`;
  }

  /** Its name, cut short enough for a picture. */
  clauseLabel(id: ClauseId): string {
    return cutShort(this.clauseName(id), MAX_LABEL);
  }

  /** The letters in the longest label of the clauses up to `last`. */
  clauseLetters(last: ClauseId): number {
    const longest = this.#labels.reduce((most, { length }) => Math.max(most, length), 0);
    return Math.max(`c${last}`.length, Math.min(longest, MAX_LABEL));
  }

  literal(literal: Lit): TemplateResult {
    return html`<span class="term" data-var=${Math.abs(literal)}>${this.text(literal)}</span>`;
  }

  variable(literal: Lit): TemplateResult {
    return this.literal(Math.abs(literal));
  }

  /** The value that makes `literal` true gives its variable. */
  truth(literal: Lit): TemplateResult {
    return html`<b class="truth ${literal > 0 ? "true" : "false"}"
      >${literal > 0 ? "true" : "false"}</b
    >`;
  }

  clause(id: ClauseId): TemplateResult {
    return html`<span class="term" data-clause=${id}>${this.clauseName(id)}</span>`;
  }

  /** "(a ∨ ¬b)". */
  disjunction(literals: readonly Lit[]): TemplateResult {
    return html`(${this.list(literals, " ∨ ")})`;
  }

  list(literals: readonly Lit[], separator = ", "): TemplateResult {
    const spoken = literals.slice(0, MAX_SPOKEN).map((literal) => this.literal(literal));
    const rest = literals.length - spoken.length;
    return html`${join(spoken, separator)}${rest > 0 ? `${separator}${count(rest)} more` : ""}`;
  }
}
