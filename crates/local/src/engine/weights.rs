//! Clause weights, under [`Keep::Candidates`](super::Keep).
//!
//! They are whole numbers, so a score never drifts from its recount. A weight is a floor that all
//! clauses share plus an extra of its own, so adding to every weight at once touches no clause.

use super::Engine;
use satscope_core::formula::ClauseId;

impl Engine {
    #[inline]
    pub fn weight(&self, id: ClauseId) -> i64 {
        self.floor + self.extras[id.index()]
    }

    #[inline]
    pub fn total_weight(&self) -> i64 {
        self.floor * self.supports.len() as i64 + self.total_extra
    }

    #[inline]
    pub fn mean_weight(&self) -> f64 {
        self.total_weight() as f64 / self.supports.len().max(1) as f64
    }

    /// The weight of a clause that has never been singled out.
    pub fn floor(&self) -> i64 {
        self.floor
    }

    /// The first of the heaviest clauses in each run of `group` neighbours.
    pub fn heaviest(&self, group: usize) -> Vec<ClauseId> {
        let heaviest = |(index, extras): (usize, &[i64])| {
            let (mut place, mut most) = (0, i64::MIN);
            for (at, &extra) in extras.iter().enumerate() {
                if extra > most {
                    (place, most) = (at, extra);
                }
            }
            ClauseId::from_index(index * group + place)
        };
        self.extras.chunks(group).enumerate().map(heaviest).collect()
    }

    /// The weight of the false clauses.
    #[inline]
    pub fn weighted_cost(&self) -> i64 {
        self.floor * self.cost() as i64 + self.false_extra
    }

    /// Adds to the weight of a clause that a flip can reach, and returns how many scores changed.
    #[inline]
    pub fn add_weight(&mut self, id: ClauseId, amount: i64) -> usize {
        self.extras[id.index()] += amount;
        self.total_extra += amount;
        let support = self.supports[id.index()];
        if support.count == 0 {
            let clause = self.graph.clause(id);
            debug_assert!(!clause.is_empty());
            self.false_extra += amount;
            clause.iter().for_each(|lit| self.scores[lit.var().index()].extra += amount);
            return clause.len();
        }
        if support.count == 1 {
            self.scores[support.xor as usize].extra -= amount;
        }
        1
    }

    /// Adds to each of [`falsified`](Self::falsified) what `amount` gives for it and its weight.
    #[inline]
    pub fn raise_false(&mut self, mut amount: impl FnMut(ClauseId, i64) -> i64) -> usize {
        let mut touched = 0;
        for place in 0..self.falsified().len() {
            let id = self.falsified()[place];
            touched += self.add_weight(id, amount(id, self.weight(id)));
        }
        touched
    }

    /// Adds to the weight of every clause.
    #[inline]
    pub fn add_to_all(&mut self, amount: i64) {
        self.floor += amount;
    }

    /// Divides every weight by 2 to the power of `bits`, leaving at least 1.
    pub fn shrink_weights(&mut self, bits: u32) {
        self.floor = (self.floor >> bits).max(1);
        for id in self.graph.ids() {
            let extra = self.extras[id.index()];
            if extra != 0 {
                self.add_weight(id, (extra >> bits) - extra);
            }
        }
    }
}
