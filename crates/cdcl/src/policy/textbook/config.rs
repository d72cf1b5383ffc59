use super::Counted;
use crate::Backtracking;
use satscope_order::Heuristic;

#[derive(Clone, Copy, Debug)]
pub struct CdclConfig {
    /// A fixed order in which to decide the variables, in place of VSIDS.
    pub order: Option<Heuristic>,
    /// What is left of a variable's activity after one conflict.
    pub decay: f64,
    /// The value that a decision gives a variable with no saved phase.
    pub initial_phase: bool,
    pub phase_saving: bool,
    pub minimise: bool,
    pub backtracking: Backtracking,
    /// Conflicts for each unit of the Luby sequence, where the backtracking has restarts.
    pub restart_interval: Option<u64>,
    /// Conflicts before the first heuristic backtrack, and how many more before each later one.
    pub heuristic_interval: u64,
    pub heuristic_growth: u64,
    /// For the ties of heuristic backtracking.
    pub seed: u64,
    /// Conflicts before learned clauses are first deleted.
    pub deletion_interval: Option<u64>,
    /// Whether moving a watch is a step. The search is the same either way.
    pub watch_steps: bool,
}

impl CdclConfig {
    /// The catalogue's defaults.
    pub const DEFAULT: Self = Self {
        order: None,
        decay: 0.95,
        initial_phase: false,
        phase_saving: true,
        minimise: true,
        backtracking: Backtracking::Restarts,
        restart_interval: Some(100),
        heuristic_interval: 1,
        heuristic_growth: 1,
        seed: 0,
        deletion_interval: Some(1000),
        watch_steps: false,
    };
}

/// Chaff's and BerkMin's rules for deciding and restarting. By default, MiniSat's apply.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct CdclVariant {
    /// Decide by a counter for each literal, in place of VSIDS or a fixed order.
    pub counted: Option<Counted>,
    /// Each restart interval is so many conflicts longer than the last, in place of Luby's sequence.
    pub restart_growth: Option<u64>,
}
