// The last simplification as before and after, above what is left of the formula.

import { html, nothing, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { Equalities, Lit, Quoted, Simplification } from "../../engine/types.js";
import type { TunedEvent, VarStatus } from "../../engine/types.js";
import { placeholder } from "../stage.js";
import type { View } from "../view.js";
import { count, plural, type Words } from "../words.js";
import { renderBlocked, renderElimination, renderRepairs } from "./elimination.js";
import type { TunedSnapshot } from "./types.js";

const MAX_LITERALS = 10;
/** The lines of a long list that fit beside the other side of a change. */
const MAX_LINES = 3;
const FATES: VarStatus[] = ["open", "fixed", "removed"];

type Line = TemplateResult | string;

interface Change {
  title: Line;
  before: Line[];
  after: Line[];
}

/** `going` are variables that the step takes out of the clause. */
function clause({ clause: id, literals }: Quoted, words: Words, going: Lit[] = []): Line {
  const goes = (literal: Lit) => going.some((other) => Math.abs(other) === Math.abs(literal));
  const shown = literals
    .slice(0, MAX_LITERALS)
    .map((one) => (goes(one) ? html`<mark>${words.literal(one)}</mark>` : words.literal(one)));
  return html`<small>${words.clause(id)}</small>
    <span
      >${literals.length > 0 ? join(shown, " ∨ ") : "the empty clause"}${literals.length > MAX_LITERALS ? " ∨ …" : ""}</span
    >`;
}

function listed(lines: Line[], all: number, none = "nothing"): Line[] {
  if (all === 0) return [none];
  return lines.length < all ? [...lines, `and ${count(all - lines.length)} more`] : lines;
}

function brief(lines: Line[], all: number): Line[] {
  return listed(all > MAX_LINES + 1 ? lines.slice(0, MAX_LINES) : lines, all);
}

function equalities(title: string, source: string, found: Equalities, words: Words): Change {
  const lines = [
    ...found.pairs.map(
      ([from, to]) => html`<span>${words.variable(from)} = ${words.literal(to)}</span>`,
    ),
    ...found.units.map((unit) => html`<span>${words.literal(unit)}</span>`),
  ];
  const all = brief(lines, found.equal + found.fixed);
  return { title, before: [source], after: found.contradictory ? ["a contradiction"] : all };
}

function change(event: TunedEvent | null, words: Words): Change | undefined {
  const sorted = (literals: Lit[]) => literals.toSorted((a, b) => Math.abs(a) - Math.abs(b));
  switch (event?.kind) {
    case "subsume":
      return {
        title: "Subsumption",
        before: [clause(event.by, words), clause(event, words)],
        after: [clause(event.by, words)],
      };
    case "strengthen": {
      const { by, dropped } = event;
      const was = { ...event, literals: sorted([...event.literals, dropped]) };
      return {
        title: "Self-subsuming resolution",
        before: [by, was].map((one) => clause(one, words, [dropped])),
        after: [by, event].map((one) => clause(one, words)),
      };
    }
    case "vivify": {
      const was = { ...event, literals: sorted([...event.literals, ...event.dropped]) };
      const before = [clause(was, words, event.dropped)];
      return { title: "Vivification", before, after: [clause(event, words)] };
    }
    case "eliminate": {
      const { variable, parents, removed, resolvents, added } = event;
      const lines = (clauses: Quoted[]) => clauses.map((one) => clause(one, words, [variable]));
      return {
        title: html`Eliminating ${words.variable(variable)}`,
        before: listed(lines(parents), removed),
        after: listed(lines(resolvents), added),
      };
    }
    case "substitute": {
      const { pairs } = event;
      const equal = ([from, to]: [number, Lit]) =>
        html`<span><mark>${words.variable(from)}</mark> = ${words.literal(to)}</span>`;
      const kept = [...new Set(pairs.map(([, to]) => Math.abs(to)))];
      return {
        title: "Equivalent literals",
        before: listed(pairs.map(equal), event.count),
        after: kept.map((variable) => words.variable(variable)),
      };
    }
    case "probe":
      return {
        title: "A failed literal",
        before: [html`<span>${words.literal(-event.literal)} leads to a conflict</span>`],
        after: [clause({ clause: event.clause, literals: [event.literal] }, words)],
      };
    case "congruence":
      return equalities("Equal gates", plural(event.gates, "gate"), event.found, words);
    case "sweep": {
      const around = plural(event.swept, "neighbourhood");
      return equalities("Sweeping", around, event.found, words);
    }
    case "parity": {
      const { equations, contradictory } = event;
      const before = [plural(contradictory || equations, "parity equation")];
      return {
        title: "Gaussian elimination",
        before,
        after: [contradictory ? "0 = 1" : "a solution"],
      };
    }
    case "count":
      return {
        title: "Counting",
        before: brief(
          event.clauses.map((one) => clause(one, words)),
          event.count,
        ),
        after: [`at most ${count(event.count - 1)} of these ${count(event.count)} can hold`],
      };
    case "symmetry":
      return {
        title: "Symmetry breaking, in a copy of the formula",
        before: [`${count(event.symmetries)} ${event.symmetries > 1 ? "symmetries" : "symmetry"}`],
        after: brief(
          event.clauses.map((one) => html`<span>${words.disjunction(one)}</span>`),
          event.count,
        ),
      };
    case "import":
      return {
        title: "Clauses from other workers",
        before: ["learned elsewhere"],
        after: brief(
          event.clauses.map((one) => clause(one, words)),
          event.count,
        ),
      };
    case "lucky":
      return {
        title: "Lucky phases",
        before: [
          `${event.value ? "true" : "false"} first, from the ${event.forward ? "first" : "last"} variable`,
        ],
        after: ["a model"],
      };
    default:
      return undefined;
  }
}

function renderChange({ title, before, after }: Change): TemplateResult {
  const list = (lines: Line[], name: string) =>
    html`<ul class=${name} aria-label=${name}>
      ${lines.map((line) => html`<li>${line}</li>`)}
    </ul>`;
  return html`<b>${title}</b>
    <div>${list(before, "before")}<span aria-hidden="true">→</span>${list(after, "after")}</div>`;
}

function renderStep(
  event: TunedEvent | null,
  { elimination, repairs }: Simplification,
  words: Words,
) {
  if (event?.kind === "eliminate" && elimination?.pairs)
    return renderElimination(elimination, words);
  if (event?.kind === "block") return renderBlocked(event, words);
  if (event?.kind === "reconstruct") return renderRepairs(repairs, words);
  const changed = change(event, words);
  return changed && renderChange(changed);
}

function renderFates({ fates, variables }: Simplification, words: Words): TemplateResult {
  const shown = fates.flatMap((fate, index) =>
    fate === "unused" ? [] : [{ fate, variable: index + 1 }],
  );
  const rest = variables.reduce((sum, part) => sum + part) - shown.length;
  return html`<p class="fates">
    ${shown.map(
      ({ fate, variable }) =>
        html`<span class="fate ${fate}" title=${fate} data-var=${variable}
          >${words.label(variable)}</span
        >`,
    )}
    ${rest > 0 ? html`<small>and ${count(rest)} more</small>` : nothing}
  </p>`;
}

export const simplifyView: View<TunedSnapshot> = {
  id: "simplify",
  title: "Simplifying",
  place: "main",
  render({ snapshot: { event, state, stats }, formula, words }) {
    const { simplification } = state;
    if (!simplification) return placeholder("Plain CDCL leaves the formula as it is.");
    const changed = renderStep(event, simplification, words);
    const { stable, clauses, variables } = simplification;
    const idle =
      event?.kind === "sat"
        ? "The clause list has the formula as it was given, under the model."
        : stats.decisions
          ? `Searching, in the ${stable ? "stable" : "focused"} mode.`
          : "Each change to the clauses is shown here, before and after.";
    return html`
      <div class="scroll simplify" tabindex="0" role="group" aria-label="Simplifying">
        <div class="change">${changed ?? html`<p>${idle}</p>`}</div>
        ${renderFates(simplification, words)}
      </div>
      <p class="legend">
        ${FATES.map((fate, i) => html`<span class="fate ${fate}">${count(variables[i] ?? 0)} ${fate}</span>`)}
        <span
          >${plural(clauses, "clause")}${clauses > formula.clauses ? ", up from" : " left of"}
          ${count(formula.clauses)}</span
        >
      </p>
    `;
  },
};
