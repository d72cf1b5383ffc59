//! Changing the clauses, with the proof told of each change.

use super::super::arena::{ClauseRef, Flag};
use super::super::watches::Watches;
use super::super::{DECISION, Phase};
use super::{Technique, Tuned};
use crate::formula::{ClauseId, Lit};
use crate::step::ProofStep;

impl Tuned {
    pub(super) fn live_clauses(&self) -> impl Iterator<Item = ClauseRef> {
        let arena = &self.engine.arena;
        arena.iter().filter(|&clause| !arena.has(clause, Flag::Deleted))
    }

    /// Adds a clause for good, and unwatched. Propagation must refute its negation.
    pub(super) fn derive(&mut self, literals: &[Lit]) -> ClauseRef {
        self.prove(ProofStep::Add, literals);
        let id = self.engine.next_id;
        self.engine.next_id = ClauseId::from_index(id.index() + 1);
        self.engine.arena.add(id, literals, None)
    }

    /// Its watches stay until garbage is collected.
    pub(super) fn remove(&mut self, clause: ClauseRef) {
        self.prove_deletion(clause);
        self.engine.arena.set(clause, Flag::Deleted, true);
    }

    /// Its watches are the caller's to mend. Propagation must refute the negation of `literals`.
    pub(super) fn rewrite(&mut self, clause: ClauseRef, literals: &[Lit]) {
        self.prove(ProofStep::Add, literals);
        self.prove_deletion(clause);
        self.engine.arena.rewrite(clause, literals);
    }

    /// Units stay in the proof, since checkers differ on what their deletion means.
    fn prove_deletion(&mut self, clause: ClauseRef) {
        let (Some(proof), arena) = (&mut self.proof, &self.engine.arena) else { return };
        let is_input = arena.id(clause).index() < self.engine.formula.len()
            && !arena.has(clause, Flag::Changed);
        if arena.literals(clause).len() > 1 && !(is_input && self.config.shares_proof) {
            proof.push(ProofStep::Delete, arena.literals(clause));
        }
    }

    /// Has the engine deal with a unit or empty clause before the task goes on.
    pub(super) fn assert_later(&mut self, clause: ClauseRef) {
        self.engine.units.push(clause);
        self.engine.phase = Phase::Units;
    }

    /// Removes what level 0 has settled. That is a step only where there is something.
    pub(super) fn clean(&mut self) -> Option<Technique> {
        let cleaned = self.agenda.clean_up_to(self.engine.trail.literals().len());
        if cleaned.is_empty() {
            return None;
        }
        for place in cleaned {
            let lit = self.engine.trail.literals()[place];
            self.prove(ProofStep::Add, &[lit]);
            self.engine.trail.set_reason(lit.var(), DECISION);
        }
        let (mut satisfied, mut shortened, mut free) = (0, 0, Vec::new());
        let mut next = self.engine.arena.first();
        while let Some(clause) = next {
            let (arena, trail) = (&self.engine.arena, &self.engine.trail);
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
        self.collect_garbage();
        Some(Technique::Clean { satisfied, shortened })
    }

    /// Closes the gaps in the arena, and watches every clause afresh by its first two literals.
    pub(super) fn collect_garbage(&mut self) {
        let engine = &mut self.engine;
        for lit in engine.trail.literals() {
            let reason = engine.trail.reason(lit.var());
            if reason != DECISION {
                engine.arena.set(ClauseRef(reason), Flag::Reason, true);
            }
        }
        engine.added.clear();
        engine.arena.compact_all(|arena, from, to| {
            if arena.is_learned(to) {
                engine.added.push(to);
            }
            if arena.take(to, Flag::Reason) {
                let implied = arena.literals(to).iter().find(|&&lit| engine.trail.is_true(lit));
                let var = implied.expect("a reason is true").var();
                debug_assert_eq!(engine.trail.reason(var), from.0);
                engine.trail.set_reason(var, to.0);
            }
        });
        self.unwatch();
        let (arena, watches) = (&self.engine.arena, &mut self.engine.watches);
        let watched = arena.iter().filter_map(|clause| arena.literals(clause).get(..2));
        *watches = Watches::with_room(self.active.len(), watched.flatten().copied());
        // Binary clauses come first, since they are the cheapest to propagate.
        for binary in [true, false] {
            let clauses = arena.iter().filter(|&c| (arena.literals(c).len() == 2) == binary);
            clauses.for_each(|clause| watches.attach(clause, arena.literals(clause)));
        }
        self.charge(self.engine.arena.bytes() / 16);
    }

    pub(super) fn unwatch(&mut self) {
        self.engine.watches = Watches::with_room(0, std::iter::empty());
    }

    /// Ends a task that worked without the watches, and may have left clauses unit or empty.
    pub(super) fn rewatch(&mut self) {
        self.collect_garbage();
        let arena = &self.engine.arena;
        let short: Vec<_> = arena.iter().filter(|&c| arena.literals(c).len() < 2).collect();
        short.into_iter().rev().for_each(|clause| self.assert_later(clause));
    }
}
