// The formula between an element's tags. Editors, frameworks and Markdown all change such text on
// its way into the page, and another formula must never be solved in its place.

import { SatscopeError } from "../engine/error.js";

/** Elements that a browser sets on lines of their own. */
const BLOCKS = `address, article, aside, blockquote, caption, center, dd, details, div, dl, dt,
  fieldset, figcaption, figure, footer, form, header, hr, legend, li, main, menu, nav, ol, p, pre,
  section, summary, table, tr, ul`;
const BLOCK_DISPLAY = /^(block|flex|grid|list-item|table|table-row|flow-root)$/;
const NOT_TEXT = "[slot]:not([slot='']), style, script:not([type^='text/plain'])";

/** What opens a comment in some format, or else quotes or a literal in which nothing can. */
const COMMENT =
  /"[^"]*"|(?<=\(.*)#[bx][\da-f]+(?=[\s)])|(?<mark>#|\/\/|;|(?<!\S)%|(?<=^\s*|\s0\s+|\bp\s+\w+[\s\d]+\s)c\s+(?![^\p{L}\d]|(?:and|or|xor|implies|iff)\b))/giu;
/** An operator, a negation, a command, a DIMACS header or the end of a DIMACS clause. */
const SYNTAX =
  /[|&∨∧¬⊕→←↔⇒⇔≡⊥≠]|[!~]\s*[\p{L}_(["]|[-=]>|<-|\\\/|\/\\|(?<!\S)-[\p{L}_(]|\w=\w|\\[a-z]{2}|\((?:assert|check-sat|pop|reset)\b|\bp\s+\w+\s+\d|\d\s+0(?!\S)|\be\s+\d+\s+\d/u;
const KEYWORD = /^(not|and|or|xor|implies|iff|false|encoding|colou?rs)$/i;

const KEEP_LINES =
  "Vue, Slidev and JSX turn line ends into spaces: use the code of the Embed dialog, or write <br> for each line end, or put the text in the formula property";
const AVOID_MARKDOWN =
  "use the code of the Embed dialog, or put <sat-scope> alone on its line, with no empty line before </sat-scope>";

export interface OwnText {
  formula: string;
  /** Why it may not be what the author wrote. */
  doubt?: string;
}

function refusal(message: string): SatscopeError {
  return new SatscopeError({ message });
}

/** Throws on a tag that has most likely been made of the formula's own characters. */
function checkTag(element: Element): void {
  const { localName, previousSibling, nextSibling } = element;
  const inWord =
    /[\w)]$/.test(previousSibling?.nodeValue ?? "") || /^[\w(]/.test(nextSibling?.nodeValue ?? "");
  if (element.matches("h1, h2, h3, h4, h5, h6, del, s") || (element.matches("em") && inWord))
    throw refusal(
      `the formula has <${localName}> in it, which Markdown makes of #, ~, * or _: ${AVOID_MARKDOWN}`,
    );
  const unknown = element instanceof HTMLUnknownElement && !localName.includes(":");
  if (unknown || element.getAttributeNames().some((name) => /[^\w:.@-]/.test(name)))
    throw refusal(`the browser took "<${localName}" in the formula for a tag: write < as &lt;`);
}

function firstComment(line: string): RegExpExecArray | undefined {
  return [...line.matchAll(COMMENT)].find(({ groups }) => groups?.mark);
}

/** The text as a browser would lay it out: a block on its own lines, and tabs between cells. */
function textOf(root: Element): { text: string; hasLines: boolean } {
  const lines = [""];
  const endLine = () => {
    if (lines.at(-1)?.trim()) lines.push("");
  };
  const write = (text: string) => {
    const [first = "", ...rest] = text.split("\n");
    lines.push(`${lines.pop() ?? ""}${first}`);
    for (const line of rest) lines.push(line);
  };
  const visit = (node: Node): void => {
    if (node instanceof Text) {
      // The layout of a table's markup is not part of its rows.
      if (!node.parentElement?.matches("table, thead, tbody, tfoot, tr")) write(node.data);
    } else if (node instanceof Element && !node.matches(NOT_TEXT)) {
      checkTag(node);
      const display = node instanceof HTMLElement ? node.style.display : "";
      const isBlock = node.matches(BLOCKS) || BLOCK_DISPLAY.test(display);
      if (isBlock) endLine();
      node.childNodes.forEach(visit);
      if (node.matches("br")) write("\n");
      else if (isBlock) endLine();
      // A comment in one cell does not reach into the next.
      else if (node.matches(":is(td, th):not(:last-child)"))
        write(firstComment(node.textContent) ? "\n" : "\t");
    }
  };
  root.childNodes.forEach(visit);
  const hasLines = lines.length > 1;
  if (hasLines && !lines[0]?.trim()) lines.shift();
  return { text: lines.join("\n"), hasLines };
}

/**
 * For text with no line end at all, which may have been several lines. Throws where it plainly
 * was, and gives a doubt where it may have been.
 */
function checkOneLine(line: string): string | undefined {
  const lost = "the formula's line ends may have been lost";
  const comment = firstComment(line);
  const before = line.slice(0, comment?.index);
  const words = (text: string): string[] => text.match(/[\p{L}\d_']+/gu) ?? [];
  // Clauses with no closing 0 would be read as one.
  const numbers = /^[-\d\s]+$/.test(before) ? words(before) : [];
  if (!numbers.includes("0") && new Set(numbers).size < numbers.length)
    throw refusal(`${lost}, since it is one clause that repeats a variable. ${KEEP_LINES}`);
  if (!comment) return undefined;

  const hidden = line.slice(comment.index + comment[0].length);
  const message = `${lost}, so that the comment "${line.slice(comment.index).trim().slice(0, 60)}" hides clauses. ${KEEP_LINES}`;
  if (SYNTAX.test(hidden)) throw refusal(message);
  const known = new Set(words(before));
  return words(hidden).some((word) => known.has(word) || KEYWORD.test(word)) ? message : undefined;
}

/** `undefined` where it has none. What is slotted into the element is not its own. */
export function ownText(element: Element): OwnText | undefined {
  const { text, hasLines } = textOf(element);
  if (text.trim() === "") return undefined;
  return { formula: text, doubt: hasLines ? undefined : checkOneLine(text) };
}

/** Adds to a reader's error what may have happened to the element's text, if anything. */
export function explainFailure(error: SatscopeError, { formula }: OwnText): SatscopeError {
  if (error.line === null) return error;
  // Markdown takes the backslash off `\/`.
  if (/(?<![\\/])\/(?![\\/])/.test(formula) && error.message.includes("/"))
    return refusal(`${error.message}. Markdown turns \\/ into /: ${AVOID_MARKDOWN}`);
  if (formula.includes("\n")) return error;
  return refusal(`${error.message}. The formula's line ends may have been lost. ${KEEP_LINES}`);
}
