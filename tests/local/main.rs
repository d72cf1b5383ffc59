//! Local search, beyond what every algorithm is held to in tests/solvers.

#[cfg(feature = "cli")]
mod cli;
mod engine;
mod runs;

use satscope::formula::{Formula, Lit};

fn formula(clauses: &[Vec<i32>]) -> Formula {
    let literal = |&number: &i32| Lit::from_dimacs(number.into()).unwrap();
    clauses.iter().map(|clause| clause.iter().map(literal)).collect()
}
