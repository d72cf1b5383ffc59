use super::{Lit, Weights};
use serde_json::Value;
use std::{any::Any, fmt::Debug, sync::Arc};

/// The problem that a formula's clauses encode, such as a sudoku or an SMT-LIB script.
pub trait Origin: Any + Debug + Send + Sync {
    /// Tells the pictures which problem this is.
    fn kind(&self) -> &'static str;

    /// Where the clauses alone do not decide the problem, the algorithms that do. The first is
    /// the one that `auto` stands for.
    fn algorithms(&self) -> Option<&'static [&'static str]> {
        None
    }

    /// A text that reads as this problem, where DIMACS would lose something.
    fn text(&self) -> Option<String> {
        None
    }

    /// Where it has no text, a DIMACS comment by which its clauses read as this problem again.
    fn comment(&self) -> Option<String> {
        None
    }

    /// The problem as a partial assignment fills it in. Its size is bounded.
    fn picture(&self, _value: &dyn Fn(Lit) -> Option<bool>) -> Option<Value> {
        None
    }

    /// What a model of the clauses says of the problem, checked against the problem itself.
    fn decode(&self, _model: &[Lit]) -> Result<Option<Value>, NoSolution> {
        Ok(None)
    }

    /// Where several models stand for one solution, a clause that rules out all that stand for
    /// this model's, and leaves a model for every other solution.
    fn exclude(&self, _model: &[Lit]) -> Option<Vec<Lit>> {
        None
    }

    /// Adds the encoding's helper variables to a model that has only the user's, all of them.
    fn add_helpers(&self, _model: &mut Vec<Lit>) {}

    /// Where some clauses are soft, what it costs to leave each of them false.
    fn weights(&self) -> Option<&Weights> {
        None
    }

    /// What a model costs by the problem itself, where that is not its clauses.
    fn cost(&self, _model: &[Lit]) -> Option<u64> {
        None
    }
}

/// A model of the clauses does not solve the problem, which is a bug in the encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoSolution;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this works on clauses, and they are only a part of this problem")]
pub struct NotOnlyClauses;

/// Formulas are equal by their clauses and the kind of problem, since problems are opaque.
#[derive(Clone, Debug)]
pub(super) struct SharedOrigin(pub Arc<dyn Origin>);

impl PartialEq for SharedOrigin {
    fn eq(&self, other: &Self) -> bool {
        self.0.kind() == other.0.kind()
    }
}

impl Eq for SharedOrigin {}
