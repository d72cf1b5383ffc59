//! What a snapshot shows of the simplified formula.

use super::Tuned;
use crate::formula::Var;
use crate::solvers::search::SearchState;
use serde::Serialize;
use tsify::Tsify;

const MAX_SHOWN_VARIABLES: usize = 120;

/// What has become of a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Fate {
    Open,
    /// It has a value at level 0.
    Fixed,
    /// It was eliminated, or replaced by an equivalent literal.
    Removed,
    Unused,
}

#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Simplification {
    pub stable: bool,
    /// Of the first variables.
    pub fates: Vec<Fate>,
    /// How many of all variables are open, fixed and removed.
    pub variables: [usize; 3],
    /// The clauses that are not learned ones.
    pub clauses: usize,
}

#[derive(Clone, Debug, Serialize, Tsify)]
pub struct TunedState {
    #[serde(flatten)]
    pub search: SearchState,
    /// Nothing where a portfolio's plain CDCL is at work.
    pub simplification: Option<Simplification>,
}

impl Tuned {
    pub(super) fn simplification(&self) -> Simplification {
        let trail = &self.engine.trail;
        let mut fates = vec![Fate::Unused; self.active.len().min(MAX_SHOWN_VARIABLES)];
        let mut mark = |var: Var, fate| _ = fates.get_mut(var.index()).map(|old| *old = fate);
        self.active_variables().take(MAX_SHOWN_VARIABLES).for_each(|var| mark(var, Fate::Open));
        trail.at_level(0).iter().for_each(|lit| mark(lit.var(), Fate::Fixed));
        self.extension.witnesses().for_each(|lit| mark(lit.var(), Fate::Removed));
        let (fixed, removed) =
            (trail.at_level(0).len(), self.counts.eliminated + self.counts.substituted);
        Simplification {
            stable: self.mode.stable,
            fates,
            variables: [self.active_variables().count() - fixed, fixed, removed as usize],
            clauses: self.live_clauses().filter(|&c| !self.engine.arena.is_learned(c)).count(),
        }
    }
}
