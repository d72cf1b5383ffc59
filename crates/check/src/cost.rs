//! What a solution of a MaxSAT problem costs.

use crate::{ModelError, check_model_on};
use satscope_core::formula::{Assignment, Formula, Lit};

/// The weight of the soft clauses that have no literal in `model`, provided that each hard clause
/// has one. In a formula without weights, all are hard.
pub fn check_cost(formula: &Formula, model: &[Lit]) -> Result<u64, ModelError> {
    let weight = |id| formula.weights()?.of(id);
    check_model_on(formula, formula.ids().filter(|&id| weight(id).is_none()), model)?;
    let Some(weights) = formula.weights() else { return Ok(0) };
    let values: Assignment = model.iter().copied().collect();
    let paid = weights.soft().filter(|&(id, _)| !values.satisfies(formula.clause(id)));
    Ok(paid.map(|(_, weight)| weight).sum())
}
