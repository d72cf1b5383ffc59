//! Restarts on the sequence of Luby, Sinclair and Zuckerman, "Optimal Speedup of Las Vegas
//! Algorithms" (1993): 1, 1, 2, 1, 1, 2, 4, … times an interval of conflicts.

use super::{Backtracking, Cdcl};
use crate::solvers::search::SearchEvent;
use crate::step::{Flow, Sink};

/// Term `index` of the sequence, from 1.
pub fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}

impl Cdcl {
    pub(super) fn restart_is_due(&self) -> bool {
        self.trail.level() > 0 && self.counts.conflicts - self.restarted_at >= self.restart_interval
    }

    pub(super) fn schedule_restart(&mut self) {
        self.restarted_at = self.counts.conflicts;
        self.restart_interval = match self.config.restart_interval {
            Some(unit) if self.config.backtracking == Backtracking::Restarts => {
                unit.saturating_mul(luby(self.counts.restarts + 1))
            }
            _ => u64::MAX,
        };
    }

    pub(super) fn restart(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        let (from, conflicts) = (self.trail.level(), self.counts.conflicts - self.restarted_at);
        self.backtrack(0);
        self.counts.restarts += 1;
        self.schedule_restart();
        sink.emit(|| SearchEvent::Restart { from, conflicts })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_sequence_is_the_papers() {
        let terms: Vec<u64> = (1..=15).map(super::luby).collect();
        assert_eq!(terms, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
