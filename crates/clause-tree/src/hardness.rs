//! The hardness of a clause, φ = (v + p·f) / l: its visits and failures so far, over its length.

use satscope_core::formula::ClauseId;
use satscope_core::step::bytes_of;
use std::cmp::Ordering;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// Values that were given in order to satisfy the clause, by a branch or by propagation.
    pub visits: u64,
    /// Times that it became false, or that a value meant to satisfy it made another false.
    pub failures: u64,
}

/// The counts are never reset, so what one core has taught is there for the next.
#[derive(Clone, Debug)]
pub struct Hardness {
    penalty: u64,
    lengths: Arc<[u32]>,
    tallies: Vec<Tally>,
    /// Kept up to date, since every node reads them all.
    values: Vec<f64>,
}

impl Hardness {
    pub fn new(lengths: impl Iterator<Item = usize>, penalty: u64) -> Self {
        // An empty clause has to have a hardness too.
        let lengths: Arc<[u32]> = lengths.map(|length| length.max(1) as u32).collect();
        let (tallies, values) = (vec![Tally::default(); lengths.len()], vec![0.0; lengths.len()]);
        Self { penalty, lengths, tallies, values }
    }

    #[inline]
    pub fn of(&self, clause: ClauseId) -> f64 {
        self.values[clause.index()]
    }

    pub fn tally(&self, clause: ClauseId) -> Tally {
        self.tallies[clause.index()]
    }

    pub fn was_met(&self, clause: ClauseId) -> bool {
        self.tally(clause).visits + self.tally(clause).failures > 0
    }

    pub fn visit(&mut self, clause: ClauseId) {
        self.tallies[clause.index()].visits += 1;
        self.update(clause);
    }

    pub fn fail(&mut self, clause: ClauseId) {
        self.tallies[clause.index()].failures += 1;
        self.update(clause);
    }

    /// Moves the `count` hardest to the front, in order. Ties go to the shorter, then the earlier.
    pub fn bring_hardest_forward(&self, clauses: &mut [ClauseId], count: usize) {
        bring_forward(clauses, count, &|a, b| {
            let rest = |id: ClauseId| (self.lengths[id.index()], id);
            self.of(b).total_cmp(&self.of(a)).then_with(|| rest(a).cmp(&rest(b)))
        });
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.tallies) + bytes_of(&self.values)
    }

    fn update(&mut self, clause: ClauseId) {
        let Tally { visits, failures } = self.tally(clause);
        let length = f64::from(self.lengths[clause.index()]);
        self.values[clause.index()] = (visits + self.penalty * failures) as f64 / length;
    }
}

/// Sorts the first `count` by `order`, which must have no ties. The rest come in no set order.
pub fn bring_forward(
    clauses: &mut [ClauseId],
    count: usize,
    order: &dyn Fn(ClauseId, ClauseId) -> Ordering,
) {
    let count = count.min(clauses.len());
    if count < clauses.len() {
        clauses.select_nth_unstable_by(count, |&a, &b| order(a, b));
    }
    clauses[..count].sort_unstable_by(|&a, &b| order(a, b));
}
