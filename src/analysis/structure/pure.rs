//! Pure-literal elimination: each round deletes every clause that holds a literal whose negation
//! is in no clause (Johannsen, "The Complexity of Pure Literal Elimination", 2005).

use super::cascade::{Cascade, Wave};
use super::graphs::{self, NEVER};
use super::{AnalysisError, PureMethod};
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::job::Status;
use crate::solvers::search::Residual;
use serde::Serialize;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct PureRound {
    /// Those that are pure when the round begins, in order.
    pub literals: Vec<Lit>,
    /// Those that they delete, in order.
    pub clauses: Vec<ClauseId>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Elimination {
    pub method: PureMethod,
    /// They always hold, and are set aside before the first round.
    pub tautologies: Vec<ClauseId>,
    pub rounds: Vec<PureRound>,
    /// The clauses that no round deletes. They have a model just if the formula has.
    pub remaining: Vec<ClauseId>,
}

impl Elimination {
    pub(super) fn status(&self, formula: &Formula) -> Status {
        match &self.remaining[..] {
            [] => Status::Sat,
            left if left.iter().any(|&id| formula.clause(id).is_empty()) => Status::Unsat,
            _ => Status::Unknown,
        }
    }
}

pub fn eliminate(
    formula: &Formula,
    method: Option<PureMethod>,
) -> Result<Elimination, AnalysisError> {
    let residual = Residual::new(formula);
    let long = residual.open_clauses().find(|&(_, length)| length > 2).map(|(id, _)| id);
    let occurrences =
        |var: &Var| residual.open_with(var.lit(true)) + residual.open_with(var.lit(false));
    let frequent = residual.candidates().find(|var| occurrences(var) > 2);
    let method = method.unwrap_or(match (long, frequent) {
        (None, _) => PureMethod::ImplicationGraph,
        (_, None) => PureMethod::TaggedGraph,
        _ => PureMethod::Plain,
    });
    let tautologies: Vec<_> =
        formula.ids().filter(|&id| residual.open_length(id).is_none()).collect();
    let rounds: Vec<PureRound> = match (method, long, frequent) {
        (PureMethod::ImplicationGraph, Some(id), _) => {
            return Err(AnalysisError::LongClause(id.number()));
        }
        (PureMethod::TaggedGraph, _, Some(var)) => {
            return Err(AnalysisError::FrequentVariable(var.number()));
        }
        (PureMethod::ImplicationGraph, ..) => gather(&residual, &graphs::by_cycles(&residual)),
        (PureMethod::TaggedGraph, ..) => gather(&residual, &graphs::by_components(&residual)),
        (PureMethod::Plain, ..) => (Cascade::of_pure_literals(residual).waves.into_iter())
            .map(|Wave { literals, clauses, .. }| PureRound { literals, clauses })
            .collect(),
    };
    let mut gone = vec![false; formula.len()];
    for id in rounds.iter().flat_map(|round| &round.clauses).chain(&tautologies) {
        gone[id.index()] = true;
    }
    let remaining = formula.ids().filter(|id| !gone[id.index()]).collect();
    Ok(Elimination { method, tautologies, rounds, remaining })
}

/// From the round of each clause. A literal is pure once it has outlasted its negation.
fn gather(residual: &Residual, round_of: &[u32]) -> Vec<PureRound> {
    let count = round_of.iter().filter(|&&round| round != NEVER).max();
    let mut rounds = vec![PureRound::default(); count.map_or(0, |&count| count as usize)];
    for id in residual.clauses().ids().filter(|id| round_of[id.index()] != NEVER) {
        rounds[round_of[id.index()] as usize - 1].clauses.push(id);
    }
    let last = |lit| residual.clauses_with(lit).iter().map(|id| round_of[id.index()]).max();
    for lit in (0..2 * residual.trail().variables()).map(Lit::from_index) {
        if last(lit) > last(!lit) {
            rounds[last(!lit).unwrap_or(0) as usize].literals.push(lit);
        }
    }
    rounds
}
