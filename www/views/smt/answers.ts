// What a result says of a script: the answer to each check-sat, and the values of its models.

import { html, nothing, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { CheckAnswer, ModelValue } from "../../engine/types.js";
import type { Report } from "../../engine/types.js";
import { count, plural } from "../words.js";

const MAX_VALUES = 200;
const MAX_POINTS = 12;
/** Of more checks than this, only the answers are listed, and the last one's model. */
const MAX_DETAILED = 30;

function equations([name, value]: [string, ModelValue]): string[] {
  if (typeof value !== "object") return [`${name} = ${value}`];
  const points = value.table
    .slice(0, MAX_POINTS)
    .map((row) => `${name}(${row.slice(0, -1).join(", ")}) = ${row.at(-1)}`);
  return value.table.length > MAX_POINTS ? [...points, "…"] : points;
}

function renderValues({ model = {}, values = {} }: CheckAnswer, most: number, alone: boolean) {
  const entries = Object.entries({ ...values, ...(!alone && model) });
  const rest = entries.length - most;
  if (entries.length === 0) return nothing;
  return html`, with
  ${entries.slice(0, most).flatMap(equations).join(", ")}${rest > 0 ? ` and ${count(rest)} more` : ""}`;
}

export function conclude(result: Report): TemplateResult | undefined {
  const { checks } = result;
  if (!checks) return undefined;
  // A single large model has a card of its own, so only the values that were asked for stand here.
  const alone = checks.length === 1 && Object.keys(checks[0]?.model ?? {}).length > MAX_POINTS;
  const renderCheck = (check: CheckAnswer, most: number) =>
    html`${check.line ? `The check-sat on line ${check.line}` : "The script"} is
      <b>${check.status}</b>${renderValues(check, most, alone)}.`;
  const many = checks.length > MAX_DETAILED;
  const detailed = many ? checks.slice(-1) : checks;
  const lines = detailed.map((check) =>
    renderCheck(check, Math.ceil(MAX_VALUES / detailed.length)),
  );
  if (many)
    lines.unshift(
      html`The ${plural(checks.length, "answer")}: ${checks.map(({ status }) => status).join(", ")}.`,
    );
  if (checks.some(({ model }) => model))
    lines.push(html`Each model was evaluated exactly against the assertions.`);
  return html`${join(lines, html`<br />`)}`;
}
