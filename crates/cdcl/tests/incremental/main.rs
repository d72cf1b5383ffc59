//! The incremental solver, against brute force, CaDiCaL and the proof checker.

mod contract;
mod oracles;
mod sequences;

use satscope_cdcl::Lit;

fn literals(numbers: &[i64]) -> Vec<Lit> {
    numbers.iter().map(|&number| Lit::from_dimacs(number).unwrap()).collect()
}
