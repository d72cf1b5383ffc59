//! Saved moments of a run, dense near the present and thinning out with distance.

const BUDGET_BYTES: usize = 64 << 20;
const MAX_COUNT: usize = 64;
/// Kept whatever their size: the first, and one to make stepping back quick.
const MIN_COUNT: usize = 2;

struct Checkpoint<T> {
    step: u64,
    bytes: usize,
    moment: T,
}

/// In order of step. The first is never dropped, so every later step can be replayed.
pub struct Checkpoints<T>(Vec<Checkpoint<T>>);

impl<T> Checkpoints<T> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The latest checkpoint that is not after `step`.
    pub fn at_or_before(&self, step: u64) -> Option<(u64, &T)> {
        let index = self.0.partition_point(|saved| saved.step <= step).checked_sub(1)?;
        Some((self.0[index].step, &self.0[index].moment))
    }

    /// Saves the present, which is `step`, and thins the others to fit the budget.
    pub fn save(&mut self, step: u64, bytes: usize, moment: impl FnOnce() -> T) {
        let Err(index) = self.0.binary_search_by_key(&step, |saved| saved.step) else { return };
        self.0.insert(index, Checkpoint { step, bytes, moment: moment() });
        while self.0.len() > MAX_COUNT || self.0.len() > MIN_COUNT && self.bytes() > BUDGET_BYTES {
            let least_missed = (1..self.0.len())
                .min_by(|&a, &b| self.worth(a, step).total_cmp(&self.worth(b, step)))
                .expect("more than one checkpoint");
            self.0.remove(least_missed);
        }
    }

    pub fn drop_after(&mut self, step: u64) {
        self.0.truncate(self.0.partition_point(|saved| saved.step <= step));
    }

    fn bytes(&self) -> usize {
        self.0.iter().map(|saved| saved.bytes).sum()
    }

    /// The gap that dropping a checkpoint would leave, against its distance from the present.
    fn worth(&self, index: usize, present: u64) -> f64 {
        let step = self.0[index].step;
        let next = self.0.get(index + 1).map_or(step, |saved| saved.step);
        (next - self.0[index - 1].step) as f64 / step.abs_diff(present) as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn saved_every_100_steps(bytes: usize) -> Checkpoints<()> {
        let mut checkpoints = Checkpoints::new();
        for step in (0..=1_000_000).step_by(100) {
            checkpoints.save(step, bytes, || ());
        }
        checkpoints
    }

    #[test]
    fn a_replay_is_never_much_longer_than_the_way_back() {
        let checkpoints = saved_every_100_steps(1);
        assert_eq!(checkpoints.0.len(), MAX_COUNT);
        for back in [1, 250, 3_000, 40_000, 999_999] {
            let target = 1_000_000 - back;
            let (from, ()) = checkpoints.at_or_before(target).unwrap();
            assert!(target - from <= back.max(100), "{back} back replays from {from}");
        }
    }

    #[test]
    fn large_states_keep_to_the_budget() {
        assert!(saved_every_100_steps(10 << 20).bytes() <= BUDGET_BYTES);
    }

    #[test]
    fn states_past_the_budget_keep_the_first_and_the_present() {
        let steps: Vec<_> = saved_every_100_steps(1 << 28).0.iter().map(|c| c.step).collect();
        assert_eq!(steps, [0, 1_000_000]);
    }
}
