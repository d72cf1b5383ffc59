// The papers that lessons cite.

import type { Paper } from "./lesson.js";

const paper = (authors: string, title: string, year?: number): Paper => ({ authors, title, year });

export const PAPERS = {
  dll: paper("Davis, Logemann and Loveland", "A Machine Program for Theorem-Proving", 1962),
  minisat: paper("Eén and Sörensson", "An Extensible SAT-solver", 2003),
  robinson: paper("Robinson", "A Machine-Oriented Logic Based on the Resolution Principle", 1965),
  drat: paper(
    "Wetzler, Heule and Hunt",
    "DRAT-trim: Efficient Checking and Trimming Using Expressive Clausal Proofs",
    2014,
  ),
  chaff: paper(
    "Moskewicz, Madigan, Zhao, Zhang and Malik",
    "Chaff: Engineering an Efficient SAT Solver",
    2001,
  ),
  glucose: paper(
    "Audemard and Simon",
    "Predicting Learnt Clauses Quality in Modern SAT Solvers",
    2009,
  ),
  satelite: paper(
    "Eén and Biere",
    "Effective Preprocessing in SAT through Variable and Clause Elimination",
    2005,
  ),
  blocked: paper("Järvisalo, Biere and Heule", "Blocked Clause Elimination", 2010),
  aspvall: paper(
    "Aspvall, Plass and Tarjan",
    "A Linear-Time Algorithm for Testing the Truth of Certain Quantified Boolean Formulas",
    1979,
  ),
  horn: paper(
    "Dowling and Gallier",
    "Linear-Time Algorithms for Testing the Satisfiability of Propositional Horn Formulae",
    1984,
  ),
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
  tseitin: paper("Tseitin", "On the Complexity of Derivation in Propositional Calculus", 1968),
  plaisted: paper("Plaisted and Greenbaum", "A Structure-preserving Clause Form Translation", 1986),
  sinz: paper("Sinz", "Towards an Optimal CNF Encoding of Boolean Cardinality Constraints", 2005),
  totalizer: paper(
    "Bailleux and Boufkhad",
    "Efficient CNF Encoding of Boolean Cardinality Constraints",
    2003,
  ),
  networks: paper("Eén and Sörensson", "Translating Pseudo-Boolean Constraints into SAT", 2006),
  oll: paper(
    "Morgado, Dodaro and Marques-Silva",
    "Core-Guided MaxSAT with Soft Cardinality Constraints",
    2014,
  ),
  satlike: paper(
    "Lei and Cai",
    "Solving (Weighted) Partial MaxSAT by Dynamic Local Search for SAT",
    2018,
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
