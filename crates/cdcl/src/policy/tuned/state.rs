//! What a snapshot shows of the simplified formula.

use super::{EliminationTable, Repair, Tuned};
use satscope_core::formula::Var;
use satscope_core::step::{Remaining, VarStatus};
use satscope_search::SearchState;
use serde::Serialize;

const MAX_SHOWN_VARIABLES: usize = 120;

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
    /// Of the latest variable to be eliminated, while that round goes on.
    pub elimination: Option<EliminationTable>,
    /// Once there is a model, the first steps by which it became one of the input.
    pub repairs: Vec<Repair>,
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
        let inprocessor = &self.policy.inprocessor;
        let shown = Var::all(inprocessor.variables().min(MAX_SHOWN_VARIABLES));
        let Remaining { variables, clauses } = self.size_left();
        let is_eliminating = self.policy.scheduler.is_unwatched();
        let found = self.policy.extended_model.as_ref();
        Simplification {
            stable: self.policy.mode.stable,
            fates: shown.map(|var| self.status_of(var)).collect(),
            variables: [variables, self.trail().at_level(0).len(), inprocessor.extension.count()],
            clauses,
            elimination: is_eliminating.then(|| inprocessor.elimination_table()).flatten(),
            repairs: found.map_or(Vec::new(), |_| inprocessor.repairs(self.trail().assignment())),
        }
    }

    pub(super) fn status_of(&self, var: Var) -> VarStatus {
        let inprocessor = &self.policy.inprocessor;
        match self.trail().status(var) {
            _ if inprocessor.extension.has(var) => VarStatus::Removed,
            VarStatus::Fixed => VarStatus::Fixed,
            _ if var.index() < inprocessor.variables() && inprocessor.is_active(var) => {
                VarStatus::Open
            }
            _ => VarStatus::Unused,
        }
    }

    pub(super) fn size_left(&self) -> Remaining {
        let variables = self.policy.inprocessor.active_count() - self.trail().at_level(0).len();
        Remaining { variables, clauses: self.kernel.arena().irredundant() }
    }
}
