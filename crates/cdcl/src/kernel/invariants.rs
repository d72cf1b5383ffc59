//! What has to be true of the kernel, checked in debug builds.

use super::analyse::UNSEEN;
use super::{ClauseRef, Flag, Kernel};
use satscope_core::formula::{Lit, Var};

/// The first thing that is wrong.
type Verdict = Result<(), String>;

macro_rules! ensure {
    ($holds:expr, $($message:tt)+) => {
        if !$holds {
            return Err(format!($($message)+));
        }
    };
}

/// A check reads everything, so checks grow apart until they take a small share of the time.
#[derive(Clone, Copy, Debug, Default)]
pub struct Schedule {
    done: u64,
    due_at_tick: u64,
}

impl Kernel {
    /// Call it where propagation has reached a fixed point without a conflict.
    #[inline(always)]
    pub(crate) fn check_now_and_then(&mut self) {
        if cfg!(debug_assertions) && self.ticks() >= self.checks.due_at_tick {
            let gap = self.arena.bytes() as u64 * self.checks.done.min(512) / 128;
            self.checks = Schedule { done: self.checks.done + 1, due_at_tick: self.ticks() + gap };
            assert_eq!(self.check_fixed_point(), Ok(()));
        }
    }

    /// Collections are when references go stale, so the first ones are all checked.
    pub(super) fn check_after_collection(&mut self) {
        if cfg!(debug_assertions) && self.counts.conflicts < 1000 {
            assert_eq!(self.check_trail().and_then(|()| self.check_watches()), Ok(()));
        }
    }

    fn check_fixed_point(&self) -> Verdict {
        ensure!(self.propagated == self.trail.literals().len(), "a literal is not propagated");
        ensure!(self.units.is_empty() && self.conflict.is_none(), "a clause is still waiting");
        ensure!(self.resolvent.marks.iter().all(|&mark| mark == UNSEEN), "analysis left a mark");
        self.check_trail()?;
        self.check_watches()?;
        self.arena.live().try_for_each(|clause| self.check_propagated(clause))
    }

    /// Each literal has the level of its place, and a reason whose other literals were false before.
    fn check_trail(&self) -> Verdict {
        let trail = &self.trail;
        let mut passed = vec![false; trail.variables()];
        for level in 0..=trail.level() {
            for (place, &lit) in trail.at_level(level).iter().enumerate() {
                ensure!(trail.is_true(lit) && trail.is_false(!lit), "{lit} is on the trail untrue");
                ensure!(trail.level_of(lit.var()) == level, "{lit} has the wrong level");
                let reason = self.reason_of(lit.var());
                ensure!(level == 0 || reason.is_none() == (place == 0), "{lit} is out of place");
                if let Some(reason) = reason {
                    let literals = self.arena.literals(reason);
                    let is_earlier =
                        |other: Lit| trail.is_false(other) && passed[other.var().index()];
                    ensure!(
                        !self.arena.has(reason, Flag::Deleted)
                            && literals.contains(&lit)
                            && literals.iter().all(|&other| other == lit || is_earlier(other)),
                        "{literals:?} is no reason for {lit}"
                    );
                }
                passed[lit.var().index()] = true;
            }
        }
        let stray = |var: &Var| !passed[var.index()] && !trail.is_free(var.lit(true));
        ensure!(!Var::all(trail.variables()).any(|var| stray(&var)), "a value is not on the trail");
        Ok(())
    }

