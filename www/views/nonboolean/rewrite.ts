// A choice that is part of a problem, such as its encoding, is a line of its text.

import type { FormulaInfo } from "../../engine/types.js";

/** With the new text as its detail. A page that owns the text cancels it, and opens that itself. */
export const REWRITE = "satscope-rewrite";

const LINES = {
  encoding: /^[^\S\n]*encoding:?[^\S\n].*$/im,
  colours: /^[^\S\n]*colou?rs:?[^\S\n].*$/im,
};
const HEADER = /^[^\S\n]*p[^\S\n].*$|$(?!\n)/im;

/** Starts the widget that `from` is in again, on the same problem with one line set. */
export function rewrite(
  from: EventTarget | null,
  { text }: FormulaInfo,
  key: keyof typeof LINES,
  value: string | number,
): void {
  if (text === null || !(from instanceof Element)) return;
  const line = `${key} ${value}`;
  const detail = LINES[key].test(text)
    ? text.replace(LINES[key], line)
    : text.replace(HEADER, `$&\n${line}`);
  const event = new CustomEvent(REWRITE, {
    detail,
    bubbles: true,
    composed: true,
    cancelable: true,
  });
  const { host } = from.getRootNode() as ShadowRoot;
  if (from.dispatchEvent(event)) Object.assign(host, { formula: detail });
}
