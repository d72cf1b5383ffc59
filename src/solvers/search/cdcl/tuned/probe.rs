//! Failed-literal probing (Lynce and Marques-Silva, "Probing-Based Preprocessing Techniques for
//! Propositional Satisfiability", 2003), on the roots of the binary implications: if any literal
//! fails by those alone, so does a root above it.

use super::super::DECISION;
use super::super::arena::ClauseRef;
use super::{Technique, Tuned};
use crate::formula::Lit;
use crate::step::Counter;

impl Tuned {
    /// The first to probe comes last. Each round goes on from where the one before had to stop.
    pub(super) fn probes(&mut self) -> Vec<Lit> {
        let has_binary = |lit| self.engine.watches.of(lit).iter().any(|watch| watch.is_binary());
        let literals = self.active_variables().flat_map(|var| [var.lit(true), var.lit(false)]);
        let mut roots: Vec<Lit> =
            literals.filter(|&lit| has_binary(!lit) && !has_binary(lit)).collect();
        let passed = roots.partition_point(|lit| lit.index() < self.agenda.next_probe);
        roots.rotate_left(passed);
        roots.reverse();
        self.charge(self.active.len());
        roots
    }

    pub(super) fn probe(&mut self, root: Lit) -> Option<Technique> {
        self.agenda.next_probe = root.index() + 1;
        if !self.engine.trail.is_free(root) {
            return None;
        }
        let conflict = self.try_literal(root);
        self.undo_trials(0);
        conflict.map(|_| self.refute_literal(root))
    }

    /// Propagation must refute `failed`.
    pub(super) fn refute_literal(&mut self, failed: Lit) -> Technique {
        let clause = self.derive(&[!failed]);
        self.assert_later(clause);
        Technique::Probe { literal: !failed, clause: self.engine.arena.id(clause) }
    }

    /// Decides and propagates, unseen and uncounted. Gives the conflict, if there is one.
    pub(super) fn try_literal(&mut self, literal: Lit) -> Option<ClauseRef> {
        let (counts, engine) = (self.engine.counts, &mut self.engine);
        engine.trail.open_level();
        engine.trail.assign(literal, DECISION);
        let conflict = engine.visit_watches::<false>(&mut Counter::new(u64::MAX, None));
        self.simplifying_ticks += engine.counts.ticks - counts.ticks;
        engine.counts = counts;
        conflict.expect("that sink never pauses")
    }

    /// Unlike the search's backtracking, this leaves the phases and the order alone.
    pub(super) fn undo_trials(&mut self, level: u32) {
        self.engine.trail.backtrack(level, |_| {});
        self.engine.propagated = self.engine.trail.literals().len();
    }
}
