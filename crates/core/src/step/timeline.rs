use serde::Serialize;

/// The steps that a run is known to have.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Timeline {
    /// The earliest step that can be gone back to: 0, or where a full-speed run was paused.
    pub first: u64,
    /// The latest step seen so far.
    pub last: u64,
    /// Whether the run ends at `last`.
    pub ended: bool,
    /// The step of every `stride`-th milestone, such as a conflict.
    pub milestones: Vec<u64>,
    pub stride: u64,
    #[serde(skip)]
    passed: u64,
}

impl Timeline {
    const MAX_MILESTONES: usize = 120;

    pub fn starting_at(step: u64, ended: bool) -> Self {
        Self { first: step, last: step, ended, milestones: Vec::new(), stride: 1, passed: 0 }
    }

    /// Notes a step, unless it has been seen before.
    #[inline(never)]
    pub fn reach(&mut self, step: u64, milestone: bool, ended: bool) {
        if step <= self.last {
            return;
        }
        (self.last, self.ended) = (step, ended);
        self.passed += u64::from(milestone);
        if milestone && self.passed.is_multiple_of(self.stride) {
            self.milestones.push(step);
        }
        if self.milestones.len() == Self::MAX_MILESTONES {
            self.milestones = self.milestones.iter().copied().skip(1).step_by(2).collect();
            self.stride *= 2;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinned_milestones_still_count_right() {
        let mut timeline = Timeline::starting_at(0, false);
        (1..=30_000).for_each(|step| timeline.reach(step, step % 3 == 0, false));
        let every_stride: Vec<u64> = (1..=10_000 / 128).map(|i| 3 * 128 * i).collect();
        assert_eq!((timeline.stride, timeline.milestones), (128, every_stride));
    }
}
