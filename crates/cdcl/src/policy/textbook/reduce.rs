//! Deleting learned clauses, which would otherwise slow propagation to a crawl.
//!
//! Clauses that span two levels at most stay for good (Audemard and Simon, "Predicting Learnt
//! Clauses Quality in Modern SAT Solvers", 2009), and so do current reasons. Of the others, half
//! go: first those not used since the last time, then those that span the most levels.

use super::Textbook;
use crate::kernel::{Flag, Kernel, Moves};
use satscope_core::step::{Flow, Sink};
use satscope_search::SearchEvent;
use std::cmp::Reverse;

const GLUE: u32 = 2;

impl Textbook {
    /// The interval grows without bound, which keeps the search complete.
    pub(super) fn schedule_reduction(&mut self, conflicts: u64) {
        self.reduce_at = self.config.deletion_interval.map_or(u64::MAX, |interval| {
            conflicts + interval + (self.reductions * interval).div_ceil(20)
        });
    }

    /// This is a step only where it deletes something.
    #[inline(never)]
    pub(super) fn reduce<E: From<SearchEvent>>(
        &mut self,
        kernel: &mut Kernel,
        follow: impl FnOnce(&Moves),
        sink: &mut impl Sink<E>,
    ) -> Option<Flow> {
        self.reductions += 1;
        self.schedule_reduction(kernel.counts().conflicts);
        let deleted = kernel.proving(sink, delete_worse_half);
        if deleted == 0 {
            return None;
        }
        follow(&kernel.collect_in_order());
        sink.spend(kernel.watches().bytes() / 64);
        let kept = kernel.learned().len() as u32;
        Some(sink.emit(|| SearchEvent::Forget { deleted, kept }.into()))
    }
}

fn delete_worse_half(kernel: &mut Kernel) -> u32 {
    let mut ranked = Vec::with_capacity(kernel.learned().len());
    for place in 0..kernel.learned().len() {
        let clause = kernel.learned()[place];
        let (used, lbd) =
            (kernel.replace_flag(clause, Flag::Used, false), kernel.arena().lbd(clause));
        if lbd > GLUE && !kernel.is_reason(clause) {
            let length = kernel.arena().literals(clause).len();
            ranked.push((used, Reverse(lbd), Reverse(length), clause));
        }
    }
    ranked.sort_unstable();
    ranked.truncate(ranked.len().div_ceil(2));
    ranked.iter().for_each(|&(.., clause)| kernel.remove(clause));
    ranked.len() as u32
}
