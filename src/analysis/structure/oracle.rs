//! The solver that the analyses put their questions to.

use super::{AnalysisError, SLICE};
use crate::check::check_model;
use crate::formula::{Assignment, Formula};
use satscope_cdcl::{Answer, Incremental, IncrementalError};

pub enum Reply {
    /// It has been checked against the formula.
    Model(Assignment),
    Refuted,
}

/// A solver that has started on the formula, with no assumptions.
pub fn start(formula: &Formula) -> Result<Incremental, IncrementalError> {
    let mut solver = Incremental::new();
    solver.add_formula(formula)?;
    solver.start(&[])?;
    Ok(solver)
}

/// One slice of the solve that is under way.
pub fn work(solver: &mut Incremental, formula: &Formula) -> Result<Option<Reply>, AnalysisError> {
    Ok(match solver.work(SLICE)? {
        None => None,
        Some(Answer::Unsat) => Some(Reply::Refuted),
        Some(Answer::Sat) => {
            let model = solver.model()?;
            check_model(formula, &model.literals(formula.used_variables()))
                .or(Err(AnalysisError::Faulty("a model")))?;
            Some(Reply::Model(model))
        }
    })
}

/// No formula that can be read fills the solver, and any other refusal is a wrong call of ours.
impl From<IncrementalError> for AnalysisError {
    fn from(_: IncrementalError) -> Self {
        Self::Faulty("a call to the solver")
    }
}
