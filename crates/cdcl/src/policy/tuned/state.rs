//! What a snapshot shows of the simplified formula.

use super::Tuned;
use satscope_core::formula::Var;
use satscope_search::SearchState;
use serde::Serialize;

const MAX_SHOWN_VARIABLES: usize = 120;

/// What has become of a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum VarStatus {
    Open,
    /// It has a value at level 0.
    Fixed,
    /// It was eliminated, or replaced by an equivalent literal.
    Removed,
    Unused,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Simplification {
    pub stable: bool,
    /// Of the first variables.
    pub fates: Vec<VarStatus>,
    /// How many of all variables are open, fixed and removed.
    pub variables: [usize; 3],
    /// The clauses that are not learned ones.
    pub clauses: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct TunedState {
    #[serde(flatten)]
    pub search: SearchState,
    /// Nothing where a portfolio's plain CDCL is at work.
    pub simplification: Option<Simplification>,
}

impl Tuned {
    pub(super) fn simplification(&self) -> Simplification {
        let (trail, arena, inprocessor) =
            (self.trail(), self.kernel.arena(), &self.policy.inprocessor);
        let mut fates = vec![VarStatus::Unused; inprocessor.variables().min(MAX_SHOWN_VARIABLES)];
        let mut mark = |var: Var, fate| _ = fates.get_mut(var.index()).map(|old| *old = fate);
        inprocessor
            .active_variables()
            .take(MAX_SHOWN_VARIABLES)
            .for_each(|var| mark(var, VarStatus::Open));
        trail.at_level(0).iter().for_each(|lit| mark(lit.var(), VarStatus::Fixed));
        inprocessor.extension.variables().for_each(|var| mark(var, VarStatus::Removed));
        let (fixed, removed) = (trail.at_level(0).len(), inprocessor.extension.count());
        Simplification {
            stable: self.policy.mode.stable,
            fates,
            variables: [inprocessor.active_variables().count() - fixed, fixed, removed],
            clauses: arena.live().filter(|&c| !arena.is_learned(c)).count(),
        }
    }
}
