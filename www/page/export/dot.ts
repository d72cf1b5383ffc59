// Writing Graphviz's DOT language.

import type { PlainGraph } from "../../views/plain-graph.js";

/** A DOT string. Backslashes and ampersands too would be read as markup. */
function quoted(text: string | number | boolean): string {
  const escaped = String(text)
    .replace(/[\\"]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replaceAll("\n", "\\n");
  return `"${escaped}"`;
}

/** A node, or with two ids an edge. */
function statement(
  ids: (string | number)[],
  attributes: Record<string, string | boolean | undefined>,
): string {
  const list = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [`${key}=${quoted(value)}`],
  );
  const subject = ids.map(quoted).join(" -> ");
  return list.length > 0 ? `${subject} [${list.join(", ")}];` : `${subject};`;
}

export function toDot({
  name,
  label,
  layout,
  rankdir,
  nodes,
  edges,
  rows = [],
}: PlainGraph): string {
  const statements = [
    ...(rankdir ? [`rankdir=${rankdir};`] : []),
    ...(layout ? [`layout=${layout};`, "overlap=false;"] : []),
    ...(label ? [`label=${quoted(label)};`] : []),
    ...nodes.map(({ id, ...attributes }) => statement([id], { ...attributes, role: undefined })),
    ...edges.map(({ from, to, ...attributes }) => statement([from, to], attributes)),
    ...rows.map((row) => `{ rank=same; ${row.map(quoted).join("; ")} }`),
  ];
  return `digraph ${quoted(name)} {\n${statements.map((line) => `  ${line}\n`).join("")}}\n`;
}
