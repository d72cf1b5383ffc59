//! Forward checking of DRAT: each lemma as it comes, whether the refutation needs it or not. It is
//! slower than checking backwards, but finds the first faulty lemma, and keeps only the clauses that
//! are alive.

use super::clauses::ClauseRef;
use super::justification::{Justification, LemmaFault};
use super::propagate::{Conflict, Propagator};
use super::reasons::{Justifier, Reason};
use super::redundancy::{self, Ending};
use super::{ProofError, proof::TICKS_PER_STEP};
use satscope_core::formula::{Formula, Lit};

/// Deleted clauses are cleared out once they are half of all, and at least so many.
const LEAST_GARBAGE: usize = 20_000;

#[derive(Clone, Default)]
pub struct ForwardChecker {
    state: Propagator,
    /// The stored clauses in order, each with its number.
    numbers: Vec<(ClauseRef, u64)>,
    latest: u64,
    deleted: usize,
    conflict: Option<Conflict>,
}

impl ForwardChecker {
    pub fn new(formula: &Formula) -> Result<Self, ProofError> {
        let mut checker = Self::default();
        formula.clauses().try_for_each(|clause| checker.trust(clause))?;
        Ok(checker)
    }

    /// Whether unit propagation refutes the clauses so far.
    pub fn is_refuted(&self) -> bool {
        self.conflict.is_some()
    }

    /// The number of the latest clause. The formula's count from 1, and the lemmas follow them.
    pub fn latest(&self) -> u64 {
        self.latest
    }

    /// The work so far, roughly in clauses visited.
    pub fn ticks(&self) -> u64 {
        self.state.ticks
    }

    /// Roughly what a clone takes.
    pub fn bytes(&self) -> usize {
        self.state.clauses.bytes() + 48 * self.numbers.len()
    }

    /// Adds a clause without a check.
    pub fn trust(&mut self, clause: &[Lit]) -> Result<(), ProofError> {
        self.latest += 1;
        if self.conflict.is_none() {
            let clause = self.store(clause, self.latest)?;
            self.conflict = self.state.activate(clause).err();
        }
        Ok(())
    }

    /// Adds a lemma, or gives its fault. After a fault, the checker is of no further use.
    pub fn add(
        &mut self,
        lemma: &[Lit],
        why: Option<&mut Justification>,
    ) -> Result<Option<LemmaFault>, ProofError> {
        self.latest += 1;
        let stored = self.conflict.is_none().then(|| self.store(lemma, self.latest)).transpose()?;
        let Self { state, numbers, conflict, .. } = self;
        let number = |reason| match reason {
            Reason::Clause(clause) => numbers[numbers.partition_point(|it| it.0 < clause)].1,
            Reason::Unit(_) => unreachable!("every unit is traced back"),
        };
        let mut justifier = why.is_some().then(Justifier::default);
        let mut observe = |state: &mut Propagator, partner, ending| {
            if let Some(justifier) = &mut justifier {
                justifier.observe(state, (lemma, 0), (partner, ending), &number);
            }
        };
        let mut holds = true;
        if let Some(stored) = stored {
            let pivot = state.clauses.literals(stored).first().copied();
            holds = redundancy::check(state, stored, pivot, &mut observe).is_some();
            *conflict = holds.then(|| state.activate(stored).err()).flatten();
        } else if let Some(conflict) = *conflict {
            observe(state, None, Ending::Conflict(conflict));
        }
        if let Some((why, justifier)) = why.zip(justifier) {
            *why = justifier.justification;
        }
        Ok((!holds).then_some(LemmaFault::NoConflict))
    }

    /// A clause that is absent, or the reason of a unit, is left alone.
    pub fn delete(&mut self, clause: &[Lit]) -> Result<(), ProofError> {
        if self.conflict.is_some() {
            return Ok(());
        }
        self.state.ticks += TICKS_PER_STEP;
        self.state.clauses.stage(clause);
        self.deleted += usize::from(self.state.delete_staged().is_some());
        if self.deleted >= LEAST_GARBAGE.max(self.numbers.len() / 2) {
            self.clear_out()?;
        }
        Ok(())
    }

    fn store(&mut self, clause: &[Lit], number: u64) -> Result<ClauseRef, ProofError> {
        self.state.ticks += TICKS_PER_STEP;
        let clause = self.state.store(clause)?;
        self.numbers.push((clause, number));
        Ok(clause)
    }

    /// Starts afresh from the clauses that are alive.
    fn clear_out(&mut self) -> Result<(), ProofError> {
        let old = std::mem::take(self);
        (self.latest, self.state.ticks) = (old.latest, old.state.ticks);
        for &(clause, number) in old.numbers.iter().filter(|it| old.state.clauses.is_active(it.0)) {
            let clause = self.store(&old.state.clauses.as_given(clause), number)?;
            let is_quiet = self.state.activate(clause).is_ok();
            debug_assert!(is_quiet, "these clauses gave no conflict before");
        }
        Ok(())
    }
}
