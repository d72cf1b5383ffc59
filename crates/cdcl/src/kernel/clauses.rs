//! Adding, changing and deleting clauses, with the proof told of each change.

use super::analyse::sort_by_falling_level;
use super::{ClauseRef, Flag, Kernel, NO_REASON};
use satscope_core::formula::{ClauseId, Lit};
use satscope_core::step::ProofStep;

/// The level of a literal that is not false, when a new clause is sorted.
const NOT_FALSE: u32 = u32::MAX;

impl Kernel {
    fn store(&mut self, literals: &[Lit], lbd: Option<u32>) -> ClauseRef {
        let id = self.next_id;
        self.next_id = ClauseId::from_index(id.index() + 1);
        self.arena.add(id, literals, lbd)
    }

    /// Watches its first two literals. Without an LBD it is listed with the learned clauses, but
    /// never deleted.
    pub(crate) fn add_learned(&mut self, literals: &[Lit], lbd: Option<u32>) -> ClauseRef {
        let clause = self.store(literals, lbd);
        self.watches.attach(clause, literals);
        self.learned.push(clause);
        clause
    }

    /// The level at which a literal became false.
    fn falsified_at(&self, lit: Lit) -> u32 {
        if self.trail.is_false(lit) { self.trail.level_of(lit.var()) } else { NOT_FALSE }
    }

    /// Readies a clause from outside the search, by putting first the literals that are not false
    /// or will be undone first.
    fn admit(&mut self, literals: &mut [Lit]) {
        sort_by_falling_level(literals, |&lit| self.falsified_at(lit));
        self.added_unclean |= literals.iter().any(|&lit| self.is_fixed(lit));
    }

    /// Adds a clause for good, at level 0. It has no repeated variables. The proof is not told,
    /// since the clause is part of what is to be refuted.
    pub(crate) fn add_irredundant(&mut self, literals: &mut [Lit]) {
        debug_assert_eq!(self.trail.level(), 0);
        if !literals.iter().any(|&lit| self.trail.is_true(lit)) {
            let clause = self.watch_irredundant(literals);
            self.queue_if_unit(clause);
        }
    }

    /// Adds a clause that another solver has learned and proved, at level 0. None of it is true.
    pub(crate) fn add_received(&mut self, literals: &mut [Lit], max_lbd: u32) -> ClauseRef {
        self.admit(literals);
        let clause = self.add_learned(literals, Some(max_lbd.min(literals.len() as u32)));
        self.queue_if_unit(clause);
        clause
    }

    /// Adds a clause for good, at any level. The caller has to deal with it if it is unit or false.
    pub(crate) fn watch_irredundant(&mut self, literals: &mut [Lit]) -> ClauseRef {
        self.admit(literals);
        let clause = self.store(literals, None);
        self.watches.attach(clause, literals);
        clause
    }

    /// Adds a theory's clause, which has no repeated literals. It gives the highest level of the
    /// false ones too. The caller has to deal with it if it is unit or false.
    pub(crate) fn add_lemma(&mut self, literals: &[Lit], watched: bool) -> (ClauseRef, u32) {
        let mut literals = literals.to_vec();
        self.admit(&mut literals);
        let level = |lit: &Lit| self.falsified_at(*lit);
        let highest = literals.iter().map(level).find(|&level| level != NOT_FALSE).unwrap_or(0);
        let clause = if watched {
            let lbd = literals.chunk_by(|a, b| level(a) == level(b)).count() as u32;
            self.add_learned(&literals, Some(lbd))
        } else {
            let clause = self.store(&literals, Some(literals.len() as u32));
            self.arena.set(clause, Flag::Unwatched, true);
            self.learned.push(clause);
            clause
        };
        self.arena.set(clause, Flag::Lemma, true);
        (clause, highest)
    }

    /// Deletes the false clause of the present conflict, if that is an unwatched lemma.
    #[inline]
    pub(crate) fn forget_unwatched_conflict(&mut self) {
        if let Some(lemma) = self.conflict.filter(|&c| self.arena.has(c, Flag::Unwatched)) {
            self.arena.set(lemma, Flag::Deleted, true);
            self.unlist(lemma);
        }
    }

    fn unlist(&mut self, clause: ClauseRef) {
        let place = self.learned.binary_search(&clause).expect("a learned clause");
        self.learned.remove(place);
    }

    /// Has [`assign_units`](Self::assign_units) deal with a clause if all but its first literal are
    /// false. A false watch has to come second.
    pub(crate) fn queue_if_unit(&mut self, clause: ClauseRef) {
        if self.is_unit(clause) {
            self.units.push(clause);
        }
    }

    fn is_unit(&self, clause: ClauseRef) -> bool {
        self.arena.literals(clause).get(1).is_none_or(|&lit| self.trail.is_false(lit))
    }

    /// Takes the clauses that backtracking has left with two free literals off the queue.
    pub(crate) fn requeue_units(&mut self) {
        std::mem::take(&mut self.units).into_iter().for_each(|clause| self.queue_if_unit(clause));
    }

