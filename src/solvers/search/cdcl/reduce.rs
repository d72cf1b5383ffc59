//! Deleting learned clauses, which would otherwise slow propagation to a crawl.
//!
//! Clauses that span two levels at most stay for good (Audemard and Simon, "Predicting Learnt
//! Clauses Quality in Modern SAT Solvers", 2009), and so do current reasons. Of the others, half
//! go: first those not used since the last time, then those that span the most levels.

use super::arena::{ClauseRef, Flag};
use super::{Cdcl, DECISION};
use crate::solvers::search::SearchEvent;
use crate::step::{Flow, ProofStep, Sink};
use std::cmp::Reverse;

const GLUE: u32 = 2;

impl Cdcl {
    /// The interval grows without bound, which keeps the search complete.
    pub(super) fn schedule_reduction(&mut self) {
        self.reduce_at = self.config.deletion_interval.map_or(u64::MAX, |interval| {
            let growth = (self.counts.reductions * interval).div_ceil(20);
            self.counts.conflicts + interval + growth
        });
    }

    /// This is a step only where it deletes something.
    pub(super) fn reduce(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        self.counts.reductions += 1;
        self.schedule_reduction();
        let mut ranked = Vec::with_capacity(self.added.len());
        for &clause in &self.added {
            let (used, lbd) = (self.arena.take(clause, Flag::Used), self.arena.lbd(clause));
            if lbd > GLUE && !self.is_reason(clause) {
                let length = self.arena.literals(clause).len();
                ranked.push((used, Reverse(lbd), Reverse(length), clause));
            }
        }
        ranked.sort_unstable();
        ranked.truncate(ranked.len().div_ceil(2));
        if ranked.is_empty() {
            return Ok(());
        }
        for &(.., clause) in &ranked {
            sink.prove(ProofStep::Delete, self.arena.literals(clause));
            self.arena.set(clause, Flag::Deleted, true);
        }
        self.collect_garbage();
        sink.spend(self.watches.bytes() / 64);
        let (deleted, kept) = (ranked.len() as u32, self.added.len() as u32);
        sink.emit(|| SearchEvent::Forget { deleted, kept })
    }

    /// An implied literal is always one of the two that its reason watches.
    pub(super) fn is_reason(&self, clause: ClauseRef) -> bool {
        let watched = &self.arena.literals(clause)[..2];
        watched.iter().any(|&l| self.trail.is_true(l) && self.trail.reason(l.var()) == clause.0)
    }

    fn collect_garbage(&mut self) {
        let moves = self.arena.compact(&mut self.added);
        self.watches.follow(&moves);
        self.late.retain_mut(|late| moves.follow(late.clause).map(|to| late.clause = to).is_some());
        for place in 0..self.trail.literals().len() {
            let var = self.trail.literals()[place].var();
            let reason = self.trail.reason(var);
            if reason != DECISION {
                let moved = moves.follow(ClauseRef(reason)).expect("reasons are kept");
                self.trail.set_reason(var, moved.0);
            }
        }
    }
}
