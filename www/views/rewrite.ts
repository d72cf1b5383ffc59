// A choice that is part of a problem, such as its encoding, is a line of its text.

import type { FormulaInfo } from "../engine/types.js";

/** With the new text as its detail. A page that owns the text cancels it, and opens that itself. */
export const REWRITE = "satscope-rewrite";

type Setting = "encoding" | "gates" | "colours";

const DOMAIN_ENCODINGS = ["unary-unary", "binary", "enhanced-binary", "unary-binary"];
const HEADER = /^[^\S\n]*p[^\S\n].*$|$(?!\n)/im;
/** In a typed formula, a line such as `encoding | gates` is a clause. */
const NO_OPERATOR = String.raw`(?!(?:and|or|xor|implies|iff)\b)\w`;

/** The text with one line set. In DIMACS that is a comment, so that other tools still read the file. */
function withSetting(text: string, { format }: FormulaInfo, key: Setting, value: string | number) {
  const mark = format === "dimacs" ? "c " : "";
  const [name, line] = [key === "colours" ? "colou?rs" : key, `${mark}${key} ${value}`];
  const old = new RegExp(
    String.raw`^[^\S\n]*${mark}${name}(?::|[^\S\n])[^\S\n]*${NO_OPERATOR}.*$`,
    "gim",
  );
  if (old.test(text)) return text.replace(old, line);
  return format === "nonboolean" ? text.replace(HEADER, `$&\n${line}`) : `${line}\n${text}`;
}

/** The encodings that the formula's text can be rewritten to. */
export function encodingsOf({ text, format, circuit }: FormulaInfo): string[] {
  if (text === null) return [];
  if (format === "nonboolean") return DOMAIN_ENCODINGS;
  return circuit?.sizes.filter(({ size }) => size).map(({ value }) => value) ?? [];
}

/** The formula's own choice among the encodings that `other` is one of. */
export function encodingLike({ circuit, text }: FormulaInfo, other: string): string {
  const { setting } = circuit?.sizes.find(({ value }) => value === other) ?? {};
  const own = circuit?.sizes.find((size) => size.setting === setting && size.chosen)?.value;
  return own ?? /^\s*encoding:?\s+([\w-]+)/im.exec(text ?? "")?.[1] ?? "usual encoding";
}

/** The formula's text in one of `encodingsOf`. */
export function withEncoding(formula: FormulaInfo, encoding: string): string {
  const key = formula.circuit?.sizes.find(({ value }) => value === encoding)?.setting;
  return withSetting(formula.text ?? "", formula, key ?? "encoding", encoding);
}

/** Starts the widget that `from` is in again, on the same problem with one line set. */
export function rewrite(
  from: EventTarget | null,
  formula: FormulaInfo,
  key: Setting,
  value: string | number,
): void {
  if (formula.text === null || !(from instanceof Element)) return;
  const detail = withSetting(formula.text, formula, key, value);
  const event = new CustomEvent(REWRITE, {
    detail,
    bubbles: true,
    composed: true,
    cancelable: true,
  });
  const { host } = from.getRootNode() as ShadowRoot;
  if (from.dispatchEvent(event)) Object.assign(host, { formula: detail });
}
