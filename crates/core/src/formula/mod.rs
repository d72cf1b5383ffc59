//! The words that everything else speaks: variables, literals, clauses, formulas, assignments.
//!
//! Inside, everything counts from 0. Displayed or serialised, everything has the user's numbers,
//! which count from 1.

mod assignment;
mod cnf;
mod literal;
mod origin;
mod weights;

pub use assignment::Assignment;
pub use cnf::{ClauseId, Formula, Normaliser};
pub use literal::{Lit, MAX_VARIABLES, Var};
pub use origin::{NoSolution, NotOnlyClauses, Origin};
pub use weights::{Cost, HARD, MAX_COST, MAX_WEIGHT, Weights};
