//! What the analyses take from a solver: a refutation, or a model that has been checked.

use super::AnalysisError;
use crate::check::check_model;
use crate::formula::{Assignment, Formula};
use satscope_cdcl::IncrementalError;

pub enum Reply {
    Model(Assignment),
    Refuted,
}

impl Reply {
    pub fn of_model(model: Assignment, formula: &Formula) -> Result<Self, AnalysisError> {
        check_model(formula, &model.literals(formula.used_variables()))
            .or(Err(AnalysisError::Faulty("a model")))?;
        Ok(Self::Model(model))
    }
}

/// No formula that can be read fills the solver, and any other refusal is a wrong call of ours.
impl From<IncrementalError> for AnalysisError {
    fn from(_: IncrementalError) -> Self {
        Self::Faulty("a call to the solver")
    }
}
