//! Whether a lemma may be added to the formula.
//!
//! It may if assuming its negation propagates to a conflict (reverse unit propagation, RUP), or if
//! that is so for each of its resolvents on its first literal (resolution asymmetric tautology,
//! RAT). Either way a satisfiable formula stays satisfiable.

use super::clauses::ClauseRef;
use super::propagate::{Conflict, Propagator, Value};
use satscope_core::formula::Lit;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Rup,
    Rat,
}

/// How assuming a clause false has ended.
#[derive(Clone, Copy)]
pub enum Ending {
    /// This literal of it was true already.
    True(Lit),
    Conflict(Conflict),
    NoConflict,
}

/// Is told each ending while its values still stand: the lemma's own, and then one for each clause
/// that RAT resolves it with.
pub type Observer<'a> = &'a mut dyn FnMut(&mut Propagator, Option<ClauseRef>, Ending);

/// The rule that justifies `lemma`, if one does. The formula must be as it was just before the lemma.
pub fn check(
    state: &mut Propagator,
    lemma: ClauseRef,
    pivot: Option<Lit>,
    observe: Observer,
) -> Option<Rule> {
    let base = state.trail_length();
    let ending = assume_false(state, lemma, None);
    observe(state, None, ending);
    let rule = match ending {
        Ending::NoConflict => pivot.filter(|&lit| has_rat(state, lit, observe)).map(|_| Rule::Rat),
        _ => Some(Rule::Rup),
    };
    state.backtrack(base);
    rule
}

/// Expects the negation of the lemma to be assumed and propagated.
fn has_rat(state: &mut Propagator, pivot: Lit, observe: Observer) -> bool {
    let base = state.trail_length();
    state.clauses_with(!pivot).into_iter().all(|partner| {
        let ending = assume_false(state, partner, Some(!pivot));
        observe(state, Some(partner), ending);
        state.backtrack(base);
        !matches!(ending, Ending::NoConflict)
    })
}

/// Assumes that each literal of `clause` but `except` is false, and propagates.
fn assume_false(state: &mut Propagator, clause: ClauseRef, except: Option<Lit>) -> Ending {
    for at in 0..state.clauses.literals(clause).len() {
        let lit = state.clauses.literals(clause)[at];
        match state.value(lit) {
            _ if Some(lit) == except => {}
            Value::False => {}
            Value::Unassigned => state.assign(!lit, ClauseRef::NONE),
            Value::True => return Ending::True(lit),
        }
    }
    state.propagate().map_or_else(Ending::Conflict, |()| Ending::NoConflict)
}
