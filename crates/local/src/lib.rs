//! Local search: flip one variable at a time of a complete assignment, until no clause is false.
//!
//! One [`engine`] keeps the scores, a strategy picks each move from them, and [`LocalSearch`] makes
//! the moves and tells of them. No such search can show that a formula is unsatisfiable.

mod best;
mod choice;
mod dlm;
pub mod engine;
mod event;
mod gsat;
mod hand;
mod heat;
mod history;
mod landscape;
mod limits;
mod paws;
mod probe;
mod probsat;
mod saps;
mod search;
mod state;
mod strategy;
mod tabu;
mod walk;
mod walksat;
mod weighting;

pub use best::{BEST, FALSE_CLAUSES, NOTE};
pub use choice::FlipReason;
pub use dlm::PlateauConfig;
pub use event::LocalEvent;
pub use limits::Limits;
pub use probe::{ProbeConfig, TabuProbe};
pub use probsat::ProbsatConfig;
pub use search::LocalSearch;
pub use strategy::StrategyConfig;
pub use tabu::TsatConfig;
pub use walk::Walk;
pub use weighting::{SchemeConfig, WeightingConfig};

/// The sink's effort for touching so many clauses, literals or scores.
fn effort(touched: usize) -> usize {
    touched / 64
}

/// The `count` items with the least keys, in order. Of equal ones, the earlier come first.
fn least<T: Copy>(count: usize, items: impl Iterator<Item = T>, key: impl Fn(T) -> i64) -> Vec<T> {
    let mut kept: Vec<T> = Vec::new();
    for item in items {
        if kept.len() < count || key(item) < key(kept[count - 1]) {
            kept.truncate(count - 1);
            kept.insert(kept.partition_point(|&other| key(other) <= key(item)), item);
        }
    }
    kept
}
