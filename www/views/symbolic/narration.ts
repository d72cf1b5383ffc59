// One sentence for each step of BM, BE and ZRes.

import { html, type TemplateResult } from "lit";
import type { Report, SymbolicEvent } from "../../engine/types.js";
import { count, plural } from "../words.js";
import { change, many, models, RULES } from "./captions.js";
import type { SymbolicData } from "./types.js";

export type Method = "bm" | "be" | "zres";

type EventOf<Kind extends SymbolicEvent["kind"]> = Extract<SymbolicEvent, { kind: Kind }>;

const COURSES: Record<Method, string> = {
  bm: "the clusters are taken from the lowest rank up",
  be: "the buckets are taken from the highest rank down",
  zres: "they are eliminated from the highest rank down",
};

function outcome(before: number, nodes: number, { snapshot }: SymbolicData): string {
  if (nodes > 0) return change(before, nodes);
  return snapshot.state.diagrams.at(-1)?.root === 1 ? "is just 1" : "is just 0";
}

function split(event: EventOf<"split">, { words }: SymbolicData): TemplateResult {
  const { variable, unit, positive, negative } = event;
  const why =
    unit === null
      ? html`${words.variable(variable)} has the highest rank left`
      : html`${words.literal(unit)} is a unit clause, so ${words.variable(variable)} goes next`;
  return html`${why}: ${words.literal(variable)} is in ${many(positive, "clause")} and
  ${words.literal(-variable)} in ${many(negative, "clause")}.`;
}

function resolve({ variable, resolvents }: EventOf<"resolve">, data: SymbolicData) {
  const { words, snapshot } = data;
  const [positive = 0, negative = 0] = snapshot.state.diagrams.map(({ clauses }) => clauses);
  if (positive === 0 || negative === 0)
    return html`${words.literal(positive === 0 ? -variable : variable)} is pure, so its clauses have
    nothing to resolve with.`;
  return html`Resolving ${many(positive * negative, "pair")} on ${words.variable(variable)} at once
  gives ${many(resolvents, "resolvent")}, without tautologies and subsumed clauses.`;
}

function choose({ literal, forced }: EventOf<"choose">, method: Method, data: SymbolicData) {
  const { words, options } = data;
  const [variable, truth] = [words.variable(literal), words.truth(literal)];
  if (!forced) return html`Either value of ${variable} will do, so it is ${truth}.`;
  if (method === "zres")
    return html`A clause that held ${words.literal(literal)} has no other true literal, so
    ${variable} must be ${truth}.`;
  const where = options.quantify ? "In the BDD that it was quantified from" : "On the way down";
  return html`${where}, ${variable} must be ${truth}, or the values so far would lead to 0.`;
}

export function narrate(method: Method, data: SymbolicData): TemplateResult {
  const { words, snapshot, options } = data;
  const { event } = snapshot;
  const group = method === "bm" ? "cluster" : "bucket";
  const bucket = (to: number | null) =>
    to === null ? html`the product` : html`the bucket of ${words.variable(to)}`;
  switch (event?.kind) {
    case "order":
      return html`${RULES[event.rule]} ranks the ${plural(event.variables, "variable")} with width
      ${count(event.width)}, and ${COURSES[method]}.`;
    case "conjoin":
      return html`${words.variable(event.variable)} has the highest rank in
      ${words.clause(event.clause)}, so that clause is conjoined to its ${group}, whose BDD
      ${outcome(event.before, event.nodes, data)}.`;
    case "join":
      return html`The BDD from the ${group} of ${words.variable(event.from)} is conjoined to
      ${bucket(event.to)}, which ${outcome(event.before, event.nodes, data)}.`;
    case "quantify":
      return html`No ${method === "bm" ? "later cluster" : "other bucket"} holds
      ${words.variable(event.variable)}, so it is quantified away, and the BDD
      ${outcome(event.before, event.nodes, data)}.`;
    case "pass":
      return event.to === null
        ? html`The BDD of ${bucket(event.from)} tests no lower variable, so it waits for the
          product.`
        : html`The BDD of ${bucket(event.from)} drops into ${bucket(event.to)}, the next highest
          variable that it tests.`;
    case "count":
      return html`This BDD is the whole formula, and adding up the assignments along its paths to 1
      gives ${models(event.models)}.`;
    case "load":
      return html`The formula becomes one ZDD of ${plural(event.nodes, "node")}, which holds
      ${many(event.clauses, "clause")}, none subsumed by another.`;
    case "split":
      return split(event, data);
    case "resolve":
      return resolve(event, data);
    case "merge":
      return html`The resolvents take the place of the clauses on
      ${words.variable(event.variable)}${event.dropped > 0 ? `, and subsumption removes ${many(event.dropped, "clause")}` : ""},
      which leaves ${many(event.clauses, "clause")} in ${plural(event.nodes, "node")}.`;
    case "choose":
      return choose(event, method, data);
    case "sat":
      return options.quantify === false
        ? html`The path has reached 1, so its values satisfy every clause.`
        : html`Every variable has a value again, and all clauses are true.`;
    case "unsat":
      if (event.clause !== null)
        return html`${words.clause(event.clause)} is empty, so it is false.`;
      return method === "zres"
        ? html`Resolution has derived the empty clause, which no values satisfy.`
        : html`The BDD is 0: no values satisfy the clauses that went into it.`;
    case "give-up":
      return html`The diagrams have all but filled the budget of ${plural(event.budget, "node")}, so
      the operation is given up.`;
    case undefined:
      return html``;
  }
}

export function conclude(result: Report): TemplateResult | undefined {
  const { width, model_count: exact, stats } = result;
  if (typeof width !== "number") return undefined;
  const digits = typeof exact === "string" ? exact : "";
  const counted =
    digits.length > 40 ? "a number of models too long to show here" : `exactly ${models(digits)}`;
  return html`${digits && `It has ${counted}. `}The order has width ${count(width)}, and the largest
  diagram had ${plural(stats.peak_nodes ?? 0, "node")}.`;
}
