// What each target starts from, besides the teaching examples.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const CNF = "c title\r\np cnf 3 3\r\n1 -2 0\n2 3\n0 -1 0\n%\n0\n";
const GRID = "1.3..67.94.6.8.1.....1..45.2....7.9..678.1.3.89........4.....1..78..2.459..3.5.7.";
const ROWS = GRID.match(/.{9}/g) ?? [];
const SUDOKUS = [
  `Grid 01\n*-------*\n${ROWS.map((row) => `|${row}|`).join("\n")}\nRating: 2.3\n`,
  ROWS.map((row) => [...row].join("\t").replaceAll(".", "")).join("\n"),
  ROWS.join("\n").replaceAll(".", "-"),
  ROWS.join("\n").replaceAll(".", " "),
  `${GRID} 7.2\n${GRID.replaceAll(".", "x")}\n`,
];
const utf16 = (/** @type {string} */ text) => Buffer.from(`\ufeff${text}`, "utf16le");

/** @type {Record<string, (string | Buffer)[]>} */
export const SEEDS = {
  dimacs: [
    CNF,
    gzipSync(CNF),
    utf16(CNF),
    "1 2\n−1 +3\n",
    "p wcnf 1 1 2\n2 1 0\n",
    "c 2022\nh 1 -2 0\n9223372036854775807 2 0\n3 -1 0\n",
    "p knf 4 2\nc encoding totalizer\nk 2 1 2 -3 4 0\n1 2 3 <= 1\n",
    "c label 2 w2\nc 1 a\nc 2 b\np cnf 2 2\n1 0\n2 0\n",
    "c pigeonhole 1\np cnf 2 3\n1 0\n2 0\n-1 -2 0\n",
  ],
  typed: [
    '(a ∧ ¬b) ∨ "it rains" <-> x₁ xor \\neg c # why\n[p -> q] & true | ⊥',
    "gates pg\nencoding network\n!exactly(1, a, b & c, atmost(1, a, x[1,2]))\nsoft 3: a ^ b\nsoft c",
    'w1: a | b\n2: !a & c\n"w 3": soft 2: b',
    "$\\left(a \\vee \\bar{x}_{1}\\right) \\wedge \\text{b}^{2}$.\n\\begin{align} & \\phi \\\\ & \\{c \\to d, e\\} \\end{align}",
    "And([a, Or(b, Not(c),)])\nIf(a & b, Equivalent(a, b, c), Xor())\n(a >> b) == c",
    "cnf = CNF(from_clauses=[[1, -2], (2,), []])",
    "S = {{p, ¬q}, {q}, ∅}",
    utf16("a implies not b\n& c' <- d"),
  ],
  nonboolean: [
    "p nbcnf 3 2\ndomain a b : x y z\ndomain n : 1..5\nencoding binary\nkeep all\na=x b!=y 0\n-n/1 0\n",
    "p round-robin 4\nformulation pairwise\nencoding unary-binary\n",
    "p queens 4\nencoding enhanced-binary\n",
    "p pigeonhole 2\n",
    "p edge 3 2\ncolours 2\ne 1 2\ne 2 3\n",
    "p edge 3 2\nc---\nn 1 4\ne 1 2 0.5\n2 3\n",
    ...SUDOKUS,
    "p sudoku 4\n1,,,\n,,2,\n,3,,\n,,,4\n",
  ],
  smtlib: [
    `(set-logic ALL)(declare-sort U 0)(declare-fun f (U Int) Real)(declare-const |a b| U)
(declare-const x Int)(define-fun g ((y Int)) Int (ite (< y 0) (div y 3) (mod (abs y) 2)))(push 1)
(assert (let ((z (g x))) (! (distinct z (* 2 x) 18446744073709551617) :named n)))(check-sat)
(get-value (x (f |a b| x)))(pop 1)(assert (= (f |a b| 1) (/ 1.5 (- 2))))(get-model)(echo "a""b")
(declare-const p Bool)(check-sat-assuming ((not p)))(reset-assertions)(reset)(exit)`,
    `(set-option :print-success true)(get-info :name)(declare-const x Int)(declare-const p Bool)
(assert (! (= (ite (= x 0) 3 (ite (= x 1) 5 x)) 5) :named a))(assert ((_ pble 2 1 2) p (< x 2)))
(check-sat-assuming (p (< x 5)))(get-unsat-core)(get-unsat-assumptions)(assert (or and))(check-sat)`,
  ],
  algebra: [
    "quasigroup of order 3\nx*x = x\nexists x forall y: (y*x) * (x*y) != x -> commutative\n",
    "loop 2\n∀x: x∘e = x ∧ ¬associative\nnot isomorphic to 0 1 / 1 0\n",
    "quasigroup 2\nnot generated like 0 1 / 1 0\n",
  ],
  drat: [
    "c proof\n1 2 0\nd 1 2 3 0\n1 0\n4 -1 0\n-4 1 0\n2 0\n0\n",
    "a\x02\x04\0d\x02\x04\x06\0a\x02\0a\x04\0a\0",
    gzipSync("1 2 0\n1 0\n2 0\n0\n"),
    's SATISFIABLE\nv 1 -2 3 0\n{"model": [1]}',
    "True\n[1, -2, 3]",
  ],
  answers: [
    readFileSync(new URL("../tests/released/answers-1.txt", import.meta.url)),
    "1.resolution.r.1_2.-1_2.1_-2.-1_-2\nx2",
    "1.cdcl.c.1_2.1_-2_3.-2_-3.4_5\nx1 ¬x2",
    "1.flips.f.1_2.-1_3.2_-3\nx1",
  ],
  /** The format is told from the content. */
  any: [CNF, ...SUDOKUS, "[[1, -2], [2]]", "e 1 2\n", "1,2,0\n"],
};
