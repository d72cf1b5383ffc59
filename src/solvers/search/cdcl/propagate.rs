//! Unit propagation with two watched literals (Moskewicz and others, "Chaff", 2001).
//!
//! A clause is looked at only when one of its two watches becomes false. It then finds another
//! literal to watch, or else is unit or false. Backtracking leaves the watches where they are.

use super::arena::ClauseRef;
use super::watches::Watch;
use super::{Cdcl, Phase};
use crate::formula::Lit;
use crate::solvers::search::SearchEvent;
use crate::step::{Flow, Pause, Sink};

impl Cdcl {
    /// Deals with the clauses that were unit or empty when added, which no watch would notice.
    pub(super) fn assign_units(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        while let Some(clause) = self.units.pop() {
            match self.arena.literals(clause).first().copied() {
                Some(lit) if self.trail.is_true(lit) => {}
                Some(lit) if self.trail.is_free(lit) => self.imply(lit, clause, sink)?,
                _ => return self.report_conflict(clause, sink),
            }
        }
        self.phase = self.resume();
        Ok(())
    }

    /// Propagates to a conflict or a fixed point. With `NARRATE`, moving a watch is a step.
    pub(super) fn propagate<const NARRATE: bool>(
        &mut self,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Flow {
        if let Some(clause) = self.visit_watches::<NARRATE>(sink)? {
            return self.report_conflict(clause, sink);
        }
        self.phase = Phase::Decide;
        Ok(())
    }

    /// Gives the clause that has become false, if one has.
    #[inline(never)]
    pub(super) fn visit_watches<const NARRATE: bool>(
        &mut self,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Result<Option<ClauseRef>, Pause> {
        while let Some(&lit) = self.trail.literals().get(self.propagated) {
            let falsified = !lit;
            let list = self.watches.range(falsified);
            let mut next = list.start + self.watches_visited;
            let mut kept = next;
            let mut flow = Ok(());
            let mut conflict = None;
            sink.spend((list.end - next) / 4);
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
                    self.counts.ticks += 1;
                    let (literals, mut position) = self.arena.watched_mut(clause);
                    other = Lit::from_index(
                        literals[0].index() ^ literals[1].index() ^ falsified.index(),
                    );
                    let rewatch = Watch::new(clause, other, false);
                    if self.trail.is_true(other) {
                        self.watches.set(kept - 1, rewatch);
                        continue;
                    }
                    // Going on from the last find keeps long clauses linear (Gent, 2013).
                    let usable = |&place: &usize| !self.trail.is_false(literals[place]);
                    let found = (position.get()..literals.len()).find(usable);
                    if let Some(place) = found.or_else(|| (2..position.get()).find(usable)) {
                        let to = literals[place];
                        position.set(place);
                        (literals[0], literals[1], literals[place]) = (other, to, falsified);
                        self.watches.push(to, rewatch);
                        kept -= 1;
                        if NARRATE {
                            let clause = self.arena.id(clause);
                            flow = sink.emit(|| SearchEvent::Watch { clause, from: falsified, to });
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
            self.counts.ticks += 2 + (kept - list.start) as u64 / 8;
            if conflict.is_some() {
                return Ok(conflict);
            }
            self.propagated += 1;
        }
        Ok(None)
    }

    #[inline(always)]
    pub(super) fn imply(
        &mut self,
        literal: Lit,
        reason: ClauseRef,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Flow {
        self.trail.assign(literal, reason.0);
        self.counts.propagations += 1;
        sink.emit(|| SearchEvent::Propagate {
            literal,
            level: self.trail.level(),
            clause: self.arena.id(reason),
            literals: self.shown(reason),
        })
    }

    pub(super) fn report_conflict(
        &mut self,
        clause: ClauseRef,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Flow {
        let level = self.trail.level();
        self.conflict = Some(clause);
        self.counts.conflicts += 1;
        if level == 0 {
            self.phase = Phase::Refute;
        } else {
            self.begin_analysis(clause);
        }
        sink.emit(|| {
            let (literals, clause) = (self.shown(clause), self.arena.id(clause));
            SearchEvent::Conflict { level, clause, literals }
        })
    }
}
