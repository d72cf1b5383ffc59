use serde::Serialize;
use tsify::Tsify;

/// The steps that a run is known to have.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Tsify)]
pub struct Timeline {
    /// The earliest step that can be gone back to: 0, or where a full-speed run was paused.
    pub first: u64,
    /// The latest step seen so far.
    pub last: u64,
    /// Whether the run ends at `last`.
    pub ended: bool,
    /// The steps of milestones, such as conflicts, or `null` once they are too many to draw.
    pub milestones: Option<Vec<u64>>,
}

impl Timeline {
    const MAX_MILESTONES: usize = 120;

    pub fn starting_at(step: u64, ended: bool) -> Self {
        Self { first: step, last: step, ended, milestones: Some(Vec::new()) }
    }

    /// Notes a step, unless it has been seen before.
    pub fn reach(&mut self, step: u64, milestone: bool, ended: bool) {
        if step <= self.last {
            return;
        }
        (self.last, self.ended) = (step, ended);
        match &mut self.milestones {
            Some(steps) if milestone && steps.len() < Self::MAX_MILESTONES => steps.push(step),
            full if milestone => *full = None,
            _ => {}
        }
    }
}
