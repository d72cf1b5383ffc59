// The README and the pages under docs/, taken apart for the tests that run their examples.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export const read = (path) => readFileSync(join(root, path), "utf8");

/** The paths from the root of the files below a folder whose names end in `suffix`. */
export function filesIn(folder, suffix) {
  return readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(suffix))
    .map((name) => join(folder, name))
    .sort();
}

const FENCED = /^( *)```(.*)\n([^]*?)^\1```$/gm;
const FENCED_OR_INLINE = new RegExp(`${FENCED.source}|\`([^\`]+)\``, "gm");

/** Each piece of code in a page, in order. Code within a sentence has the language `inline`. */
function codeIn(text) {
  return [...text.matchAll(FENCED_OR_INLINE)].map(([, indent, language, block, inline]) =>
    inline === undefined
      ? { language, code: block.replace(new RegExp(`^${indent}`, "gm"), "") }
      : { language: "inline", code: inline.replace(/\s+/g, " ").replaceAll("\\|", "|") },
  );
}

export const PAGES = ["README.md", ...filesIn("docs", ".md")].map((path) => {
  const text = read(path);
  return { path, prose: text.replace(FENCED, ""), pieces: codeIn(text) };
});

/** The blocks of one language in all pages. */
export function blocksOf(language) {
  return PAGES.flatMap(({ path, pieces }) =>
    pieces.filter((piece) => piece.language === language).map(({ code }) => ({ path, code })),
  );
}

const STARTS_A_COMMAND = /^([A-Z_]+=\S+ )*((satscope|npm|npx|node|cargo) \S|\.ci\/)/;

/**
 * The commands of a page, in order, as `{ line, isInline, output }`. They are the lines of `sh`
 * blocks, and any other code that starts like a command. A line after `$ ` is followed by its output.
 */
export function commandsIn({ pieces }) {
  return pieces.flatMap(({ language, code }) => {
    if (code.startsWith("$ ") && language !== "inline")
      return code
        .split(/^\$ /m)
        .slice(1)
        .map((part) => ({ line: part.split("\n")[0], output: part.replace(/.*\n/, "") }));
    return code
      .replace(/(?:\\|(\|))\n */g, "$1 ")
      .split("\n")
      .map((line) => line.replace(/(^| +)# .*/, ""))
      .filter((line) => (language === "sh" ? line !== "" : STARTS_A_COMMAND.test(line)))
      .map((line) => ({ line, isInline: language === "inline" }));
  });
}