    /// Each clause is in the lists of its first two literals, once each, and in no other.
    fn check_watches(&self) -> Verdict {
        let arena = &self.arena;
        let is_watched =
            |&c: &ClauseRef| arena.literals(c).len() > 1 && !arena.has(c, Flag::Unwatched);
        let clauses: Vec<ClauseRef> = arena.live().filter(is_watched).collect();
        let mut met = vec![[false; 2]; clauses.len()];
        for lit in (0..2 * self.trail.variables()).map(Lit::from_index) {
            for watch in self.watches.of(lit) {
                let Ok(place) = clauses.binary_search(&watch.clause()) else {
                    return Err(format!("{lit} watches a clause that is not there"));
                };
                let literals = arena.literals(watch.clause());
                let side = literals[..2].iter().position(|&watched| watched == lit);
                ensure!(
                    side.is_some_and(|side| !std::mem::replace(&mut met[place][side], true)),
                    "{lit} has a watch too many on {literals:?}"
                );
                ensure!(
                    watch.blocker != lit
                        && literals.contains(&watch.blocker)
                        && watch.is_binary() == (literals.len() == 2),
                    "{lit} has a wrong watch on {literals:?}"
                );
            }
        }
        if let Some(place) = met.iter().position(|&sides| sides != [true; 2]) {
            return Err(format!("{:?} lacks a watch", arena.literals(clauses[place])));
        }
        let mut listed = self.learned.iter();
        let mut learned = arena.live().filter(|&clause| arena.is_learned(clause));
        ensure!(
            self.learned.is_sorted() && learned.all(|clause| listed.any(|&other| other == clause)),
            "a learned clause is not listed"
        );
        Ok(())
    }

    /// A clause with a false watch, or with one literal, is satisfied. A lemma need not be, since
    /// backtracking may leave it unit.
    fn check_propagated(&self, clause: ClauseRef) -> Verdict {
        let literals = self.arena.literals(clause);
        let has_free_watches =
            literals.len() > 1 && literals[..2].iter().all(|&lit| self.trail.is_free(lit));
        ensure!(
            has_free_watches
                || literals.iter().any(|&lit| self.trail.is_true(lit))
                || self.arena.has(clause, Flag::Lemma),
            "propagation has missed {literals:?}"
        );
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::{NO_REASON, ProofRules};
    use super::*;
    use satscope_core::formula::Formula;

    fn lit(number: i64) -> Lit {
        Lit::from_dimacs(number).unwrap()
    }

    /// What the check says once `damage` is done to a kernel in which 1 has implied 2 and 3.
    fn complaint(damage: impl FnOnce(&mut Kernel, &[ClauseRef])) -> String {
        let clauses = [vec![-1, 2], vec![-1, -2, 3], vec![-3, 4, 5], vec![5, 6]];
        let formula: Formula = clauses.iter().map(|c| c.iter().map(|&n| lit(n))).collect();
        let mut kernel = Kernel::new(formula.into(), ProofRules::default());
        assert_eq!(kernel.try_literal(lit(1)), None);
        assert_eq!(kernel.check_fixed_point(), Ok(()));
        let clauses: Vec<ClauseRef> = kernel.arena.iter().collect();
        damage(&mut kernel, &clauses);
        kernel.check_fixed_point().unwrap_err()
    }

    #[test]
    fn a_damaged_watch_list_is_noticed() {
        let lost = complaint(|kernel, _| kernel.watches.retain(lit(6), |_| false));
        assert_eq!(lost, "[5, 6] lacks a watch");
        let twice = complaint(|kernel, all| kernel.watches.attach(all[3], &[lit(5), lit(6)]));
        assert_eq!(twice, "5 has a watch too many on [5, 6]");
        let stale = complaint(|kernel, all| kernel.remove(all[3]));
        assert_eq!(stale, "5 watches a clause that is not there");
    }

    #[test]
    fn a_wrong_reason_is_noticed() {
        let other = complaint(|kernel, all| kernel.trail.set_reason(lit(2).var(), all[1].0));
        assert!(other.ends_with("is no reason for 2"), "{other}");
        let none = complaint(|kernel, _| kernel.trail.set_reason(lit(3).var(), NO_REASON));
        assert_eq!(none, "3 is out of place");
    }

    #[test]
    fn a_missed_propagation_is_noticed() {
        let missed = complaint(|kernel, _| {
            kernel.decide(lit(-6));
            kernel.propagated += 1;
        });
        assert_eq!(missed, "propagation has missed [5, 6]");
    }
}
