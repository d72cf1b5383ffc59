//! What a snapshot shows of where each backtracking rule would go from a conflict.

use satscope_core::formula::{ClauseId, Lit};
use serde::Serialize;

/// A heuristic's choice among the literals of a learned clause.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct JumpPick {
    pub rule: &'static str,
    pub literal: Lit,
    pub level: u32,
    /// For the plain heuristic the clause's literals of that level, and else the literal's counter.
    pub score: u64,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct JumpLevel {
    pub level: u32,
    pub decision: Lit,
    /// The first of the clause's `count` literals of this level, picked ones before others.
    pub literals: Vec<Lit>,
    pub count: usize,
}

/// The latest learned clause, and where each rule would go from its conflict.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Jumps {
    pub clause: ClauseId,
    /// The level of the conflict, and the lowest where the clause is unit.
    pub from: u32,
    pub jump: u32,
    /// From the lowest: those where a rule stops, and as many others as fit.
    pub levels: Vec<JumpLevel>,
    pub picks: [JumpPick; 3],
    /// The rule that the search follows at this conflict.
    pub taken: &'static str,
}
