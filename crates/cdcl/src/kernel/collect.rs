//! Garbage collection: one compaction of the arena, after which the watches either follow their
//! clauses or are made afresh. Every [`ClauseRef`] outside the kernel is stale afterwards.

use super::arena::Moves;
use super::{ClauseRef, Flag, Kernel, Watches};

const LARGE_BYTES: usize = 1 << 20;

impl Kernel {
    /// Drops the deleted clauses, none of which may be a reason, and tells `moved` of every clause.
    fn compact(&mut self, mut moved: impl FnMut(ClauseRef, Option<ClauseRef>)) {
        debug_assert!(self.units.is_empty() && self.conflict.is_none());
        for lit in self.trail.literals() {
            if let Some(reason) = self.reason_of(lit.var()) {
                debug_assert!(!self.arena.has(reason, Flag::Deleted), "{lit} lost its reason");
                self.arena.set(reason, Flag::Reason, true);
            }
        }
        let (trail, learned) = (&mut self.trail, &mut self.learned);
        let (mut passed, mut kept) = (0, 0);
        self.arena.compact(|arena, from, to| {
            moved(from, to);
            let is_learned = learned.get(passed) == Some(&from);
            passed += usize::from(is_learned);
            let Some(to) = to else { return };
            if is_learned {
                learned[kept] = to;
                kept += 1;
            }
            if arena.take(to, Flag::Reason) {
                let implied = arena.literals(to).iter().find(|&&lit| trail.is_true(lit));
                let var = implied.expect("a reason has a true literal").var();
                debug_assert_eq!(trail.reason(var), from.0);
                trail.set_reason(var, to.0);
            }
        });
        learned.truncate(kept);
    }

    /// Collects garbage and leaves each watch list in its order, as a student would expect.
    pub(crate) fn collect_in_order(&mut self) -> Moves {
        let mut moves = Moves::default();
        self.compact(|from, to| moves.record(from, to));
        self.watches.follow(&moves);
        self.check_after_collection();
        moves
    }

    /// Collects garbage and watches every clause afresh by its first two literals. Binary clauses
    /// come first in each list, since they are the cheapest to propagate.
    pub(crate) fn collect_and_rewatch(&mut self) {
        self.compact(|_, _| {});
        self.make_room_for_watches();
        for binary in [true, false] {
            let arena = &self.arena;
            let clauses = arena.iter().filter(|&c| (arena.literals(c).len() == 2) == binary);
            clauses.for_each(|clause| self.watches.attach(clause, arena.literals(clause)));
        }
        self.charge(self.arena.bytes() / 16);
        self.check_after_collection();
    }

    /// Frees the watches, for a technique that works without them. It has to end with
    /// [`rewatch`](Self::rewatch).
    pub(crate) fn unwatch(&mut self) {
        self.watches = Watches::default();
    }

    /// Ends a technique that has changed clauses at level 0, and may have left some unit or empty.
    pub(crate) fn rewatch(&mut self) {
        self.collect_and_rewatch();
        self.queue_short_clauses();
    }

    /// At level 0, watches every clause afresh in the order of their ids, unwatched lemmas too, and
    /// has the whole trail propagated again.
    pub(crate) fn watch_in_order(&mut self) {
        self.make_room_for_watches();
        let mut next = self.arena.first();
        while let Some(clause) = next {
            next = self.arena.after(clause);
            self.arena.set(clause, Flag::Unwatched, false);
            self.watches.attach(clause, self.arena.literals(clause));
        }
        (self.propagated, self.watches_visited) = (0, 0);
    }

    fn make_room_for_watches(&mut self) {
        // The old lists go first, so that both are never in memory at once.
        self.unwatch();
        // A full list has to move when it gains a watch, and leaves its old room unused. So in a
        // large formula, the watches that can change lists get half as much room again.
        let is_large = self.arena.bytes() > LARGE_BYTES;
        let watched = self.arena.iter().map(|clause| self.arena.literals(clause));
        let rooms = watched.filter(|literals| literals.len() > 1).flat_map(|literals| {
            let spare = (is_large && literals.len() > 2).then_some(literals[1]);
            [literals[0], literals[1]].into_iter().chain(spare)
        });
        self.watches = Watches::with_room(self.trail.variables(), rooms);
    }
}
