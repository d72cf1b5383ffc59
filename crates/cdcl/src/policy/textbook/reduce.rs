//! Deleting learned clauses, which would otherwise slow propagation to a crawl.
//!
//! Clauses that span two levels at most stay for good (Audemard and Simon, "Predicting Learnt
//! Clauses Quality in Modern SAT Solvers", 2009), and so do current reasons. Of the others, half
//! go: first those not used since the last time, then those that span the most levels.

use super::Textbook;
use crate::kernel::{Flag, Kernel, Moves};
use satscope_core::sort;
use satscope_core::step::{Flow, Sink};
use satscope_search::{Deletion, DeletionFate, DeletionRow, SearchEvent};
use std::cmp::Reverse;

const GLUE: u32 = 2;
const MAX_ROWS: usize = 40;

impl Textbook {
    /// The interval grows without bound, which keeps the search complete.
    pub(super) fn schedule_reduction(&mut self, conflicts: u64) {
        self.reduce_at = self.config.deletion_interval.map_or(u64::MAX, |interval| {
            conflicts + interval + (self.reductions * interval).div_ceil(20)
        });
    }

    pub(crate) fn deletion(&self) -> Option<&Deletion> {
        self.deletion.as_ref()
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
        let deletion = kernel.proving(sink, delete_worse_half);
        let deleted = deletion.counts[DeletionFate::Deleted as usize] as u32;
        if deleted == 0 {
            return None;
        }
        self.deletion = Some(deletion);
        follow(&kernel.collect_in_order());
        sink.spend(kernel.watches().bytes() / 64);
        let kept = kernel.learned().len() as u32;
        Some(sink.emit(|| SearchEvent::Forget { deleted, kept }.into()))
    }
}

fn delete_worse_half(kernel: &mut Kernel) -> Deletion {
    let mut ranked = Vec::with_capacity(kernel.learned().len());
    for place in 0..kernel.learned().len() {
        let clause = kernel.learned()[place];
        let (used, lbd) =
            (kernel.replace_flag(clause, Flag::Used, false), kernel.arena().lbd(clause));
        let (is_glue, length) = (lbd <= GLUE, kernel.arena().literals(clause).len());
        let stays = is_glue || kernel.is_reason(clause);
        ranked.push((stays, is_glue, used, Reverse(lbd), Reverse(length), clause));
    }
    // The worst come first.
    sort::ascending(&mut ranked);
    let going = ranked.partition_point(|&(stays, ..)| !stays).div_ceil(2);
    let (mut counts, mut rows) = ([0; 4], Vec::new());
    for (place, &(stays, is_glue, used, Reverse(lbd), Reverse(length), clause)) in
        ranked.iter().enumerate()
    {
        let fate = match stays {
            true if is_glue => DeletionFate::Glue,
            true => DeletionFate::Reason,
            false if place < going => DeletionFate::Deleted,
            false => DeletionFate::BetterHalf,
        };
        counts[fate as usize] += 1;
        if place.is_multiple_of(ranked.len().div_ceil(MAX_ROWS)) {
            rows.push(DeletionRow { clause: kernel.arena().id(clause), lbd, length, used, fate });
        }
        if fate == DeletionFate::Deleted {
            kernel.remove(clause);
        }
    }
    rows.reverse();
    Deletion { conflicts: kernel.counts().conflicts, counts, rows }
}
