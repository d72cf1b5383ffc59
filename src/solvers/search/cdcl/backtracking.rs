//! Where to go after a conflict (Bhalla, Lynce, de Sousa and Marques-Silva, "Heuristic-Based
//! Backtracking Relaxation for Propositional Satisfiability", 2005).
//!
//! Now and then a heuristic picks a literal of the learned clause, and the search undoes that
//! literal's level and toggles its decision. That may skip a solution, so the toggle is an
//! ordinary decision that can be undone. The search stays complete on two counts: the clause is
//! kept for good (Proposition 6), and the gap between such steps grows (Proposition 8).

use super::arena::ClauseRef;
use super::{Cdcl, Phase};
use crate::formula::Lit;
use crate::solvers::search::SearchEvent;
use crate::step::{Flow, Sink};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backtracking {
    /// Non-chronological, with restarts.
    Restarts,
    NonChronological,
    /// One level at a time.
    Chronological,
    Plain,
    Vsids,
    Berkmin,
}

impl Backtracking {
    const ALL: [Self; 6] = {
        use Backtracking::*;
        [Restarts, NonChronological, Chronological, Plain, Vsids, Berkmin]
    };
    pub const HEURISTICS: [Self; 3] = [Self::Plain, Self::Vsids, Self::Berkmin];
    /// In the order of the variants.
    pub const NAMES: [&str; 6] =
        ["restarts", "non-chronological", "chronological", "plain", "vsids", "berkmin"];

    pub const fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|rule| rule.name() == name)
    }
}

/// A learned clause that was asserted above `unit_at`, the lowest level where it is unit. Its
/// watches would not notice when it is unit again.
#[derive(Clone, Copy, Debug)]
pub struct Late {
    pub clause: ClauseRef,
    literal: Lit,
    unit_at: u32,
}

impl Cdcl {
    /// What follows the learning of `clause`, which is unit at level `jump`.
    #[inline]
    pub(super) fn plan_return(&mut self, clause: ClauseRef, jump: u32) -> Phase {
        match self.rule_to_follow() {
            Backtracking::NonChronological => Phase::Backjump { clause, level: jump },
            Backtracking::Chronological => {
                let (level, literal) = (self.trail.level() - 1, self.arena.literals(clause)[0]);
                if jump < level {
                    self.late.push(Late { clause, literal, unit_at: jump });
                }
                Phase::Backjump { clause, level }
            }
            _ => Phase::Pick { clause, jump },
        }
    }

    /// The rule for this conflict. A restart is not one, since it comes before a decision.
    #[inline]
    pub(super) fn rule_to_follow(&self) -> Backtracking {
        match self.config.backtracking {
            Backtracking::Restarts => Backtracking::NonChronological,
            rule if Backtracking::HEURISTICS.contains(&rule) && !self.heuristic_is_due() => {
                Backtracking::NonChronological
            }
            rule => rule,
        }
    }

    /// An assumption is not the search's to toggle.
    fn heuristic_is_due(&self) -> bool {
        let growth = self.config.heuristic_growth.saturating_mul(self.counts.picks);
        self.assumptions.literals.is_empty()
            && self.counts.conflicts - self.picked_at >= self.config.heuristic_interval + growth
    }

    #[inline(never)]
    pub(super) fn pick(
        &mut self,
        clause: ClauseRef,
        jump: u32,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Flow {
        let rule = self.config.backtracking.name();
        let jumps = self.metrics.as_ref().and_then(|metrics| metrics.jumps.as_ref());
        let picks = &jumps.expect("the heuristics are consulted at each conflict").picks;
        let pick = *picks.iter().find(|pick| pick.rule == rule).expect("one for each heuristic");
        (self.picked_at, self.counts.picks) = (self.counts.conflicts, self.counts.picks + 1);
        self.arena.keep(clause);
        // To pick the conflict's own level is to backtrack non-chronologically.
        self.phase = match pick.level == self.trail.level() {
            true => Phase::Backjump { clause, level: jump },
            false => Phase::Retreat { clause, level: pick.level - 1 },
        };
        sink.emit(|| {
            let (clause, literal) = (self.arena.id(clause), pick.literal);
            SearchEvent::Pick { rule, clause, literal, level: pick.level, score: pick.score }
        })
    }

    /// Both watches of the clause are above `level`, so it is left with nothing to imply.
    #[inline(never)]
    pub(super) fn retreat(
        &mut self,
        clause: ClauseRef,
        level: u32,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Flow {
        let from = self.trail.level();
        self.phase = Phase::Toggle(!self.trail.at_level(level + 1)[0]);
        self.leave_conflict(clause, level);
        sink.emit(|| SearchEvent::Retreat { from, level, clause: self.arena.id(clause) })
    }

    #[inline(never)]
    pub(super) fn toggle(&mut self, literal: Lit, sink: &mut impl Sink<SearchEvent>) -> Flow {
        self.open_level(literal);
        let (level, rule) = (self.trail.level(), "toggle");
        sink.emit(|| SearchEvent::Decide { literal, level, rule, score: 0.0, saved: false })
    }

    /// The phase that follows an assertion.
    #[inline]
    pub(super) fn resume(&mut self) -> Phase {
        if self.late.is_empty() {
            return Phase::Propagate;
        }
        self.late.retain(|late| late.unit_at <= self.trail.level());
        Phase::Reassert(0)
    }

    /// Asserts the late clauses again, from the one at `place`.
    #[inline(never)]
    pub(super) fn reassert(&mut self, place: usize, sink: &mut impl Sink<SearchEvent>) -> Flow {
        sink.spend((self.late.len() - place) / 64);
        let waiting = self.late[place..].iter().position(|late| !self.trail.is_true(late.literal));
        let Some(offset) = waiting else {
            self.phase = Phase::Propagate;
            return Ok(());
        };
        let Late { clause, literal, .. } = self.late[place + offset];
        if self.trail.is_false(literal) {
            return self.report_conflict(clause, sink);
        }
        self.phase = Phase::Reassert(place + offset + 1);
        self.imply(literal, clause, sink)
    }
}
