//! Three tiers of learned clauses by LBD (Oh, "Between SAT and UNSAT", 2015). The first is kept for
//! good and the second for as long as it is used. Of the rest, three quarters go each time.

use super::super::arena::{ClauseRef, Flag};
use super::{Tuned, TunedEvent};
use crate::solvers::search::SearchEvent;

// The usual bounds are 2 and 6, of an LBD that leaves out the asserted literal's level.
const TIER_1: u32 = 3;
pub const TIER_2: u32 = 7;

impl Tuned {
    /// The interval grows without bound, which keeps the search complete.
    pub(super) fn schedule_reduction(&mut self) {
        let counts = &self.engine.counts;
        let gap = self.config.interval as f64 * (counts.reductions as f64 + 1.0).sqrt();
        self.engine.reduce_at = counts.conflicts + gap as u64;
    }

    /// A clause of this conflict that now spans fewer levels than it did moves up.
    pub(super) fn promote_clauses(&mut self) {
        let (engine, stamps) = (&mut self.engine, &mut self.level_stamps);
        if !self.config.tiers {
            return;
        }
        stamps.resize(stamps.len().max(engine.trail.level() as usize + 1), 0);
        let reasons = engine.resolvent.gone().map(|lit| ClauseRef(engine.trail.reason(lit.var())));
        for clause in reasons.chain(engine.conflict) {
            let lbd = engine.arena.lbd(clause);
            if lbd <= TIER_1 {
                continue;
            }
            self.stamp += 1;
            let mut levels = 0;
            for lit in engine.arena.literals(clause) {
                let seen = &mut stamps[engine.trail.level_of(lit.var()) as usize];
                levels += u32::from(std::mem::replace(seen, self.stamp) != self.stamp);
                if levels >= lbd {
                    break;
                }
            }
            engine.arena.set_lbd(clause, levels);
        }
    }

    /// This is a step only where it deletes something.
    pub(super) fn reduce(&mut self) -> Option<TunedEvent> {
        self.engine.counts.reductions += 1;
        self.schedule_reduction();
        let (engine, mut ranked) = (&mut self.engine, std::mem::take(&mut self.keys));
        ranked.clear();
        for place in 0..engine.added.len() {
            let clause = engine.added[place];
            let (lbd, arena) = (engine.arena.lbd(clause), &mut engine.arena);
            let used = arena.take(clause, Flag::Used);
            let used_lately = used | arena.take(clause, Flag::UsedBefore);
            arena.set(clause, Flag::UsedBefore, used);

            let kept = lbd <= TIER_1 || lbd <= TIER_2 && used_lately;
            let length = arena.literals(clause).len() as u64;
            if length > 2 && !(kept && self.config.tiers) && !engine.is_reason(clause) {
                let worth = u64::from(lbd.min(0xffff)) << 16 | length.min(0xffff);
                ranked.push(!worth << 32 | u64::from(clause.0));
            }
        }
        ranked.sort_unstable();
        let deleted = (3 * ranked.len()).div_ceil(4);
        ranked[..deleted].iter().for_each(|&key| self.remove(ClauseRef(key as u32)));
        self.keys = ranked;
        if deleted == 0 {
            return None;
        }
        self.collect_garbage();
        let (deleted, kept) = (deleted as u32, self.engine.added.len() as u32);
        Some(TunedEvent::Search(SearchEvent::Forget { deleted, kept }))
    }
}
