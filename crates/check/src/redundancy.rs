//! Whether a lemma may be added to the formula.
//!
//! It may if assuming its negation propagates to a conflict (reverse unit propagation, RUP), or if
//! that is so for each of its resolvents on its first literal (resolution asymmetric tautology,
//! RAT). Either way a satisfiable formula stays satisfiable.

use super::clauses::ClauseRef;
use super::propagate::{Propagator, Value};
use satscope_core::formula::Lit;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Rup,
    Rat,
}

#[derive(Default)]
pub struct Redundancy {
    /// The clauses that each literal is in. Most proofs never need this, so it is built on demand.
    occurrences: Vec<Vec<ClauseRef>>,
}

impl Redundancy {
    /// The rule that justifies `lemma`, if one does; the clauses that it takes join the core.
    /// The formula must be as it was just before the lemma, and lemmas must come last to first.
    pub fn check(&mut self, state: &mut Propagator, lemma: ClauseRef, pivot: Lit) -> Option<Rule> {
        let base = state.trail_length();
        let rule = if refutes_negation(state, lemma, None) {
            Some(Rule::Rup)
        } else {
            self.has_rat(state, lemma, pivot).then_some(Rule::Rat)
        };
        state.backtrack(base);
        rule
    }

    /// Expects the negation of `lemma` to be assumed and propagated.
    fn has_rat(&mut self, state: &mut Propagator, lemma: ClauseRef, pivot: Lit) -> bool {
        if self.occurrences.is_empty() {
            self.occurrences.resize(2 * state.clauses.variables(), Vec::new());
            for clause in state.clauses.before(lemma) {
                for lit in state.clauses.literals(clause) {
                    self.occurrences[lit.index()].push(clause);
                }
            }
        }
        let base = state.trail_length();
        self.occurrences[(!pivot).index()].iter().all(|&partner| {
            state.ticks += 1;
            let holds =
                !state.clauses.is_active(partner) || refutes_negation(state, partner, Some(!pivot));
            state.backtrack(base);
            holds
        })
    }
}

/// Assumes that each literal of `clause` but `except` is false, and looks for a conflict.
fn refutes_negation(state: &mut Propagator, clause: ClauseRef, except: Option<Lit>) -> bool {
    for at in 0..state.clauses.literals(clause).len() {
        let lit = state.clauses.literals(clause)[at];
        match state.value(lit) {
            _ if Some(lit) == except => {}
            Value::False => {}
            Value::Unassigned => state.assign(!lit, ClauseRef::NONE),
            Value::True => {
                state.explain(lit);
                return true;
            }
        }
    }
    state.propagate().map_err(|conflict| state.explain_conflict(conflict)).is_err()
}