    /// Queues the clauses of fewer than two literals, to be dealt with in order.
    pub(super) fn queue_short_clauses(&mut self) {
        let first = self.units.len();
        self.units.extend(self.arena.iter().filter(|&c| self.arena.literals(c).len() < 2));
        self.units[first..].reverse();
    }

    /// Adds a clause for good, and unwatched. Propagation must refute its negation.
    pub(crate) fn derive(&mut self, literals: &[Lit]) -> ClauseRef {
        self.prove(ProofStep::Add, literals);
        self.store_proved(literals)
    }

    /// Like [`derive`](Self::derive), for a clause that the proof has already.
    pub(crate) fn store_proved(&mut self, literals: &[Lit]) -> ClauseRef {
        self.store(literals, None)
    }

    /// Deletes a clause that the others imply. Its watches stay until garbage is collected.
    pub(crate) fn remove(&mut self, clause: ClauseRef) {
        self.prove_deletion(clause);
        self.arena.set(clause, Flag::Deleted, true);
    }

    /// Deletes a clause of an eliminated variable, while there are no watches.
    pub(crate) fn remove_eliminated(&mut self, clause: ClauseRef) {
        if !self.proof_rules.keeps_eliminated {
            self.prove_deletion(clause);
        }
        self.arena.set(clause, Flag::Deleted, true);
    }

    /// Gives a clause other literals, whose negation propagation must refute. The caller has to
    /// [`rewatch`](Self::rewatch) afterwards.
    pub(crate) fn rewrite(&mut self, clause: ClauseRef, literals: &[Lit]) {
        self.prove(ProofStep::Add, literals);
        self.prove_deletion(clause);
        self.arena.rewrite(clause, literals);
    }

    /// Like [`rewrite`](Self::rewrite) for one clause, at level 0, and it mends the watches. The
    /// new literals are free.
    pub(crate) fn shorten(&mut self, clause: ClauseRef, literals: &[Lit]) {
        debug_assert!(literals.iter().all(|&lit| self.trail.is_free(lit)));
        self.watches.detach(clause, self.arena.literals(clause));
        self.rewrite(clause, literals);
        self.watches.attach(clause, literals);
        self.queue_if_unit(clause);
    }

    /// Makes a learned clause one of those that are never deleted, by giving it the best LBD.
    pub(crate) fn keep(&mut self, clause: ClauseRef) {
        self.arena.set_lbd(clause, 0);
    }

    /// Makes a learned clause part of the formula, since it stands in for one that was.
    pub(crate) fn make_irredundant(&mut self, clause: ClauseRef) {
        self.arena.set(clause, Flag::Learned, false);
        self.keep(clause);
        self.unlist(clause);
    }

    /// Sets one of the flags that only policies and techniques read, and says whether it was set.
    #[inline]
    pub(crate) fn replace_flag(&mut self, clause: ClauseRef, flag: Flag, on: bool) -> bool {
        debug_assert!(matches!(flag, Flag::Used | Flag::UsedBefore | Flag::Vivified));
        let was = self.arena.has(clause, flag);
        self.arena.set(clause, flag, on);
        was
    }

    /// Whether a clause of two or more literals is the reason for one on the trail, which is then
    /// one of the two that it watches.
    pub(crate) fn is_reason(&self, clause: ClauseRef) -> bool {
        let watched = &self.arena.literals(clause)[..2];
        watched.iter().any(|&l| self.trail.is_true(l) && self.trail.reason(l.var()) == clause.0)
    }

    /// Whether some clause may have a literal of level 0.
    pub(crate) fn needs_cleaning(&self) -> bool {
        self.added_unclean || self.cleaned < self.trail.at_level(0).len()
    }

    /// Deletes the clauses that level 0 satisfies, and takes its false literals from the others.
    /// It gives the count of each. The search has to be at level 0, and propagated.
    pub(crate) fn clean(&mut self) -> (usize, usize) {
        debug_assert!(self.trail.level() == 0 && self.propagated == self.trail.literals().len());
        // The proof needs these literals as units before it loses their reasons.
        for place in self.cleaned..self.trail.literals().len() {
            let lit = self.trail.literals()[place];
            self.prove(ProofStep::Add, &[lit]);
            self.trail.set_reason(lit.var(), NO_REASON);
        }
        (self.cleaned, self.added_unclean) = (self.trail.literals().len(), false);
        let (mut satisfied, mut shortened, mut free) = (0, 0, Vec::new());
        let mut next = self.arena.first();
        while let Some(clause) = next {
            let (arena, trail) = (&self.arena, &self.trail);
            let literals = arena.literals(clause);
            next = arena.after(clause);
            if arena.has(clause, Flag::Deleted) || literals.iter().all(|&lit| trail.is_free(lit)) {
                continue;
            } else if literals.iter().any(|&lit| trail.is_true(lit)) {
                satisfied += 1;
                self.remove(clause);
            } else {
                shortened += 1;
                free.clear();
                free.extend(literals.iter().filter(|&&lit| trail.is_free(lit)));
                self.rewrite(clause, &free);
            }
        }
        self.collect_and_rewatch();
        (satisfied, shortened)
    }
}
