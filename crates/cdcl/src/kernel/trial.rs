//! Trials: decisions and propagation that probing and vivification make above level 0, and that are
//! no steps of the search.

use super::analyse::{IN_CLAUSE, UNSEEN};
use super::{ClauseRef, Kernel};
use satscope_core::formula::Lit;
use satscope_core::step::Counter;
use satscope_search::SearchEvent;

impl Kernel {
    /// Opens a level with a free literal and propagates it. Gives the conflict, if there is one.
    pub(crate) fn try_literal(&mut self, literal: Lit) -> Option<ClauseRef> {
        let before = self.counts;
        self.decide(literal);
        let conflict = self.propagate::<false, SearchEvent>(&mut Counter::new(u64::MAX, None));
        let ticks = self.counts.search_ticks - before.search_ticks;
        self.counts = before;
        self.counts.inprocessing_ticks += ticks;
        conflict.expect("that sink never pauses")
    }

    /// Unlike the search's backtracking, this leaves the policy's phases and order alone.
    pub(crate) fn undo_trials(&mut self, level: u32) {
        self.backtrack(level, |_| {});
    }

    /// `implied`, and the negations of the trials that make the rest of `clause` false.
    pub(crate) fn trials_behind(&mut self, clause: ClauseRef, implied: Option<Lit>) -> Vec<Lit> {
        let (mut needed, mut seen, mut next) = (Vec::from_iter(implied), Vec::new(), 0);
        let mut literals = self.arena.literals(clause);
        loop {
            for &lit in literals.iter().filter(|&&lit| self.trail.is_false(lit)) {
                let mark = &mut self.resolvent.marks[lit.var().index()];
                if self.trail.level_of(lit.var()) > 0 && *mark == UNSEEN {
                    *mark = IN_CLAUSE;
                    seen.push(lit);
                }
            }
            let Some(&lit) = seen.get(next) else { break };
            next += 1;
            let reason = self.reason_of(lit.var());
            needed.extend(reason.is_none().then_some(lit));
            literals = reason.map_or(&[], |reason| self.arena.literals(reason));
        }
        seen.iter().for_each(|lit| self.resolvent.marks[lit.var().index()] = UNSEEN);
        self.charge(seen.len());
        needed
    }
}
