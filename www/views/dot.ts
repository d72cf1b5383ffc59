// Writing Graphviz's DOT language.

export type DotAttributes = Record<string, string>;

/** A DOT string. Backslashes and ampersands too would be read as markup. */
export function dotString(text: string): string {
  const escaped = text.replace(/[\\"]/g, "\\$&").replaceAll("&", "&amp;").replaceAll("\n", "\\n");
  return `"${escaped}"`;
}

/** A node, or with two ids an edge. */
export function dotStatement(ids: (string | number)[], attributes: DotAttributes = {}): string {
  const list = Object.entries(attributes).map(([key, value]) => `${key}=${dotString(value)}`);
  const subject = ids.map((id) => dotString(String(id))).join(" -> ");
  return list.length > 0 ? `${subject} [${list.join(", ")}];` : `${subject};`;
}

/** With no statements there is nothing to draw, and the text is empty. */
export function digraph(name: string, statements: string[]): string {
  if (statements.length === 0) return "";
  return `digraph ${dotString(name)} {\n${statements.map((line) => `  ${line}\n`).join("")}}\n`;
}
