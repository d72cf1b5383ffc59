//! Writes down what a backward check uses, for a trimmed LRAT proof.
//!
//! A literal that holds without any assumption gets a unit lemma of its own. Otherwise each lemma
//! that uses it would repeat its whole derivation.

use super::clauses::ClauseRef;
use super::propagate::{Conflict, Propagator};
use super::reasons::{Justifier, Reason};
use super::redundancy::Ending;
use super::trim::{Line, TrimmedProof};
use satscope_core::formula::Lit;

/// Lines are written last to first.
pub struct Recorder {
    /// How many clauses the formula has, and where those that were loaded are.
    inputs: usize,
    originals: Vec<ClauseRef>,
    justifier: Justifier,
    lines: Vec<Line>,
}

impl Recorder {
    pub fn new(inputs: usize) -> Self {
        Self { inputs, originals: Vec::new(), justifier: Justifier::default(), lines: Vec::new() }
    }

    /// Starts with the conflict that the forward pass ended in.
    pub fn refutation(&mut self, state: &Propagator, conflict: Conflict, originals: &[ClauseRef]) {
        self.originals = originals.to_vec();
        let units = state.trail_length();
        self.observe(state, (&[], units), (None, Ending::Conflict(conflict)));
        self.end_lemma(0, Vec::new());
    }

    /// Takes the units from place `from` on, before the trail is cut back to there.
    pub fn units(&mut self, state: &Propagator, from: usize) {
        for place in (from..state.trail_length()).rev() {
            let lit = state.trail()[place];
            let (_, reason) = state.cause_of(lit);
            if state.clauses.is_core(reason) && state.clauses.literals(reason).len() > 1 {
                let unit = vec![state.clauses.name(lit)];
                self.observe(state, (&unit, place), (None, Ending::True(lit)));
                self.end_lemma(
                    number(self.inputs, &self.originals, state, Reason::Unit(place)),
                    unit,
                );
            }
        }
    }

    /// See [`Justifier::observe`].
    pub fn observe(
        &mut self,
        state: &Propagator,
        lemma: (&[Lit], usize),
        ending: (Option<ClauseRef>, Ending),
    ) {
        let number = |reason| number(self.inputs, &self.originals, state, reason);
        self.justifier.observe(state, lemma, ending, &number);
    }

    /// Ends the lemma that has been observed.
    pub fn lemma(&mut self, state: &Propagator, lemma: ClauseRef, literals: Vec<Lit>) {
        self.end_lemma(
            number(self.inputs, &self.originals, state, Reason::Clause(lemma)),
            literals,
        );
    }

    pub fn finish(self) -> TrimmedProof {
        TrimmedProof::new(self.inputs, self.lines.into_iter())
    }

    fn end_lemma(&mut self, id: u64, literals: Vec<Lit>) {
        let why = std::mem::take(&mut self.justifier.justification);
        self.lines.push(Line::justified(id, literals, &why));
    }
}

/// Past the formula's numbers, lemmas have the odd ones and units the even ones.
fn number(inputs: usize, originals: &[ClauseRef], state: &Propagator, reason: Reason) -> u64 {
    let clause = match reason {
        Reason::Clause(clause) => clause,
        Reason::Unit(place) => match state.cause_of(state.trail()[place]).1 {
            unit if state.clauses.literals(unit).len() == 1 => unit,
            _ => return inputs as u64 + 2 * place as u64 + 2,
        },
    };
    match originals.binary_search(&clause) {
        Ok(index) => index as u64 + 1,
        Err(_) => inputs as u64 + 2 * clause.offset() + 1,
    }
}
