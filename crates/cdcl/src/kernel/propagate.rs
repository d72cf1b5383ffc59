//! Unit propagation with two watched literals (Moskewicz and others, "Chaff", 2001).
//!
//! A clause is looked at only when one of its two watches becomes false. It then finds another
//! literal to watch, or else is unit or false. Backtracking leaves the watches where they are.

use super::watches::Watch;
use super::{ClauseRef, Kernel};
use satscope_core::formula::Lit;
use satscope_core::step::{Flow, Pause, Sink};
use satscope_search::{SearchEvent, Trail};

/// A list is paid for when it is begun. Were all the rest charged again after each pause, stepping
/// through a long list would seem costly, and take a checkpoint at nearly every step.
const MAX_EFFORT_OF_RESUMING: usize = 256;

/// The clause that has become false, if one has.
type Conflict = Result<Option<ClauseRef>, Pause>;

/// The place of an unwatched literal that is not false. Going round from `start`, the place of the
/// last find, keeps long clauses linear (Gent, 2013). One loop is quicker here than two.
#[inline(always)]
fn find_new_watch(literals: &[Lit], start: usize, trail: &Trail) -> Option<usize> {
    let mut place = start;
    while trail.is_false(*literals.get(place)?) {
        place = if place + 1 == literals.len() { 2 } else { place + 1 };
        if place == start {
            return None;
        }
    }
    Some(place)
}

impl Kernel {
    pub(crate) fn has_units(&self) -> bool {
        !self.units.is_empty()
    }

    /// Assigns the literals of the clauses that were unit when added, until one of them is false.
    pub(crate) fn assign_units<E: From<SearchEvent>>(
        &mut self,
        sink: &mut impl Sink<E>,
    ) -> Conflict {
        while let Some(clause) = self.units.pop() {
            match self.arena.literals(clause).first().copied() {
                Some(lit) if self.trail.is_true(lit) => {}
                Some(lit) if self.trail.is_free(lit) => self.imply(lit, clause, sink)?,
                Some(_) | None => return Ok(Some(clause)),
            }
        }
        Ok(None)
    }

    /// Propagates to a conflict or a fixed point. With `NARRATE`, moving a watch is a step.
    /// After a pause, the next call goes on from the same watch.
    #[inline(never)]
    pub(crate) fn propagate<const NARRATE: bool, E: From<SearchEvent>>(
        &mut self,
        sink: &mut impl Sink<E>,
    ) -> Conflict {
        while let Some(&lit) = self.trail.literals().get(self.propagated) {
            let falsified = !lit;
            let list = self.watches.range(falsified);
            let mut next = list.start + self.watches_visited;
            let mut kept = next;
            let mut flow = Ok(());
            let mut conflict = None;
            let most = if self.watches_visited == 0 { usize::MAX } else { MAX_EFFORT_OF_RESUMING };
            sink.spend(most.min((list.end - next) / 4));
            while next < list.end {
                let watch = self.watches.get(next);
                self.watches.set(kept, watch);
                (next, kept) = (next + 1, kept + 1);
                if self.trail.is_true(watch.blocker) {
                    continue;
                }
                let clause = watch.clause();
                let mut other = watch.blocker;
                if !watch.is_binary() {
                    self.counts.search_ticks += 1;
                    let (literals, mut position) = self.arena.watched_mut(clause);
                    other = Lit::from_index(
                        literals[0].index() ^ literals[1].index() ^ falsified.index(),
                    );
                    let rewatch = Watch::new(clause, other, false);
                    if self.trail.is_true(other) {
                        self.watches.set(kept - 1, rewatch);
                        continue;
                    }
                    if let Some(place) = find_new_watch(literals, position.get(), &self.trail) {
                        let to = literals[place];
                        position.set(place);
                        (literals[0], literals[1], literals[place]) = (other, to, falsified);
                        self.watches.push(to, rewatch);
                        kept -= 1;
                        if NARRATE {
                            let clause = self.arena.id(clause);
                            flow = sink
                                .emit(|| SearchEvent::Watch { clause, from: falsified, to }.into());
                            if flow.is_err() {
                                break;
                            }
                        }
                        continue;
                    }
                }
                if self.trail.is_false(other) {
                    conflict = Some(clause);
                    break;
                }
                self.watches.prefetch(!other);
                flow = self.imply(other, clause, sink);
                if flow.is_err() {
                    break;
                }
            }
            self.watches.close(falsified, kept..next);
            self.watches_visited = kept - list.start;
            flow?;
            self.watches_visited = 0;
            self.counts.search_ticks += 2 + (kept - list.start) as u64 / 8;
            if conflict.is_some() {
                return Ok(conflict);
            }
            self.propagated += 1;
        }
        Ok(None)
    }

    /// Makes `literal` true, as a step. It is free, and the rest of `reason` is false.
    #[inline(always)]
    pub(crate) fn imply<E: From<SearchEvent>>(
        &mut self,
        literal: Lit,
        reason: ClauseRef,
        sink: &mut impl Sink<E>,
    ) -> Flow {
        self.assign(literal, reason);
        self.counts.propagations += 1;
        sink.emit(|| {
            let (level, clause) = (self.trail.level(), self.arena.id(reason));
            SearchEvent::Propagate { literal, level, clause, literals: self.shown(reason) }.into()
        })
    }

    /// Like [`imply`](Self::imply), for a caller that reports the step itself.
    #[inline(always)]
    pub(crate) fn assign(&mut self, literal: Lit, reason: ClauseRef) {
        debug_assert!(
            (self.arena.literals(reason).iter()).all(|&l| l == literal || self.trail.is_false(l)),
            "the reason for {literal} is not unit"
        );
        self.trail.assign(literal, reason.0);
    }
}
