//! Whether some literals satisfy a formula.

use satscope_core::formula::{Assignment, ClauseId, Formula, Lit, Var};
use thiserror::Error;

#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub enum ModelError {
    #[error("the model makes variable {0} both true and false")]
    Contradiction(Var),
    /// `shown` is the start of the clause, with the formula's names.
    #[error("clause {clause} ({shown}) has no true literal in the model")]
    Unsatisfied { clause: ClauseId, shown: String },
}

/// Holds if each clause has a literal in `model`, which need not give every variable a value.
pub fn check_model(formula: &Formula, model: &[Lit]) -> Result<(), ModelError> {
    check_model_on(formula, formula.ids(), model)
}

/// Like [`check_model`], for only some of the clauses.
pub fn check_model_on(
    formula: &Formula,
    clauses: impl IntoIterator<Item = ClauseId>,
    model: &[Lit],
) -> Result<(), ModelError> {
    let mut assignment = Assignment::new(formula.used_variables());
    for &lit in model {
        if assignment.value(lit) == Some(false) {
            return Err(ModelError::Contradiction(lit.var()));
        }
        assignment.set(lit);
    }
    match clauses.into_iter().find(|&id| !assignment.satisfies(formula.clause(id))) {
        None => Ok(()),
        Some(clause) => Err(ModelError::Unsatisfied { clause, shown: show(formula, clause) }),
    }
}

fn show(formula: &Formula, id: ClauseId) -> String {
    const SHOWN: usize = 10;
    let spell = |lit: &Lit| match formula.names().get(lit.var().index()) {
        Some(name) => format!("{}{name:.24}", if lit.is_positive() { "" } else { "¬" }),
        None => lit.to_string(),
    };
    let clause = formula.clause(id);
    let mut words: Vec<_> = clause.iter().take(SHOWN).map(spell).collect();
    match clause.len() {
        0 => words.push("empty".into()),
        1..=SHOWN => {}
        _ => words.push("…".into()),
    }
    words.join(if formula.names().is_empty() { " " } else { " ∨ " })
}
