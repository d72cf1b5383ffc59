//! Clause weights, under [`Keep::Candidates`](super::Keep).
//!
//! They are whole numbers, so a score never drifts from its recount. A weight is a floor that all
//! clauses share plus an extra of its own, so adding to every weight at once touches no clause.

use super::Engine;
use crate::formula::ClauseId;

impl Engine {
    #[inline]
    pub fn weight(&self, id: ClauseId) -> i64 {
        self.floor + self.extras[id.index()]
    }

    #[inline]
    pub fn total_weight(&self) -> i64 {
        self.floor * self.supports.len() as i64 + self.total_extra
    }

    /// Adds to the weight of one clause, and returns how many scores that changed.
    #[inline]
    pub fn add_weight(&mut self, id: ClauseId, amount: i64) -> usize {
        self.extras[id.index()] += amount;
        self.total_extra += amount;
        let support = self.supports[id.index()];
        if support.count == 0 {
            let clause = self.graph.clause(id);
            clause.iter().for_each(|lit| self.scores[lit.var().index()].extra += amount);
            return clause.len();
        }
        if support.count == 1 {
            self.scores[support.xor as usize].extra -= amount;
        }
        1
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
