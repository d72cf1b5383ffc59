//! Local search: flip one variable at a time of a complete assignment, until no clause is false.

pub mod choice;
pub mod engine;
mod probe;
pub mod tabu;

pub use probe::TabuProbe;

/// The sink's effort for touching so many clauses, literals or scores.
fn effort(touched: usize) -> usize {
    touched / 16
}
