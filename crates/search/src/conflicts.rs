//! The latest conflicts of a search that learns, with the restarts and deletions among them.

use super::SearchEvent;
use serde::Serialize;

/// When there are more, the older half goes.
const MAX_CONFLICTS: usize = 600;

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct RecentConflicts {
    /// The level of each.
    pub levels: Vec<u32>,
    /// The LBD of the clause that each taught. The last may not have taught one yet.
    pub lbds: Vec<u32>,
    /// For each restart and each deletion, how many of these conflicts came before it.
    pub restarts: Vec<usize>,
    pub deletions: Vec<usize>,
}

impl RecentConflicts {
    pub(crate) fn record(&mut self, event: &SearchEvent) {
        match *event {
            SearchEvent::Conflict { level, .. } => {
                if self.levels.len() == MAX_CONFLICTS {
                    self.forget(MAX_CONFLICTS / 2);
                }
                self.levels.push(level);
            }
            // A history that starts in the middle of an analysis has missed its conflict.
            SearchEvent::Learn { lbd, .. } if self.lbds.len() < self.levels.len() => {
                self.lbds.push(lbd);
            }
            SearchEvent::Restart { .. } => self.restart(),
            SearchEvent::Forget { .. } => self.deletions.push(self.levels.len()),
            _ => {}
        }
    }

    pub(crate) fn restart(&mut self) {
        self.restarts.push(self.levels.len());
    }

    fn forget(&mut self, count: usize) {
        self.levels.drain(..count);
        self.lbds.drain(..count.min(self.lbds.len()));
        for marks in [&mut self.restarts, &mut self.deletions] {
            *marks = marks.iter().filter_map(|mark| mark.checked_sub(count)).collect();
        }
    }
}
