// The papers that lessons cite.

import type { Paper } from "./lesson.js";

const paper = (authors: string, title: string, year?: number): Paper => ({ authors, title, year });

export const PAPERS = {
  dll: paper("Davis, Logemann and Loveland", "A Machine Program for Theorem-Proving", 1962),
  minisat: paper("Eén and Sörensson", "An Extensible SAT-solver", 2003),
  backtracking: paper(
    "Bhalla, Lynce, de Sousa and Marques-Silva",
    "Heuristic-Based Backtracking Relaxation for Propositional Satisfiability",
    2005,
  ),
  adaptive: paper(
    "Bruni and Sassano",
    "A Complete Adaptive Algorithm for Propositional Satisfiability",
  ),
  cores: paper(
    "Bruni",
    "Approximating Minimal Unsatisfiable Subformulae by means of Adaptive Core Search",
  ),
  backbone: paper(
    "Dubois and Dequen",
    "A backbone-search heuristic for efficient solving of hard 3-SAT formulae",
    2001,
  ),
  gsat: paper(
    "Selman, Levesque and Mitchell",
    "A New Method for Solving Hard Satisfiability Problems",
    1992,
  ),
  walksat: paper("Selman, Kautz and Cohen", "Noise Strategies for Improving Local Search", 1994),
  weighting: paper("Thornton", "Clause Weighting Local Search for SAT", 2005),
  symbolic: paper("Pan and Vardi", "Symbolic Techniques in Satisfiability Solving", 2005),
  regular: paper(
    "Boufkhad, Dubois, Interian and Selman",
    "Regular Random k-SAT: Properties of Balanced Formulas",
    2005,
  ),
  backdoors: paper("Szeider", "Backdoor Sets for DLL Subsolvers", 2005),
  pure: paper("Johannsen", "The Complexity of Pure Literal Elimination", 2005),
  bounds: paper(
    "Alekhnovich, Hirsch and Itsykson",
    "Exponential Lower Bounds for the Running Time of DPLL Algorithms on Satisfiable Formulas",
    2005,
  ),
  encodings: paper(
    "Frisch, Peugniez, Doggett and Nightingale",
    "Solving Non-Boolean Satisfiability Problems with Stochastic Local Search: A Comparison of Encodings",
    2005,
  ),
  algebras: paper(
    "Meier and Sorge",
    "Applying SAT Solving in Classification of Finite Algebras",
    2005,
  ),
  separation: paper(
    "Armando, Castellini, Giunchiglia and Maratea",
    "The SAT-based Approach to Separation Logic",
    2005,
  ),
  mathsat: paper(
    "Bozzano and others",
    "MathSAT: Tight Integration of SAT and Mathematical Decision Procedures",
    2005,
  ),
};
