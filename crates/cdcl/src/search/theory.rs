//! What a theory can do to the search from a [`Hook`](super::Hook) (Nieuwenhuis, Oliveras and
//! Tinelli, "Solving SAT and SAT Modulo Theories", 2006). At each fixed point of propagation it
//! may add a clause before the next decision. It gives the verdict itself, so it has to stop the
//! search once that is refuted or has no free variable.

use super::{Phase, Search};
use crate::kernel::{ClauseRef, Flag};
use crate::policy::Policy;
use satscope_core::formula::{ClauseId, Lit, Var};
use satscope_search::Trail;

/// How far the search has come, as a theory sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// It is propagating, analysing a conflict or simplifying, and must be left alone.
    Busy,
    /// Propagation is done, and a decision would come next.
    FixedPoint,
    /// The clauses contradict each other, or the assumptions.
    Refuted,
}

/// A theory's clause. It can be used until the search takes its next step.
#[derive(Clone, Copy, Debug)]
pub struct Lemma {
    clause: ClauseRef,
    pub id: ClauseId,
    /// The highest level of its false literals.
    pub level: u32,
}

impl<P: Policy> Search<P> {
    pub fn progress(&self) -> Progress {
        let is_false = |&lit: &Lit| self.trail().is_false(lit);
        if self.is_refuted() {
            Progress::Refuted
        } else if self.phase != Phase::Decide || self.policy.is_busy() {
            Progress::Busy
        } else if self.assumptions().iter().any(is_false) {
            Progress::Refuted
        } else {
            Progress::FixedPoint
        }
    }

    /// Once it is [refuted](Progress::Refuted), assumptions that suffice for that.
    pub fn blamed_assumptions(&mut self) -> Vec<Lit> {
        let failed = self.assumptions().iter().copied().find(|&lit| self.trail().is_false(lit));
        failed
            .filter(|_| !self.is_refuted())
            .map_or(Vec::new(), |lit| self.kernel.analyse_final(lit))
    }

    pub fn trail(&self) -> &Trail {
        self.kernel.trail()
    }

    /// The clause that implied a variable, provided that it still has the literals it was given.
    pub fn unchanged_reason(&self, var: Var) -> Option<(ClauseId, &[Lit])> {
        let arena = self.kernel.arena();
        let reason = self.kernel.reason_of(var).filter(|&c| !arena.has(c, Flag::Changed))?;
        Some((arena.id(reason), arena.literals(reason)))
    }

    /// At a fixed point, whether every variable has a value.
    pub fn is_complete(&mut self) -> bool {
        self.policy.next_variable(&self.kernel).is_none()
    }

    /// Goes back to level 0 and keeps what was learned, to search under other assumptions. The
    /// variables of the old ones are tried false first. The search must not be busy.
    pub fn start_over(&mut self, assumptions: &[Lit]) {
        let old = self.assumptions().to_vec();
        self.start_again(assumptions);
        old.iter().for_each(|lit| self.policy.try_false_first(lit.var()));
    }

    /// At level 0, has the search decide all of the first `count` variables, and never remove one.
    pub fn use_variables(&mut self, count: usize) {
        self.policy.use_variables(&mut self.kernel, count);
    }

    /// Adds a clause for good, between [`start_over`](Self::start_over) and the next step.
    pub fn add_fact(&mut self, literals: &[Lit]) -> ClauseId {
        let Lemma { clause, id, .. } = self.add_lemma(literals, true);
        self.kernel.keep(clause);
        self.kernel.queue_if_unit(clause);
        id
    }

    /// Adds a clause without repeated literals. One that is not `watched` never propagates, and
    /// serves only for the analysis of one conflict.
    pub fn add_lemma(&mut self, literals: &[Lit], watched: bool) -> Lemma {
        let (clause, level) = self.kernel.add_lemma(literals, watched);
        Lemma { clause, id: self.kernel.arena().id(clause), level }
    }

    /// Makes the one free literal of a lemma true. The theory reports this step.
    pub fn deduce(&mut self, lemma: Lemma) {
        self.kernel.assign(self.kernel.arena().literals(lemma.clause)[0], lemma.clause);
        self.phase = Phase::Propagate;
    }

    /// Undoes the levels above those of a false lemma.
    pub fn rewind_to(&mut self, lemma: Lemma) {
        self.policy.backtrack(&mut self.kernel, lemma.level);
    }

    /// Has the search take a false lemma of the present level as its next conflict.
    pub fn fail(&mut self, lemma: Lemma) {
        self.phase = Phase::Conflict(lemma.clause);
    }
}
