// Text as LaTeX that pdflatex takes with no packages. Names become mathematics, and all else stays text.

import type { ClauseId, Lit } from "../../../engine/types.js";
import { Words } from "../../../views/words.js";

/** Control characters around each name. No name can hold one. */
const [OPEN, CLOSE] = ["\u0001", "\u0002"];

const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon varphi chi psi omega";

/** What is set as mathematics wherever it stands. */
const SYMBOLS: Partial<Record<string, string>> = {
  ...Object.fromEntries(
    GREEK.split(" ").map((name, i) => [
      String.fromCharCode(0x3b1 + i),
      name === "-" ? "o" : `\\${name} `,
    ]),
  ),
  ...{
    Γ: "\\Gamma ",
    Δ: "\\Delta ",
    Θ: "\\Theta ",
    Λ: "\\Lambda ",
    Σ: "\\Sigma ",
    Φ: "\\Phi ",
    Ψ: "\\Psi ",
    Ω: "\\Omega ",
  },
  ...{
    "¬": "\\neg ",
    "∨": "\\lor ",
    "∧": "\\land ",
    "⊕": "\\oplus ",
    "∃": "\\exists ",
    "⊥": "\\bot ",
    "⊤": "\\top ",
  },
  ...{
    "⇒": "\\Rightarrow ",
    "→": "\\to ",
    "↔": "\\leftrightarrow ",
    "≤": "\\le ",
    "≥": "\\ge ",
    "≠": "\\ne ",
  },
  ...{
    "−": "-",
    "×": "\\times ",
    "✕": "\\times ",
    "·": "\\cdot ",
    "…": "\\dots ",
    "′": "'",
    "<": "<",
    ">": ">",
    "|": "|",
  },
};

const IN_TEXT: Partial<Record<string, string>> = {
  ...Object.fromEntries(Array.from("#$%&_{}", (c) => [c, `\\${c}`])),
  ...{
    "\\": "\\textbackslash{}",
    "^": "\\textasciicircum{}",
    "~": "\\textasciitilde{}",
    "[": "{[}",
    "]": "{]}",
  },
  ...{ "’": "'", "“": "``", "”": "''", '"': "''", "`": "{`}", "–": "--", "—": "---" },
};

/** The letters beyond ASCII that LaTeX's standard fonts have. */
const ACCENTED = /[À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿČčŁłŒœŘřŠšŽžĆćŃńŚśŹźŻżŐőŰű]/;

export function markAsName(name: string): string {
  return OPEN + name + CLOSE;
}

/** Marks each name, so that `toLatex` knows it within a label. */
export class MarkedWords extends Words {
  override name(literal: Lit): string {
    return markAsName(super.name(literal));
  }

  override label(literal: Lit): string {
    return this.text(literal);
  }

  override clauseName(id: ClauseId): string {
    return markAsName(super.clauseName(id));
  }
}

/** What a reader sees of a label. */
export function unmarked(text: string): string {
  return text.replaceAll(OPEN, "").replaceAll(CLOSE, "");
}

function asText(text: string): string {
  const escape = (c: string) => {
    const [symbol, code] = [SYMBOLS[c], c.codePointAt(0)?.toString(16).toUpperCase()];
    if (symbol) return `\\ensuremath{${symbol.trim()}}`;
    return IN_TEXT[c] ?? (/[ -~]/.test(c) || ACCENTED.test(c) ? c : `{[}U+${code}{]}`);
  };
  return Array.from(text, escape).join("");
}

/** `x21`, `x_21` and `x[2,1]` get a subscript, and a word is set as one. */
function nameAsMath(name: string): string {
  const plain = name.replace(/[₀-₉]/g, (digit) => digit.normalize("NFKD"));
  const [, stem = "", digits, indices, primes = ""] =
    /^([a-zα-ω]+?)(?:_?(\d+(?:[._]\d+)*)|\[([a-z\d,]+)\])?('*)$/i.exec(plain) ?? [];
  const isLatin = /^[a-z]+$/i.test(stem);
  if (!isLatin && !SYMBOLS[stem]) return `\\mbox{${asText(name)}}`;
  const letters = stem.length > 1 ? `\\mathit{${stem}}` : (SYMBOLS[stem]?.trim() ?? stem);
  const index = digits?.replaceAll("_", ",") ?? indices;
  return (
    letters + (index === undefined ? "" : `_${index.length > 1 ? `{${index}}` : index}`) + primes
  );
}

const NAME = `${OPEN}[^${CLOSE}]*${CLOSE}`;
const TERM = `(?:${NAME}(?: @ \\d+)?|[${Object.keys(SYMBOLS).join("")}])`;
const MATHEMATICS = new RegExp(`(${TERM}(?: ?${TERM})*)`, "u");

function asMath(text: string): string {
  const pieces = text
    .split(new RegExp(`(${NAME})`))
    .map((piece) =>
      piece.startsWith(OPEN)
        ? nameAsMath(piece.slice(1, -1))
        : Array.from(piece.replace(" @ ", "@"), (c) => SYMBOLS[c] ?? c).join(""),
    );
  return `$${pieces.join("").replace(/ +/g, " ").trim()}$`;
}

/** Lines are joined by `\\`. */
export function toLatex(text: string): string {
  const line = (one: string) =>
    one
      .split(MATHEMATICS)
      .map((piece, place) => (place % 2 === 1 ? asMath(piece) : asText(piece)))
      .join("");
  return text.split("\n").map(line).join(" \\\\ ");
}
