//! What both searches work on: the least that a solution can cost, and the best one so far.

use satscope_core::formula::Assignment;

#[derive(Clone, Debug, Default)]
pub struct Bounds {
    pub lower: u64,
    /// The cost of `best`, once there is a solution.
    pub upper: Option<u64>,
    pub best: Assignment,
}

impl Bounds {
    pub fn is_beaten_by(&self, cost: u64) -> bool {
        self.upper.is_none_or(|upper| cost < upper)
    }

    pub fn have_met(&self) -> bool {
        self.upper == Some(self.lower)
    }
}
