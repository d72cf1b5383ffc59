// What a result says of a script: the answer to each check-sat, and the values of its models.

import { html, nothing, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { CheckAnswer, ModelValue } from "../../engine/types.js";
import type { Report } from "../../engine/types.js";
import { count, plural } from "../words.js";

/** The values of all checks together take about so many characters, so the answers stay in view. */
const MAX_CHARACTERS = 600;
const MAX_EQUATION = 60;
const MAX_POINTS = 12;
/** Of more checks than this, only the answers are listed, and the last one's model. */
const MAX_DETAILED = 8;

function equations([name, value]: [string, ModelValue]): string[] {
  if (typeof value !== "object") return [`${name} = ${value}`];
  const points = value.table
    .slice(0, MAX_POINTS)
    .map((row) => `${name}(${row.slice(0, -1).join(", ")}) = ${row.at(-1)}`);
  return value.table.length > MAX_POINTS ? [...points, "…"] : points;
}

function shorten(text: string): string {
  return text.length > MAX_EQUATION ? `${text.slice(0, MAX_EQUATION)}…` : text;
}

/** As many as fit into `room` characters, and one at least. */
function renderValues({ model = {}, values = {} }: CheckAnswer, room: number, alone: boolean) {
  const entries = Object.entries({ ...values, ...(!alone && model) });
  const shown: string[] = [];
  for (const entry of entries) {
    const text = equations(entry).map(shorten).join(", ");
    if ((room -= text.length) < 0 && shown.length > 0) break;
    shown.push(text);
  }
  const rest = entries.length - shown.length;
  if (entries.length === 0) return nothing;
  return html`, with
  ${shown.filter(Boolean).join(", ")}${rest > 0 ? ` and ${count(rest)} more` : ""}`;
}

export function conclude(result: Report): TemplateResult | undefined {
  const { checks } = result;
  if (!checks) return undefined;
  // A single large model has a card of its own, so only the values that were asked for stand here.
  const alone = checks.length === 1 && Object.keys(checks[0]?.model ?? {}).length > MAX_POINTS;
  const renderCheck = (check: CheckAnswer, room: number) =>
    html`${check.line ? `The check-sat on line ${check.line}` : "The script"} is
      <b>${check.status}</b>${renderValues(check, room, alone)}.`;
  const many = checks.length > MAX_DETAILED;
  const detailed = many ? checks.slice(-1) : checks;
  const lines = detailed.map((check) => renderCheck(check, MAX_CHARACTERS / detailed.length));
  if (many)
    lines.unshift(
      html`The ${plural(checks.length, "answer")}: ${checks.map(({ status }) => status).join(", ")}.`,
    );
  if (checks.some(({ model }) => model))
    lines.push(html`Each model was evaluated exactly against the assertions.`);
  return html`${join(lines, html`<br />`)}`;
}
