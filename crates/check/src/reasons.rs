//! Reads off the trail of a DRAT check which clauses it used, as an LRAT proof would list them.

use super::clauses::ClauseRef;
use super::justification::{Justification, RatCase, Values};
use super::propagate::{Conflict, Propagator};
use super::redundancy::Ending;
use rustc_hash::FxHashSet;
use satscope_core::formula::Lit;
use satscope_core::sort;

/// A clause that propagation used.
#[derive(Clone, Copy)]
pub enum Reason {
    Clause(ClauseRef),
    /// The literal at this place on the trail, as a unit clause.
    Unit(usize),
}

/// Puts the endings of one lemma's check together.
#[derive(Clone, Default)]
pub struct Justifier {
    values: Values,
    pub justification: Justification,
}

impl Justifier {
    /// Takes the next ending of the check of `lemma`, which has the file's literals. The first
    /// `units` places of the trail count as unit clauses, and are not traced further back.
    pub fn observe(
        &mut self,
        state: &Propagator,
        (lemma, units): (&[Lit], usize),
        (partner, ending): (Option<ClauseRef>, Ending),
        number: &dyn Fn(Reason) -> u64,
    ) {
        let Self { values, justification } = self;
        let clauses = reasons_behind(state, ending, units).into_iter().map(|reason| match reason {
            Reason::Clause(clause) => (number(reason), state.clauses.as_given(clause)),
            Reason::Unit(place) => (number(reason), vec![state.clauses.name(state.trail()[place])]),
        });
        values.truncate(0);
        let is_tautology = values.falsify(lemma, None);
        let Some(partner) = partner else {
            justification.needs_rat = matches!(ending, Ending::NoConflict) && !lemma.is_empty();
            justification.hints = if is_tautology { Vec::new() } else { values.hints(clauses) };
            return;
        };
        let literals = state.clauses.as_given(partner);
        let is_tautology = values.falsify(&literals, Some(!lemma[0]));
        let hints = if is_tautology { Vec::new() } else { values.hints(clauses) };
        let clause = number(Reason::Clause(partner));
        justification.cases.push(RatCase { clause, literals, hints });
    }
}

/// In the order of the trail, and then the false clause. Without a conflict, it is all that the
/// assumptions implied.
fn reasons_behind(state: &Propagator, ending: Ending, units: usize) -> Vec<Reason> {
    let (mut pending, last) = match ending {
        Ending::True(lit) => (vec![lit], None),
        Ending::Conflict(Conflict(clause)) => {
            (state.clauses.literals(clause).to_vec(), Some(clause))
        }
        Ending::NoConflict => {
            let is_implied = |lit: &&Lit| state.cause_of(**lit).1 != ClauseRef::NONE;
            (state.trail().iter().skip_while(is_implied).copied().collect(), None)
        }
    };
    let mut met = FxHashSet::default();
    let mut reasons = Vec::new();
    while let Some(lit) = pending.pop() {
        let (place, reason) = state.cause_of(lit);
        if reason == ClauseRef::NONE || !met.insert(place) {
            continue;
        }
        if place < units {
            reasons.push((place, Reason::Unit(place)));
        } else {
            reasons.push((place, Reason::Clause(reason)));
            pending.extend(state.clauses.literals(reason));
        }
    }
    sort::by_key(&mut reasons, |&(place, _)| place);
    reasons.into_iter().map(|(_, reason)| reason).chain(last.map(Reason::Clause)).collect()
}
